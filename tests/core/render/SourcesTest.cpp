#include "core/scene/Distance.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

Audio alone(const Source &source, double seconds, const char *layout = "mono")
{
    return render(sceneOf({source}, layout), seconds);
}

/// Falls 10 dB a second, so its level tells where in it a source is.
SoundPtr fadingSound()
{
    return drawnSound(2, [](double seconds, std::size_t band) { return band == 31 ? -10 - 10 * seconds : -150; });
}

double placeInFade(const Audio &audio, double seconds)
{
    return (-10 - audio.between(seconds - 0.1, seconds + 0.1).levelDb()) / 10;
}

double balanceDb(const Audio &audio)
{
    return audio.levelDb(0) - audio.levelDb(1);
}

} // namespace

// A second of white noise measures to 0.03 dB, and 0.2 s of one band to 0.2 dB, which is 0.02 s of the fading sound.
class SourcesTest : public QObject {
    Q_OBJECT

private slots:
    void startOffsetAndLoop()
    {
        Source source{.sound = fadingSound(), .startSeconds = 1, .offsetSeconds = 0.5};
        const Audio looped = alone(source, 5);
        CHECK_BELOW(looped.between(0, 0.98).levelDb(), -200);
        CHECK_NEAR(placeInFade(looped, 1.5), 1, 0.07);
        CHECK_NEAR(placeInFade(looped, 3), 0.5, 0.07);
        source.playback = Playback::Once;
        QCOMPARE(sceneOf({source}).lengthSeconds(), 2.5);
        CHECK_BELOW(alone(source, 4).between(2.52, 4).levelDb(), -200);
    }

    void automatedStretchIsIntegrated()
    {
        const Source source{.sound = fadingSound(), .playback = Playback::Once, .stretch = ramp(0, 1, 3, 4)};
        CHECK_NEAR(placeInFade(alone(source, 4), 2), std::log(3), 0.07);
        CHECK_NEAR(source.endSeconds(), 3 + 4 * (2 - std::log(4)), 1e-9);
    }

    void gainMuteAndSolo()
    {
        Source quiet = sourceAt(90);
        quiet.gainDb = ramp(1, -6, 1.001, -12);
        Scene scene = sceneOf({quiet, sourceAt(-90)});
        CHECK_NEAR(balanceDb(render(scene, 1)), -6, 0.15);
        CHECK_NEAR(balanceDb(render(scene, 2).between(1.02, 2)), -12, 0.15);
        scene.sources[0].solo = true;
        CHECK_BELOW(render(scene, 1).levelDb(1), -80);
        scene.sources[0].mute = true;
        CHECK_BELOW(render(scene, 1).levelDb(), -200);
    }

    void distanceSpreadsAndTheAirAbsorbs()
    {
        const auto at = [](double metres, double lowHz, double highHz) {
            return bandLevelDb(alone({.sound = whiteSound(), .distanceMetres = metres}, 1).interleaved, lowHz, highHz);
        };
        // The same noise each time, so the differences are exact.
        CHECK_NEAR(at(0.4, 20, 20000), at(1, 20, 20000), 0.001);
        CHECK_NEAR(at(2, 100, 500) - at(1, 100, 500), -6.02, 0.01);
        // ISO 9613-1 gives 4.66 and 29.7 dB a kilometre at 1 and 4 kHz.
        CHECK_NEAR(airAbsorptionDbPerMetre(1000), 0.00466, 0.00005);
        CHECK_NEAR(airAbsorptionDbPerMetre(4000), 0.0297, 0.0003);
        const double hz = bandCentreHz(25);
        CHECK_NEAR(at(101, hz - 200, hz + 200) - at(1, hz - 200, hz + 200),
                   -20 * std::log10(101) - 100 * airAbsorptionDbPerMetre(hz), 0.05);
    }

    void sizeWidensAsTheListenerNears()
    {
        const auto sized = [](double metres) {
            return alone({.sound = whiteSound(), .distanceMetres = metres, .sized = true, .sizeMetres = 8}, 1,
                         "ambix1");
        };
        CHECK_BELOW(
            covarianceError(
                sized(8),
                alone({.sound = whiteSound(), .distanceMetres = 5, .widthDeg = 60, .gainDb = 20 * std::log10(2.5)}, 1,
                      "ambix1")),
            0.01);
        const Audio inside = sized(1.5);
        CHECK_NEAR(inside.levelDb(0), -20, 0.15);
        CHECK_NEAR(correlation(inside.channel(0), inside.channel(3)), 0, 0.02);
    }

