#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// A peak of a spectrogram, at which a chirp may lie. Energies are those of projections on a glide of unit length.
struct ChirpSeed {
    std::size_t frame = 0;
    std::size_t windowFrames = 0;
    float turnsPerFrame = 0;
    float energy = 0;
    /// The mean for the noise round it.
    float noiseEnergy = 0;
    /// With this much it is a chirp, by the count of such peaks round it. Infinite where chance explains them.
    float neededEnergy = 0;
};

/// The peaks of one channel, through a window of the chirps' own shape, that are worth fitting. A peak must stand out
/// of what comes before and after it, or it is part of a partial, and of what lies above and below it, or it is part of
/// a crackle or a gust.
std::vector<ChirpSeed> findChirpSeeds(const Excerpt &excerpt, std::size_t channel, std::size_t windowFrames,
                                      ThreadPool &pool);

} // namespace sough
