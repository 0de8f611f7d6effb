#include "core/models/layered/CrackleFinder.h"

#include "core/dsp/Averages.h"
#include "core/dsp/HighPass.h"
#include "core/dsp/Windows.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kCrackleWindowFrames = 128;
constexpr std::size_t kCrackleHopFrames = kCrackleWindowFrames / kOverlap;
/// Up to 20 kHz.
constexpr std::size_t kCrackleBins = 54;
/// Below this a click is no sharper than the bed can be, and rumble would leak through so short a window.
constexpr double kLowestCrackleHz = 400;
/// The background is the median of the means of 9 blocks, each of 11 ms.
constexpr std::size_t kBlockHops = 16;
constexpr std::size_t kMedianReach = 4;
/// A crackle starts up to 2 ms before its peak and lasts up to 6 ms after it, while it stays over the background.
constexpr std::size_t kHopsBefore = 3;
constexpr std::size_t kHopsAfter = 9;
constexpr float kLastingRatio = 1.5F;

using Bins = std::array<float, kCrackleBins>;

/// How far above its mean the sum of `bins` bins of noise goes about once in a million tries.
/// Under a Hann window every two bins are one exponential variable.
float chanceRatio(std::size_t bins)
{
    // Wilson and Hilferty: the cube root of such a sum is nearly Gaussian.
    constexpr float kDeviations = 4.75F;
    const float variables = static_cast<float>(bins) / 1.94F + 0.4F;
    return std::pow(1 - 1 / (9 * variables) + kDeviations / (3 * std::sqrt(variables)), 3.0F);
}

class CrackleFinder {
public:
    CrackleFinder(Excerpt &excerpt, CrackleShaper &shaper)
        : m_excerpt(excerpt),
          m_shaper(shaper),
          m_highs(excerpt.channels),
          m_powers((excerpt.frameCount() - kCrackleWindowFrames) / kCrackleHopFrames)
    {
        for (std::vector<float> &samples : m_highs) {
            // Forwards and backwards, so that what is taken out lines up with the samples.
            for (int pass = 0; pass < 2; ++pass) {
                HighPass(kLowestCrackleHz).process(samples);
                std::ranges::reverse(samples);
            }
            excerpt.fadeEnds(samples, kCrackleWindowFrames);
        }
        measure();
        estimateBackground();
        rate();
    }

    std::vector<Crackle> extract()
    {
        std::vector<std::size_t> peaks;
        for (std::size_t hop = kHopsBefore; hop + kHopsAfter < m_powers.size(); ++hop) {
            const std::span<const float> around = std::span(m_excess).subspan(hop - kHopsBefore, 2 * kHopsBefore + 1);
            if (m_surprise[hop] > 1 && std::ranges::max_element(around) == around.begin() + kHopsBefore) {
                peaks.push_back(hop);
            }
        }
        std::vector<Crackle> crackles;
        std::size_t free = 0;
        for (std::size_t index = 0; index < peaks.size(); ++index) {
            const std::size_t peak = peaks[index];
            std::size_t first = peak;
            while (first > std::max(free, peak - kHopsBefore) && lasts(first - 1)) {
                --first;
            }
            const std::size_t limit =
                std::min(peak + kHopsAfter, index + 1 < peaks.size() ? peaks[index + 1] - 2 : m_powers.size());
            for (free = peak + 1; free < limit && lasts(free);) {
                ++free;
            }
            Crackle crackle = takeOut(first, free);
            crackle.seconds =
                std::max(crackle.seconds + m_excerpt.secondsAt(static_cast<double>(first * kCrackleHopFrames)), 0.0);
            if (m_excerpt.owns(peak * kCrackleHopFrames) && crackle.levelDb() > kSilenceDb + 20) {
                crackles.push_back(crackle);
            }
        }
        return crackles;
    }

private:
    bool lasts(std::size_t hop) const { return m_meanRatio[hop] > kLastingRatio || m_surprise[hop] > 0.5F; }

    void transform(std::size_t channel, std::size_t hop)
    {
        std::ranges::transform(m_window, std::span(m_highs[channel]).subspan(hop * kCrackleHopFrames),
                               m_fft.samples().begin(), std::multiplies());
        m_fft.forward();
    }

    void measure()
    {
        for (std::size_t hop = 0; hop < m_powers.size(); ++hop) {
            for (std::size_t channel = 0; channel < m_highs.size(); ++channel) {
                transform(channel, hop);
                for (std::size_t bin = 0; bin < kCrackleBins; ++bin) {
                    m_powers[hop][bin] += powerOf(m_fft.bins()[bin]);
                }
            }
        }
    }