    void theListenerMovesAndTurns()
    {
        Scene scene = sceneOf({{.sound = whiteSound(), .polar = false, .yMetres = 1}});
        scene.listener.yawDeg = ramp(0.5, 0, 0.6, 90);
        const Audio turning = render(scene, 1);
        CHECK_NEAR(balanceDb(turning.between(0, 0.45)), 0, 0.01);
        CHECK_BELOW(balanceDb(turning.between(0.65, 1)), -60);
        scene.listener = {.xMetres = 1, .yMetres = 1};
        CHECK_ABOVE(balanceDb(render(scene, 1)), 60);
    }

    void aSlowSpinStaysTrueAfterHours()
    {
        Source source = sourceAt(0);
        source.azimuthDeg = ramp(-36000, -360e4 + 30, 36000, 360e4 + 30);
        const Audio audio = alone(source, 1.0 / 48, "ambix1");
        // 100 degrees a second, for 21 ms from 30 degrees.
        CHECK_NEAR(std::atan2(meanProduct(audio.channel(0), audio.channel(1)),
                              meanProduct(audio.channel(0), audio.channel(3))) /
                       kRadiansPerDegree,
                   31, 0.3);
    }

    void passingThroughAndSpinningAreSmooth_data()
    {
        QTest::addColumn<bool>("spins");
        QTest::addColumn<QString>("layout");
        for (const char *layout : {"stereo", "5.0", "binaural"}) {
            QTest::addRow("through, %s", layout) << false << layout;
            QTest::addRow("spin, %s", layout) << true << layout;
        }
    }

    void passingThroughAndSpinningAreSmooth()
    {
        QFETCH(bool, spins);
        QFETCH(QString, layout);
        Source source{.sound =
                          drawnSound(1, [](double, std::size_t band) { return band >= 6 && band < 16 ? -30 : -150; }),
                      .polar = spins,
                      .xMetres = ramp(0, -1, 4, 1),
                      .azimuthDeg = ramp(0, 0, 4, 80 * 360)};
        const Audio audio = alone(source, 4, qPrintable(layout));
        // A click would spread over all frequencies, and the sound stops at 2 kHz.
        CHECK_BELOW(bandLevelDb(audio.channel(0), 4000, 20000) - audio.levelDb(), -70);
        for (int step = 0; step < 79 && !spins && layout == "stereo"; ++step) {
            const auto leftShare = [&](int at) {
                const Audio part = audio.between(0.05 * at, 0.05 * (at + 1));
                return powerFromDb(part.levelDb(0) - part.levelDb());
            };
            CHECK_NEAR(leftShare(step + 1), leftShare(step), 0.25); // A jump would be 1.
        }
    }

    void timbreFollowsThePlace()
    {
        Source source{.sound = toneAt(1, 1000), .azimuthDeg = 450, .distanceMetres = ramp(1, 1, 1.01, 2)};
        source.pitchSemitones = Curve({{.at = 1, .value = 0}, {.at = 3, .value = 24}}, Curve::Axis::Distance);
        source.gainDb = Curve({{.at = -180, .value = 0}, {.at = 180, .value = -12}}, Curve::Axis::Azimuth);
        const Audio audio = alone(source, 2);
        CHECK_NEAR(centreHz(audio.between(0.1, 0.9).interleaved), 1000, 1);
        CHECK_NEAR(centreHz(audio.between(1.1, 1.9).interleaved), 2000, 1);
        CHECK_NEAR(audio.between(0.1, 0.9).levelDb(), -29, 0.02);
    }

