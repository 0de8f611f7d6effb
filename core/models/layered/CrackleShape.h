#pragma once

#include "core/dsp/BandMeter.h"
#include "core/models/ColourAverage.h"
#include "core/models/Crackle.h"

namespace sough {

/// Describes the waveform of one crackle by what the renderer needs to make another like it.
class CrackleShaper {
public:
    static constexpr std::size_t kFrames = 1024;
    using Waveform = std::array<float, kFrames>;

    CrackleShaper();

    /// One waveform for each channel. The crackle's time counts from their start.
    Crackle describe(std::span<const Waveform> waveforms);
    /// The mean of all those described.
    FineValues colourDb() const noexcept { return m_colour.colourDb(); }

private:
    BandMeter m_meter;
    std::vector<double> m_edgesHz = bandEdgesHz();
    ColourAverage m_colour;
};

} // namespace sough
