#include "core/models/layered/BedAnalyser.h"

#include "core/dsp/Windows.h"
#include "core/models/BandScan.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kBedWindowFrames = 1024;
/// What a thread takes on at a time.
constexpr std::size_t kRunRows = 64;

} // namespace

BedAnalyser::BedAnalyser(const AnalysisSettings &settings, ThreadPool &pool)
    : m_pool(pool),
      m_windowFrames(settings.windowFrames > 0 ? settings.windowFrames : kBedWindowFrames),
      m_meters(pool.oneEach<BandMeter>(hannWindow(m_windowFrames), envelopeEdgesHz())),
      m_hopFrames(settings.hopFrames > 0 ? settings.hopFrames : m_windowFrames / kOverlap),
      m_envelope(static_cast<double>(m_hopFrames) / kReferenceRateHz, 0)
{
    if (settings.windowFrames == 0) {
        m_smoother.emplace(m_meters[0], m_hopFrames);
    }
}

void BedAnalyser::add(const Excerpt &excerpt)
{
    const std::int64_t hop = static_cast<std::int64_t>(m_hopFrames);
    const std::int64_t half = static_cast<std::int64_t>(m_windowFrames / 2);
    const std::int64_t from = static_cast<std::int64_t>(excerpt.recordedFrom);
    const std::int64_t until = static_cast<std::int64_t>(excerpt.recordedUntil);
    // Rows whose windows lie within the samples, up to the first at or past the recording's end.
    const std::int64_t firstRow = excerpt.isFirst ? 0 : (excerpt.firstFrame + half + hop - 1) / hop;
    const std::int64_t lastRow =
        excerpt.isLast ? (excerpt.firstFrame + until + hop - 1) / hop : (excerpt.firstFrame + until - half - 1) / hop;
    const std::size_t rowCount = static_cast<std::size_t>(lastRow - firstRow + 1);
    const auto centreOf = [&](std::size_t row) {
        return (firstRow + static_cast<std::int64_t>(row)) * hop - excerpt.firstFrame;
    };

    std::vector<BandValues> means(rowCount);
    for (const std::vector<float> &samples : excerpt.channels) {
        BandCourses powers(kBandCount, std::vector<float>(rowCount));
        m_pool.forEachInRuns(rowCount, kRunRows, [&](std::size_t row, std::size_t worker) {
            const std::int64_t start = std::min(centreOf(row), until) - half;
            BandValues measured{};
            m_meters[worker].add(std::span(samples).subspan(static_cast<std::size_t>(start)),
                                 static_cast<std::size_t>(std::max<std::int64_t>(from - start, 0)),
                                 std::min(static_cast<std::size_t>(until - start), m_windowFrames), 1, measured);
            for (std::size_t band = 0; band < powers.size(); ++band) {
                powers[band][row] = measured[band];
            }
        });
        // Each channel alone, since how much their mean fluctuates by chance depends on how alike they are.
        if (m_smoother) {
            m_smoother->smooth(powers, m_pool);
        }
        for (std::size_t band = 0; band < powers.size(); ++band) {
            for (std::size_t row = 0; row < rowCount; ++row) {
                means[row][band] += powers[band][row] / static_cast<float>(excerpt.channels.size());
            }
        }
    }
    for (std::size_t row = m_envelope.rowCount() - static_cast<std::size_t>(firstRow); row < rowCount; ++row) {
        if (excerpt.isLast || excerpt.owns(static_cast<std::size_t>(centreOf(row)))) {
            m_envelope.append(LevelRow::fromPowers(means[row]));
        }
    }
}

/// Blurs the lowest bands as the long lane would, and looks for a loud moment at which that
/// puts far more sound than there is or has just been: the pre-echo of a thunderclap, or the blunted edge of a whoosh.
bool BedAnalyser::longWindowSmears(std::size_t bandCount) const
{
    constexpr double kBlurSeconds = 0.011;
    constexpr double kMemorySeconds = 0.1;
    constexpr float kEchoRatio = 10;
    constexpr float kAudibleShare = 0.05F;
    const Envelope &bed = m_envelope;
    std::vector<float> powers(bed.rowCount());
    for (std::size_t row = 0; row < powers.size(); ++row) {
        powers[row] =
            std::accumulate(bed.row(row).steps.begin(), bed.row(row).steps.begin() + bandCount, 0.0F,
                            [](float sum, std::int16_t steps) {
                                return sum + static_cast<float>(powerFromDb(steps * double{LevelRow::kDbPerStep}));
                            });
    }
    const std::size_t step = static_cast<std::size_t>(std::lround(kBlurSeconds / bed.hopSeconds()));
    const std::vector<float> smeared = blurred(blurred(blurred(powers, step), step), (step + 1) / 2);
    const float audible = kAudibleShare * std::ranges::max(smeared);
    const float forgetting = static_cast<float>(-std::expm1(-bed.hopSeconds() / kMemorySeconds));
    float recent = smeared[0];
    for (std::size_t row = 0; row < powers.size(); ++row) {
        if (smeared[row] > audible && smeared[row] > kEchoRatio * std::max(powers[row], recent)) {
            return true;
        }
        recent += forgetting * (powers[row] - recent);
    }
    return false;
}

Layers BedAnalyser::finish(double durationSeconds)
{
    std::size_t longBands = kMostLongBands;
    while (longBands > 0 && longWindowSmears(longBands)) {
        --longBands;
    }
    m_envelope.setDuration(durationSeconds);
    return {.bed = std::move(m_envelope), .longBands = longBands};
}

} // namespace sough
