#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Lbfgs.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/AuditoryModel.h"
#include "core/models/texture/auditory/LongTermModulation.h"
#include "core/models/texture/auditory/Loss.h"
#include "core/models/texture/auditory/WindowedModulation.h"
#include "tests/support/Check.h"
#include "tests/support/Textures.h"

using namespace sough;
using namespace sough::test;

namespace {

constexpr AuditoryKind kLongTerm = AuditoryKind::LongTerm;
constexpr AuditoryKind kMultires = AuditoryKind::Multiresolution;
/// 3.2 s, in which every modulation rate of the tests has whole periods.
constexpr std::size_t kSteps = 1280;

using Contour = std::function<double(double seconds)>;

ComplexBuffer binsOfSamples(const Samples &samples)
{
    return binsOf(FloatBuffer(samples.begin(), samples.end()));
}

/// A tone near `hz` whose compressed envelope is 1 + `shape`. It is 20 dB over the noise that it is measured against.
Samples toneWithEnvelope(double hz, const Contour &shape)
{
    constexpr double kSeconds = kSteps / kStepRateHz;
    Samples samples = sine(kSeconds, std::round(hz * kSeconds) / kSeconds, 2);
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] *= static_cast<float>(std::pow(1 + shape(static_cast<double>(index) / 48000), 1 / 0.3));
    }
    return samples;
}

Contour cosine(double depth, double rateHz, double phase = 0)
{
    return [=](double seconds) { return depth * std::cos(2 * kPi * rateHz * seconds + phase); };
}

Statistics measure(AuditoryKind kind, const ComplexBuffer &bins)
{
    ThreadPool workers(1);
    return AuditoryModel(kind, Circle::whole(2 * (bins.size() - 1) / kStepFrames), whitePowers(), workers)
        .measure(bins);
}

double meanOfRows(const Table &table, std::size_t first, std::size_t end, std::size_t column = 0)
{
    double total = 0;
    for (std::size_t row = first; row < end; ++row) {
        total += table.at(row, column);
    }
    return total / static_cast<double>(end - first);
}

/// The norm of the difference between analytic and numerical derivatives, over that of the numerical ones.
struct Mismatch {
    double error = 0;
    double size = 0;

    void add(double analytic, double numerical)
    {
        error += std::pow(analytic - numerical, 2);
        size += std::pow(numerical, 2);
    }

    double relative() const { return std::sqrt(error / size); }
};

} // namespace

class AuditoryStatisticsTest : public QObject {
    Q_OBJECT

private slots:
    void gradientsMatchFiniteDifferences_data()
    {
        QTest::addColumn<bool>("longTerm");
        QTest::addColumn<std::size_t>("index");
        for (std::size_t index = 0; index < kAuditoryClasses.size(); ++index) {
            const std::string name(kAuditoryClasses[index].name);
            QTest::addRow("texture %s", name.c_str()) << true << index;
            if (index < static_cast<std::size_t>(Stat::C1)) {
                QTest::addRow("multires %s", name.c_str()) << false << index;
            }
        }
    }

    void gradientsMatchFiniteDifferences()
    {
        QFETCH(bool, longTerm);
        QFETCH(std::size_t, index);
        // Part of the circle does not count, as in analysis and along a time line.
        const Circle circle{.steps = 480, .usedSteps = 400};
        ThreadPool workers(1);
        AuditoryModel model(longTerm ? kLongTerm : kMultires, circle, whitePowers(), workers);
        ComplexBuffer bins = binsOfSamples(applause(1.2));
        imposeFinePowers(whitePowers(), bins);

        // The function under test is a sum over one class, with random weights.
        Statistics slopes = model.measure(bins);
        for (Table &table : slopes.tables) {
            table.scale(0);
        }
        std::vector<float> &weights = slopes.tables[index].values;
        for (std::size_t each = 0; each < weights.size(); ++each) {
            weights[each] = gaussian(7, each).real();
        }
        ComplexBuffer gradient;
        model.gradient(bins, slopes, gradient);
        const auto along = [&](Mismatch &mismatch, const ComplexBuffer &direction, float step) {
            const float gain = step / std::sqrt(energyOf(direction.data(), direction.size()));
            double difference = 0;
            for (const float sign : {1.0F, -1.0F}) {
                ComplexBuffer moved = bins;
                addScaled(partsOf(direction.data()), sign * gain, 2 * bins.size(), partsOf(moved.data()));
                const std::vector<float> &values = model.measure(moved).tables[index].values;
                for (std::size_t each = 0; each < weights.size(); ++each) {
                    difference += double{sign} * weights[each] * values[each];
                }
            }
            mismatch.add(gain * dot(partsOf(gradient.data()), partsOf(direction.data()), 2 * bins.size()),
                         difference / 2);
        };

        // Along the gradient the change is large, and single precision leaves a few parts in a thousand.
        Mismatch steepest;
        along(steepest, gradient, 1e-4F);
        CHECK_BELOW(steepest.relative(), 0.01);
        // A term that is left out would pass that. In a random direction the change is 200 times smaller, so the step
        // is longer, and the curvature of the compression shows.
        Mismatch random;
        for (int draw = 0; draw < 4; ++draw) {
            along(random, noiseBins(whitePowers(), circle.steps * kStepFrames, draw), 4e-3F);
        }
        CHECK_BELOW(random.relative(), 0.03);
    }