    void aToneIsPureEvenWhileItBends()
    {
        Source source = sourceAt(0, 0, toneAt(1, 1000));
        const Samples steady = alone(source, 4).interleaved;
        CHECK_NEAR(bandLevelDb(steady, 999, 1001), -20, 0.15); // Across its loop's seams too.
        CHECK_BELOW(bandLevelDb(steady, 1100, 20000), -85);
        source.pitchSemitones = ramp(0, 0, 4, 2);
        for (const double level : contourDb(alone(source, 4).between(0.1, 4).interleaved, 960)) {
            CHECK_NEAR(level, -20, 0.1); // A break in its phase would be a dip.
        }
    }

    void narrowNoiseHasItsWidth()
    {
        const Samples samples = alone(sourceAt(0, 0, toneAt(30, 3000, -20, 10)), 30).interleaved;
        CHECK_NEAR(levelDb(samples), -20, 0.75); // 300 independent swells.
        CHECK_BETWEEN(powerFromDb(bandLevelDb(samples, 2995, 3005) - levelDb(samples)), 0.85, 1);
        CHECK_BELOW(powerFromDb(bandLevelDb(samples, 2999, 3001) - levelDb(samples)), 0.45);
    }

    void eachCrackleHasItsOwnDirectionInTheArc()
    {
        const auto onsets = clickTimes(4, 20);
        const Audio audio = alone(sourceAt(40, 100, cracklesAt(4, onsets)), 4, "ambix1");
        std::vector<double> azimuths;
        for (const double onset : onsets) {
            const Audio crackle = audio.between(onset - 0.002, onset + 0.008);
            const double left = meanProduct(crackle.channel(0), crackle.channel(1));
            const double ahead = meanProduct(crackle.channel(0), crackle.channel(3));
            CHECK_NEAR(std::hypot(left, ahead) / powerFromDb(crackle.levelDb(0)), 1, 0.001);
            azimuths.push_back(std::atan2(left, ahead) / kRadiansPerDegree);
        }
        CHECK_BETWEEN(std::ranges::min(azimuths), -10, 0);
        CHECK_BETWEEN(std::ranges::max(azimuths), 80, 90);
    }

    void cracklesAndTonesKeepTheirInterauralDelay()
    {
        for (const SoundPtr &sound : {cracklesAt(2, clickTimes(2, 20)), toneAt(2, 300, -20, 40)}) {
            CHECK_BETWEEN(leadMs(alone(sourceAt(90, 0, sound), 2, "binaural"), 200, 1400), 0.56, 0.88);
            CHECK_BETWEEN(leadMs(alone(sourceAt(-90, 0, sound), 2, "binaural"), 200, 1400), -0.88, -0.56);
        }
    }

    void aReversedSourcePlaysItsSoundBackwards()
    {
        const SoundPtr rising = drawnSound(2, [](double seconds, std::size_t) { return -60 + 15 * seconds; });
        const Audio forwards = alone({.sound = rising}, 2, "mono");
        const Audio backwards = alone({.sound = rising, .reverse = true}, 2, "mono");
        for (const double from : {0.1, 1.4}) {
            // Half a second of it scatters by 0.2 dB.
            CHECK_NEAR(backwards.between(from, from + 0.5).levelDb(), forwards.between(1.5 - from, 2 - from).levelDb(),
                       0.7);
        }
    }

    void correlationScalesThatOfTheChannels()
    {
        for (const double wanted : {0.0, 0.25, 0.6, 1.0}) {
            for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
                const Audio audio =
                    render(sceneOf({{.sound = whiteSound(), .correlation = wanted}}), 2, {.engine = engine});
                CHECK_NEAR(correlation(audio.channel(0), audio.channel(1)), wanted, 0.015); // 0.03 is promised.
                CHECK_NEAR(audio.levelDb(), -20, 0.1);
            }
            const Audio crackles =
                alone({.sound = cracklesAt(1, clickTimes(1, 100)), .correlation = wanted}, 40, "stereo");
            CHECK_NEAR(correlation(crackles.channel(0), crackles.channel(1)), wanted,
                       0.035); // 4,000 crackles scatter by 0.011.
        }
        const Audio field = alone({.sound = whiteSound(), .correlation = 0}, 1, "ambix1");
        CHECK_NEAR(correlation(field.channel(0), field.channel(3)), 1, 1e-4);
    }
};

SOUGH_TEST(SourcesTest)
#include "SourcesTest.moc"
