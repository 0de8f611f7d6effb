#include "core/models/layered/chirps/ChirpSeeds.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Averages.h"
#include "core/dsp/Fft.h"
#include "core/dsp/Windows.h"
#include "core/models/layered/chirps/ChanceRule.h"

#include <bit>
#include <map>

namespace sough {
namespace {

/// A chirp has five cycles or more.
constexpr std::size_t kLowestSeedBin = 5;
constexpr double kHighestSeedHz = 16000;
/// The background before a peak is measured over its own block and so many more, and that after it likewise.
constexpr std::size_t kSideBlocks = 4;
/// The main lobe ends here. So many bins beyond it give the background below a peak, and as many that above it.
constexpr std::size_t kLobeBins = 3;
constexpr std::size_t kFlankCells = 16;
constexpr std::size_t kWideFlankBins = 48;
/// Holes that lie deeper under the background, as a codec leaves them, say nothing more of the noise.
constexpr float kDeepestLog = -3;
/// The rule counts the peaks of an octave over about 3 s.
constexpr std::size_t kZoneFrames = 1U << 17;
/// A lone peak this high is fitted anyway, since a steep glide shows little of itself to a level window.
constexpr float kLonePeakRatio = 9;

/// The natural log to within 0.004, in arithmetic that vectorises.
float quickLog(float value) noexcept
{
    const std::int32_t bits = std::bit_cast<std::int32_t>(value);
    const float fraction = static_cast<float>(bits & 0x7FFFFF) * 0x1p-23F;
    return std::numbers::ln2_v<float> *
           (static_cast<float>(bits) * 0x1p-23F - 127 + 0.3466F * fraction * (1 - fraction));
}

/// The mean of a few logs scatters by chance. It is believed from one deviation up, and wholly from two.
float believedMean(float sum, float count) noexcept
{
    const float mean = sum / std::max(count, 1.0F);
    return std::min(mean, 2 * (mean - 1.5F / std::sqrt(count + 1)));
}

/// Backgrounds are means of logs, which the chirps themselves hardly raise.
class SeedSpectrogram {
public:
    SeedSpectrogram(const Excerpt &excerpt, std::size_t windowFrames)
        : m_window(windowFrames),
          m_hopFrames(windowFrames / kOverlap),
          m_blockRows(std::max<std::size_t>(4096 / m_hopFrames, 8)),
          m_firstFrame(excerpt.recordedFrom),
          m_rowCount((std::max(excerpt.recordedUntil - excerpt.recordedFrom, windowFrames) - windowFrames) /
                     m_hopFrames),
          m_binCount(static_cast<std::size_t>(kHighestSeedHz / binHz())),
          m_logs(m_rowCount * m_binCount),
          m_blockSums(blockCount(), std::vector<float>(m_binCount))
    {
        for (std::size_t frame = 0; frame < windowFrames; ++frame) {
            const double place = 2 * static_cast<double>(frame) / static_cast<double>(windowFrames) - 1;
            m_window[frame] = static_cast<float>(std::pow(1 - place * place, 3));
        }
        const float norm = static_cast<float>(std::sqrt(energyOf(m_window)));
        std::ranges::for_each(m_window, [norm](float &gain) { gain /= norm; });
    }

    std::size_t rowCount() const noexcept { return m_rowCount; }
    std::size_t blockCount() const noexcept { return (m_rowCount + m_blockRows - 1) / m_blockRows; }
    double binHz() const noexcept { return kReferenceRateHz / static_cast<double>(m_window.size()); }

    void measure(std::span<const float> samples, std::size_t block, Fft &fft)
    {
        std::vector<float> &sums = m_blockSums[block];
        for (std::size_t row = block * m_blockRows; row < rowAfter(block); ++row) {
            std::ranges::transform(m_window, samples.subspan(m_firstFrame + row * m_hopFrames), fft.samples().begin(),
                                   std::multiplies());
            fft.forward();
            const std::complex<float> *const bins = fft.bins().data();
            float *const logs = &m_logs[row * m_binCount];
            // The floor lies 65 dB under all that is above 500 Hz, which masks it, and 85 dB under the bass.
            const std::size_t bassBins = static_cast<std::size_t>(500 / binHz());
            const float floor =
                3e-7F * energyOf(bins + bassBins, m_binCount - bassBins) + 3e-9F * energyOf(bins, bassBins) + 1e-13F;
            for (std::size_t bin = 0; bin < m_binCount; ++bin) {
                logs[bin] = quickLog(powerOf(bins[bin]) + floor);
            }
            addScaled(logs, 1, m_binCount, sums.data());
        }
    }

