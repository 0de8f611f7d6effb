#pragma once

#include "core/render/pan/DirectionPool.h"
#include "core/render/pan/Steering.h"

namespace sough {

/// A sum of independent Gaussian noises is Gaussian, and its covariance says all about it. So sources add only their
/// powers to a covariance between the channels, and one noise is drawn for each channel however many they are.
/// The output has the same distribution as the per-source engine's.
class PooledEngine final : public Engine {
public:
    PooledEngine(const RenderSetup &setup, const LaneSetup &lane);

    void add(const Placements &placements, const NoiseBatch &batch, RandomKey frameKey,
             std::span<Spectrum> spectra) noexcept override;
    void add(const Beam &beam, RandomKey frameKey, std::span<Spectrum> spectra) noexcept override;
    void finish(RandomKey frameKey, std::span<Spectrum> spectra) noexcept override;

private:
    void addDirection(Direction direction, const float *bandPowers, float correlation) noexcept;

    const BandSpread &m_spread;
    NoiseKind m_noiseKind;
    Steering m_steering;
    /// The first few secondaries of a frame go straight into the covariance, from their exact directions.
    std::size_t m_directCount = 0;
    FloatBuffer m_sharePowers;
    /// The rest meet in pools first: the part that the channels have in common, and the part that they do not.
    DirectionPool m_common;
    DirectionPool m_apart;

    EarCovariance m_ears;
    /// For the other layouts: band powers for each pair of channels.
    FloatBuffer m_pairs;
    std::vector<std::size_t> m_soundingChannels;
    FloatBuffer m_scratch;
};

} // namespace sough
