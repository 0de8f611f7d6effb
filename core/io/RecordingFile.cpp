#include "core/io/RecordingFile.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/dsp/Averages.h"
#include "core/dsp/FlushDenormals.h"
#include "core/dsp/HighPass.h"
#include "core/dsp/Units.h"
#include "core/io/Files.h"

#include <soxr.h>

#include <utility>

namespace sough {
namespace {

constexpr std::int64_t kBlockFrames = 8192;
constexpr double kShortestSeconds = 0.005;
/// 200 dB over full scale. Anything louder is damage, and its square would overflow.
constexpr float kLargestSample = 1e10F;

std::unique_ptr<Decoder> openDecoder(const std::filesystem::path &path, const WarningSink &warnings)
{
    requireReadable(path);
    std::string reason;
    std::string remedy;
    std::unique_ptr<Decoder> decoder = openWithSndfile(path, warningsAbout(path, warnings), reason);
    if (!decoder) {
        decoder = openWithFfmpeg(path, remedy);
    }
    if (!decoder) {
        throw Error(path, remedy.empty() ? reason : reason.append("; ").append(remedy));
    }
    const RecordingInfo &info = decoder->info();
    if (info.rateHz < kMinRecordingRateHz || info.rateHz > kMaxRecordingRateHz) {
        throw Error(path, "its rate of " + std::to_string(info.rateHz) + " Hz is outside the limits of " +
                              std::to_string(kMinRecordingRateHz) + " to " + std::to_string(kMaxRecordingRateHz));
    }
    if (info.channelCount > kMaxChannels) {
        throw Error(path, "it has more channels than the limit of " + std::to_string(kMaxChannels));
    }
    return decoder;
}

} // namespace

RecordingInfo inspectRecording(const std::filesystem::path &path, const WarningSink &warnings)
{
    const std::unique_ptr<Decoder> decoder = openDecoder(path, warnings);
    RecordingInfo info = decoder->info();
    if (!decoder->knowsLength() && info.durationSeconds() <= kMaxSoundSeconds) {
        std::vector<float> block(kBlockFrames * info.channelCount);
        info.frames = decoder->restart(0);
        while (const std::size_t count = decoder->read(block)) {
            info.frames += static_cast<std::int64_t>(count);
        }
    }
    return info;
}

ChannelPlan inspectChannels(const std::filesystem::path &path, const RecordingInfo &info, const Progress &progress)
{
    if (info.durationSeconds() >= kShortestSeconds) {
        return RecordingFile(path, {.durationSeconds = kMaxSoundSeconds}, {}, progress).channelPlan();
    }
    // Too short to analyse, it can still be described.
    return planChannels({}, {.channelCount = info.channelCount,
                             .labels = info.labels,
                             .fileName = path.filename().string(),
                             .measure = [&] { return std::vector<ChannelPower>(info.channelCount); }});
}

RecordingFile::RecordingFile(std::filesystem::path path, const RecordingPart &part, const WarningSink &warnings,
                             const Progress &progress)
    : m_path(std::move(path)),
      m_warnings(warningsAbout(m_path, warnings)),
      m_decoder(openDecoder(m_path, warnings)),
      m_part(part),
      m_resampler(nullptr, soxr_delete)
{
    choosePart();
    const ChannelEvidence evidence{.channelCount = info().channelCount,
                                   .labels = info().labels,
                                   .fileName = m_path.filename().string(),
                                   .measure = [&] { return measureChannels(progress); }};
    naming(m_path, [&] { checkChannelCount(part, evidence.channelCount); });
    m_plan = planChannels(part, evidence);
    m_mixes = m_plan.levelMixes();
    RecordingFile::rewind();
}

RecordingFile::RecordingFile(std::filesystem::path path, RecordingPart part, ChannelPlan plan)
    : m_path(std::move(path)),
      m_decoder(openDecoder(m_path, {})),
      m_part(std::move(part)),
      m_plan(std::move(plan)),
      m_mixes(m_plan.mixes),
      m_resampler(nullptr, soxr_delete)
{
    for (const ChannelPlan::Mix &mix : m_mixes) {
        if (std::ranges::any_of(
                mix, [this](const ChannelPlan::Term &term) { return term.channel >= info().channelCount; })) {
            throw Error(m_path, "it changed while it was being read");
        }
    }
    choosePart();
    RecordingFile::rewind();
}

std::unique_ptr<Recording> RecordingFile::openPicture() const
{
    return m_plan.picture.kind == ChannelPicture::Kind::None ? nullptr
                                                             : std::make_unique<RecordingFile>(m_path, m_part, m_plan);
}

void RecordingFile::choosePart()
{
    m_block.resize(kBlockFrames * info().channelCount);
    const auto frames = [this](double seconds) { return std::llround(std::min(seconds, 1e9) * info().rateHz); };
    m_firstFrame = frames(m_part.startSeconds);
    m_frameCount =
        frames(std::min(m_part.durationSeconds > 0 ? m_part.durationSeconds : HUGE_VAL, kMaxSoundSeconds + 1));
    // Even an estimate is good enough to refuse what is too long.
    if (const std::int64_t stated = std::min(m_frameCount, info().frames - m_firstFrame);
        m_decoder->knowsLength() || stated > frames(kMaxSoundSeconds)) {
        m_frameCount = stated;
        checkLength(stated);
    }
}

std::vector<ChannelPower> RecordingFile::measureChannels(const Progress &progress)
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::size_t channels = info().channelCount;
    // The filters run at the file's own rate, so their corners are given as they would be at the reference rate.
    const double scale = static_cast<double>(kReferenceRateHz) / info().rateHz;
    std::vector<HighPass> infrasound(channels, HighPass(scale * HighPass::kInfrasoundHz));
    std::vector<HighPass> bass(channels, HighPass(scale * kLfeCornerHz));
    std::vector<ChannelPower> powers(channels);
    std::vector<float> own;
    double frames = 0;
    for (seekStart(); m_framesLeft > 0;) {
        progress.report(std::min(frames * scale / static_cast<double>(RecordingFile::expectedFrames() + 1), 1.0));
        const std::span<const float> samples = decodeBlock();
        own.resize(samples.size() / channels);
        for (std::size_t channel = 0; channel < channels && !own.empty(); ++channel) {
            for (std::size_t frame = 0; frame < own.size(); ++frame) {
                own[frame] = samples[frame * channels + channel];
            }
            infrasound[channel].process(own);
            powers[channel].whole += energyOf(own);
            bass[channel].process(own);
            powers[channel].high += energyOf(own);
        }
        frames += static_cast<double>(own.size());
    }
    for (ChannelPower &power : powers) {
        power = {.whole = power.whole / frames, .high = power.high / frames};
    }
    return powers;
}

