#include "core/models/SoundRecord.h"
#include "core/models/layered/chirps/ChanceRule.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

using Waveform = std::vector<std::complex<double>>;

/// A complex tone that runs straight between two frequencies. `envelope` is given 0 to 1.
Waveform glideOf(double seconds, double fromHz, double toHz, const std::function<double(double)> &envelope)
{
    Waveform glide(static_cast<std::size_t>(seconds * 48000));
    for (std::size_t frame = 0; frame < glide.size(); ++frame) {
        const double time = static_cast<double>(frame) / 48000;
        glide[frame] =
            std::polar(envelope(time / seconds), 2 * kPi * time * (fromHz + (toHz - fromHz) * time / seconds / 2));
    }
    return glide;
}

double hannShape(double place)
{
    return raisedCosine(2 * std::min(place, 1 - place));
}

void addGlide(const Waveform &glide, double startSeconds, double amplitude, Samples &samples)
{
    const std::span<float> part = std::span(samples).subspan(static_cast<std::size_t>(startSeconds * 48000));
    for (std::size_t frame = 0; frame < glide.size(); ++frame) {
        part[frame] += static_cast<float>(amplitude * glide[frame].real());
    }
}

/// The amplitude that a matched filter finds at one time, whatever the phase.
double matchedAmplitude(const Waveform &glide, double startSeconds, const Samples &samples)
{
    std::complex<double> sum = 0;
    double energy = 0;
    for (std::size_t frame = 0; frame < glide.size(); ++frame) {
        sum += std::conj(glide[frame]) * double{samples[static_cast<std::size_t>(startSeconds * 48000) + frame]};
        energy += std::norm(glide[frame]);
    }
    return 2 * std::abs(sum) / energy;
}

double chirpCount(const SoundPtr &sound)
{
    return static_cast<double>(sound->layers().chirps.all().size());
}

} // namespace

class ChirpFinderTest : public QObject {
    Q_OBJECT

private slots:
    void aGlideInNoiseComesBackAtItsTime_data()
    {
        QTest::addColumn<double>("amplitude");
        QTest::addColumn<double>("edgeShare");
        QTest::newRow("under the noise") << 0.025 << 0.5;
        QTest::newRow("clear") << 0.3 << 0.5;
        QTest::newRow("level, with edges of 5 ms") << 0.1 << 0.125;
    }

