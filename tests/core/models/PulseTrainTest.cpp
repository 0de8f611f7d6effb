#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

/// The swing of the power at one rate, over its mean: 0 for steady noise and 1 for clicks. It is measured in each
/// quarter of a second, so that a rate may be a little out. Each difference tilts the spectrum towards the highs.
double flutterAt(Samples samples, double hz, int differences = 2)
{
    for (int pass = 0; pass < differences; ++pass) {
        std::adjacent_difference(samples.begin(), samples.end(), samples.begin());
    }
    double swings = 0;
    double power = 0;
    for (std::size_t first = 12000; first + 24000 <= samples.size(); first += 12000) {
        std::complex<double> swing = 0;
        for (std::size_t frame = first; frame < first + 12000; ++frame) {
            const double square = double{samples[frame]} * samples[frame];
            swing += std::polar(square, 2 * kPi * hz * static_cast<double>(frame) / 48000);
            power += square;
        }
        swings += std::abs(swing);
    }
    return swings / power;
}

/// The share of the power in a range of harmonics that lies within a tenth of the spacing from them.
double shareOnHarmonics(const Samples &samples, double hz, int first, int last)
{
    std::vector<double> edgesHz;
    for (int harmonic = first; harmonic <= last; ++harmonic) {
        edgesHz.insert(edgesHz.end(), {(harmonic - 0.1) * hz, (harmonic + 0.1) * hz});
    }
    edgesHz.push_back((last + 0.9) * hz);
    const std::vector<double> levels = bandLevelsDb(samples, edgesHz);
    std::array<double, 2> powers{};
    for (std::size_t index = 0; index < levels.size(); ++index) {
        powers[index % 2] += powerFromDb(levels[index]);
    }
    return powers[0] / (powers[0] + powers[1]);
}

/// A burst of noise at each firing, which dies away over this share of the period.
Samples engine(double seconds, double hz, double decayShare)
{
    Samples samples = bandNoise(seconds, 700, 7000, -20);
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        const double phase = std::fmod(hz * static_cast<double>(frame) / 48000, 1);
        samples[frame] *= static_cast<float>(std::exp(-phase / decayShare / 2));
    }
    return sum(samples, whiteNoise(seconds, -50, 2));
}

/// Forty harmonics that fall by 6 dB an octave. The rate wavers by this share, three times a second.
Samples bee(double seconds, double hz, double waver)
{
    Samples samples = whiteNoise(seconds, -60);
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        const double time = static_cast<double>(frame) / 48000;
        const std::complex<double> turn = std::polar(1.0, hz * (2 * kPi * time + waver / 3 * std::sin(6 * kPi * time)));
        std::complex<double> tone = 0.1;
        for (int harmonic = 1; harmonic <= 40; ++harmonic) {
            tone *= turn;
            samples[frame] += static_cast<float>(tone.real() / harmonic);
        }
    }
    return samples;
}

} // namespace

class PulseTrainTest : public QObject {
    Q_OBJECT

private slots:
    void anEngineKeepsItsFlutter_data()
    {
        QTest::addColumn<double>("hz");
        QTest::addColumn<double>("decayShare");
        QTest::newRow("idling") << 36.0 << 0.25;
        QTest::newRow("soft") << 84.0 << 0.6;
        QTest::newRow("fast") << 240.0 << 0.3;
    }

    void anEngineKeepsItsFlutter()
    {
        QFETCH(double, hz);
        QFETCH(double, decayShare);
        const Samples recording = engine(3, hz, decayShare);
        const Samples result = render(analyse("layered", recording)).interleaved;
        // Steady noise measures 0.02, and the three have 0.26 to 0.54.
        CHECK_NEAR(flutterAt(result, hz, 0) / flutterAt(recording, hz, 0), 1, 0.15);
        CHECK_NEAR(bandLevelDb(result, 1000, 6000), bandLevelDb(recording, 1000, 6000), 0.5);
        CHECK_BELOW(shareOnHarmonics(result, hz, 10, 25), 0.3); // Noise has a fifth there.
    }

    void aBeeKeepsItsHarmonicsAndItsBuzz()
    {
        const Samples recording = bee(3, 220, 0);
        const Samples result = render(analyse("layered", recording)).interleaved;
        // The partials alone hold 12.
        CHECK_ABOVE(shareOnHarmonics(result, 220, 14, 38), 0.9);
        CHECK_ABOVE(flutterAt(result, 220), 0.7);
        CHECK_NEAR(bandLevelDb(result, 400, 500), bandLevelDb(recording, 400, 500), 0.3);
        CHECK_NEAR(bandLevelDb(result, 4000, 8000), bandLevelDb(recording, 4000, 8000), 0.5);
    }

