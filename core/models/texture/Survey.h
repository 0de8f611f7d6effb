#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/TextureSound.h"

namespace sough {

/// A frame of an auditory envelope is a step: this many samples, at 400 Hz.
constexpr std::size_t kStepFrames = 120;
constexpr double kStepRateHz = 400;

/// Cuts a time line into blocks of 4.8 s. The last takes what is left, up to 6 s.
struct BlockGrid {
    static constexpr std::size_t kBlockSteps = 1920;

    explicit BlockGrid(double durationSeconds) noexcept;

    std::size_t stepsIn(std::size_t block) const noexcept
    {
        return block + 1 < blocks ? kBlockSteps : steps - block * kBlockSteps;
    }

    std::size_t steps;
    std::size_t blocks;
};

/// A first look at a recording, after which it can be read block by block.
class Survey {
public:
    /// One channel of one block, scaled so that the whole channel has a mean square of 1.
    struct Piece {
        std::size_t block;
        std::span<const float> samples;
        /// Its own, after that scaling.
        FineValues spectrum;
    };

    /// Throws Error if the recording is too short, longer than `mostSeconds` or silent.
    Survey(Recording &recording, double mostSeconds, const Progress &progress);

    /// With no tables yet.
    const TextureData &data() const noexcept { return m_data; }
    /// Those that are not dead inputs.
    std::size_t liveChannelCount() const noexcept;
    void forEachPiece(const std::function<void(const Piece &)> &use) const;
    /// The mean of the pieces' tables. A loud piece counts for more, and a silent one, which has no statistics, not at
    /// all.
    Tables average(const std::function<Tables(const Piece &)> &measure) const;

private:
    void read(const Progress &progress, const std::function<void(std::size_t channel, const Piece &)> &use) const;

    Recording &m_recording;
    Progress m_progress;
    TextureData m_data;
    /// 0 for a dead channel.
    std::vector<float> m_gains;
};

} // namespace sough
