#include "core/render/kinds/texture/TakeReader.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Units.h"
#include "core/dsp/Windows.h"

namespace sough {
namespace {

std::int64_t wrapped(std::int64_t value, std::int64_t period) noexcept
{
    return (value % period + period) % period;
}

void addCircular(const FloatBuffer &take, std::int64_t firstFrame, float gain, std::span<float> sum) noexcept
{
    for (std::size_t from = static_cast<std::size_t>(wrapped(firstFrame, std::ssize(take))); !sum.empty(); from = 0) {
        const std::size_t count = std::min(sum.size(), take.size() - from);
        addScaled(&take[from], gain, count, sum.data());
        sum = sum.subspan(count);
    }
}

} // namespace

TakeReader::TakeReader(int rateHz, std::size_t mostFrames) : m_rateHz(rateHz)
{
    if (rateHz == kReferenceRateHz) {
        return;
    }
    // Under a Blackman window 64 taps fall by 74 dB within 9% of the rate: at 44.1 kHz, from 20 to 24 kHz.
    const double ratio = std::min(static_cast<double>(rateHz) / kReferenceRateHz, 1.0);
    const double cutOff = rateHz < 44100 ? 0.92 * ratio : ratio;
    m_tapCount = 32 * static_cast<std::size_t>(std::lround(2 / ratio));
    const double reach = static_cast<double>(m_tapCount) / 2;
    for (std::int64_t phase = 0; phase <= kPhases; ++phase) {
        for (std::size_t tap = 0; tap < m_tapCount; ++tap) {
            const double angle = kPi * (static_cast<double>(tap) + 1 - reach - static_cast<double>(phase) / kPhases);
            const double window = blackmanAt(angle / kPi / reach);
            m_taps.push_back(static_cast<float>(window * (angle == 0 ? cutOff : std::sin(cutOff * angle) / angle)));
        }
    }
    m_unwrapped.resize(mostFrames * kReferenceRateHz / static_cast<std::size_t>(rateHz) + m_tapCount + 2);
}

void TakeReader::add(const FloatBuffer &take, std::int64_t firstFrame, std::int64_t shiftFrames, float gain,
                     std::span<float> sum) noexcept
{
    if (m_tapCount == 0) {
        addCircular(take, firstFrame + shiftFrames, gain, sum);
        return;
    }
    // Places are whole numbers of 1 / rate of a take's frame, so they are exact at any time.
    std::int64_t place = wrapped(firstFrame * kReferenceRateHz, m_rateHz);
    const std::int64_t first = (firstFrame * kReferenceRateHz - place) / m_rateHz;
    std::ranges::fill(m_unwrapped, 0.0F);
    addCircular(take, first + shiftFrames + 1 - static_cast<std::int64_t>(m_tapCount / 2), gain, m_unwrapped);
    for (float &sample : sum) {
        const float *const near = &m_unwrapped[static_cast<std::size_t>(place / m_rateHz)];
        const std::int64_t phase = place % m_rateHz * kPhases;
        const float *const taps = &m_taps[static_cast<std::size_t>(phase / m_rateHz) * m_tapCount];
        sample += std::lerp(dot(near, taps, m_tapCount), dot(near, taps + m_tapCount, m_tapCount),
                            static_cast<float>(phase % m_rateHz) / static_cast<float>(m_rateHz));
        place += kReferenceRateHz;
    }
}

} // namespace sough
