#include "core/models/layered/chirps/ChirpFinder.h"

#include "core/models/layered/chirps/GlideFit.h"

#include <numeric>
#include <utility>

namespace sough {
namespace {

/// Tiles with another between them cannot touch the same samples, so they are fitted at the same time.
constexpr std::size_t kTileFrames = 2 * GlideFit::kReachFrames;
/// 1,000 a second, and a third of that in one sweep. More would add up to noise, which the bed makes for less.
constexpr std::size_t kMostInTile = 1000 * kTileFrames / kReferenceRateHz;
/// Fitting lifts a peak of noise this far over its background about once in a minute.
constexpr float kLoneChirpRatio = 22;

/// A sweep looks at one channel through every other window. The fit makes up for those between.
constexpr std::size_t kShortestSeedFrames = 256;
constexpr std::size_t kLongestSeedFrames = 4096;

/// Whether a seed lies on a tone that has been found to go on.
bool liesOn(const ChirpSeed &seed, const Glide &tone) noexcept
{
    const double since = static_cast<double>(seed.frame) - tone.peakFrame;
    return std::abs(since) < 0.7 * tone.fallFrames &&
           std::abs(tone.turnsPerFrame + tone.slope * since - seed.turnsPerFrame) <
               1.5 / static_cast<double>(seed.windowFrames);
}

class ChirpFinder {
public:
    ChirpFinder(Excerpt &excerpt, ThreadPool &pool)
        : m_excerpt(excerpt), m_pool(pool), m_fits(pool.size()), m_tiles(excerpt.frameCount() / kTileFrames + 1)
    {
    }

    /// Returns how many it took.
    std::size_t sweep(std::size_t channel, std::size_t firstWindowFrames)
    {
        for (std::size_t frames = firstWindowFrames; frames <= kLongestSeedFrames; frames *= 4) {
            for (const ChirpSeed &seed : findChirpSeeds(m_excerpt, channel, frames, m_pool)) {
                if (seed.frame >= GlideFit::kReachFrames &&
                    seed.frame + GlideFit::kReachFrames <= m_excerpt.frameCount()) {
                    m_tiles[seed.frame / kTileFrames].seeds.push_back(seed);
                }
            }
        }
        const std::size_t before = takenCount();
        for (std::size_t parity = 0; parity < 2; ++parity) {
            m_pool.forEach((m_tiles.size() + 1 - parity) / 2, [&](std::size_t index, std::size_t worker) {
                pursue(m_tiles[2 * index + parity], channel, m_fits[worker]);
            });
        }
        return takenCount() - before;
    }

    std::vector<Chirp> chirps() const
    {
        std::vector<Chirp> chirps;
        for (const Tile &tile : m_tiles) {
            chirps.insert(chirps.end(), tile.chirps.begin(), tile.chirps.end());
        }
        return chirps;
    }

private:
    struct Tile {
        std::vector<ChirpSeed> seeds;
        /// These are left for the partials.
        std::vector<Glide> tones;
        std::vector<Chirp> chirps;
        /// Those of the margins too.
        std::size_t takenCount = 0;
    };

    std::size_t takenCount() const
    {
        return std::transform_reduce(m_tiles.begin(), m_tiles.end(), std::size_t{0}, std::plus(),
                                     [](const Tile &tile) { return tile.takenCount; });
    }

    void pursue(Tile &tile, std::size_t channel, GlideFit &fit)
    {
        const std::vector<float> &samples = m_excerpt.channels[channel];
        std::ranges::stable_sort(tile.seeds, std::greater(), &ChirpSeed::energy);
        const std::size_t mostTaken = std::min(tile.takenCount + kMostInTile / 3, kMostInTile);
        for (const ChirpSeed &seed : std::exchange(tile.seeds, {})) {
            if (tile.takenCount == mostTaken) {
                break;
            }
            if (std::ranges::any_of(tile.tones, [&](const Glide &tone) { return liesOn(seed, tone); })) {
                continue;
            }
            // A stronger one may have taken it since.
            fit.start(seed, samples);
            const bool isOneOfMany = fit.energy() >= seed.neededEnergy;
            if (!isOneOfMany && fit.energy() < 0.8F * seed.energy) {
                continue;
            }
            fit.refine(samples);
            if (fit.goesOn()) {
                tile.tones.push_back(fit.glide());
            } else if (!fit.isClick() && (isOneOfMany || fit.energy() >= kLoneChirpRatio * seed.noiseEnergy)) {
                take(fit, channel, tile);
            }
        }
    }

    void take(GlideFit &fit, std::size_t seedChannel, Tile &tile)
    {
        // It is seen most clearly where it is loudest.
        for (std::size_t channel = 0; channel < m_excerpt.channels.size(); ++channel) {
            if (const std::span<const float> samples = m_excerpt.channels[channel];
                channel != seedChannel && fit.energyIn(samples) > 2 * fit.energy()) {
                fit.moveTo(samples);
                fit.refine(samples);
            }
        }
        double power = 0;
        for (std::vector<float> &samples : m_excerpt.channels) {
            power += fit.subtractFrom(samples) / static_cast<double>(m_excerpt.channels.size());
        }
        ++tile.takenCount;
        const Glide glide = fit.glide();
        if (m_excerpt.owns(static_cast<std::size_t>(glide.peakFrame))) {
            constexpr double kRateHz = kReferenceRateHz;
            tile.chirps.push_back(
                {.seconds = std::clamp(m_excerpt.secondsAt(glide.peakFrame), 0.0,
                                       m_excerpt.secondsAt(static_cast<double>(m_excerpt.recordedUntil - 1))),
                 .hz = static_cast<float>(glide.turnsPerFrame * kRateHz),
                 .glideHzPerSecond = static_cast<float>(glide.slope * kRateHz * kRateHz),
                 .riseSeconds = static_cast<float>(glide.riseFrames / kRateHz),
                 .fallSeconds = static_cast<float>(glide.fallFrames / kRateHz),
                 .levelDb = static_cast<float>(dbFromPower(power))});
        }
    }

    Excerpt &m_excerpt;
    ThreadPool &m_pool;
    /// One for each thread.
    std::vector<GlideFit> m_fits;
    std::vector<Tile> m_tiles;
};

} // namespace

std::vector<Chirp> extractChirps(Excerpt &excerpt, ThreadPool &pool)
{
    // A round takes each channel through every window. It lowers the background, and so bares chirps for the next.
    constexpr std::size_t kMostSweeps = 6;
    const std::size_t channelCount = excerpt.channels.size();
    const std::size_t roundSweeps = 2 * channelCount;
    const std::size_t worthAnotherRound = (excerpt.recordedUntil - excerpt.recordedFrom) / kReferenceRateHz * 4;
    ChirpFinder finder(excerpt, pool);
    std::size_t taken = 0;
    for (std::size_t sweep = 0; sweep < std::max(roundSweeps, kMostSweeps); ++sweep) {
        if (sweep > 0 && sweep % roundSweeps == 0 && std::exchange(taken, 0) <= worthAnotherRound) {
            break;
        }
        const std::size_t channel = sweep % channelCount;
        taken += finder.sweep(channel, kShortestSeedFrames << ((channel + sweep / channelCount) % 2));
    }
    return finder.chirps();
}

} // namespace sough