    void theLossHasTheSlopesThatItSays()
    {
        for (const AuditoryKind kind : {kLongTerm, kMultires}) {
            ThreadPool workers(1);
            AuditoryModel model(kind, Circle::whole(400), whitePowers(), workers);
            const Statistics target = model.measure(noiseBins(whitePowers(), 48000, 1));
            Loss loss(target, {}, whitePowers(), model.frontEnd(), kind);
            CHECK_NEAR(loss.evaluate(target), 0, 1e-9);
            Statistics near = model.measure(binsOfSamples(applause(1)));
            // Halfway to the target, so that no step leads to a negative power.
            for (std::size_t index = 0; index < near.tables.size(); ++index) {
                near.tables[index].add(target.tables[index], 1);
                near.tables[index].scale(0.5);
            }
            loss.evaluate(near);
            const Statistics slopes = loss.slopes();
            for (std::size_t index = 0; index < slopes.tables.size(); ++index) {
                if (slopes.tables[index].values.empty()) {
                    continue;
                }
                Table away = near.tables[index];
                away.add(target.tables[index], -1);
                // The other classes are put on target, so that their rounding does not drown this one.
                const auto lossAt = [&](double step) {
                    Statistics moved = target;
                    moved.tables[index] = near.tables[index];
                    moved.tables[index].add(away, step);
                    return loss.evaluate(moved);
                };
                Mismatch mismatch;
                mismatch.add(1e-3 * dot(slopes.tables[index].values.data(), away.values.data(), away.values.size()),
                             (lossAt(1e-3) - lossAt(-1e-3)) / 2);
                // Single precision, over a step of a thousandth.
                CHECK_BELOW(mismatch.relative(), 0.02);
            }
        }
    }

    void theOptimiserFindsTheFootOfAValley()
    {
        // Rosenbrock's function, whose least value is at (1, 1).
        FloatBuffer last;
        Lbfgs optimiser({.value =
                             [&](const FloatBuffer &point) {
                                 last = point;
                                 return std::pow(1 - point[0], 2) + 100 * std::pow(point[1] - point[0] * point[0], 2);
                             },
                         .gradient =
                             [&](FloatBuffer &gradient) {
                                 gradient[1] = 200 * (last[1] - last[0] * last[0]);
                                 gradient[0] = 2 * (last[0] - 1) - 2 * last[0] * gradient[1];
                             }},
                        {-1.2F, 1.5F});
        // Steepest descent needs thousands.
        for (int step = 0; step < 150 && optimiser.step(); ++step) {
        }
        CHECK_NEAR(optimiser.point()[0], 1, 1e-3);
        CHECK_NEAR(optimiser.point()[1], 1, 2e-3);
    }

