#pragma once

#include "core/render/pan/Engine.h"
#include "core/render/pan/OverlapAdd.h"

namespace sough {

/// The whole pipeline at one window length and band count. It costs one FFT a channel however many sources use it,
/// and nothing while none does. All but construction suits the audio thread.
class Lane {
public:
    /// The setups must outlive it. `number` keeps its noise apart from the other lanes'.
    Lane(const RenderSetup &setup, const LaneSetup &lane, int number);

    void beginFrame(std::uint64_t seed, std::int64_t frameIndex) noexcept;
    /// Fill this for a batch of sources, then call addBatch().
    NoiseBatch &batch() noexcept { return m_batch; }
    void addBatch(const Placements &placements) noexcept;
    void addBeam(const Beam &beam) noexcept;
    /// `tones`, if not empty, are added to the frame as they are.
    void endFrame(std::span<const Spectrum> tones = {}) noexcept;

    OverlapAdd &output() noexcept { return m_output; }

private:
    int m_number;
    RandomKey m_frameKey = 0;
    bool m_hasNoise = false;
    NoiseBatch m_batch;
    std::unique_ptr<Engine> m_engine;
    std::vector<Spectrum> m_spectra;
    OverlapAdd m_output;
};

} // namespace sough
