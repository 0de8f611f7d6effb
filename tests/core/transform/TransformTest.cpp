#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

double semitones(double hz, double referenceHz)
{
    return 12 * std::log2(hz / referenceHz);
}

SoundPtr oneBand(std::size_t wanted, double seconds)
{
    return drawnSound(seconds, [wanted](double, std::size_t band) { return band == wanted ? -20 : -150; });
}

/// The same change, made to the sound or by the fields of its source.
Audio changed(const SoundPtr &sound, const Transformation &change, bool live)
{
    if (!live) {
        return render(transformed(*sound, change));
    }
    return render(sceneOf({{.sound = sound,
                            .gainDb = change.gainDb,
                            .playback = Playback::Once,
                            .stretch = change.stretch,
                            .pitchSemitones = change.pitchSemitones,
                            .equaliser = change.equaliser,
                            .morphTo = change.morphTo,
                            .morph = change.morphAmount,
                            .morphKind = change.morphKind}},
                          "mono"));
}

} // namespace

class TransformTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<bool>("live");
        QTest::newRow("transform") << false;
        QTest::newRow("source fields") << true;
    }

    void stretchKeepsPitchAndLevel()
    {
        QFETCH_GLOBAL(bool, live);
        for (const SoundPtr &sound :
             {analyse("envelope", bandNoise(3, 2000, 4000, -20)),
              analyse("layered", sum(sine(3, 880, 0.1), whiteNoise(3, -45))), cracklesAt(3, clickTimes(3, 20))}) {
            const Audio before = render(sound);
            const Audio after = changed(sound, {.stretch = 4}, live);
            QCOMPARE(after.frames(), 12U * 48000);
            CHECK_NEAR(semitones(centreHz(after.interleaved), centreHz(before.interleaved)), 0, 0.2);
            CHECK_NEAR(after.levelDb(), before.levelDb(), 0.25); // Three seconds of this noise scatter by 0.06 dB.
        }
    }

    void extremeStretchesWork()
    {
        QFETCH_GLOBAL(bool, live);
        const Audio hurried = changed(whiteSound(-20, 50), {.stretch = 0.01}, live);
        const Audio slowed = changed(whiteSound(-20, 0.002), {.stretch = 1000}, live);
        QCOMPARE(hurried.frames(), 24000U);
        QCOMPARE(slowed.frames(), 96000U);
        CHECK_NEAR(hurried.levelDb(), -20, 0.2);
        CHECK_NEAR(slowed.levelDb(), -20, 0.2);
    }

    void stretchMovesCracklesApartWithoutSmearingThem()
    {
        QFETCH_GLOBAL(bool, live);
        auto onsets = clickTimes(2, 10);
        const SoundPtr sound = analyse("layered", sum(clicks(2, onsets, -10), whiteNoise(2, -70)));
        std::ranges::for_each(onsets, [](double &onset) { onset *= 4; });
        CHECK_ABOVE(shareNearOnsets(changed(sound, {.stretch = 4}, live).interleaved, onsets), 0.85);
    }

    void pitchLandsAtTheSameLengthAndLevel()
    {
        QFETCH_GLOBAL(bool, live);
        for (const SoundPtr &sound :
             {oneBand(14, 4), analyse("layered", bandNoise(4, 1000, 1600, -20)), toneAt(4, 1000)}) {
            const Audio before = render(sound);
            for (const double pitch : {-24.0, -0.5, 3.7, 12.0, 40.0}) {
                const Audio after = changed(sound, {.pitchSemitones = pitch}, live);
                QCOMPARE(after.frames(), before.frames());
                CHECK_NEAR(semitones(centreHz(after.interleaved), centreHz(before.interleaved)), pitch,
                           0.4);                                    // 0.6 is promised.
                CHECK_NEAR(after.levelDb(), before.levelDb(), 0.7); // The narrowest of these scatters by 0.25 dB.
            }
        }
        CHECK_NEAR(changed(whiteSound(), {.pitchSemitones = 48}, live).levelDb(), -20, 0.2);
    }

    void gainAndEqualiserReachEveryLayer()
    {
        QFETCH_GLOBAL(bool, live);
        const Transformation change{.equaliser = {.points = {{.hz = 4000, .gainDb = -12}, {.hz = 1000, .gainDb = 0}}},
                                    .gainDb = 3};
        const double middleHz = hzAtBandPosition((bandPosition(1000) + bandPosition(4000)) / 2);
        for (const SoundPtr &sound : {whiteSound(-20, 8), cracklesAt(4, clickTimes(4, 50))}) {
            const Samples before = render(sound).interleaved;
            const Samples after = changed(sound, change, live).interleaved;
            const auto gainDb = [&](double lowHz, double highHz) {
                return bandLevelDb(after, lowHz, highHz) - bandLevelDb(before, lowHz, highHz);
            };
            // Another lane draws other noise, and 600 Hz of it scatter by 0.1 dB.
            CHECK_NEAR(gainDb(300, 900), 3, 0.4);
            CHECK_NEAR(gainDb(middleHz / 1.15, middleHz * 1.15), -3, 0.4);
            CHECK_NEAR(gainDb(5000, 15000), -9, 0.4);
        }
        CHECK_NEAR(changed(toneAt(1, middleHz), change, live).levelDb(), -23, 0.05);
    }

    void peaksTravelInAMorph()
    {
        QFETCH_GLOBAL(bool, live);
        const auto edges = bandEdgesHz();
        const Audio halfway = changed(oneBand(10, 2), {.morphTo = oneBand(26, 6), .morphAmount = 0.5}, live);
        QCOMPARE(halfway.seconds(), live ? 2 : 4);
        CHECK_NEAR(halfway.levelDb(), -20, 0.6);
        CHECK_NEAR(bandLevelDb(halfway.interleaved, edges[18], edges[19]), halfway.levelDb(),
                   0.6); // The window leaks the rest.
        const Audio tone = changed(toneAt(1, 400), {.morphTo = toneAt(1, 1600), .morphAmount = 0.5}, live);
        CHECK_NEAR(bandLevelDb(tone.interleaved, 795, 805), -20, 0.1);
    }

    void theLinearMorphBlendsAmplitudes()
    {
        QFETCH_GLOBAL(bool, live);
        const Samples samples =
            changed(oneBand(20, 4), {.morphTo = oneBand(26, 4), .morphAmount = 0.25, .morphKind = MorphKind::Linear},
                    live)
                .interleaved;
        CHECK_NEAR(bandLevelDb(samples, 3000, 5000), -20 + 20 * std::log10(0.75), 0.4);
        CHECK_NEAR(bandLevelDb(samples, 8000, 11000), -20 + 20 * std::log10(0.25), 0.4);
    }

    void theEndsOfAMorphAreItsSounds()
    {
        QFETCH_GLOBAL(bool, live);
        const std::array sounds{fullSound(), whiteSound(-30, 2)};
        for (const int end : {0, 1}) {
            const auto got =
                bandLevelsDb(changed(sounds[0], {.morphTo = sounds[1], .morphAmount = 1.0 * end}, live).interleaved,
                             {600, 1500, 4000, 20000});
            const auto wanted = bandLevelsDb(render(sounds.at(end)).interleaved, {600, 1500, 4000, 20000});
            for (std::size_t band = 0; band < got.size(); ++band) {
                CHECK_NEAR(got[band], wanted[band], 0.5);
            }
        }
    }

    void warpAndReverseMoveEveryLayer()
    {
        Layers layers = cracklesAt(3, {0.5, 2})->layers();
        layers.bed =
            drawnSound(3, [](double seconds, std::size_t) { return std::abs(seconds - 0.5) < 0.05 ? -20 : -150; })
                ->layers()
                .bed;
        layers.partials = Partials(
            {{.points = {{.seconds = 0, .hz = 100, .levelDb = -20}, {.seconds = 2, .hz = 300, .levelDb = -20}}}});
        const SoundPtr sound = whiteSound()->withLayers(layers);

        const SoundPtr bent = transformed(*sound, {.warp = {{.fromSeconds = 1, .toSeconds = 4}}});
        QCOMPARE(bent->durationSeconds(), 6);
        QCOMPARE(bent->layers().crackles.all()[0].seconds, 2);
        QCOMPARE(bent->layers().crackles.all()[1].seconds, 5);
        CHECK_NEAR(bent->layers().bed.levelsDbAt(2.15)[3], -20, 0.01);
        CHECK_NEAR(bent->layers().partials.stateAt(0, 4).value_or(PartialState()).hz, 200, 1e-6);

        const SoundPtr backwards = transformed(*sound, {.reverse = true});
        QCOMPARE(backwards->durationSeconds(), 3);
        QCOMPARE(backwards->layers().crackles.all()[1].seconds, 2.5);
        CHECK_NEAR(backwards->layers().bed.levelsDbAt(2.5)[3], -20, 0.01);
        CHECK_NEAR(backwards->layers().partials.stateAt(0, 2.5).value_or(PartialState()).hz, 150, 1e-6);
        CHECK_HOLDS(failureOf([&] {
                        transformed(*sound,
                                    {.warp = {{.fromSeconds = 1, .toSeconds = 2}, {.fromSeconds = 2, .toSeconds = 1}}});
                    }),
                    "must rise");
    }

    void anEnvelopeStaysAnEnvelope()
    {
        const Transformation all{
            .morphTo = whiteSound(), .stretch = 2, .reverse = true, .pitchSemitones = 1, .gainDb = 1};
        QVERIFY(transformed(*oneBand(3, 1), all)->model() == "envelope");
        CHECK_HOLDS(failureOf([] { transformed(*whiteSound(-20, 50), {.stretch = 1000}); }), "12 hours");
    }
};

SOUGH_TEST(TransformTest)
#include "TransformTest.moc"