void RecordingFile::checkLength(std::int64_t frames) const
{
    const double seconds = static_cast<double>(frames) / info().rateHz;
    if (frames <= 0 && m_firstFrame > 0) {
        throw Error(m_path, "it ends at " + formatNumber(info().durationSeconds(), 3) +
                                " s, before the start that was asked for");
    }
    if (seconds < kShortestSeconds) {
        throw Error(m_path, "it is too short to analyse: " + std::to_string(frames) + " frames, under 5 ms");
    }
    if (seconds > kMaxSoundSeconds) {
        throw Error(m_path, "it is longer than the limit of 12 hours; analyse a part of it");
    }
}

std::int64_t RecordingFile::expectedFrames() const
{
    return std::clamp<std::int64_t>(info().frames - m_firstFrame, 0, m_frameCount) * kReferenceRateHz / info().rateHz;
}

/// Up to a block.
std::int64_t RecordingFile::decode(std::int64_t frames)
{
    const std::size_t count = static_cast<std::size_t>(std::min(frames, kBlockFrames)) * info().channelCount;
    return static_cast<std::int64_t>(m_decoder->read(std::span(m_block).first(count)));
}

void RecordingFile::seekStart()
{
    for (std::int64_t left = m_firstFrame - m_decoder->restart(m_firstFrame); left > 0 && decode(left) > 0;) {
        left -= kBlockFrames;
    }
    m_framesLeft = m_frameCount;
    m_lastFrame.assign(info().channelCount, 0);
}

