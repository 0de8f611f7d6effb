#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/stft/Moments.h"
#include "core/models/texture/stft/SubbandModel.h"
#include "tests/support/Check.h"
#include "tests/support/Textures.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

constexpr std::size_t kHops = 768;
constexpr std::size_t kFrames = kHops * kSubbandHopFrames;
constexpr double kSeconds = kFrames / 48000.0;

FloatBuffer aligned(const Samples &samples)
{
    return {samples.begin(), samples.end()};
}

/// Skewed, and with long tails.
FloatBuffer lopsidedValues(std::size_t count)
{
    FloatBuffer values(count);
    for (std::size_t index = 0; index < count; ++index) {
        values[index] = std::norm(gaussian(3, index));
    }
    return values;
}

Rows randomRows(RandomKey key, std::size_t length)
{
    Rows rows(kSubbandCount, length);
    for (std::size_t index = 0; index < rows.values.size(); ++index) {
        rows.values[index] = gaussian(key, index);
    }
    return rows;
}

double matchDb(const Table &target, const Table &result)
{
    return snrDb(target, result, [](std::size_t, std::size_t) { return true; });
}

} // namespace

class SubbandStatisticsTest : public QObject {
    Q_OBJECT

    ThreadPool m_workers{1};

private slots:
    void aToneAtASubbandsCentreBecomesAConstant()
    {
        constexpr std::size_t kRow = 21;
        Rows subbands(kSubbandCount, kHops);
        splitIntoSubbands(aligned(sine(kSeconds, kRow * kSubbandSpacingHz, 1)), m_workers, subbands);
        // A Hann window leaves two thirds of the power in the tone's own bin.
        CHECK_NEAR(std::norm(subbands[kRow][0]), 0.5 * 2 / 3, 1e-3);
        for (std::size_t hop = 1; hop < kHops; ++hop) {
            CHECK_BELOW(std::abs(subbands[kRow][hop] - subbands[kRow][0]), 1e-3);
        }
    }

    void subbandsJoinIntoTheirWaveform()
    {
        const FloatBuffer samples = aligned(bandNoise(kSeconds, 20, 18000, -20));
        Rows subbands(kSubbandCount, kHops);
        splitIntoSubbands(samples, m_workers, subbands);
        // All that is lost is what the window leaks past 20 kHz.
        CHECK_BELOW(peakDifference(joinSubbands(subbands, m_workers), samples), 1e-4);
    }

    void momentsAreThoseOfTheExponentialLaw()
    {
        FloatBuffer values = lopsidedValues(400'000);
        const Moments moments = standardise(values);
        // Three standard errors each.
        CHECK_NEAR(moments.mean, 1, 0.005);
        CHECK_NEAR(moments.deviation, 1, 0.007);
        CHECK_NEAR(moments.skew, 2, 0.04);
        CHECK_NEAR(moments.kurtosis, 9, 0.45);
    }

    void gradientsMatchFiniteDifferences()
    {
        FloatBuffer values = lopsidedValues(48);
        const Moments moments = standardise(values);
        for (const Shape shape : {Shape::Skew, Shape::Kurtosis}) {
            const FloatBuffer gradient = shapeGradient(shape, values, moments);
            for (std::size_t index = 0; index < values.size(); ++index) {
                const auto momentAt = [&](float step) {
                    FloatBuffer moved = values;
                    moved[index] += step;
                    return standardise(moved).of(shape);
                };
                // Rounding of 1e-6 over a step of 0.02. As printed, equation 14 would be off by 0.1.
                CHECK_NEAR(gradient[index], (momentAt(0.01F) - momentAt(-0.01F)) / 0.02, 5e-4);
            }
        }
    }

    void gradientStepsReachTheirMoments()
    {
        FloatBuffer values = lopsidedValues(2000);
        Moments moments = standardise(values);
        for (int round = 0; round < 60; ++round) {
            stepTowards(Shape::Skew, -0.5F, values, moments);
            stepTowards(Shape::Kurtosis, 4, values, moments);
        }
        CHECK_NEAR(moments.skew, -0.5, 0.01);
        CHECK_NEAR(moments.kurtosis, 4, 0.01);
    }

    void modulatedNoiseShowsItsRateInEveryEnvelope()
    {
        // 16 periods in the circle.
        constexpr double kRateHz = 16 / kSeconds;
        const SubbandStatistics found =
            SubbandModel(kFrames, true, m_workers).measure(aligned(noiseWithGain(kSeconds, [](double seconds) {
                return std::pow(1 + 0.5 * std::cos(2 * kPi * kRateHz * seconds), 1 / 0.3);
            })));
        double share = 0;
        double coherence = 0;
        for (std::size_t row = 10; row < 190; ++row) {
            // The spectrum of an envelope starts at the first bin after the mean.
            share += found[SubbandStat::EnvelopeAuto].at(row, 15) / std::pow(found[SubbandStat::Mean].at(row), 2) / 180;
            coherence += found[SubbandStat::EnvelopeCross].at(row, 30) / 180;
        }
        // A depth of 0.5 is a variance of 1/8, in phase everywhere. The floor lifts the dips by a few percent.
        CHECK_NEAR(share, 0.125, 0.005);
        CHECK_NEAR(coherence, 1, 0.005);
    }

    void aDelayIsASlopeOfPhaseBetweenNeighbours()
    {
        constexpr double kTurnsPerBin = 0.01;
        Rows spectra = randomRows(1, 64);
        for (std::size_t bin = 0; bin < spectra.length; ++bin) {
            spectra[1][bin] = spectra[0][bin] *
                              std::polar(3.0F, static_cast<float>(2 * kPi * kTurnsPerBin * static_cast<double>(bin)));
        }
        Cells cells(65);
        std::iota(cells.begin(), cells.end(), 0);
        const Correlations found = measureCorrelations(spectra, cells, m_workers);
        for (std::size_t bin = 0; bin < spectra.length; ++bin) {
            CHECK_NEAR(found.own.at(1, bin) / found.own.at(0, bin), 9, 1e-4);
            CHECK_NEAR(found.neighbour.at(1, 2 * bin + 1), std::sin(2 * kPi * kTurnsPerBin * bin), 1e-5);
        }
    }

    void correlationsAreImposedInOneStep()
    {
        // Every row of the model shares half its power with all the others.
        Rows model = randomRows(1, 256);
        for (std::size_t row = 1; row < model.count; ++row) {
            addScaled(partsOf(model[0]), 1, 2 * model.length, partsOf(model[row]));
        }
        const Cells cells{0, 100, 256};
        const Correlations target = measureCorrelations(model, cells, m_workers);
        CHECK_NEAR(target.neighbour.at(100, 2), 0.5, 0.15);
        Rows noise = randomRows(2, 256);
        imposeCorrelations(target, cells, m_workers, noise);
        const Correlations found = measureCorrelations(noise, cells, m_workers);
        // Exact but for single precision.
        CHECK_ABOVE(matchDb(target.own, found.own), 80);
        CHECK_ABOVE(matchDb(target.neighbour, found.neighbour), 80);

        const Table groups = measureGroups(model, cells);
        CHECK_BELOW(matchDb(groups, measureGroups(noise, cells)), 6);
        imposeGroups(groups, cells, m_workers, noise);
        CHECK_ABOVE(matchDb(groups, measureGroups(noise, cells)), 60);
    }
};

SOUGH_TEST(SubbandStatisticsTest)
#include "SubbandStatisticsTest.moc"
