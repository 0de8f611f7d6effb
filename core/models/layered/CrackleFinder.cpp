#include "core/models/layered/CrackleFinder.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Windows.h"

#include <numeric>

namespace sough {
namespace {

/// Clicks, from 400 Hz to 20 kHz. Rumble would leak through so short a window.
struct Clicks {
    static constexpr std::size_t kWindowFrames = 128;
    static constexpr std::size_t kBinCount = 54;
    static constexpr double kLowestHz = 400;
    /// A crackle starts up to 2 ms before its peak and lasts up to 6 ms after it, while it stays over the background.
    static constexpr std::size_t kHopsBefore = 3;
    static constexpr std::size_t kHopsAfter = 9;
    /// The share of the bins above the last is the last one's.
    static constexpr bool kReachesTop = true;
    /// It must stand out of so many hops before it too, or a swell would be taken for it.
    static constexpr std::size_t kLeadHops = 0;
    /// A crackle may fill the spectrum or ring in a part of it, so several spans of bins are tried.
    static constexpr std::array<std::array<std::size_t, 2>, 10> kSpans{
        {{1, 5}, {3, 9}, {6, 14}, {10, 22}, {18, 34}, {30, 54}, {1, 14}, {6, 34}, {18, 54}, {1, 54}}};
    /// Noise gets so far once in a million tries.
    static constexpr float kDeviations = 4.75F;
};

/// Knocks, and the low ends of clicks, from 80 Hz to 1 kHz. The bed would smear them over its long window.
struct Knocks {
    static constexpr std::size_t kWindowFrames = 512;
    static constexpr std::size_t kBinCount = 12;
    static constexpr double kLowestHz = 80;
    static constexpr std::size_t kHopsBefore = 2;
    static constexpr std::size_t kHopsAfter = 3;
    static constexpr bool kReachesTop = false;
    static constexpr std::size_t kLeadHops = 8;
    static constexpr std::array<std::array<std::size_t, 2>, 3> kSpans{{{1, 6}, {3, 9}, {1, 12}}};
    /// Once in 30,000 tries, of which there are far fewer.
    static constexpr float kDeviations = 4;
};

/// The background is the median of the means of 9 blocks, each of four windows.
constexpr std::size_t kBlockHops = 16;
constexpr std::size_t kMedianReach = 4;
constexpr float kLastingRatio = 1.5F;
/// What a thread takes on at a time.
constexpr std::size_t kRunHops = 512;

/// How far above its mean the sum of `bins` bins of noise goes as seldom as a Gaussian goes so many deviations.
/// Under a Hann window every two bins are one exponential variable.
float chanceRatio(std::size_t bins, float deviations)
{
    // Wilson and Hilferty: the cube root of such a sum is nearly Gaussian.
    const float variables = static_cast<float>(bins) / 1.94F + 0.4F;
    return std::pow(1 - 1 / (9 * variables) + deviations / (3 * std::sqrt(variables)), 3.0F);
}

template <class Range> class CrackleFinder {
public:
    CrackleFinder(Excerpt &excerpt, CrackleShaper &shaper, ThreadPool &pool)
        : m_excerpt(excerpt),
          m_shaper(shaper),
          m_pool(pool),
          m_highs(excerpt.highs(Range::kLowestHz, kWindowFrames, pool)),
          m_powers((excerpt.frameCount() - kWindowFrames) / kHopFrames)
    {
        measure();
        estimateBackground();
        rate();
    }

    std::vector<Crackle> extract()
    {
        std::vector<std::size_t> peaks;
        for (std::size_t hop = Range::kHopsBefore; hop + Range::kHopsAfter < m_powers.size(); ++hop) {
            const std::span<const float> around =
                std::span(m_excess).subspan(hop - Range::kHopsBefore, 2 * Range::kHopsBefore + 1);
            if (m_surprise[hop] > 1 && std::ranges::max_element(around) == around.begin() + Range::kHopsBefore) {
                peaks.push_back(hop);
            }
        }
        std::vector<Crackle> crackles;
        std::size_t free = 0;
        for (std::size_t index = 0; index < peaks.size(); ++index) {
            const std::size_t peak = peaks[index];
            std::size_t first = peak;
            while (first > std::max(free, peak - Range::kHopsBefore) && lasts(first - 1)) {
                --first;
            }
            const std::size_t limit =
                std::min(peak + Range::kHopsAfter, index + 1 < peaks.size() ? peaks[index + 1] - 2 : m_powers.size());
            for (free = peak + 1; free < limit && lasts(free);) {
                ++free;
            }
            Crackle crackle = takeOut(first, free);
            crackle.seconds =
                std::max(crackle.seconds + m_excerpt.secondsAt(static_cast<double>(first * kHopFrames)), 0.0);
            if (m_excerpt.owns(peak * kHopFrames) && crackle.levelDb() > kSilenceDb + 20) {
                crackles.push_back(crackle);
            }
        }
        return crackles;
    }

private:
    static constexpr std::size_t kWindowFrames = Range::kWindowFrames;
    static constexpr std::size_t kHopFrames = kWindowFrames / kOverlap;
    static constexpr std::size_t kBinCount = Range::kBinCount;
    static_assert((Range::kHopsBefore + Range::kHopsAfter - 1) * kHopFrames + kWindowFrames <= CrackleShaper::kFrames);

    using Bins = std::array<float, kBinCount>;

    bool lasts(std::size_t hop) const { return m_meanRatio[hop] > kLastingRatio || m_surprise[hop] > 0.5F; }

    void transform(std::size_t channel, std::size_t hop, Fft &fft) const
    {
        std::ranges::transform(m_window, std::span(m_highs[channel]).subspan(hop * kHopFrames), fft.samples().begin(),
                               std::multiplies());
        fft.forward();
    }

    void measure()
    {
        m_pool.forEachInRuns(m_powers.size(), kRunHops, [this](std::size_t hop, std::size_t worker) {
            for (std::size_t channel = 0; channel < m_highs.size(); ++channel) {
                transform(channel, hop, m_ffts[worker]);
                for (std::size_t bin = 0; bin < kBinCount; ++bin) {
                    m_powers[hop][bin] += powerOf(m_ffts[worker].bins()[bin]);
                }
            }
        });
    }

    void estimateBackground()
    {
        const std::size_t blockFrames = kBlockHops * kHopFrames;
        std::vector<Bins> means(m_powers.size() / kBlockHops + 1);
        for (std::size_t hop = 0; hop < m_powers.size(); ++hop) {
            for (std::size_t bin = 0; bin < kBinCount; ++bin) {
                means[hop / kBlockHops][bin] += m_powers[hop][bin] / kBlockHops;
            }
        }
        // The silence round the recording is no part of its background.
        const std::size_t firstBlock = m_excerpt.recordedFrom / blockFrames;
        const std::size_t lastBlock =
            std::clamp(m_excerpt.recordedUntil / blockFrames, firstBlock + 1, means.size()) - 1;
        m_backgrounds.resize(means.size());
        m_pool.forEachInRuns(means.size(), kRunHops / kBlockHops, [&](std::size_t block, std::size_t /*worker*/) {
            std::vector<float> nearby;
            const std::size_t middle = std::clamp(block, firstBlock, lastBlock);
            Bins &background = m_backgrounds[block];
            for (std::size_t bin = 0; bin < kBinCount; ++bin) {
                nearby.clear();
                for (std::size_t other = std::max(middle, firstBlock + kMedianReach) - kMedianReach;
                     other <= std::min(middle + kMedianReach, lastBlock); ++other) {
                    nearby.push_back(means[other][bin]);
                }
                background[bin] = medianOf(nearby);
            }
            // Far under the strongest bin lies only what leaks from it.
            const float floor = std::max(1e-5F * std::ranges::max(background), 1e-14F);
            std::ranges::for_each(background, [floor](float &power) { power = std::max(power, floor); });
        });
    }

    Bins backgroundAt(std::size_t hop) const
    {
        const float place = std::max(static_cast<float>(hop) / kBlockHops - 0.5F, 0.0F);
        const std::size_t before = std::min(static_cast<std::size_t>(place), m_backgrounds.size() - 2);
        const float fraction = place - static_cast<float>(before);
        Bins background{};
        std::ranges::transform(m_backgrounds[before], m_backgrounds[before + 1], background.begin(),
                               [fraction](float from, float to) { return from + (to - from) * fraction; });
        if (Range::kLeadHops > 0 && hop >= Range::kLeadHops + kOverlap) {
            Bins lead{};
            for (const Bins &powers : std::span(m_powers).first(hop + 1 - kOverlap).last(Range::kLeadHops)) {
                std::ranges::transform(lead, powers, lead.begin(), [](float sum, float power) {
                    return sum + power / std::max<float>(Range::kLeadHops, 1);
                });
            }
            std::ranges::transform(background, lead, background.begin(),
                                   [](float usual, float before) { return std::max(usual, before); });
        }
        return background;
    }

    void rate()
    {
        std::array<float, Range::kSpans.size()> limits{};
        std::ranges::transform(Range::kSpans, limits.begin(), [](const std::array<std::size_t, 2> &span) {
            return static_cast<float>(span[1] - span[0]) * chanceRatio(span[1] - span[0], Range::kDeviations);
        });
        m_pool.forEachInRuns(m_powers.size(), kRunHops, [&](std::size_t hop, std::size_t /*worker*/) {
            const Bins background = backgroundAt(hop);
            std::array<float, kBinCount + 1> sums{};
            float excess = 0;
            for (std::size_t bin = 0; bin < kBinCount; ++bin) {
                sums[bin + 1] = sums[bin] + m_powers[hop][bin] / background[bin];
                excess += std::max(m_powers[hop][bin] - 3 * background[bin], 0.0F);
            }
            float surprise = 0;
            for (std::size_t span = 0; span < limits.size(); ++span) {
                surprise =
                    std::max(surprise, (sums[Range::kSpans[span][1]] - sums[Range::kSpans[span][0]]) / limits[span]);
            }
            m_surprise[hop] = surprise;
            m_meanRatio[hop] = sums.back() / kBinCount;
            m_excess[hop] = surprise > 1 ? excess : 0;
        });
    }

    /// The share of each bin's power that belongs to the background.
    Bins backgroundShares(std::size_t hop) const
    {
        const Bins background = backgroundAt(hop);
        Bins shares{};
        for (std::size_t bin = 0; bin < kBinCount; ++bin) {
            float ratio = 0;
            for (const std::size_t other :
                 {std::max<std::size_t>(bin, 1) - 1, bin, bin, std::min(bin + 1, kBinCount - 1)}) {
                ratio += m_powers[hop][other] / background[other] / 4;
            }
            shares[bin] = ratio > kLastingRatio ? 1 / ratio : 1;
        }
        return shares;
    }

    /// Adds the frame, with each bin scaled by gain(share), to `samples`.
    template <class Gain>
    void addScaled(std::size_t channel, std::size_t hop, const Bins &shares, const Gain &gain, float *samples)
    {
        // Hann's squares add up to 3/2 at this overlap.
        constexpr float kScale = 2.0F / (3 * kWindowFrames);
        Fft &fft = m_ffts[0];
        transform(channel, hop, fft);
        for (std::size_t bin = 0; bin < fft.bins().size(); ++bin) {
            fft.bins()[bin] *=
                kScale * gain(Range::kReachesTop || bin < kBinCount ? shares[std::min(bin, kBinCount - 1)] : 1);
        }
        fft.inverse();
        for (std::size_t frame = 0; frame < kWindowFrames; ++frame) {
            samples[frame] += m_window[frame] * fft.samples()[frame];
        }
    }

    /// The crackle and what is left are made anew as independent noises, so it is their powers that must add up.
    Crackle takeOut(std::size_t firstHop, std::size_t untilHop)
    {
        std::vector<CrackleShaper::Waveform> waveforms(m_highs.size());
        for (std::size_t hop = firstHop; hop < untilHop; ++hop) {
            const Bins shares = backgroundShares(hop);
            for (std::size_t channel = 0; channel < m_highs.size(); ++channel) {
                addScaled(
                    channel, hop, shares, [](float share) { return std::sqrt(1 - share); },
                    &waveforms[channel][(hop - firstHop) * kHopFrames]);
                addScaled(
                    channel, hop, shares, [](float share) { return std::sqrt(share) - 1; },
                    &m_excerpt.channels[channel][hop * kHopFrames]);
            }
        }
        return m_shaper.describe(waveforms);
    }

    Excerpt &m_excerpt;
    CrackleShaper &m_shaper;
    ThreadPool &m_pool;
    std::vector<std::vector<float>> m_highs;
    FloatBuffer m_window = hannWindow(kWindowFrames);
    std::deque<Fft> m_ffts = m_pool.oneEach<Fft>(kWindowFrames);
    /// By hop, summed over the channels.
    std::vector<Bins> m_powers;
    /// By block.
    std::vector<Bins> m_backgrounds;
    /// By hop: over 1 where chance is no explanation; the mean ratio to the background; the power well above it.
    std::vector<float> m_surprise = std::vector<float>(m_powers.size());
    std::vector<float> m_meanRatio = m_surprise;
    std::vector<float> m_excess = m_surprise;
};

/// A knock that comes with a click is that click's low end, and the two are one crackle.
void addKnocks(const std::vector<Crackle> &knocks, std::vector<Crackle> &clicks)
{
    constexpr double kTogetherSeconds = 0.005;
    std::ranges::stable_sort(clicks, {}, &Crackle::seconds);
    const std::size_t clickCount = clicks.size();
    for (const Crackle &knock : knocks) {
        const std::span<Crackle> all = std::span(clicks).first(clickCount);
        const std::span<Crackle> near(
            std::ranges::lower_bound(all, knock.seconds - kTogetherSeconds, {}, &Crackle::seconds),
            std::ranges::upper_bound(all, knock.seconds + kTogetherSeconds, {}, &Crackle::seconds));
        if (near.empty()) {
            clicks.push_back(knock);
            continue;
        }
        Crackle &click = *std::ranges::max_element(near, {}, &Crackle::levelDb);
        BandValues powers = click.levels.powers();
        std::ranges::transform(powers, knock.levels.powers(), powers.begin(), std::plus());
        click.levels = LevelRow::fromPowers(powers);
    }
}

} // namespace

std::vector<Crackle> extractCrackles(Excerpt &excerpt, CrackleShaper &shaper, ThreadPool &pool)
{
    std::vector<Crackle> crackles = CrackleFinder<Clicks>(excerpt, shaper, pool).extract();
    addKnocks(CrackleFinder<Knocks>(excerpt, shaper, pool).extract(), crackles);
    return crackles;
}

} // namespace sough
