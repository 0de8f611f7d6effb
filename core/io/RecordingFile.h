#pragma once

#include "core/io/decoders/Decoder.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"

struct soxr;

namespace sough {

/// With its true length, even if that takes decoding it. Throws Error if the file is not audio that can be read.
RecordingInfo inspectRecording(const std::filesystem::path &path, const WarningSink &warnings = {});

/// Any file that libsndfile or ffmpeg reads, streamed and resampled to the reference rate.
/// Failures throw Error, naming the file.
class RecordingFile final : public Recording {
public:
    explicit RecordingFile(std::filesystem::path path, const RecordingPart &part = {},
                           const WarningSink &warnings = {});

    std::size_t channelCount() const override { return m_channel == 0 ? info().channelCount : 1; }
    std::int64_t expectedFrames() const override;
    void rewind() override;
    std::size_t read(std::span<float> interleaved) override;

private:
    const RecordingInfo &info() const noexcept { return m_decoder->info(); }
    void checkLength(std::int64_t frames) const;
    std::int64_t decode(std::int64_t frames);
    void decodeBlock();
    void reachEnd();
    void repair(std::span<float> samples);

    std::filesystem::path m_path;
    WarningSink m_warnings;
    std::unique_ptr<Decoder> m_decoder;
    std::size_t m_channel;
    std::int64_t m_firstFrame = 0;
    /// At most this many, if the decoder does not know its length.
    std::int64_t m_frameCount = 0;

    std::unique_ptr<soxr, void (*)(soxr *)> m_resampler;
    std::int64_t m_framesLeft = 0;
    std::vector<float> m_block;
    std::vector<float> m_lastFrame;
    std::span<const float> m_pending;
    bool m_warnedOfValues = false;
    bool m_warnedOfEnd = false;
};

} // namespace sough