    void gaussianNoiseHasItsTextbookMoments()
    {
        const Statistics found = measure(kLongTerm, noiseBins(whitePowers(), 4800 * kStepFrames, 1));
        const std::size_t count = found[Stat::Mean].rows;
        // The power of complex Gaussian noise is exponential, so its 0.15th power follows Weibull's law. Each mean is
        // over 12 s of several bands, and the tolerances are about three of its standard errors.
        const auto raw = [](int order) { return std::tgamma(1 + 0.15 * order); };
        const double variance = raw(2) - raw(1) * raw(1);
        const double third = raw(3) - 3 * raw(1) * variance - std::pow(raw(1), 3);
        const double fourth = raw(4) - 4 * raw(1) * third - 6 * raw(1) * raw(1) * variance - std::pow(raw(1), 4);
        CHECK_NEAR(meanOfRows(found[Stat::Spectrum], 0, kFineBandCount), 1, 1e-4);
        CHECK_NEAR(meanOfRows(found[Stat::Power], 0, count), 1, 0.01);
        CHECK_NEAR(meanOfRows(found[Stat::Mean], 0, count), raw(1), 0.003);
        CHECK_NEAR(meanOfRows(found[Stat::Crackle], 0, count), 2, 0.03);
        CHECK_NEAR(meanOfRows(found[Stat::Clicks], 0, 2), 2, 0.02);
        // Only the narrowest bands keep all their fluctuation at 400 Hz. Even there, that rate and the floor round
        // off the deepest dips, which takes a tenth off the kurtosis.
        CHECK_NEAR(meanOfRows(found[Stat::Variance], 1, 9), variance / (raw(1) * raw(1)), 0.002);
        CHECK_NEAR(meanOfRows(found[Stat::Skew], 1, 9), third / std::pow(variance, 1.5), 0.1);
        CHECK_NEAR(meanOfRows(found[Stat::Kurtosis], 1, 9), fourth / (variance * variance), 0.35);
        // Bands five apart do not overlap.
        CHECK_NEAR(meanOfRows(found[Stat::Correlation], 0, count - 5, 3), 0, 0.015);
    }

    void modulatedTonesHaveTheStatisticsOfTheirEnvelopes()
    {
        constexpr std::size_t kBand = 31;
        constexpr double kDepth = 0.3;
        constexpr double kPhase = 1;
        const std::vector<double> centresHz = auditoryCentresHz(kLongTerm);
        const Statistics found = measure(
            kLongTerm, binsOfSamples(sum(toneWithEnvelope(centresHz[kBand], cosine(kDepth, 12.5)),
                                         toneWithEnvelope(centresHz[kBand + 2], cosine(kDepth, 12.5, kPhase)))));
        // The envelopes are sinusoids, but for the 1% that the filter's slope takes off the side bands.
        CHECK_NEAR(found[Stat::Variance].at(kBand), kDepth * kDepth / 2, 0.001);
        CHECK_NEAR(found[Stat::Skew].at(kBand), 0, 0.02);
        CHECK_NEAR(found[Stat::Kurtosis].at(kBand), 1.5, 0.02);
        CHECK_NEAR(found[Stat::Correlation].at(kBand, 1), std::cos(kPhase), 0.02);
        CHECK_NEAR(found[Stat::C1].at(kBand, LongTermModulation::kPairCount + 2), std::cos(kPhase), 0.02);
        const std::vector<double> ratesHz = LongTermModulation::filterRatesHz();
        for (std::size_t filter = 1; filter < ratesHz.size(); ++filter) {
            // Half a cosine with Q = 2 is at half power a quarter of its centre away.
            const double away = std::clamp(2 * (12.5 - ratesHz[filter]) / ratesHz[filter], -1.0, 1.0);
            CHECK_NEAR(found[Stat::Modulation].at(kBand, filter), std::pow(std::cos(kPi / 2 * away), 2), 0.01);
        }
    }

    void c2IsThePhaseBetweenTwoOctaves()
    {
        constexpr std::size_t kBand = 33;
        for (const double phase : {0.0, 1.0, -2.0}) {
            const Contour shape = [phase](double time) {
                return cosine(0.2, 12.5)(time) + cosine(0.1, 25, phase)(time);
            };
            const Statistics found =
                measure(kLongTerm, binsOfSamples(toneWithEnvelope(auditoryCentresHz(kLongTerm)[kBand], shape)));
            // The fourth pair is 12.5 and 25 Hz. The tolerance is for the side bands, as above.
            CHECK_NEAR(found[Stat::C2].at(kBand, 6), std::cos(phase), 0.02);
            CHECK_NEAR(found[Stat::C2].at(kBand, 7), std::sin(phase), 0.02);
        }
    }

