#pragma once

#include "core/base/Error.h"
#include "core/io/decoders/ChannelLabels.h"

#include <memory>
#include <span>

namespace sough {

struct RecordingInfo {
    std::string format;
    int rateHz = 0;
    std::size_t channelCount = 0;
    std::int64_t frames = 0;
    ChannelLabels labels = {};

    double durationSeconds() const noexcept { return static_cast<double>(frames) / rateHz; }
};

/// The audio of one file as floats, at its own rate. Failures throw Error, naming the file.
class Decoder {
public:
    virtual ~Decoder() = default;

    const RecordingInfo &info() const noexcept { return m_info; }
    /// If not, info() has an estimate of the length, or 0, and only reading to the end tells.
    bool knowsLength() const noexcept { return m_knowsLength; }

    /// Goes back to the start, or straight to `frame` if the format can. Returns the frame at which it now is.
    virtual std::int64_t restart(std::int64_t frame) = 0;
    /// Returns the count of frames, which is short of what fits only at the end.
    virtual std::size_t read(std::span<float> interleaved) = 0;
    /// Whether the end came from damage.
    virtual bool hasFailed() const = 0;

protected:
    RecordingInfo m_info;
    bool m_knowsLength = false;
};

// Each returns null, and gives the reason, if the file is not for it. Call restart() before read().

std::unique_ptr<Decoder> openWithSndfile(const std::filesystem::path &path, const WarningSink &warnings,
                                         std::string &reason);
/// For M4A and video. The reason is empty if ffmpeg is there but finds no format either.
std::unique_ptr<Decoder> openWithFfmpeg(const std::filesystem::path &path, std::string &reason);

} // namespace sough
