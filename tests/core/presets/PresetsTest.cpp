#include "core/presets/Presets.h"
#include "core/io/Inputs.h"
#include "core/io/SoundFile.h"
#include "tests/support/Check.h"
#include "tests/support/Scenes.h"

using namespace sough;
using namespace sough::test;

namespace {

double peakOf(const Audio &audio)
{
    return peakDifference(audio.interleaved, Samples(audio.interleaved.size()));
}

} // namespace

class PresetsTest : public QObject {
    Q_OBJECT

private slots:
    void theUsualOnesAreThere()
    {
        QVERIFY(std::ranges::count(presets(), false, &Preset::isScene) >= 16);
        for (const char *name : {"wind", "waves", "rain", "fire", "stream", "whoosh", "thunder"}) {
            QVERIFY(!findPreset(name).isScene());
        }
        CHECK_HOLDS(failureOf([] { findPreset("wavs"); }), "did you mean \"waves\"");
    }

    void everyOneSoundsAndNoneClips()
    {
        for (const Preset &preset : presets()) {
            Scene scene = loadScene("preset:" + std::string(preset.name));
            for (const char *layout : {"mono", "binaural"}) {
                scene.layout = Layout::named(layout);
                const Audio audio = render(scene);
                QVERIFY2(peakOf(audio) < 0.95 && audio.levelDb() > -48,
                         qPrintable(QString::fromStdString(std::string(preset.name))));
            }
        }
    }

    void everyControlDoesSomethingOverItsWholeRange()
    {
        std::vector<decltype(Preset::makeSound)> tried;
        for (const Preset &preset : presets()) {
            if (preset.isScene() || std::ranges::count(tried, preset.makeSound) > 0) {
                continue;
            }
            tried.push_back(preset.makeSound);
            QVERIFY(preset.controls.size() >= 2);
            for (std::size_t index = 0; index < preset.controls.size(); ++index) {
                std::vector<Samples> ends;
                for (const double value : {preset.controls[index].minimum, preset.controls[index].maximum}) {
                    auto values = preset.initialValues();
                    values[index] = value;
                    const SoundPtr sound = decodeSound(encodeSound(*preset.makeSound(values)));
                    ends.push_back(render(sceneOf({sourceAt(0, 0, sound)}, "mono"), 4).interleaved);
                    CHECK_BETWEEN(levelDb(ends.back()), -60, -10);
                }
                CHECK_ABOVE(peakDifference(ends[0], ends[1]), 0.005);
            }
        }
    }

    void controlsMeanWhatTheySay()
    {
        const Audio breeze = render(loadSound("preset:wind,speed=5"));
        const Audio storm = render(loadSound("preset:wind,speed=25"));
        CHECK_ABOVE(storm.levelDb() - breeze.levelDb(), 6);
        CHECK_ABOVE(centreHz(storm.interleaved) / centreHz(breeze.interleaved), 1.8);
        QCOMPARE(loadSound("preset:waves,period=10,height=2")->durationSeconds(), 30);
        CHECK_HOLDS(failureOf([] { loadSound("preset:wind,speed=900"); }), "speed must be from 2 to 35");
        CHECK_HOLDS(failureOf([] { loadSound("preset:wind,period=3"); }), "no control \"period\"");
    }
};

SOUGH_TEST(PresetsTest)
#include "PresetsTest.moc"