    void aGateRaisesCrackleByItsDutyCycle()
    {
        // Noise that is on for a quarter of the time has four times the 2 of steady noise. The widest bands measure
        // that to 2%, and ring a little into the gaps.
        const Statistics found = measure(kLongTerm, binsOfSamples(noiseWithGain(3.2, [](double seconds) {
                                             return std::fmod(seconds, 0.4) < 0.1 ? 20 : 0;
                                         })));
        CHECK_NEAR(meanOfRows(found[Stat::Crackle], 28, 36), 8, 0.4);
        CHECK_NEAR(meanOfRows(found[Stat::Clicks], 0, 2), 8, 0.3);
    }

    void theGammatonesAreThePapers()
    {
        const std::vector<double> centresHz = auditoryCentresHz(kMultires);
        CHECK_NEAR(centresHz[0], 50, 1e-6);
        CHECK_NEAR(centresHz[33], 8000, 1e-6);
        CHECK_ABOVE(centresHz.back(), 18000);
        constexpr std::size_t kBand = 20;
        const auto powerDb = [](double hz) {
            return decibels(
                measure(kMultires, binsOfSamples(toneWithEnvelope(hz, cosine(0, 0))))[Stat::Power].at(kBand));
        };
        // At order 4, the power gain is (1 + (distance / (b ERB))^2)^-4. The tones are within 0.16 Hz of their places.
        const double widthHz = 1.0183 * (24.7 + 0.108 * centresHz[kBand]);
        for (const double away : {-1.0, 0.5, 2.0}) {
            CHECK_NEAR(powerDb(centresHz[kBand] + away * widthHz) - powerDb(centresHz[kBand]),
                       -4 * decibels(1 + away * away), 0.05);
        }
    }

    void windowedPowersSayWhenEachRateOccurs()
    {
        constexpr std::size_t kBand = 36;
        constexpr std::size_t kOctave = 3;
        // 10 Hz in the second half only, so there it has twice the variance of the whole.
        const Contour shape = [](double seconds) { return seconds < 1.6 ? 0 : cosine(0.3, 10, -kPi / 2)(seconds); };
        const Table powers = measure(
            kMultires, binsOfSamples(toneWithEnvelope(auditoryCentresHz(kMultires)[kBand], shape)))[Stat::Modulation];
        // Table 1: windows of 320, 160, 80, 40, 20, 10, 5 and 2 steps.
        QCOMPARE(powers.columns, 4U + 8 + 16 + 32 + 64 + 128 + 256 + 640);
        const std::span<const float> row = powers.row(kBand);
        const std::size_t first = WindowedModulation::firstColumn(kOctave, kSteps);
        // The filter is four windows long, and its gain at the centre is 1 within 10%.
        for (std::size_t window = 2; window < 14; ++window) {
            CHECK_NEAR(row[first + window], 0, 0.001);
            CHECK_NEAR(row[first + 16 + window], 2, 0.4);
        }
        CHECK_BELOW(std::ranges::max(row.subspan(WindowedModulation::firstColumn(kOctave + 2, kSteps))), 0.01);
    }

    void modulationStopsAtAQuarterOfTheCentreFrequency()
    {
        const Table powers = measure(kMultires, noiseBins(whitePowers(), kSteps * kStepFrames, 1))[Stat::Modulation];
        const std::vector<double> centresHz = auditoryCentresHz(kMultires);
        for (std::size_t band = 0; band < centresHz.size(); ++band) {
            for (std::size_t octave = 0; octave < 8; ++octave) {
                QCOMPARE(powers.at(band, WindowedModulation::firstColumn(octave, kSteps)) > 0,
                         1.25 * std::exp2(octave) < centresHz[band] / 4);
            }
        }
    }

    void theSnrIsEquationFour()
    {
        Table result(3, 2, 2);
        result.scale(1.1);
        result.at(2, 0) = 100;
        CHECK_NEAR(snrDb(Table(3, 2, 2), result, [](std::size_t row, std::size_t) { return row < 2; }), 20, 1e-4);
    }
};

SOUGH_TEST(AuditoryStatisticsTest)
#include "AuditoryStatisticsTest.moc"
