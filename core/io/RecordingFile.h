#pragma once

#include "core/base/Error.h"
#include "core/models/Recording.h"

#include <memory>

struct sf_private_tag;
struct soxr;

namespace sough {

/// Which part of a recording to use.
struct RecordingPart {
    double startSeconds = 0;
    /// 0 goes to the end.
    double durationSeconds = 0;
    /// Counting from 1. 0 takes all.
    std::size_t channel = 0;
};

struct RecordingInfo {
    std::string format;
    int rateHz = 0;
    std::size_t channelCount = 0;
    std::int64_t frames = 0;

    double durationSeconds() const noexcept { return static_cast<double>(frames) / rateHz; }
};

/// Throws Error if the file is not audio that can be read.
RecordingInfo inspectRecording(const std::filesystem::path &path);

/// Any file that libsndfile reads, streamed and resampled to the reference rate. Failures throw Error, naming the file.
class RecordingFile final : public Recording {
public:
    explicit RecordingFile(std::filesystem::path path, const RecordingPart &part = {}, WarningSink warnings = {});

    std::size_t channelCount() const override { return m_channel == 0 ? m_info.channelCount : 1; }
    std::int64_t expectedFrames() const override;
    void rewind() override;
    std::size_t read(std::span<float> interleaved) override;

    using Handle = std::unique_ptr<sf_private_tag, int (*)(sf_private_tag *)>;

private:
    void decodeBlock();
    void warnOnce(bool &warned, const std::string &message);

    std::filesystem::path m_path;
    WarningSink m_warnings;
    RecordingInfo m_info;
    std::size_t m_channel;
    std::int64_t m_firstFrame = 0;
    std::int64_t m_frameCount = 0;

    Handle m_file;
    std::unique_ptr<soxr, void (*)(soxr *)> m_resampler;
    std::int64_t m_framesLeft = 0;
    std::vector<float> m_block;
    std::span<const float> m_pending;
    bool m_warnedOfValues = false;
    bool m_warnedOfEnd = false;
};

} // namespace sough