void RecordingFile::rewind()
{
    seekStart();
    m_pending = {};
    if (info().rateHz != kReferenceRateHz) {
        soxr_error_t failure = nullptr;
        m_resampler.reset(soxr_create(info().rateHz, kReferenceRateHz, static_cast<unsigned>(m_mixes.size()), &failure,
                                      nullptr, nullptr, nullptr));
        if (failure != nullptr) {
            throw Error(m_path, "cannot resample it: " + std::string(failure));
        }
    }
}

void RecordingFile::reachEnd()
{
    const std::int64_t frames = m_frameCount - m_framesLeft;
    const double seconds = static_cast<double>(frames) / info().rateHz;
    // The lengths that compressed formats state can be out by a packet.
    const bool damaged = m_decoder->hasFailed() || (m_decoder->knowsLength() && m_framesLeft > kBlockFrames);
    if (damaged && seconds < kShortestSeconds) {
        throw Error(m_path, "it is damaged: its audio cannot be decoded");
    }
    checkLength(frames);
    if (damaged && !std::exchange(m_warnedOfEnd, true)) {
        warn(m_warnings, "it is damaged or cut short; using the first " + formatNumber(seconds, 2) + " s");
    }
    m_framesLeft = 0;
}

/// A sample that is no number takes the mean of its neighbours. Silence in its place would be a click.
void RecordingFile::repair(std::span<float> samples)
{
    const auto isSound = [](float sample) { return std::abs(sample) <= kLargestSample; };
    const std::size_t channels = m_lastFrame.size();
    for (std::size_t index = 0; index < samples.size(); ++index) {
        if (!isSound(samples[index])) {
            const float before = index >= channels ? samples[index - channels] : m_lastFrame[index];
            const bool followed = index + channels < samples.size() && isSound(samples[index + channels]);
            samples[index] = followed ? (before + samples[index + channels]) / 2 : before;
            if (!std::exchange(m_warnedOfValues, true)) {
                warn(m_warnings, "some samples are not numbers (NaN or infinite); they were filled in");
            }
        }
    }
    std::ranges::copy(samples.last(std::min(channels, samples.size())), m_lastFrame.begin());
}

/// In the file's own channels.
std::span<float> RecordingFile::decodeBlock()
{
    const std::int64_t got = decode(m_framesLeft);
    m_framesLeft -= got;
    if (got < kBlockFrames || m_framesLeft == 0) {
        reachEnd();
    }
    const std::span<float> samples(m_block.data(), static_cast<std::size_t>(got) * info().channelCount);
    repair(samples);
    return samples;
}

std::span<const float> RecordingFile::mixed(std::span<const float> samples)
{
    const std::size_t stride = info().channelCount;
    const std::size_t frames = samples.size() / stride;
    const std::size_t channels = m_mixes.size();
    m_mixed.assign(frames * channels, 0);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        for (const ChannelPlan::Term term : m_mixes[channel]) {
            for (std::size_t frame = 0; frame < frames; ++frame) {
                m_mixed[frame * channels + channel] += term.gain * samples[frame * stride + term.channel];
            }
        }
    }
    return m_mixed;
}

std::size_t RecordingFile::read(std::span<float> interleaved)
{
    const std::size_t channels = channelCount();
    const std::size_t wanted = interleaved.size() / channels;
    std::size_t filled = 0;
    while (filled < wanted) {
        if (m_pending.empty() && m_framesLeft > 0) {
            m_pending = mixed(decodeBlock());
        }
        const bool draining = m_pending.empty();
        std::size_t used = std::min(m_pending.size() / channels, wanted - filled);
        std::size_t made = used;
        if (m_resampler) {
            soxr_process(m_resampler.get(), draining ? nullptr : m_pending.data(), m_pending.size() / channels, &used,
                         &interleaved[filled * channels], wanted - filled, &made);
        } else {
            std::ranges::copy(m_pending.first(used * channels), &interleaved[filled * channels]);
        }
        m_pending = m_pending.subspan(used * channels);
        filled += made;
        if (draining && made == 0) {
            break;
        }
    }
    return filled;
}

} // namespace sough