    std::vector<ChirpSeed> peaksOf(std::size_t block) const
    {
        // The mean log of an exponential variable lies Euler's constant under the log of its mean.
        constexpr float kLogBias = std::numbers::egamma_v<float>;
        const float least = std::log(kLeastPeakRatio) + kLogBias;
        const std::vector<float> background = backgroundOf(block);
        std::vector<float> excess(m_binCount);
        std::vector<std::size_t> crests(m_binCount);
        std::vector<ChirpSeed> peaks;
        for (std::size_t row = std::max<std::size_t>(block * m_blockRows, 1);
             row < std::min(rowAfter(block), m_rowCount - 1); ++row) {
            const float *const logs = &m_logs[row * m_binCount];
            for (std::size_t bin = 0; bin < m_binCount; ++bin) {
                excess[bin] = std::max(logs[bin] - background[bin], kDeepestLog);
            }
            for (const std::size_t bin : crestsOf(logs, excess, least, crests)) {
                if (const float swell = std::max(swellAt(excess, bin), burstAt(row, bin, background[bin]));
                    excess[bin] - swell >= least) {
                    peaks.push_back({.frame = m_firstFrame + row * m_hopFrames + m_window.size() / 2,
                                     .windowFrames = m_window.size(),
                                     .turnsPerFrame = static_cast<float>(bin) / static_cast<float>(m_window.size()),
                                     .energy = std::exp(logs[bin]),
                                     .noiseEnergy = std::exp(background[bin] + swell + kLogBias)});
                }
            }
        }
        return peaks;
    }

private:
    std::size_t rowAfter(std::size_t block) const noexcept { return std::min((block + 1) * m_blockRows, m_rowCount); }

    /// The bins of a row that have the least excess, and are above their eight neighbours. They are listed in `room`
    /// without a branch, which noise would always mislead.
    std::span<const std::size_t> crestsOf(const float *logs, std::span<const float> excess, float least,
                                          std::span<std::size_t> room) const noexcept
    {
        std::size_t count = 0;
        for (std::size_t bin = kLowestSeedBin; bin + 1 < m_binCount; ++bin) {
            room[count] = bin;
            count += excess[bin] >= least ? 1 : 0;
        }
        std::size_t kept = 0;
        for (const std::size_t bin : room.first(count)) {
            const float *const cell = logs + bin;
            const float *const before = cell - m_binCount;
            const float *const after = cell + m_binCount;
            room[kept] = bin;
            kept +=
                *cell > std::max({cell[-1], cell[1], before[-1], before[0], before[1], after[-1], after[0], after[1]})
                    ? 1
                    : 0;
        }
        return room.first(kept);
    }

    /// The louder of the two sides in time, so that the start of something long does not stand out.
    std::vector<float> backgroundOf(std::size_t block) const
    {
        const std::size_t span = std::min(kSideBlocks + 1, blockCount());
        std::vector<float> background(m_binCount, std::numeric_limits<float>::lowest());
        for (const std::size_t first : {std::max(block + 1, span) - span, std::min(block, blockCount() - span)}) {
            const float weight = 1 / static_cast<float>(rowAfter(first + span - 1) - first * m_blockRows);
            std::vector<float> means(m_binCount);
            for (const std::vector<float> &sums : std::span(m_blockSums).subspan(first, span)) {
                addScaled(sums.data(), weight, m_binCount, means.data());
            }
            for (std::size_t bin = 1; bin + 1 < m_binCount; ++bin) {
                background[bin] = std::max(background[bin], (means[bin - 1] + means[bin] + means[bin + 1]) / 3);
            }
        }
        background.front() = background[1];
        background.back() = background[m_binCount - 2];
        return background;
    }

    /// How far the noise beside a bin is above its background at this moment.
    static float swellAt(std::span<const float> excess, std::size_t bin) noexcept
    {
        const std::span<const float> below = excess.first(bin + 1 - kLobeBins).subspan(1);
        const std::span<const float> above = excess.subspan(std::min(bin + kLobeBins, excess.size()));
        const auto sums = [&](std::size_t count) {
            const std::span<const float> low = below.last(std::min(count, below.size()));
            const std::span<const float> high = above.first(std::min(count, above.size()));
            return std::array{std::pair(std::reduce(low.begin(), low.end()), static_cast<float>(low.size())),
                              std::pair(std::reduce(high.begin(), high.end()), static_cast<float>(high.size()))};
        };
        const auto [wideLow, wideHigh] = sums(kWideFlankBins);
        float swell = std::max((wideLow.first + wideHigh.first) / (wideLow.second + wideHigh.second), 0.0F);
        for (const auto &[sum, count] : sums(kFlankCells)) {
            swell = std::max(swell, believedMean(sum, count));
        }
        return swell;
    }

