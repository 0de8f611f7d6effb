#pragma once

#include "core/render/RenderSetup.h"
#include "core/render/voices/Placements.h"

namespace sough {

/// The noise that a batch of sources gives one lane for one frame.
struct NoiseBatch {
    explicit NoiseBatch(std::size_t bands) : bandCount(bands), powers(kBatchSize * bands) {}

    /// Lists a voice, and returns its band powers, set to zero.
    float *add(std::size_t voice, RandomKey key) noexcept
    {
        voices[count] = static_cast<std::uint8_t>(voice);
        keys[count] = key;
        float *const entry = &powers[count++ * bandCount];
        // In fixed sizes, which compile to a few stores and no call.
        for (std::size_t group = 0; group < bandCount; group += kBandCount) {
            std::fill_n(entry + group, kBandCount, 0.0F);
        }
        return entry;
    }

    const float *powersOf(std::size_t entry) const noexcept { return &powers[entry * bandCount]; }

    std::size_t bandCount;
    std::size_t count = 0;
    /// For each entry: its place in the Placements, the key of its noise, and its powers as the listener hears them.
    PerVoice<std::uint8_t> voices{};
    PerVoice<RandomKey> keys{};
    FloatBuffer powers;
};

/// Noise from a direction of its own, which is none of its source's secondaries.
struct Beam {
    Direction direction;
    float correlation = 1;
    RandomKey key = 0;
    /// For each of the lane's bands, as the listener hears them.
    const float *powers = nullptr;
};

/// Turns placed sources into one noise spectrum for each output channel. All calls suit the audio thread.
class Engine {
public:
    virtual ~Engine() = default;

    /// `frameKey` differs for each seed, lane and frame. `spectra` starts the frame silent.
    virtual void add(const Placements &placements, const NoiseBatch &batch, RandomKey frameKey,
                     std::span<Spectrum> spectra) noexcept = 0;
    virtual void add(const Beam &beam, RandomKey frameKey, std::span<Spectrum> spectra) noexcept = 0;
    /// Completes `spectra`, after at least one add().
    virtual void finish(RandomKey frameKey, std::span<Spectrum> spectra) noexcept = 0;
};

} // namespace sough
