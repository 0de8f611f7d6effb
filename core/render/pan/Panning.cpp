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

/// By how much an event's phase is turned in one channel.
float angleIn(std::size_t channel, const Aim &aim, RandomKey key) noexcept
{
    const float deviation = phaseDeviationFor(aim.correlation);
    const float angle = deviation > 0 ? deviation * std::numbers::sqrt2_v<float> * gaussian(key, channel).real() : 0;
    return angle + aim.twistOf(channel);
}

} // namespace

Panning::Panning(const RenderSetup &setup)
    : standard(setup, setup.standard, 0),
      fine(setup, setup.fine, 1),
      low(setup, setup.low, 2),
      lines(setup),
      pieces(setup),
      m_hopFrames(setup.hopFrames),
      m_binHz(setup.standard.spread.binHz),
      m_steering(setup, setup.standard),
      m_narrow(setup),
      m_bursts(edgeWindow(setup.standard.window.size()), setup.standard.spread.binCount, setup.channelCount())
{
}

void Panning::addBurst(const Spectrum &burst, float gain, const Aim &aim, RandomKey key) noexcept
{
    for (const ChannelGain &channel : m_steering.aim(aim.direction)) {
        m_steering.mix(burst, std::polar(gain, angleIn(channel.channel, aim, key)), channel, m_bursts.spectra());
    }
}

void Panning::addNarrow(std::span<const float> cosines, std::span<const float> sines, double hz,
                        std::complex<float> gain, const Aim &aim, RandomKey key) noexcept
{
    const auto add = [&](std::size_t channel, std::complex<float> channelGain) {
        if (const float angle = angleIn(channel, aim, key); angle != 0) {
            channelGain *= std::polar(1.0F, angle);
        }
        m_narrow.add(channel, gain * channelGain, cosines, sines);
    };
    m_steering.forTone(aim.direction, static_cast<float>(hz / m_binHz), add);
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
    m_narrow.drainInto(m_bursts, pieces);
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