    void aGlideInNoiseComesBackAtItsTime()
    {
        QFETCH(double, amplitude);
        QFETCH(double, edgeShare);
        const Waveform glide = glideOf(
            0.04, 3000, 4200, [=](double place) { return raisedCosine(std::min(place, 1 - place) / edgeShare); });
        Samples recording = whiteNoise(1.5, -34);
        addGlide(glide, 0.7, amplitude, recording);
        const SoundPtr sound = analyse("layered", recording);
        for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
            const Samples result = render(sound, {.engine = engine}).interleaved;
            // The filter loses a quarter when it is 0.5 ms out, so this holds the time as well.
            CHECK_BETWEEN(matchedAmplitude(glide, 0.7, result) / amplitude, 0.75, 1.25);
            CHECK_NEAR(bandLevelDb(result, 20, 20000), bandLevelDb(recording, 20, 20000), 0.5);
        }
    }

    void noiseGetsNextToNone()
    {
        Samples rumble = whiteNoise(5, -50, 2);
        std::partial_sum(rumble.begin(), rumble.end(), rumble.begin(),
                         [](float last, float sample) { return 0.998F * last + sample; });
        Samples gusts = whiteNoise(5, -30, 3);
        for (std::size_t frame = 0; frame < gusts.size(); ++frame) {
            const double time = static_cast<double>(frame) / 48000;
            gusts[frame] *= static_cast<float>(std::exp(std::sin(11 * time) + std::sin(47 * time)));
        }
        // 20 in ten seconds are promised.
        CHECK_BELOW(chirpCount(analyse("layered", whiteNoise(10, -20))), 4);
        CHECK_BELOW(chirpCount(analyse("layered", interleave({whiteNoise(5, -20, 4), whiteNoise(5, -20, 5)}))), 4);
        CHECK_BELOW(chirpCount(analyse("layered", rumble)), 4);
        CHECK_BELOW(chirpCount(analyse("layered", gusts)), 4);
        CHECK_BELOW(chirpCount(analyse("layered", sum(clicks(5, clickTimes(5, 30), -10), whiteNoise(5, -50)))), 4);
    }

    void theRuleTakesOnlyWhatChanceCannotExplain()
    {
        // The ratios that noise has on average in this area, and then as many again from 7 to 9.
        constexpr double kArea = 6000;
        std::vector<float> ratios;
        for (int step = 1000; step > 0; --step) {
            const float ratio = kLeastPeakRatio + 0.01F * static_cast<float>(step);
            ratios.resize(std::lround(kArea * chancePeaks(ratio)), ratio);
        }
        QVERIFY(std::isinf(chirpRatioAmong(ratios, kArea)));
        for (int index = 0; index < 100; ++index) {
            ratios.push_back(7 + 0.02F * static_cast<float>(index));
        }
        std::ranges::sort(ratios, std::greater());
        CHECK_NEAR(chirpRatioAmong(ratios, kArea), 7, 0.1);
    }

    void faintBubblesAreFoundWhenThereAreMany()
    {
        // Each has 13 times the energy of the noise that it lies on. Alone it would need 22.
        Samples recording = whiteNoise(3, -34);
        const std::vector<double> starts = clickTimes(3, 60);
        std::vector<double> pitches;
        for (const double start : starts) {
            const double hz = pitches.emplace_back(1100 + 800 * uniform(9, pitches.size()));
            addGlide(glideOf(0.015, hz, 1.05 * hz, hannShape), start, 0.0088, recording);
        }
        const SoundPtr sound = analyse("layered", recording);
        double found = 0;
        for (std::size_t index = 0; index < starts.size(); ++index) {
            found += std::ranges::any_of(sound->layers().chirps.between(starts[index], starts[index] + 0.015),
                                         [&](const Chirp &chirp) { return std::abs(chirp.hz - pitches[index]) < 150; });
        }
        CHECK_ABOVE(found / static_cast<double>(starts.size()), 0.6);
        // All lie near the threshold, where the rule allows that up to half are chance.
        CHECK_ABOVE(found / chirpCount(sound), 2.0 / 3);
    }

    void aDripHasNoPreEcho()
    {
        Samples recording = whiteNoise(1.5, -60);
        addGlide(glideOf(0.1, 1400, 1700, [](double place) { return std::exp(-6 * place); }), 0.7, 0.3, recording);
        const Audio result = render(analyse("layered", recording));
        CHECK_NEAR(result.between(0.7, 0.74).levelDb(), levelDb(std::span(recording).subspan(33600, 1920)), 2);
        CHECK_BELOW(result.between(0.66, 0.692).levelDb() - result.between(0.7, 0.74).levelDb(), -25);
    }

    void aChirpInOneChannelCountsForItsShare()
    {
        const Waveform glide = glideOf(0.06, 2500, 2000, hannShape);
        Samples right = whiteNoise(1.5, -40, 2);
        addGlide(glide, 0.5, 0.1, right);
        const Samples result = render(analyse("layered", interleave({whiteNoise(1.5, -40), right}))).interleaved;
        // The noise scatters this by 0.001.
        CHECK_NEAR(matchedAmplitude(glide, 0.5, result), 0.1 / std::numbers::sqrt2, 0.004);
    }

    void aToneThatLastsIsLeftToThePartials()
    {
        Samples recording = whiteNoise(3, -45);
        addGlide(glideOf(2, 900, 1500, [](double place) { return raisedCosine(10 * std::min(place, 1 - place)); }), 0.5,
                 0.1, recording);
        const Layers layers = analyse("layered", recording)->layers();
        double energy = 0;
        std::ranges::for_each(layers.chirps.all(), [&](const Chirp &chirp) { energy += chirp.energy(); });
        CHECK_BELOW(energy / std::ranges::max(layers.partials.all(), {}, &Partial::energy).energy(), 0.02);
    }

    void chirpsAtTheSeamOfTwoExcerptsComeOnce()
    {
        constexpr double kSeamSeconds = 1048576.0 / 48000;
        Samples recording = whiteNoise(24, -45);
        for (const double offset : {-0.05, -0.01, 0.01, 0.05}) {
            const double hz = 3000 + 20000 * offset;
            addGlide(glideOf(0.08, hz, hz + 100, hannShape), kSeamSeconds + offset - 0.04, 0.02, recording);
        }
        const SoundPtr sound = analyse("layered", recording);
        const std::span<const Chirp> chirps = sound->layers().chirps.between(kSeamSeconds - 0.1, kSeamSeconds + 0.1);
        QCOMPARE(chirps.size(), 4U);
        for (const Chirp &chirp : chirps) {
            CHECK_NEAR(chirp.levelDb, -37, 0.7); // The noise scatters it by 0.1 dB, and Hann's peak is 0.2 dB higher.
        }
    }

    void chirpsAndTrainsAreStoredAndChecked()
    {
        const SoundPtr sound = fullSound();
        const SoundRecord record = storeSound(*sound);
        const SoundPtr restored = restoreSound(record);
        QVERIFY(restored->layers().chirps.all() == sound->layers().chirps.all());
        QCOMPARE(peakDifference(render(restored).interleaved, render(sound).interleaved), 0.0);

        SoundRecord damaged = record;
        damaged.series["chirps.falls"].pop_back();
        CHECK_HOLDS(failureOf([&] { restoreSound(damaged); }), "chirps");
        damaged = record;
        damaged.levels["partials.harmonics"].pop_back();
        CHECK_HOLDS(failureOf([&] { restoreSound(damaged); }), "pulse trains");
    }
};

SOUGH_TEST(ChirpFinderTest)
#include "ChirpFinderTest.moc"
