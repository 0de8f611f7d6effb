#include "core/models/layered/trains/HarmonicComb.h"

#include "core/dsp/Averages.h"
#include "core/dsp/NoiseKernels.h"
#include "core/dsp/Windows.h"

#include <bit>

namespace sough {
namespace {

/// A harmonic's crest reaches this far to each side, in spacings. The rest is valley.
constexpr double kCrestReach = 0.35;
/// Crests and valleys are averaged over so many frames on each side.
constexpr std::size_t kCombReach = 3;

std::size_t combWindowFrames(const RateCourse &course)
{
    const double frames = 6 * kReferenceRateHz / meanOf(course.hz);
    return std::clamp<std::size_t>(std::bit_ceil(static_cast<std::size_t>(frames)), 2048, 8192);
}

/// The bins from one place up to another. There is at least one.
template <class Bins> auto binsBetween(Bins &bins, double from, double until)
{
    const std::size_t first = static_cast<std::size_t>(std::ceil(from));
    return std::span(bins).subspan(first, std::max(static_cast<std::size_t>(std::ceil(until)), first + 1) - first);
}

} // namespace

HarmonicComb::HarmonicComb(Excerpt &excerpt, const RateCourse &rough, ThreadPool &pool)
    : m_excerpt(excerpt),
      m_pool(pool),
      m_window(hannWindow(combWindowFrames(rough))),
      m_ffts(pool.oneEach<Fft>(m_window.size())),
      m_course{.stepFrames = m_window.size() / kOverlap}
{
    m_course.firstFrame = rough.firstFrame / m_course.stepFrames * m_course.stepFrames;
    for (std::size_t frame = m_course.firstFrame; frame <= rough.lastFrame(); frame += m_course.stepFrames) {
        m_course.hz.push_back(rough.hzAt(frame));
    }
    measure();
    pool.forEachInRuns(m_powers.size(), 8, [this](std::size_t step, std::size_t /*worker*/) { refineRate(step); });
}

void HarmonicComb::transform(std::span<const float> samples, std::size_t step, Fft &fft) const
{
    std::ranges::transform(m_window, samples.subspan(m_course.frameAt(step) - m_window.size() / 2),
                           fft.samples().begin(), std::multiplies());
    fft.forward();
}

void HarmonicComb::measure()
{
    const float scale =
        static_cast<float>(2 / (energyOf(m_window) * static_cast<double>(m_window.size() * m_excerpt.channels.size())));
    m_powers.resize(m_course.hz.size());
    m_pool.forEachInRuns(m_powers.size(), 8, [&](std::size_t step, std::size_t worker) {
        std::vector<float> &powers = m_powers[step];
        powers.assign(m_ffts[worker].bins().size(), 0);
        for (const std::vector<float> &samples : m_excerpt.channels) {
            transform(samples, step, m_ffts[worker]);
            std::ranges::transform(powers, m_ffts[worker].bins(), powers.begin(),
                                   [scale](float sum, std::complex<float> bin) { return sum + scale * powerOf(bin); });
        }
    });
}

double HarmonicComb::spacingBins(std::size_t step) const noexcept
{
    return m_course.hz[step] * static_cast<double>(m_window.size()) / kReferenceRateHz;
}

std::size_t HarmonicComb::harmonicCount(std::size_t step) const noexcept
{
    return std::min(static_cast<std::size_t>(kHighestHz / m_course.hz[step]), kMostHarmonics);
}

/// Climbs the harmonics. Each one that stands out gives the rate more finely than those below it, and so shows where
/// the next must lie.
void HarmonicComb::refineRate(std::size_t step)
{
    constexpr std::size_t kHighestTrusted = 40;
    // A bin of noise gets so far over two others about once in 200 tries.
    constexpr double kLeastContrast = 20;
    constexpr std::size_t kLeastFound = 3;
    std::size_t found = 0;
    const std::vector<float> &powers = m_powers[step];
    const double rough = spacingBins(step);
    // The rough rate counts as much as a faint fundamental.
    double weights = kLeastContrast;
    double spacing = rough;
    for (std::size_t harmonic = 1; harmonic <= std::min(harmonicCount(step), kHighestTrusted); ++harmonic) {
        const double number = static_cast<double>(harmonic);
        const std::span<const float> cell = binsBetween(powers, (number - 0.5) * spacing, (number + 0.5) * spacing);
        const std::span<const float> crest = binsBetween(powers, (number - 0.25) * spacing, (number + 0.25) * spacing);
        const float *const top = &*std::ranges::max_element(crest);
        const double contrast = *top / (std::max(cell.front(), cell.back()) + 1e-30);
        if (contrast > kLeastContrast && *top > std::max(top[-1], top[1])) {
            const double before = std::log((top[-1] + 1e-30) / *top);
            const double after = std::log((top[1] + 1e-30) / *top);
            const double place = static_cast<double>(top - powers.data()) + (before - after) / (2 * (before + after));
            const double weight = number * number * std::min(contrast, 100.0);
            weights += weight;
            ++found;
            spacing = std::clamp(spacing + weight / weights * (place / number - spacing), 0.9 * rough, 1.1 * rough);
        }
    }
    m_course.hz[step] *= found >= kLeastFound ? spacing / rough : 1;
}

HarmonicComb::Teeth HarmonicComb::teethAt(std::size_t step) const
{
    const double spacing = spacingBins(step);
    Teeth teeth;
    for (std::size_t harmonic = 0; harmonic <= harmonicCount(step); ++harmonic) {
        const double place = static_cast<double>(harmonic) * spacing;
        const double reach = kCrestReach * spacing;
        teeth.crests[harmonic] =
            static_cast<float>(meanOf(binsBetween(m_powers[step], std::max(place - reach, 0.0), place + reach)));
        teeth.valleys[harmonic] =
            static_cast<float>(meanOf(binsBetween(m_powers[step], place + reach, place + spacing - reach)));
    }
    return teeth;
}

std::vector<BandValues> HarmonicComb::groupPowers()
{
    measure();
    std::vector<BandValues> groups(m_powers.size());
    for (std::size_t step = 0; step < groups.size(); ++step) {
        const auto edge = [&](std::size_t group) {
            const std::size_t first = std::min(kHarmonicGroupStarts[group], harmonicCount(step) + 1);
            return m_powers[step].begin() + std::lround((static_cast<double>(first) - 0.5) * spacingBins(step));
        };
        for (std::size_t group = 0; group < kBandCount; ++group) {
            groups[step][group] = std::reduce(edge(group), edge(group + 1));
        }
    }
    return groups;
}

BandValues HarmonicComb::chooseShares(std::size_t step, std::span<const Teeth> around)
{
    std::vector<float> shares(m_powers[step].size());
    const double spacing = spacingBins(step);
    const auto floorAt = [&](std::size_t harmonic) {
        float sum = 0;
        for (const Teeth &teeth : around) {
            sum += teeth.valleys[harmonic - 1] + teeth.valleys[harmonic];
        }
        return sum / static_cast<float>(2 * around.size());
    };
    BandValues taken{};
    for (std::size_t group = 0; group < kBandCount; ++group) {
        const std::size_t until = std::min(kHarmonicGroupStarts[group + 1], harmonicCount(step) + 1);
        float crests = 0;
        float floors = 0;
        for (std::size_t harmonic = kHarmonicGroupStarts[group]; harmonic < until; ++harmonic) {
            floors += floorAt(harmonic) * static_cast<float>(around.size());
            std::ranges::for_each(around, [&](const Teeth &teeth) { crests += teeth.crests[harmonic]; });
        }
        // In noise the ratio of the two scatters by about a half for one harmonic.
        if (crests <= floors * (1.3F + 1.5F / std::sqrt(static_cast<float>(harmonicsInGroup(group))))) {
            continue;
        }
        for (std::size_t harmonic = kHarmonicGroupStarts[group]; harmonic < until; ++harmonic) {
            const double number = static_cast<double>(harmonic);
            const float floor = floorAt(harmonic);
            for (const float &power :
                 binsBetween(m_powers[step], (number - kCrestReach) * spacing, (number + kCrestReach) * spacing)) {
                if (power > 2 * floor) {
                    shares[static_cast<std::size_t>(&power - m_powers[step].data())] = 1 - std::sqrt(floor / power);
                    taken[group] += power - floor;
                }
            }
        }
    }
    m_powers[step] = std::move(shares);
    return taken;
}

std::vector<BandValues> HarmonicComb::takeOut()
{
    std::vector<Teeth> teeth(m_powers.size());
    m_pool.forEachInRuns(teeth.size(), 8,
                         [&](std::size_t step, std::size_t /*worker*/) { teeth[step] = teethAt(step); });
    std::vector<BandValues> taken(teeth.size());
    m_pool.forEachInRuns(teeth.size(), 8, [&](std::size_t step, std::size_t /*worker*/) {
        const std::size_t first = std::max(step, kCombReach) - kCombReach;
        taken[step] =
            chooseShares(step, std::span(teeth).first(std::min(step + kCombReach + 1, teeth.size())).subspan(first));
    });
    m_pool.forEach(m_excerpt.channels.size(), [&](std::size_t channel, std::size_t worker) {
        // Hann's squares add up to 3/2 at this overlap.
        const float scale = -2 / (3 * static_cast<float>(m_window.size()));
        const std::vector<float> before = m_excerpt.channels[channel];
        Fft &fft = m_ffts[worker];
        for (std::size_t step = 0; step < m_powers.size(); ++step) {
            transform(before, step, fft);
            std::ranges::transform(fft.bins(), m_powers[step], fft.bins().begin(),
                                   [scale](std::complex<float> bin, float share) { return bin * (scale * share); });
            fft.inverse();
            addProducts(fft.samples().data(), m_window.data(), m_window.size(),
                        &m_excerpt.channels[channel][m_course.frameAt(step) - m_window.size() / 2]);
        }
    });
    return taken;
}

} // namespace sough
