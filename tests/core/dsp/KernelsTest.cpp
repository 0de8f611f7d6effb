#include "core/dsp/CovarianceKernels.h"
#include "core/dsp/Windows.h"
#include "core/render/voices/LevelKernels.h"
#include "core/render/voices/Placements.h"
#include "core/scene/Distance.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Sounds.h"

#include <hwy/targets.h>

using namespace sough;
using namespace sough::test;

namespace {

Spectrum noise(RandomKey key, std::size_t bins = 432)
{
    Spectrum spectrum(bins);
    drawNoise(key, NoiseKind::Gaussian, spectrum);
    return spectrum;
}

std::complex<double> binOf(const Spectrum &spectrum, std::size_t bin)
{
    return {spectrum.real[bin], spectrum.imaginary[bin]};
}

} // namespace

/// Each test runs on every instruction set that this processor has, against plain scalar code.
class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<qint64>("target");
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            QTest::newRow(hwy::TargetName(target)) << qint64{target};
        }
    }

    void init()
    {
        QFETCH_GLOBAL(qint64, target);
        hwy::SetSupportedTargetsForTest(target);
    }

    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void noiseHasUnitPowerAndItsDistribution()
    {
        constexpr std::size_t kBins = 1 << 18;
        const Spectrum gaussian = noise(1, kBins);
        Spectrum unit(kBins);
        drawNoise(1, NoiseKind::Unit, unit);
        double fourth = 0;
        for (std::size_t bin = 0; bin < kBins; ++bin) {
            fourth += std::pow(std::norm(binOf(gaussian, bin)), 2) / kBins;
            CHECK_NEAR(std::abs(binOf(unit, bin)), 1, 1e-5);
        }
        // Five standard errors of so many bins.
        CHECK_NEAR(spectrumPower(gaussian) / kBins, 1, 0.01);
        CHECK_NEAR(fourth, 2, 0.045);
        CHECK_NEAR(correlation(gaussian.real, gaussian.imaginary), 0, 0.01);
        CHECK_NEAR(correlation(gaussian.real, noise(2, kBins).real), 0, 0.01);
        CHECK_NEAR(correlation(std::span(gaussian.real).first(kBins - 1), std::span(gaussian.real).subspan(1)), 0,
                   0.01);
    }

    void shapingAndMixingMatchScalarCode()
    {
        const BandSpread spread(bandEdgesHz(), 48000, 1024);
        const BandValues powers = fullSound()->layers().bed.powersAt(0);
        std::vector<double> binPowers(spread.binCount);
        spread.forEachShare(
            [&](std::size_t band, std::size_t bin, float share) { binPowers[bin] += share * powers[band]; });
        FloatBuffer amplitudes(spread.binCount);
        spreadAmplitudes(spread, powers.data(), amplitudes.data());

        const Spectrum part = noise(1);
        Spectrum mixed = part;
        shapeSpectrum(amplitudes.data(), mixed);
        mixSpectrum(part, {0.5F, -0.25F}, mixed);
        mixFiltered(part, 3, amplitudes.data(), 0.031F, mixed);
        for (std::size_t bin = 0; bin < spread.binCount; ++bin) {
            const double amplitude = std::sqrt(binPowers[bin]);
            const auto gain = amplitude + std::complex(0.5, -0.25) +
                              std::polar(3 * amplitude, 2 * kPi * 0.031 * static_cast<double>(bin));
            CHECK_BELOW(std::abs(binOf(mixed, bin) - gain * binOf(part, bin)), 1e-5); // The rounding of floats.
        }
    }

    void levelsMatchScalarCode()
    {
        const SoundPtr sound = fullSound();
        BandValues powers{};
        const LevelTap tap{.rows = sound->layers().bed.locate(0.3),
                           .weight = 0.5F,
                           .gainDb = -7,
                           .airMetres = 40,
                           .powers = powers.data()};
        addTapPowers({&tap, 1});
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const double wantedDb =
                sound->layers().bed.levelsDbAt(0.3)[band] - 7 - 40 * airAbsorptionDbPerMetre(bandCentreHz(band));
            CHECK_NEAR(decibels(2 * powers[band]), wantedDb,
                       0.001); // The series for the exponential is good to 0.0003 dB.
        }
    }

    void placementsMatchScalarCode()
    {
        std::vector<Source> sources(kBatchSize);
        Motion motion;
        for (std::size_t voice = 0; voice < kBatchSize; ++voice) {
            const auto step = static_cast<double>(voice);
            sources[voice] = {.azimuthDeg = ramp(0, 0, 2, 100 * step),
                              .elevationDeg = 5 * step,
                              .distanceMetres = 1 + step,
                              .widthDeg = 24 * step};
            motion.sources[voice] = &sources[voice];
        }
        Placements placements{};
        motion.moveTo(1);
        placeBatch(motion, ListenerPose::at({.yawDeg = 30}, {}, 1), 1, placements);
        for (std::size_t voice = 0; voice < kBatchSize; ++voice) {
            const auto step = static_cast<double>(voice);
            // All to the rounding of floats.
            CHECK_NEAR(placements.secondary(voice, 0).dot(Direction::fromAngles(50 * step - 30, 5 * step)), 1, 1e-5);
            CHECK_NEAR(placements.secondary(voice, 1).dot(placements.secondary(voice, 0)), std::sqrt(0.5), 1e-5);
            CHECK_NEAR(placements.gainDb[voice], -20 * std::log10(1 + step), 1e-3);
            for (std::size_t steps = 0; steps < 5; ++steps) {
                CHECK_NEAR(placements.shares[steps][voice], secondaryShares(24 * step)[steps], 1e-5);
            }
        }
    }

    void aCovarianceOfRankOneGivesOneNoise()
    {
        const BandSpread spread(bandEdgesHz(), 48000, 1024);
        const BandValues powers = whiteSound(0)->layers().bed.powersAt(0);
        const std::array<ChannelGain, 3> gains{
            {{.channel = 0, .gain = 0.5F}, {.channel = 1, .gain = -1}, {.channel = 2, .gain = 2}}};
        FloatBuffer covariance(6 * kBandCount);
        addToCovariance(gains, powers.data(), kBandCount, 1, covariance.data());
        std::array spectra{noise(1), noise(2), noise(3)};
        FloatBuffer scratch(6 * kVectorFloats);
        imposeCovariance(spread, covariance.data(), std::array<std::size_t, 3>{0, 1, 2}, scratch.data(), spectra);

        FloatBuffer amplitudes(spread.binCount);
        spreadAmplitudes(spread, powers.data(), amplitudes.data());
        const Spectrum first = noise(1);
        for (std::size_t bin = 0; bin < spread.binCount; ++bin) {
            for (const ChannelGain &gain : gains) {
                CHECK_BELOW(std::abs(binOf(spectra[gain.channel], bin) -
                                     binOf(first, bin) * double{gain.gain * amplitudes[bin]}),
                            1e-6);
            }
        }
    }

    void wholeRendersMatchTheScalarTarget()
    {
        LONG_MEASUREMENT();
        for (const char *layout : {"5.1", "binaural"}) {
            for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
                init();
                const Audio vector = render(busyScene(layout), 0.5, {.engine = engine});
                hwy::SetSupportedTargetsForTest(0);
                hwy::SetSupportedTargetsForTest(hwy::SupportedAndGeneratedTargets().back());
                Samples difference = render(busyScene(layout), 0.5, {.engine = engine}).interleaved;
                std::ranges::transform(difference, vector.interleaved, difference.begin(), std::minus());
                // Rounding alone is 100 dB down. It can tip a secondary into the next cell of the pool, now and then.
                CHECK_BELOW(levelDb(difference) - levelDb(vector.interleaved), -55);
            }
        }
    }
};

SOUGH_TEST(KernelsTest)
#include "KernelsTest.moc"
