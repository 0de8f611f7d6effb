#pragma once

#include "core/base/Progress.h"
#include "core/io/channels/ChannelPlan.h"
#include "core/io/decoders/Decoder.h"

struct soxr;

namespace sough {

/// With its true length, even if that takes decoding it. Throws Error if the file is not audio that can be read.
RecordingInfo inspectRecording(const std::filesystem::path &path, const WarningSink &warnings = {});
/// What `auto` takes its channels for. `info` is inspectRecording()'s.
ChannelPlan inspectChannels(const std::filesystem::path &path, const RecordingInfo &info,
                            const Progress &progress = {});

/// Any file that libsndfile or ffmpeg reads, streamed, decoded by its ChannelPlan and resampled to the reference rate.
/// Failures throw Error, naming the file.
class RecordingFile final : public Recording {
public:
    /// With more than two channels it may read the part through once, to see which of them sound.
    explicit RecordingFile(std::filesystem::path path, const RecordingPart &part = {}, const WarningSink &warnings = {},
                           const Progress &progress = {});
    /// Gives the plan's channels as they are, for openPicture().
    RecordingFile(std::filesystem::path path, RecordingPart part, ChannelPlan plan);

    const RecordingInfo &info() const noexcept { return m_decoder->info(); }
    /// What its channels were taken for, in words too.
    const ChannelPlan &channelPlan() const noexcept { return m_plan; }

    std::size_t channelCount() const override { return m_mixes.size(); }
    std::int64_t expectedFrames() const override;
    void rewind() override;
    std::size_t read(std::span<float> interleaved) override;
    ChannelPicture picture() const override { return m_plan.picture; }
    std::unique_ptr<Recording> openPicture() const override;

private:
    void choosePart();
    void seekStart();
    std::vector<ChannelPower> measureChannels(const Progress &progress);
    void checkLength(std::int64_t frames) const;
    std::int64_t decode(std::int64_t frames);
    std::span<float> decodeBlock();
    std::span<const float> mixed(std::span<const float> samples);
    void reachEnd();
    void repair(std::span<float> samples);

    std::filesystem::path m_path;
    WarningSink m_warnings;
    std::unique_ptr<Decoder> m_decoder;
    RecordingPart m_part;
    ChannelPlan m_plan;
    /// The channels that read() gives.
    std::vector<ChannelPlan::Mix> m_mixes;
    std::int64_t m_firstFrame = 0;
    /// At most this many, if the decoder does not know its length.
    std::int64_t m_frameCount = 0;

    std::unique_ptr<soxr, void (*)(soxr *)> m_resampler;
    std::int64_t m_framesLeft = 0;
    /// In the file's channels, and in those of read().
    std::vector<float> m_block;
    std::vector<float> m_mixed;
    std::vector<float> m_lastFrame;
    std::span<const float> m_pending;
    bool m_warnedOfValues = false;
    bool m_warnedOfEnd = false;
};

} // namespace sough
