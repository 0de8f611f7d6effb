#include "core/scene/generator/Row.h"

#include "core/dsp/ShapeKernels.h"
#include "core/dsp/Units.h"

#include <cstring>

namespace sough {

void Hump::addTo(BandValues &powers, double power) const noexcept
{
    addHump(std::log2(static_cast<float>(std::clamp(centreHz, kLowestHz / 2, 2 * kHighestHz))),
            static_cast<float>(riseDbPerOctave), static_cast<float>(fallDbPerOctave), static_cast<float>(power),
            powers);
}

BandValues Hump::powers(double levelDb) const noexcept
{
    BandValues powers{};
    addTo(powers, powerFromDb(levelDb));
    return powers;
}

void Row::add(const Hump &hump, double levelDb) noexcept
{
    if (levelDb > kSilenceDb) {
        hump.addTo(powers, powerFromDb(levelDb));
    }
}

void Row::addLine(double hz, double power) noexcept
{
    const double position = std::clamp(bandPosition(hz) - 0.5, 0.0, kBandCount - 1.0);
    const std::size_t below = std::min(static_cast<std::size_t>(position), kBandCount - 2);
    const double part = position - static_cast<double>(below);
    powers[below] += static_cast<float>((1 - part) * power);
    powers[below + 1] += static_cast<float>(part * power);
}

void Row::ripple(RandomKey key, double turns, double deviationDb) noexcept
{
    const double whole = std::floor(turns);
    const float part = static_cast<float>(turns - whole);
    const std::array weights{(1 - part) * (1 - part) / 2, 0.5F + part * (1 - part), part * part / 2};
    // The spline of drift(), with a byte of a key for each band's knot.
    const float scale = static_cast<float>(deviationDb / (0.43 * 127.5));
    BandValues gainsDb{};
    for (std::size_t knot = 0; knot < weights.size(); ++knot) {
        const RandomKey own = childKey(key, static_cast<std::int64_t>(whole) + static_cast<std::int64_t>(knot));
        const std::array<RandomKey, 4> words{childKey(own, 0), childKey(own, 1), childKey(own, 2), childKey(own, 3)};
        std::array<std::uint8_t, kBandCount> bytes{};
        std::memcpy(bytes.data(), words.data(), bytes.size());
        for (std::size_t band = 0; band < kBandCount; ++band) {
            gainsDb[band] += scale * weights[knot] * (static_cast<float>(bytes[band]) - 127.5F);
        }
    }
    raiseBands(gainsDb, powers);
}

void Row::setTone(std::size_t slot, double hz, double levelDb) noexcept
{
    tones[slot] = {.hz = static_cast<float>(hz),
                   .power = levelDb > kSilenceDb ? static_cast<float>(powerFromDb(levelDb)) : 0};
}

} // namespace sough
