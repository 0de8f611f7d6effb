#include "audio/Transport.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <set>

using namespace sough;
using namespace sough::test;

namespace {

Audio pull(Transport &transport, double seconds)
{
    const std::size_t channels = transport.setup().channelCount();
    Audio audio{.interleaved = Samples(static_cast<std::size_t>(std::lround(seconds * 48000)) * channels),
                .channelCount = channels};
    for (std::size_t first = 0; first < audio.interleaved.size(); first += 200 * channels) {
        transport.process(
            std::span(audio.interleaved).subspan(first, std::min(200 * channels, audio.interleaved.size() - first)));
    }
    return audio;
}

std::unique_ptr<Transport> playing(const Scene &scene)
{
    auto transport = std::make_unique<Transport>(setupFor(scene), std::make_shared<Scene>(scene));
    transport->play();
    return transport;
}

/// Below the limiter.
Scene quietBusyScene()
{
    Scene scene = busyScene("stereo");
    for (Source &source : scene.sources.toChange()) {
        source.gainDb = -6;
    }
    return scene;
}

bool seeksCheaply(const Scene &scene)
{
    return Renderer(setupFor(scene), std::make_shared<Scene>(scene)).seeksCheaply();
}

} // namespace

class TransportTest : public QObject {
    Q_OBJECT

private slots:
    void playbackIsTheExport()
    {
        Scene scene = quietBusyScene();
        const std::set<std::uint32_t> costly{3, 4, 6, 8, 15, 16};
        scene.sources.eraseIf([&](const Source &source) { return costly.contains(source.id); });
        QVERIFY(seeksCheaply(scene));
        const auto transport = playing(scene);
        transport->seek(1);
        // But for the fade at its start.
        QCOMPARE(peakDifference(pull(*transport, 1).between(0.01, 1).interleaved,
                                render(scene, 2).between(1.01, 2).interleaved),
                 0);
        QCOMPARE(transport->positionSeconds(), 2);
    }

    void aHeavySceneIsTheExportSoonAfterAStartASeekAndAWrap()
    {
        // Without the tones that are being bent, whose phases would differ.
        Scene scene = quietBusyScene();
        scene.sources.eraseIf([](const Source &source) { return source.id <= 4 || source.id == 16; });
        while (seeksCheaply(scene)) {
            scene.add(scene.sources[0]).gainDb = -30;
        }
        const Audio exported = render(scene, 1.5);
        const auto transport = playing(scene);
        const auto differenceFrom = [&](double seconds) {
            return peakDifference(pull(*transport, 0.25).between(0.1, 0.25).interleaved,
                                  exported.between(seconds + 0.1, seconds + 0.25).interleaved);
        };
        transport->setRange(0.5, 1.25, true);
        QCOMPARE(differenceFrom(0), 0);
        transport->seek(1);
        QCOMPARE(differenceFrom(1), 0);
        QCOMPARE(differenceFrom(0.5), 0);
    }

    void aNewSceneIsHeardWithinAWindow()
    {
        const auto transport = playing(sceneOf({sourceAt(90)}));
        pull(*transport, 0.1);
        transport->setScene(std::make_shared<Scene>(sceneOf({sourceAt(-90)})));
        const Audio after = pull(*transport, 0.1).between(0.022, 0.1);
        CHECK_BELOW(after.levelDb(0) - after.levelDb(1), -60);
    }

    void aLiveChangeOfStretchOrPitchBreaksNothing()
    {
        const SoundPtr falling =
            drawnSound(4, [](double seconds, std::size_t band) { return band == 31 ? -20 - 10 * seconds : -150; });
        Scene scene = sceneOf({sourceAt(90, 0, falling), sourceAt(-90, 0, toneAt(4, 1000))});
        const auto transport = playing(scene);
        pull(*transport, 2);
        scene.sources[0].stretch = 100;
        for (int step = 1; step <= 50; ++step) {
            scene.sources[1].pitchSemitones = 0.01 * step;
            transport->setScene(std::make_shared<Scene>(scene));
            CHECK_NEAR(pull(*transport, 0.02).levelDb(1), -20, 0.1); // A break in its phase would be a dip.
        }
        CHECK_NEAR(pull(*transport, 0.5).levelDb(0), -40.1, 0.6); // A jump to the new pace's place would be 20 dB.
    }

    void stopsStartsAndLoopsDoNotClick()
    {
        const auto transport = playing(sceneOf({sourceAt(0, 0, toneAt(5, 300))}, "mono"));
        transport->setRange(0.1, 0.333, true);
        Samples all;
        const auto add = [&](double seconds) {
            std::ranges::copy(pull(*transport, seconds).interleaved, std::back_inserter(all));
        };
        add(1);
        CHECK_BETWEEN(transport->positionSeconds(), 0.1, 0.333);
        transport->pause();
        add(0.1);
        transport->setRange(0, 3, false);
        transport->seek(2.9);
        transport->play();
        add(0.3);
        QVERIFY(!transport->isPlaying());
        QCOMPARE(transport->positionSeconds(), 3);
        // The tone itself moves by 0.0056 a sample, and two of them in a crossfade by 1.4 times that.
        CHECK_BELOW(peakDifference(std::span(all).subspan(1), std::span(all).first(all.size() - 1)), 0.009);
    }

    void theLimiterAndTheVolumeComeAfterTheMeters()
    {
        const auto transport = playing(sceneOf({sourceAt(90, 0, toneAt(5, 1000, 17))}));
        const Audio loud = pull(*transport, 1.5);
        CHECK_NEAR(peakDifference(loud.interleaved, Samples(loud.interleaved.size())), Limiter::kCeiling, 1e-6);
        transport->setVolumeDb(-40);
        CHECK_NEAR(pull(*transport, 2).between(1.8, 2).levelDb(), -23, 0.05);
        const auto levels = transport->takeLevels();
        CHECK_NEAR(levels[0].peakDb, 20, 0.05);
        CHECK_NEAR(levels[0].rmsDb, 17, 0.05);
        CHECK_BELOW(levels[1].rmsDb, -40);
    }
};

SOUGH_TEST(TransportTest)
#include "TransportTest.moc"