    void aWaveringRateIsFollowed()
    {
        const SoundPtr sound = analyse("layered", bee(2, 180, 0.05));
        for (int step = 10; step < 90; ++step) {
            const double seconds = 0.02 * step;
            const PartialState state = sound->layers().partials.trainAt(0, seconds).value_or(PartialState());
            CHECK_NEAR(state.hz, 180 * (1 + 0.05 * std::cos(6 * kPi * seconds)), 0.5); // Five cents.
        }
    }

    void aBuzzInOneBandIsFound()
    {
        // The noise covers all but these six harmonics, so no other band flutters.
        Samples recording = whiteNoise(2, -35);
        for (int harmonic = 5; harmonic <= 10; ++harmonic) {
            recording = sum(recording, sine(2, 110.0 * harmonic, 0.02));
        }
        const SoundPtr sound = analyse("layered", recording);
        QVERIFY(sound->layers().partials.trainSlotCount() > 0);
        CHECK_NEAR(sound->layers().partials.trainAt(0, 1).value_or(PartialState()).hz, 110, 0.3); // Five cents.
        // The noise adds 0.04 dB, and the comb leaves each harmonic's skirts to the bed.
        CHECK_NEAR(bandLevelDb(render(sound).interleaved, 500, 1150), bandLevelDb(recording, 500, 1150), 0.5);
    }

    void noiseRainAndBeatsAreNoTrains()
    {
        std::vector<double> drops(400);
        std::ranges::generate(drops, [index = 0]() mutable { return 3.9 * uniform(3, index++); });
        for (const Samples &recording : {whiteNoise(4, -20), sum(clicks(4, drops, -15), whiteNoise(4, -45)),
                                         sum(sum(sine(4, 1000, 0.1), sine(4, 1070, 0.1)), whiteNoise(4, -70))}) {
            QCOMPARE(analyse("layered", recording)->layers().partials.trainSlotCount(), 0U);
        }
    }

    void aTrainSoundsAsItsNumbersSay_data()
    {
        QTest::addColumn<bool>("noisy");
        QTest::newRow("alike") << false;
        QTest::newRow("noise") << true;
    }

    void aTrainSoundsAsItsNumbersSay()
    {
        QFETCH(bool, noisy);
        const SoundPtr sound = trainAt(2, 80, 26, 0.8, noisy);
        const Audio plain = render(sound);
        CHECK_NEAR(plain.levelDb(), -20, 0.2);
        // The phases of its top forty harmonics, which the measure favours, scatter by 0.05.
        CHECK_NEAR(flutterAt(plain.interleaved, 80), 0.8, 0.12);
        CHECK_NEAR(shareOnHarmonics(plain.interleaved, 80, 10, 60), noisy ? 0.2 : 1, 0.05);

        const Transformation change{.stretch = 1.5,
                                    .pitchSemitones = 12,
                                    .equaliser = {.points = {{.hz = 2000, .gainDb = 0}, {.hz = 3000, .gainDb = -10}}}};
        const Source source{.sound = sound,
                            .playback = Playback::Once,
                            .stretch = change.stretch,
                            .pitchSemitones = change.pitchSemitones,
                            .equaliser = change.equaliser};
        for (const Audio &changed : {render(transformed(*sound, change)), render(sceneOf({source}, "mono"))}) {
            QCOMPARE(changed.seconds(), 3.0);
            CHECK_NEAR(flutterAt(changed.interleaved, 160), 0.8, 0.12);
            CHECK_NEAR(bandLevelDb(changed.interleaved, 400, 1680) - bandLevelDb(changed.interleaved, 5200, 6480), 10,
                       0.7); // The noise of these two bands scatters by 0.2 dB.
        }
    }

    void aTrainOfNoiseFillsAWideSource()
    {
        for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
            const Audio wide =
                render(sceneOf({sourceAt(0, 120, trainAt(1, 80, 26, 0.8, true))}), 1, {.engine = engine});
            CHECK_NEAR(wide.levelDb(), -20, 0.3);
            CHECK_NEAR(wide.levelDb(0), wide.levelDb(1), 0.5);
            // It is as wide as a bed. A second of these pulses scatters that by 0.01.
            const Audio bed = render(sceneOf({sourceAt(0, 120)}), 1, {.engine = engine});
            CHECK_NEAR(correlation(wide.channel(0), wide.channel(1)), correlation(bed.channel(0), bed.channel(1)),
                       0.04);
        }
    }
};

SOUGH_TEST(PulseTrainTest)
#include "PulseTrainTest.moc"
