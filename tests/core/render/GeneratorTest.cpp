#include "core/edit/Freeze.h"
#include "core/render/SceneProbe.h"
#include "core/render/offline/OfflineRender.h"
#include "tests/support/Check.h"
#include "tests/support/Generators.h"
#include "tests/support/Playing.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

Scene aloneInMono(const Source &source)
{
    return sceneOf({source}, "mono");
}

Source beating(const Curve &perSecond)
{
    Source source = sourceAt(0, 0, knownGenerator(kSilenceDb, kSilenceDb, 0, 1));
    setControl(source, "beats", perSecond);
    return source;
}

/// When the level of each millisecond rises past -26 dB, which a beat does 2.7 ms after it begins.
std::vector<double> beatsIn(const Audio &audio)
{
    const auto levelsDb = contourDb(audio.interleaved, 48);
    std::vector<double> seconds;
    for (std::size_t step = 1; step < levelsDb.size(); ++step) {
        if (levelsDb[step] > -26 && levelsDb[step - 1] <= -26) {
            seconds.push_back((static_cast<double>(step) - 2.7) / 1000);
        }
    }
    return seconds;
}

} // namespace

// A beat is timed to the millisecond and placed within a cell by a straight line, so to 2 ms in all.
class GeneratorTest : public QObject {
    Q_OBJECT

private slots:
    void itsBedAndToneHaveTheirLevels()
    {
        const Audio audio = render(aloneInMono(sourceAt(0, 0, knownGenerator(-30, -24, 0, 0))), 10);
        // Ten seconds of noise some 300 Hz wide scatter by 0.1 dB.
        CHECK_NEAR(bandLevelDb(audio.interleaved, 10, 980), -30, 0.4);
        CHECK_NEAR(bandLevelDb(audio.interleaved, 998, 1002), -24, 0.1);
    }

    void anEventRateFollowsItsCurve()
    {
        Source source = sourceAt(0, 0, knownGenerator(kSilenceDb, kSilenceDb, 0, 0));
        setControl(source, "clicks", ramp(10, 0, 30, 200));
        const Audio audio = render(aloneInMono(source), 35);
        QCOMPARE(audio.between(0, 9.9).levelDb(), decibels(0));
        for (const auto &[from, perSecond] : {std::pair(10, 25), {15, 75}, {20, 125}, {25, 175}, {30, 200}}) {
            // Each has the energy of -20 dB for a millisecond. The tolerance is three deviations of a Poisson count.
            const double count = std::pow(10, (audio.between(from, from + 5).levelDb() + 20) / 10) * 5000;
            CHECK_NEAR(count, 5.0 * perSecond, 3 * std::sqrt(5.0 * perSecond));
        }
    }

    void aPaceIsIntegratedAlongItsCurve()
    {
        // From 2 to 10 a second over 4 s, the phase is 2 t + t².
        const auto byTime = beatsIn(render(aloneInMono(beating(ramp(0, 2, 4, 10))), 4));
        Source receding = beating(Curve({{.at = 0.5, .value = 2}, {.at = 1, .value = 10}}, Curve::Axis::Distance));
        receding.distanceMetres = ramp(0, 0.5, 4, 1);
        const auto byDistance = beatsIn(render(aloneInMono(receding), 4));
        QCOMPARE(byTime.size(), 24);
        QCOMPARE(byDistance.size(), 24);
        for (std::size_t beat = 0; beat < byTime.size(); ++beat) {
            CHECK_NEAR(byTime[beat], std::sqrt(1.5 + static_cast<double>(beat)) - 1, 0.002);
            CHECK_NEAR(byDistance[beat], byTime[beat], 0.002);
        }
    }

    void aStepInThePaceIsAStep()
    {
        const auto beats = beatsIn(render(aloneInMono(beating(ramp(2, 1, 2, 10))), 3));
        QCOMPARE(beats.size(), 12);
        CHECK_NEAR(beats[1], 1.5, 0.002);
        CHECK_NEAR(beats[2], 2.05, 0.002);
    }

    void stretchPitchAndReverseStillWork()
    {
        Source source = beating(2);
        source.pitchSemitones = -12;
        for (const double stretch : {0.3, 2.0}) {
            source.stretch = stretch;
            source.gainDb = -decibels(stretch);
            const Audio audio = render(aloneInMono(source), 4 * stretch);
            QCOMPARE(beatsIn(audio).size(), 8);
            CHECK_NEAR(beatsIn(audio)[7], 3.75 * stretch, 0.002);
            CHECK_NEAR(centreHz(audio.interleaved), 2500, 5);
            // Each keeps all of its length, which gives it 0.341 of 35 ms at its peak's level.
            CHECK_NEAR(audio.levelDb(), -20 + decibels(8 * 0.341 * 0.035 / (4 * stretch)), 0.1);
        }
        source = beating(2);
        source.playback = Playback::Once;
        const Audio forwards = render(aloneInMono(source), 9);
        source.reverse = true;
        const Audio backwards = render(aloneInMono(source), 9);
        CHECK_NEAR(centreSeconds(backwards.between(0, 0.5).interleaved),
                   0.5 - centreSeconds(forwards.between(7.5, 8).interleaved), 0.001);
        QCOMPARE(beatsIn(backwards).size(), 16);
        QCOMPARE(forwards.between(8.1, 9).levelDb(), decibels(0));
    }

