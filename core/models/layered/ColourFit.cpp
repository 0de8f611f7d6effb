#include "core/models/layered/ColourFit.h"

#include "core/dsp/BandSpread.h"
#include "core/dsp/Windows.h"

#include <Eigen/Core>

namespace sough {
namespace {

constexpr std::size_t kColourWindowFrames = 16384;
constexpr std::size_t kColourHopFrames = kColourWindowFrames / kOverlap;
constexpr std::size_t kFadeFrames = 960;
constexpr std::size_t kStandardWindowFrames = 1024;
constexpr int kRounds = 200;
constexpr double kMostColourDb = 30;
constexpr Eigen::Index kCount = kFineBandCount;

/// Entry (j, i) is the share of fine band i's power that the renderer puts into fine band j, through this window.
Eigen::MatrixXd leakage(std::size_t windowFrames, std::size_t bandCount)
{
    constexpr int kStepsPerBin = 32;
    constexpr int kReachSteps = 6 * kStepsPerBin;
    const FloatBuffer window = synthesisWindow(windowFrames);
    std::vector<double> below{0};
    for (int step = -kReachSteps; step < kReachSteps; ++step) {
        below.push_back(below.back() + std::pow(windowResponse(window, (step + 0.5) / kStepsPerBin), 2));
    }
    const auto shareBelow = [&](double bins) {
        const double place = std::clamp(bins * kStepsPerBin + kReachSteps, 0.0, 2 * kReachSteps - 1e-6);
        const std::size_t whole = static_cast<std::size_t>(place);
        return std::lerp(below[whole], below[whole + 1], place - static_cast<double>(whole)) / below.back();
    };

    const BandSpread spread(bandEdgesHz(bandCount, kFineParts), kReferenceRateHz, windowFrames);
    const std::vector<double> edgesHz = bandEdgesHz(kBandCount, kFineParts);
    Eigen::MatrixXd shares = Eigen::MatrixXd::Zero(kCount, kCount);
    spread.forEachShare([&](std::size_t band, std::size_t bin, float share) {
        // A bin has a mirror image below 0 Hz, which leaks upwards.
        for (const double centre : {static_cast<double>(bin), -static_cast<double>(bin)}) {
            for (std::size_t target = 0; target < kFineBandCount; ++target) {
                shares(static_cast<Eigen::Index>(target), static_cast<Eigen::Index>(band)) +=
                    share * (shareBelow(edgesHz[target + 1] / spread.binHz - centre) -
                             shareBelow(edgesHz[target] / spread.binHz - centre));
            }
        }
    });
    return shares;
}

/// The factor on power of the fades that the spectra are measured with.
double fadeAt(double seconds, double endSeconds)
{
    return std::pow(raisedCosine(seconds * kReferenceRateHz / kFadeFrames) *
                        raisedCosine((endSeconds - seconds) * kReferenceRateHz / kFadeFrames),
                    2);
}

Eigen::ArrayXd arrayOf(const FineValues &values)
{
    return Eigen::Map<const Eigen::ArrayXf>(values.data(), kCount).cast<double>();
}

Eigen::ArrayXd flatBedEnergies(const Envelope &bed)
{
    const double end = bed.durationSeconds();
    const std::size_t count =
        std::max<std::size_t>(Envelope::rowsFor(std::min(bed.hopSeconds(), Envelope::kStandardHopSeconds), end), 64);
    const double step = end / static_cast<double>(count);
    Eigen::ArrayXd energies = Eigen::ArrayXd::Zero(kCount);
    for (std::size_t index = 0; index < count; ++index) {
        const double seconds = (static_cast<double>(index) + 0.5) * step;
        energies += fadeAt(seconds, end) * step * arrayOf(splitBands(bed.powersAt(seconds), flatShares()));
    }
    return energies;
}

Eigen::ArrayXd crackleEnergies(const Layers &layers)
{
    const FineValues shares = colouredShares(layers.crackleColourDb);
    Eigen::ArrayXd energies = Eigen::ArrayXd::Zero(kCount);
    for (const Crackle &crackle : layers.crackles.all()) {
        energies += fadeAt(crackle.seconds, layers.bed.durationSeconds()) * Crackle::kLevelSeconds *
                    arrayOf(splitBands(crackle.levels.powers(), shares));
    }
    return energies;
}

FineValues colourDbOf(const Eigen::ArrayXd &gains)
{
    FineValues colourDb{};
    std::ranges::transform(gains, colourDb.begin(), [](double gain) {
        return static_cast<float>(std::clamp(dbFromPower(gain), -3 * kMostColourDb, kMostColourDb));
    });
    return colourDb;
}

} // namespace

ColourFit::ColourFit(ThreadPool &pool)
    : m_pool(pool),
      m_meters(pool.oneEach<BandMeter>(hannWindow(kColourWindowFrames), bandEdgesHz(kBandCount, kFineParts)))
{
}

void ColourFit::add(const Excerpt &excerpt, Stage stage)
{
    const float weight =
        static_cast<float>(kColourHopFrames) / (kReferenceRateHz * static_cast<float>(excerpt.channels.size()));
    for (std::vector<float> samples : excerpt.channels) {
        std::fill_n(samples.begin(), excerpt.recordedFrom, 0.0F);
        std::ranges::fill(std::span(samples).subspan(excerpt.recordedUntil), 0.0F);
        excerpt.fadeEnds(samples, kFadeFrames);
        std::vector<FineValues> rows((samples.size() - kColourWindowFrames) / kColourHopFrames + 1);
        m_pool.forEach(rows.size(), [&](std::size_t row, std::size_t worker) {
            if (const std::size_t first = row * kColourHopFrames; excerpt.owns(first + kColourWindowFrames / 2)) {
                m_meters[worker].add(std::span(samples).subspan(first), 0, kColourWindowFrames, weight, rows[row]);
            }
        });
        for (const FineValues &energies : rows) {
            std::ranges::transform(m_energies[stage], energies, m_energies[stage].begin(), std::plus());
        }
    }
}

void ColourFit::fit(Layers &layers) const
{
    const auto measured = [this](Stage stage) -> Eigen::ArrayXd {
        return Eigen::Map<const Eigen::ArrayXd>(m_energies[stage].data(), kCount) + 1e-30;
    };
    // Cutting a crackle out of the samples splashes both parts. The splashes cancel in the recording, but would add up
    // in independent noises.
    const Eigen::ArrayXd correction =
        (measured(WithCrackles) / (measured(WithoutCrackles) + crackleEnergies(layers))).min(2);
    if (layers.crackleColourDb) {
        layers.crackleColourDb =
            colourDbOf(correction * arrayOf(colouredShares(layers.crackleColourDb)) / arrayOf(flatShares()));
    }

    Eigen::MatrixXd leaks = leakage(kStandardWindowFrames, kBandCount);
    const Eigen::Index longCount = static_cast<Eigen::Index>(kFineParts * layers.longBands);
    leaks.leftCols(longCount) = leakage(kLongLaneFactor * kStandardWindowFrames, kMostLongBands).leftCols(longCount);

    // Richardson and Lucy's deconvolution: it sharpens the spectrum by as much as the windows will blur it, keeps the
    // total, and never goes negative.
    const Eigen::ArrayXd wanted = correction * measured(BedAlone);
    const Eigen::ArrayXd heard = leaks.colwise().sum().transpose().array() + 1e-30;
    Eigen::ArrayXd energies = wanted;
    for (int round = 0; round < kRounds; ++round) {
        const Eigen::ArrayXd shortfall = wanted / ((leaks * energies.matrix()).array() + 1e-30);
        energies *= (leaks.transpose() * shortfall.matrix()).array() / heard;
    }
    const Eigen::ArrayXd flat = flatBedEnergies(layers.bed);
    layers.colourDb = colourDbOf((flat > 0).select(energies / flat, 1));
}

} // namespace sough
