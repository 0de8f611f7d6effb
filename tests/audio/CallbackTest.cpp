#include "audio/Transport.h"
#include "core/presets/Presets.h"
#include "core/render/kinds/texture/TakeMaker.h"
#include "tests/support/Check.h"
#include "tests/support/Generators.h"
#include "tests/support/RealTimeWatch.h"
#include "tests/support/Sounds.h"

#include <thread>

using namespace sough;
using namespace sough::test;

namespace {

/// The busy scene, with a source of every model.
Scene everything(std::string_view layout)
{
    static const std::vector<SoundPtr> sounds = [] {
        std::vector<SoundPtr> list;
        for (const Model &model : models()) {
            list.push_back(analyse(model.name, anyModelsRecording()));
        }
        return list;
    }();
    Scene scene = busyScene(layout);
    for (const SoundPtr &sound : sounds) {
        scene.add({.sound = sound, .azimuthDeg = ramp(0, 0, 3, 200), .widthDeg = 120, .playback = Playback::Endless});
    }
    return scene;
}

void edit(Scene &scene, int round)
{
    const auto index = static_cast<std::size_t>(round);
    scene.sources[index % 5].stretch = 1 + round / 100.0;
    scene.sources[scene.sources.size() - 1 - index % models().size()].pitchSemitones = round % 50 > 40 ? 1 : 0;
    scene.sources[index % scene.sources.size()].mute = round % 2 == 0;
}

} // namespace

class CallbackTest : public QObject {
    Q_OBJECT

private slots:
    void theWatchSeesWhatItShould()
    {
        if (!kWatchesRealTime) {
            QSKIP("another sanitizer stands in for the allocator");
        }
        QVERIFY(catchesAnAllocation());
    }

    void theCallbackNeitherAllocatesNorLocks_data()
    {
        QTest::addColumn<QString>("layout");
        QTest::addColumn<RenderSettings>("settings");
        for (const char *layout : {"stereo", "7.1.4", "ambix2", "binaural"}) {
            QTest::addRow("%s pooled", layout) << layout << RenderSettings{};
            QTest::addRow("%s per-source", layout)
                << layout << RenderSettings{.rateHz = 96000, .engine = EngineKind::PerSource};
        }
    }

    void theCallbackNeitherAllocatesNorLocks()
    {
        QFETCH(QString, layout);
        QFETCH(RenderSettings, settings);
        Scene scene = everything(layout.toStdString());
        const TakeNeeds needs(scene);
        needs.sketch();
        Transport transport(setupFor(scene, settings), std::make_shared<Scene>(scene));
        transport.play();
        transport.setRange(1.8, 2.2, true);
        Samples block(300 * scene.layout.channelCount());
        double energy = 0;
        for (int round = 0; round < 200; ++round) {
            if (round % 3 == 0) {
                edit(scene, round);
                transport.setScene(std::make_shared<Scene>(scene));
            }
            QVERIFY(transport.set(scene.sources[0].id, round % 2 == 0 ? "pitch" : "gain", -round % 5));
            if (round % 150 == 0) {
                transport.seek(1.9);
            }
            QCOMPARE(forbiddenCallsIn([&] { transport.process(block); }), 0);
            energy += meanProduct(block, block);
        }
        QVERIFY(energy > 0);
    }

    void norDoesItWithLivePresetsAndRepeats()
    {
        Scene scene = liveScene("stereo");
        for (const Preset &preset : presets()) {
            if (preset.generator != nullptr) {
                scene.add(sourceAt(0, 90, preset.sound()));
            }
        }
        Transport transport(setupFor(scene), std::make_shared<Scene>(scene));
        transport.play();
        Samples block(2048);
        for (int round = 0; round < 60; ++round) {
            QVERIFY(transport.set(1, round % 2 == 0 ? "controls/bed" : "azimuth", -40 - round));
            QVERIFY(transport.set(SceneFeed::kListenerId, "x", round / 100.0));
            if (round % 10 == 5) {
                scene.sources[2].every = {.leastSeconds = 0.1 + round / 100.0, .mostSeconds = 0.9};
                transport.setScene(std::make_shared<Scene>(scene));
                transport.seek(round % 20 == 5 ? 1000.0 * round : 1);
            }
            QCOMPARE(forbiddenCallsIn([&] { transport.process(block); }), 0);
        }
        QVERIFY(meanProduct(block, block) > 0);
    }

    void norDoesItWhenACrowdComesGoesAndSeeks()
    {
        Scene scene;
        Transport transport(setupFor(scene), std::make_shared<Scene>(scene));
        transport.play();
        const SoundPtr sound = fullSound();
        Samples block(512);
        for (std::uint32_t round = 0; round < 12; ++round) {
            for (int index = 0; index < 40; ++index) {
                scene.add(sourceAt(9 * index, 0, sound));
            }
            scene.sources.eraseIf([&](const Source &source) { return source.id % 37 == round; });
            transport.setScene(std::make_shared<Scene>(scene));
            transport.seek(round % 2);
            QCOMPARE(forbiddenCallsIn([&] { transport.process(block); }), 0);
        }
        QVERIFY(meanProduct(block, block) > 0);
    }

    /// The thread sanitizer is what makes this one strict.
    void theHandOverLosesNothingBetweenThreads()
    {
        Scene scene = everything("stereo");
        Transport transport(setupFor(scene), std::make_shared<Scene>(scene));
        std::jthread device([&transport](const std::stop_token &stop) {
            for (Samples block(512); !stop.stop_requested();) {
                transport.process(block);
            }
        });
        // Its drafts reach the callback as they come.
        TakeMaker maker;
        transport.play();
        const auto waveform = std::make_shared<Waveform>();
        for (int round = 0; round < 300; ++round) {
            edit(scene, round);
            maker.setNeeds(TakeNeeds(scene));
            transport.setScene(std::make_shared<Scene>(scene));
            transport.setWaveform(round % 40 == 7 ? waveform : nullptr);
            transport.setVolumeDb(-round % 7);
            transport.setRange(0, 3, true);
            if (round % 20 == 0) {
                transport.seek(round / 100.0);
                transport.loudness().reset();
            }
            transport.loudness().read();
            transport.takeLevels();
            std::this_thread::sleep_for(std::chrono::microseconds(300));
        }
        QVERIFY(
            QTest::qWaitFor([&] { return !TakeNeeds(scene).nextStep().value_or(TakeNeeds::Step()).isSketch; }, 60'000));
        maker.cancel();
        // The last scene to be posted is the one that stays, and all before it are freed.
        const std::weak_ptr<const Sound> old = scene.sources[10].sound = whiteSound();
        transport.setScene(std::make_shared<Scene>(std::exchange(scene, sceneOf({sourceAt(90)}))));
        transport.setScene(std::make_shared<Scene>(scene));
        const auto settled = [&] {
            transport.collect();
            const auto levels = transport.takeLevels();
            return old.expired() && levels[0].rmsDb > -22 && levels[1].rmsDb < -100;
        };
        QVERIFY(QTest::qWaitFor(settled, 60'000));
    }
};

SOUGH_TEST(CallbackTest)
#include "CallbackTest.moc"
