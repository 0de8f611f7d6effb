#include "core/render/SceneFeed.h"
#include "core/dsp/Random.h"
#include "core/render/SceneProbe.h"
#include "core/render/voices/VoiceBank.h"
#include "tests/support/Check.h"
#include "tests/support/Playing.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

void editAtRandom(Scene &scene, RandomKey key)
{
    static const std::array sounds{whiteSound(), fullSound()};
    auto dice = [key, count = 0](double most) mutable { return most * uniform(key, ++count); };
    const auto choice = static_cast<int>(dice(12));
    if (scene.sources.empty() || choice == 0) {
        for (auto count = static_cast<int>(dice(20)); count >= 0; --count) {
            scene.add(sourceAt(dice(360), dice(90), sounds[count == 0 ? 1 : 0]));
        }
        return;
    }
    Source &source = scene.sources[static_cast<std::size_t>(dice(static_cast<double>(scene.sources.size())))];
    switch (choice) {
    case 1:
        scene.sources.eraseIf([&](const Source & /*any*/) { return dice(1) < 0.3; });
        break;
    case 2:
        source.azimuthDeg = dice(360);
        break;
    case 3:
        source.azimuthDeg = ramp(0, 0, 1, dice(360));
        break;
    case 4:
        source.pitchSemitones = source.pitchSemitones.is(0) ? dice(12) : 0;
        break;
    case 5:
        source.stretch = 0.5 + dice(2);
        source.gainDb = -dice(10);
        break;
    case 6:
        source.mute = !source.mute;
        break;
    case 7:
        source.solo = !scene.anySolo();
        break;
    case 8:
        source.sound = sounds[source.sound == sounds[0] ? 1 : 0];
        break;
    case 9:
        scene.listener.yawDeg = dice(1) < 0.5 ? Curve(dice(360)) : ramp(0, 0, 1, dice(360));
        break;
    case 10:
        source.morphTo = sounds[1];
        source.morph = source.morph.is(0) ? dice(1) : 0;
        break;
    default:
        scene.seed += 1;
    }
}

} // namespace

class SceneFeedTest : public QObject {
    Q_OBJECT

private slots:
    void afterAnyEditsASeekGivesTheExport()
    {
        Playing playing(sceneOf({}, "5.0"));
        for (RandomKey round = 0; round < 120; ++round) {
            editAtRandom(playing.scene, childKey(3, round));
            playing.send();
            playing.next(0.01);
            if (round % 4 == 3) {
                playing.renderer.seek(0);
                // Voices lie in other batches, so their sums are rounded in another order.
                CHECK_BELOW(peakDifference(playing.next(0.05).interleaved, render(playing.scene, 0.05).interleaved),
                            1e-4);
            }
        }
    }

    void aMoveKeepsEveryVoiceAndANewSoundReplacesOne()
    {
        Playing playing(sceneOf(std::vector(40, sourceAt(0))));
        const auto voiced = [&] {
            std::vector<SourcePtr> sources;
            playing.send();
            playing.next(0.01);
            for (const auto &batch : playing.feed.voices()->batches()) {
                std::ranges::transform(batch->voices(), std::back_inserter(sources), &Voice::source);
            }
            return sources;
        };
        auto before = voiced();
        playing.scene.sources[20].azimuthDeg = 45;
        QVERIFY(voiced() == before);
        QCOMPARE(before[20]->azimuthDeg, Curve(45));

        playing.scene.sources[20].sound = fullSound();
        const auto after = voiced();
        QVERIFY(after[20] != before[20]);
        before[20] = after[20];
        QVERIFY(after == before);
    }

    void aMessageSetsAFieldUntilTheSceneChangesIt()
    {
        Playing playing(sceneOf({sourceAt(0)}));
        const auto settledDb = [&] { return playing.next(0.6).between(0.1, 0.6).levelDb(); };
        // Half a second of white noise measures to 0.05 dB.
        QVERIFY(playing.feed.set(1, "gain", -10));
        CHECK_NEAR(settledDb(), -30, 0.25);
        playing.scene.sources[0].sound = whiteSound(-25);
        playing.send();
        CHECK_NEAR(settledDb(), -35, 0.25);
        playing.scene.sources[0].gainDb = 5;
        playing.send();
        CHECK_NEAR(settledDb(), -20, 0.25);

        QVERIFY(playing.feed.set(SceneFeed::kListenerId, "yaw", 90));
        const Audio turned = playing.next(0.3).between(0.1, 0.3);
        CHECK_ABOVE(turned.levelDb(1) - turned.levelDb(0), 60);

        QVERIFY(!playing.feed.set(2, "gain", 0));
        QVERIFY(!playing.feed.set(1, "loudness", 0));
        QVERIFY(!playing.feed.set(1, "gain", std::nan("")));
    }

    void aSceneWaitsWhileTheQueueIsFull()
    {
        Playing playing(sceneOf({sourceAt(0)}));
        while (playing.feed.set(1, "gain", -3)) {
        }
        playing.scene.sources[0].gainDb = -12;
        playing.send();
        playing.next(0.01);
        playing.feed.collect();
        CHECK_NEAR(playing.next(0.6).between(0.1, 0.6).levelDb(), -32, 0.25);
    }

    void aNewStretchChangesThePaceAndTheProbeFollows()
    {
        // Its level tells the time: 10 dB a second.
        Playing playing(
            sceneOf({sourceAt(0, 0, drawnSound(4, [](double seconds, std::size_t) { return -80 + 10 * seconds; }))}));
        const double atOneSecondDb = playing.next(1).between(0.9, 1).levelDb() + 0.5;
        playing.scene.sources[0].stretch = 0.5;
        playing.send();
        const double heardSeconds = 1 + (playing.next(1).between(0.9, 1).levelDb() + 1 - atOneSecondDb) / 10;
        // A tenth of a second of this noise measures to 0.4 dB, twice.
        CHECK_NEAR(heardSeconds, 3, 0.12);
        SceneProbe probe(std::make_shared<Scene>(playing.scene));
        CHECK_NEAR(probe.read(2, &playing.feed).at(1).soundSeconds, 3, 0.001);
    }

    void aCrossfadeKeepsTheLevelAndArrivesAtTheExport()
    {
        const Scene scene = sceneOf({sourceAt(30, 90), sourceAt(-60, 0, fullSound())});
        const Audio exported = render(scene, 1.5);
        Playing playing(scene);
        playing.next(0.333);
        playing.renderer.crossfadeTo(48000);
        const Audio heard = playing.next(0.5);
        CHECK_BELOW(peakDifference(heard.between(0.1, 0.5).interleaved, exported.between(1.1, 1.5).interleaved), 1e-5);

        Playing plain(sceneOf({sourceAt(0)}));
        plain.next(0.1);
        for (int round = 0; round < 20; ++round) {
            plain.renderer.crossfadeTo(1000 * round + 17);
            for (const double levelDb : contourDb(plain.next(0.041).channel(0), 240)) {
                // 240 samples measure to 0.4 dB. The new place may come in up to a hop late.
                CHECK_NEAR(levelDb, -23, 4);
            }
        }
    }
};

SOUGH_TEST(SceneFeedTest)
#include "SceneFeedTest.moc"
