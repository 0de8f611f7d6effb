#include "core/models/texture/Survey.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/dsp/ArrayKernels.h"
#include "core/dsp/HighPass.h"
#include "core/models/envelope/EnvelopeAnalysis.h"
#include "core/models/texture/FineSpectrum.h"

namespace sough {
namespace {

constexpr double kLeastSeconds = 0.5;
constexpr std::size_t kLongestLastSteps = 2400;

/// Its ends are faded over 10 ms, or a cut through a rumble would show in every band.
FineValues spectrumOf(std::span<const float> samples)
{
    constexpr double kFadeFrames = 480;
    FloatBuffer faded(quickFftSize(samples.size(), kReferenceRateHz));
    double weight = 0;
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        const double inside = static_cast<double>(std::min(frame, samples.size() - 1 - frame));
        const double gain = inside < kFadeFrames ? raisedCosine(inside / kFadeFrames) : 1;
        faded[frame] = static_cast<float>(gain) * samples[frame];
        weight += gain * gain;
    }
    FineValues powers = finePowers(binsOf(faded));
    const float scale = static_cast<float>(static_cast<double>(faded.size()) / weight);
    std::ranges::for_each(powers, [scale](float &power) { power *= scale; });
    return powers;
}

} // namespace

BlockGrid::BlockGrid(double durationSeconds) noexcept
    : steps(static_cast<std::size_t>(std::max(std::lround(durationSeconds * kStepRateHz), 1L))),
      blocks(steps <= kLongestLastSteps ? 1 : (steps - kLongestLastSteps - 1) / kBlockSteps + 2)
{
}

Survey::Survey(Recording &recording, double mostSeconds, const Progress &progress)
    : m_recording(recording), m_progress(progress.part(0.3, 1)), m_gains(recording.channelCount(), 1)
{
    const auto checkLength = [mostSeconds](double seconds) {
        if (seconds > mostSeconds) {
            throw Error("this model takes at most " + formatNumber(mostSeconds) + " s; choose a part of the recording");
        }
    };
    // What a file says of its length may be a little off.
    checkLength(static_cast<double>(recording.expectedFrames()) / kReferenceRateHz - 1);
    const SoundPtr outline =
        analyseEnvelope(recording, {.windowFrames = 4096, .hopFrames = 4096}, progress.part(0, 0.1));
    m_data.durationSeconds = outline->durationSeconds();
    m_data.stereoCorrelation = outline->stereoCorrelation();
    if (m_data.durationSeconds < kLeastSeconds) {
        throw Error("it is too short to have statistics: a texture needs " + formatNumber(kLeastSeconds) +
                    " s or more");
    }
    checkLength(m_data.durationSeconds);

    std::vector<double> powers(m_gains.size());
    const double frames = static_cast<double>(BlockGrid(m_data.durationSeconds).steps * kStepFrames);
    read(progress.part(0.1, 0.3), [&](std::size_t channel, const Piece &piece) {
        const double share = static_cast<double>(piece.samples.size()) / frames;
        powers[channel] += share * totalOf(piece.spectrum);
        addScaled(piece.spectrum.data(), static_cast<float>(share / static_cast<double>(powers.size())), kFineBandCount,
                  m_data.spectrum.data());
    });
    if (totalOf(m_data.spectrum) < powerFromDb(kSilenceDb + 10)) {
        throw Error("it is silent, so it has no statistics");
    }
    const double deadPower = 1e-4 * std::ranges::max(powers);
    std::ranges::transform(powers, m_gains.begin(), [deadPower](double power) {
        return power > deadPower ? static_cast<float>(1 / std::sqrt(power)) : 0;
    });
}

std::size_t Survey::liveChannelCount() const noexcept
{
    return m_gains.size() - static_cast<std::size_t>(std::ranges::count(m_gains, 0.0F));
}

void Survey::forEachPiece(const std::function<void(const Piece &)> &use) const
{
    read(m_progress, [&](std::size_t /*channel*/, const Piece &piece) { use(piece); });
}

Tables Survey::average(const std::function<Tables(const Piece &)> &measure) const
{
    Tables mean;
    double weights = 0;
    forEachPiece([&](const Piece &piece) {
        if (const double power = totalOf(piece.spectrum); power > 1e-8) {
            const double weight = static_cast<double>(piece.samples.size()) * std::sqrt(power);
            for (const auto &[name, table] : measure(piece)) {
                mean[name].add(table, weight);
            }
            weights += weight;
        }
    });
    for (auto &[name, table] : mean) {
        table.scale(1 / weights);
        table.coarsen();
    }
    return mean;
}

void Survey::read(const Progress &progress, const std::function<void(std::size_t, const Piece &)> &use) const
{
    const BlockGrid grid(m_data.durationSeconds);
    const std::size_t channelCount = m_gains.size();
    m_recording.rewind();
    std::vector<HighPass> filters(channelCount);
    for (std::size_t block = 0; block < grid.blocks; ++block) {
        std::vector<float> samples(grid.stepsIn(block) * kStepFrames);
        std::vector<float> interleaved(samples.size() * channelCount);
        const std::size_t last = std::max<std::size_t>(m_recording.read(interleaved), 1) - 1;
        for (std::size_t channel = 0; channel < channelCount; ++channel) {
            progress.report(static_cast<double>(block) / static_cast<double>(grid.blocks));
            if (m_gains[channel] == 0) {
                continue;
            }
            for (std::size_t frame = 0; frame < samples.size(); ++frame) {
                samples[frame] = m_gains[channel] * interleaved[std::min(frame, last) * channelCount + channel];
            }
            filters[channel].process(samples);
            use(channel, {.block = block, .samples = samples, .spectrum = spectrumOf(samples)});
        }
    }
}

} // namespace sough