    void itMorphsFromEitherSide()
    {
        const SoundPtr live = knownGenerator(-30, kSilenceDb, 0, 0);
        for (const bool liveFirst : {true, false}) {
            Source source = sourceAt(0, 0, liveFirst ? live : whiteSound());
            source.morphTo = liveFirst ? whiteSound() : live;
            source.morph = ramp(4, liveFirst ? 0 : 1, 5, liveFirst ? 1 : 0);
            const Audio audio = render(aloneInMono(source), 7);
            // Four seconds of narrow noise scatter by 0.15 dB.
            CHECK_NEAR(audio.between(0, 4).levelDb(), -30, 0.5);
            CHECK_NEAR(audio.between(5, 7).levelDb(), -20, 0.1);
        }
    }

    void slicesAreExact()
    {
        const auto scene = std::make_shared<Scene>(liveScene("5.1"));
        for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
            const RenderSettings settings{.rateHz = engine == EngineKind::Pooled ? 48000 : 22050, .engine = engine};
            RenderJob job{.setup = setupFor(*scene, settings), .scene = scene, .frameCount = 100'000, .threads = 1};
            const Samples whole = renderToMemory(job);
            job.frameCount = 3000;
            for (job.firstFrame = 777; job.firstFrame < 97'000; job.firstFrame += 4801) {
                QCOMPARE(peakDifference(renderToMemory(job),
                                        std::span(whole).subspan(6 * job.firstFrame, 6 * job.frameCount)),
                         0);
            }
        }
    }

    void aControlIsHeardAtOnceAndItsPhaseRunsOn()
    {
        for (const bool keepsVoice : {true, false}) {
            Playing playing(aloneInMono(beating(1)));
            playing.next(100.2);
            setControl(playing.scene.sources[0], "beats", keepsVoice ? Curve(2) : ramp(0, 2, 1, 2));
            playing.send();
            // 0.3 of a turn is left. The edit takes hold up to a frame of 16 ms later, which is 8 ms of the beat.
            CHECK_NEAR(beatsIn(playing.next(1)).at(0), 0.158, 0.01);
            QVERIFY(playing.feed.set(1, "controls/tone", -20));
            QVERIFY(!playing.feed.set(1, "controls/speed", 1));
            // The window of a frame is 21 ms long.
            CHECK_NEAR(playing.next(0.05).between(0.025, 0.05).levelDb(), -20, 0.1);

            playing.renderer.seek(48000);
            setControl(playing.scene.sources[0], "tone", -20);
            QCOMPARE(peakDifference(playing.next(1).interleaved, render(playing.scene, 2).between(1, 2).interleaved),
                     0);
        }
    }

    void aMeterFollowsTheControls()
    {
        Source source = sourceAt(0, 0, knownGenerator(-30, kSilenceDb, 0, 0));
        setControl(source, "bed", ramp(100, -50, 200, -10));
        SceneProbe probe(std::make_shared<Scene>(aloneInMono(source)));
        CHECK_NEAR(probe.read(150).at(1).levelDb, -30, 0.1);
        CHECK_NEAR(probe.read(300).at(1).levelDb, -10, 0.1);
    }

    void freezingKeepsWhatWasPlayed()
    {
        for (const bool reverse : {false, true}) {
            Source source = sourceAt(0, 0, knownGenerator(-45, -45, 0, 1));
            setControl(source, "beats", ramp(0, 1, 40, 9));
            source.startSeconds = 2;
            source.reverse = reverse;
            Scene scene = aloneInMono(source);
            const Audio live = render(scene, 24).between(20, 24);
            const Frozen frozen = freeze(scene, scene.sources[0], 20, 4, false);
            QVERIFY(frozen.sound->hasEditableLayers());
            QCOMPARE(frozen.fromSeconds, 20);
            QCOMPARE(frozen.untilSeconds, 24);
            source.setSound(frozen.sound);
            source.startSeconds = 0;
            const Audio audio = render(aloneInMono(source), 4);
            QCOMPARE(beatsIn(audio).size(), beatsIn(live).size());
            for (std::size_t beat = 0; beat < beatsIn(live).size(); ++beat) {
                // Noise 20 dB under a slow rise moves the moment at which it passes a level.
                CHECK_NEAR(beatsIn(audio)[beat], beatsIn(live)[beat], 0.004);
            }
            CHECK_NEAR(bandLevelDb(audio.interleaved, 10, 2000), bandLevelDb(live.interleaved, 10, 2000), 0.4);
        }
    }
};

SOUGH_TEST(GeneratorTest)
#include "GeneratorTest.moc"
