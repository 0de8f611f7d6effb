#include "core/render/pan/Panning.h"

#include "core/render/pan/Decorrelation.h"

namespace sough {
namespace {

/// Level but for its ends, where it takes away the last of any ringing.
FloatBuffer edgeWindow(std::size_t frames)
{
    FloatBuffer window(frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        window[frame] = static_cast<float>(
            raisedCosine(16 * static_cast<double>(std::min(frame, frames - frame)) / static_cast<double>(frames)));
    }
    return window;
}

} // namespace

Panning::Panning(const RenderSetup &setup)
    : standard(setup, setup.standard, 0),
      fine(setup, setup.fine, 1),
      low(setup, setup.low, 2),
      lines(setup),
      pieces(setup),
      m_hopFrames(setup.hopFrames),
      m_steering(setup, setup.standard),
      m_bursts(edgeWindow(setup.standard.window.size()), setup.standard.spread.binCount, setup.channelCount())
{
}

void Panning::addBurst(const Spectrum &burst, float gain, const Aim &aim, RandomKey key) noexcept
{
    const float deviation = phaseDeviationFor(aim.correlation);
    for (const ChannelGain &channel : m_steering.aim(aim.direction)) {
        const float angle =
            deviation > 0 ? deviation * std::numbers::sqrt2_v<float> * gaussian(key, channel.channel).real() : 0;
        m_steering.mix(burst, std::polar(gain, angle + aim.twistOf(channel.channel)), channel, m_bursts.spectra());
    }
}

std::array<OverlapAdd *, 5> Panning::outputs() noexcept
{
    return {&standard.output(), &fine.output(), &m_bursts.output(), &pieces.frame().output(), &low.output()};
}

void Panning::beginFrame(std::uint64_t seed, std::int64_t frameIndex) noexcept
{
    standard.beginFrame(seed, frameIndex);
    fine.beginFrame(seed, frameIndex);
}

void Panning::endBatch(const Placements &placements) noexcept
{
    standard.addBatch(placements);
    fine.addBatch(placements);
}

void Panning::endFrame(std::span<float> planar) noexcept
{
    standard.endFrame(lines.spectra());
    lines.clear();
    fine.endFrame();
    m_bursts.end();
    pieces.frame().end();
    for (OverlapAdd *const output : outputs()) {
        if (output != &low.output()) {
            output->takeInto(planar, m_hopFrames);
        }
    }
}

void Panning::ringOut(std::span<float> planar) noexcept
{
    for (OverlapAdd *const output : outputs()) {
        output->takeInto(planar, m_hopFrames);
    }
}

void Panning::clear() noexcept
{
    std::ranges::for_each(outputs(), &OverlapAdd::clear);
}

} // namespace sough
