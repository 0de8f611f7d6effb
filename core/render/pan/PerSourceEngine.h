#pragma once

#include "core/render/pan/Engine.h"
#include "core/render/pan/Steering.h"

namespace sough {

/// The published method: every secondary source draws its own noise, which is shaped, panned and summed.
/// A source sounds the same alone as in a mix, so stems add up.
class PerSourceEngine final : public Engine {
public:
    PerSourceEngine(const RenderSetup &setup, const LaneSetup &lane);

    void add(const Placements &placements, const NoiseBatch &batch, RandomKey frameKey,
             std::span<Spectrum> spectra) noexcept override;
    void add(const Beam &beam, RandomKey frameKey, std::span<Spectrum> spectra) noexcept override;
    void finish(RandomKey /*frameKey*/, std::span<Spectrum> /*spectra*/) noexcept override {}

private:
    const Spectrum &shapedNoise(RandomKey key) noexcept;
    /// With the amplitudes that were last spread.
    void mixNoise(RandomKey key, Direction direction, float share, float correlation,
                  std::span<Spectrum> spectra) noexcept;

    const BandSpread &m_spread;
    NoiseKind m_noiseKind;
    Steering m_steering;
    FloatBuffer m_amplitudes;
    Spectrum m_noise;
};

} // namespace sough
