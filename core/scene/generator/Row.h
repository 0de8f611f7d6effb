#pragma once

#include "core/dsp/ErbBands.h"
#include "core/dsp/Random.h"

namespace sough {

/// A spectrum with one rounded peak. Its slopes are those of the level in each band.
struct Hump {
    double centreHz = 1000;
    double riseDbPerOctave = 6;
    double fallDbPerOctave = 6;

    /// Adds band powers whose sum is `power`.
    void addTo(BandValues &powers, double power) const noexcept;
    /// They add up to `levelDb`.
    BandValues powers(double levelDb) const noexcept;
};

struct GeneratedTone {
    float hz = 0;
    /// Its mean square. 0 is silent.
    float power = 0;
};

/// The steady part of a generator's sound at one instant: its bed of noise, and its tones.
struct Row {
    static constexpr std::size_t kMostTones = 12;

    BandValues powers{};
    std::array<GeneratedTone, kMostTones> tones{};

    void add(const Hump &hump, double levelDb) noexcept;
    /// Noise as narrow as the bands allow: it is shared between the two that are nearest.
    void addLine(double hz, double power) noexcept;
    /// Makes each band of the bed so far flutter by itself, as drift() does, with this deviation.
    void ripple(RandomKey key, double turns, double deviationDb) noexcept;
    void setTone(std::size_t slot, double hz, double levelDb) noexcept;
};

} // namespace sough