    void estimateBackground()
    {
        const std::size_t blockFrames = kBlockHops * kCrackleHopFrames;
        std::vector<Bins> means(m_powers.size() / kBlockHops + 1);
        for (std::size_t hop = 0; hop < m_powers.size(); ++hop) {
            for (std::size_t bin = 0; bin < kCrackleBins; ++bin) {
                means[hop / kBlockHops][bin] += m_powers[hop][bin] / kBlockHops;
            }
        }
        // The silence round the recording is no part of its background.
        const std::size_t firstBlock = m_excerpt.recordedFrom / blockFrames;
        const std::size_t lastBlock =
            std::clamp(m_excerpt.recordedUntil / blockFrames, firstBlock + 1, means.size()) - 1;
        m_backgrounds.resize(means.size());
        std::vector<float> nearby;
        for (std::size_t block = 0; block < means.size(); ++block) {
            const std::size_t middle = std::clamp(block, firstBlock, lastBlock);
            Bins &background = m_backgrounds[block];
            for (std::size_t bin = 0; bin < kCrackleBins; ++bin) {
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
        }
    }

    Bins backgroundAt(std::size_t hop) const
    {
        const float place = std::max(static_cast<float>(hop) / kBlockHops - 0.5F, 0.0F);
        const std::size_t before = std::min(static_cast<std::size_t>(place), m_backgrounds.size() - 2);
        const float fraction = place - static_cast<float>(before);
        Bins background{};
        std::ranges::transform(m_backgrounds[before], m_backgrounds[before + 1], background.begin(),
                               [fraction](float from, float to) { return from + (to - from) * fraction; });
        return background;
    }

    /// A crackle may fill the spectrum or ring in a part of it, so several spans of bins are tried.
    void rate()
    {
        constexpr std::array<std::array<std::size_t, 2>, 10> kSpans{{{1, 5},
                                                                     {3, 9},
                                                                     {6, 14},
                                                                     {10, 22},
                                                                     {18, 34},
                                                                     {30, kCrackleBins},
                                                                     {1, 14},
                                                                     {6, 34},
                                                                     {18, kCrackleBins},
                                                                     {1, kCrackleBins}}};
        std::array<float, kSpans.size()> limits{};
        std::ranges::transform(kSpans, limits.begin(), [](const std::array<std::size_t, 2> &span) {
            return static_cast<float>(span[1] - span[0]) * chanceRatio(span[1] - span[0]);
        });
        for (std::size_t hop = 0; hop < m_powers.size(); ++hop) {
            const Bins background = backgroundAt(hop);
            std::array<float, kCrackleBins + 1> sums{};
            float excess = 0;
            for (std::size_t bin = 0; bin < kCrackleBins; ++bin) {
                sums[bin + 1] = sums[bin] + m_powers[hop][bin] / background[bin];
                excess += std::max(m_powers[hop][bin] - 3 * background[bin], 0.0F);
            }
            float surprise = 0;
            for (std::size_t span = 0; span < kSpans.size(); ++span) {
                surprise = std::max(surprise, (sums[kSpans[span][1]] - sums[kSpans[span][0]]) / limits[span]);
            }
            m_surprise.push_back(surprise);
            m_meanRatio.push_back(sums.back() / kCrackleBins);
            m_excess.push_back(surprise > 1 ? excess : 0);
        }
    }

    /// The share of each bin's power that belongs to the background.
    Bins backgroundShares(std::size_t hop) const
    {
        const Bins background = backgroundAt(hop);
        Bins shares{};
        for (std::size_t bin = 0; bin < kCrackleBins; ++bin) {
            float ratio = 0;
            for (const std::size_t other :
                 {std::max<std::size_t>(bin, 1) - 1, bin, bin, std::min(bin + 1, kCrackleBins - 1)}) {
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
        constexpr float kScale = 2.0F / (3 * kCrackleWindowFrames);
        transform(channel, hop);
        for (std::size_t bin = 0; bin < m_fft.bins().size(); ++bin) {
            m_fft.bins()[bin] *= kScale * gain(shares[std::min(bin, kCrackleBins - 1)]);
        }
        m_fft.inverse();
        for (std::size_t frame = 0; frame < kCrackleWindowFrames; ++frame) {
            samples[frame] += m_window[frame] * m_fft.samples()[frame];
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
                    &waveforms[channel][(hop - firstHop) * kCrackleHopFrames]);
                addScaled(
                    channel, hop, shares, [](float share) { return std::sqrt(share) - 1; },
                    &m_excerpt.channels[channel][hop * kCrackleHopFrames]);
            }
        }
        return m_shaper.describe(waveforms);
    }

    Excerpt &m_excerpt;
    CrackleShaper &m_shaper;
    std::vector<std::vector<float>> m_highs;
    FloatBuffer m_window = hannWindow(kCrackleWindowFrames);
    Fft m_fft{kCrackleWindowFrames};
    /// By hop, summed over the channels.
    std::vector<Bins> m_powers;
    /// By block.
    std::vector<Bins> m_backgrounds;
    /// By hop: over 1 where chance is no explanation; the mean ratio to the background; the power well above it.
    std::vector<float> m_surprise;
    std::vector<float> m_meanRatio;
    std::vector<float> m_excess;
};

} // namespace

std::vector<Crackle> extractCrackles(Excerpt &excerpt, CrackleShaper &shaper)
{
    return CrackleFinder(excerpt, shaper).extract();
}

} // namespace sough