    /// The same for the noise just before a cell and just after it. A short window's flanks would miss a narrow burst.
    float burstAt(std::size_t row, std::size_t bin, float background) const noexcept
    {
        constexpr std::size_t kLongestWindowFrames = 512;
        std::array<float, 2> sums{};
        for (std::size_t step = 0; step < kFlankCells && m_window.size() <= kLongestWindowFrames; ++step) {
            const std::size_t distance = kOverlap + 2 * step;
            sums[0] +=
                std::max(m_logs[(std::max(row, distance) - distance) * m_binCount + bin] - background, kDeepestLog);
            sums[1] +=
                std::max(m_logs[std::min(row + distance, m_rowCount - 1) * m_binCount + bin] - background, kDeepestLog);
        }
        return believedMean(std::max(sums[0], sums[1]), kFlankCells);
    }

    FloatBuffer m_window;
    std::size_t m_hopFrames;
    std::size_t m_blockRows;
    std::size_t m_firstFrame;
    std::size_t m_rowCount;
    std::size_t m_binCount;
    /// By row, then bin.
    FloatBuffer m_logs;
    std::vector<std::vector<float>> m_blockSums;
};

/// Gives each peak the energy that the rule asks for in its octave and its stretch of time.
void applyChanceRule(std::vector<ChirpSeed> &peaks, const Excerpt &excerpt, std::size_t windowFrames)
{
    const std::size_t frames = excerpt.recordedUntil - excerpt.recordedFrom;
    const std::size_t zoneCount = std::max<std::size_t>((frames + kZoneFrames / 2) / kZoneFrames, 1);
    const double lowestHz = (kLowestSeedBin - 0.5) * kReferenceRateHz / static_cast<double>(windowFrames);
    std::map<std::pair<std::size_t, int>, std::vector<ChirpSeed *>> zones;
    for (ChirpSeed &peak : peaks) {
        const int octave = std::ilogb(kHighestSeedHz / (double{peak.turnsPerFrame} * kReferenceRateHz));
        zones[{(peak.frame - excerpt.recordedFrom) * zoneCount / frames, octave}].push_back(&peak);
    }
    for (const auto &[zone, members] : zones) {
        std::vector<float> ratios(members.size());
        std::ranges::transform(members, ratios.begin(),
                               [](const ChirpSeed *peak) { return peak->energy / peak->noiseEnergy; });
        std::ranges::sort(ratios, std::greater());
        const double topHz = std::ldexp(kHighestSeedHz, -zone.second);
        const double widthHz =
            std::max(topHz - std::max(topHz / 2, lowestHz), kReferenceRateHz / static_cast<double>(windowFrames));
        const double seconds = static_cast<double>(frames) / static_cast<double>(zoneCount * kReferenceRateHz);
        const float ratio = chirpRatioAmong(ratios, widthHz * seconds);
        for (ChirpSeed *const peak : members) {
            peak->neededEnergy = 0.99F * ratio * peak->noiseEnergy;
        }
    }
}

} // namespace

std::vector<ChirpSeed> findChirpSeeds(const Excerpt &excerpt, std::size_t channel, std::size_t windowFrames,
                                      ThreadPool &pool)
{
    // Fewer rows cannot tell what the noise is like.
    constexpr std::size_t kLeastRows = 24;
    SeedSpectrogram spectrogram(excerpt, windowFrames);
    if (spectrogram.rowCount() < kLeastRows) {
        return {};
    }
    std::deque<Fft> ffts = pool.oneEach<Fft>(windowFrames);
    pool.forEach(spectrogram.blockCount(), [&](std::size_t block, std::size_t worker) {
        spectrogram.measure(excerpt.channels[channel], block, ffts[worker]);
    });
    std::vector<std::vector<ChirpSeed>> byBlock(spectrogram.blockCount());
    pool.forEach(byBlock.size(),
                 [&](std::size_t block, std::size_t /*worker*/) { byBlock[block] = spectrogram.peaksOf(block); });
    std::vector<ChirpSeed> seeds;
    for (const std::vector<ChirpSeed> &peaks : byBlock) {
        seeds.insert(seeds.end(), peaks.begin(), peaks.end());
    }
    applyChanceRule(seeds, excerpt, windowFrames);
    std::erase_if(seeds, [](const ChirpSeed &seed) {
        return seed.energy < std::min(seed.neededEnergy, kLonePeakRatio * seed.noiseEnergy);
    });
    return seeds;
}

} // namespace sough
