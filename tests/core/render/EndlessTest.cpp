#include "core/io/Inputs.h"
#include "core/render/offline/LoopRender.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QJsonValue>

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

/// From each 10 ms to the next.
Samples levelChanges(std::span<const float> samples)
{
    const auto levels = contourDb(samples, 480);
    Samples changes(levels.size());
    std::adjacent_difference(levels.begin(), levels.end(), changes.begin());
    return {changes.begin() + 2, changes.end()};
}

/// The highest autocorrelation of the level changes, at lags from half a second to half of the length.
double repetition(std::span<const float> samples)
{
    const Samples changes = levelChanges(samples);
    double peak = 0;
    for (std::size_t lag = 50; lag < changes.size() / 2; ++lag) {
        peak = std::max(peak, std::inner_product(changes.begin() + static_cast<std::ptrdiff_t>(lag), changes.end(),
                                                 changes.begin(), 0.0));
    }
    return peak / std::inner_product(changes.begin(), changes.end(), changes.begin(), 0.0);
}

Audio playedAs(const SoundPtr &sound, Playback playback, double seconds)
{
    return render(sceneOf({{.sound = sound, .playback = playback}}, "mono"), seconds);
}

} // namespace

class EndlessTest : public QObject {
    Q_OBJECT

private slots:
    void aMinuteOfARecordingKeepsItsCharacter_data()
    {
        QTest::addColumn<QString>("name");
        for (const char *name : {"rain-1", "rain-3", "rain-5", "fire-1", "fire-3", "fire-5"}) {
            QTest::newRow(name) << name;
        }
    }

    void aMinuteOfARecordingKeepsItsCharacter()
    {
        LONG_MEASUREMENT();
        QFETCH(QString, name);
        const QString recording = sharedPath("recordings/" + name + ".flac");
        NEED(!recording.isEmpty(), "../shared/recordings is missing");
        const Workspace workspace;
        const Audio whole = workspace.readAudio(recording);
        workspace.writeAudio("in.wav", interleave({whole.between(0, 5).channel(0)}, whole.rateHz));
        const Audio endless = playedAs(loadSound(workspace.file("in.wav")), Playback::Endless, 60);
        CHECK_BELOW(repetition(endless.interleaved), 0.15);
        workspace.writeAudio("out.wav", endless);
        const Outcome likeness =
            workspace.run("/usr/bin/python3", {"-B", sharedPath("tools/likeness.py"), "in.wav", "out.wav", "--json"});
        QVERIFY2(likeness.status == 0, qPrintable(likeness.errors));
        CHECK_BELOW(likeness.json().value("level").toDouble(99), 1.5);
        CHECK_BELOW(likeness.json().value("modulation").toDouble(99), 2.2);
    }

    void itDoesNotRepeatWhereALoopDoes()
    {
        // Loud clicks, whose pattern the measure can see. The noise is new in a loop too.
        const SoundPtr sound = analyse("layered", sum(clicks(5, clickTimes(5, 20), -15), whiteNoise(5, -45)));
        CHECK_ABOVE(repetition(playedAs(sound, Playback::Loop, 60).interleaved), 0.25);
        CHECK_BELOW(repetition(playedAs(sound, Playback::Endless, 60).interleaved), 0.15);
    }

    void itKeepsTheRateOfCrackles()
    {
        const SoundPtr sound = cracklesAt(5, clickTimes(5, 40));
        // They are all equally loud, so the level counts them. Half a percent more lie away from the sound's ends.
        CHECK_NEAR(playedAs(sound, Playback::Endless, 60).levelDb(), render(sound).levelDb(), 0.2);
    }

    void swellsGoOnWithoutSeams()
    {
        const SoundPtr sound =
            drawnSound(10, [](double seconds, std::size_t) { return -40 + 10 * std::sin(2 * kPi * seconds / 5); });
        const auto levels = contourDb(playedAs(sound, Playback::Endless, 120).interleaved, 4800);
        CHECK_ABOVE(std::ranges::max(levels) - std::ranges::min(levels), 19);
        for (std::size_t step = 1; step < levels.size(); ++step) {
            CHECK_NEAR(levels[step], levels[step - 1], 7); // A cut could be 20 dB. The swell itself moves by 1.3.
        }
    }

    void eachSourceWandersItsOwnWay()
    {
        const Source left{.sound = cracklesAt(3, clickTimes(3, 10)), .azimuthDeg = 90, .playback = Playback::Endless};
        Source right = left;
        right.azimuthDeg = -90;
        const Scene scene = sceneOf({left, right, sourceAt(0, 0, whiteSound(-60))});
        const Audio audio = render(scene, 30);
        CHECK_NEAR(correlation(levelChanges(audio.channel(0)), levelChanges(audio.channel(1))), 0, 0.1);
        QCOMPARE(peakDifference(audio.interleaved, render(scene, 30).interleaved), 0);
    }

    void aSoundThatExtendsIsFirstItself()
    {
        const Audio extended = playedAs(fullSound(), Playback::Extend, 6);
        QCOMPARE(peakDifference(extended.between(0, 1.9).interleaved,
                                playedAs(fullSound(), Playback::Once, 1.9).interleaved),
                 0);
        for (const double level :
             contourDb(playedAs(whiteSound(), Playback::Extend, 4).between(0.1, 4).interleaved, 960)) {
            CHECK_NEAR(level, -20, 1.2); // 20 ms scatter by 0.3 dB.
        }
    }

    void aLoopKeepsEachOfTwoTonesAndTheStartOfAOneShot()
    {
        const auto loop = [](const Scene &scene, std::int64_t frames) {
            Samples samples;
            renderLoop({.setup = setupFor(scene), .scene = std::make_shared<Scene>(scene), .frameCount = frames},
                       [&](std::span<float> block) { samples.insert(samples.end(), block.begin(), block.end()); });
            return samples;
        };
        const Scene tones = sceneOf({sourceAt(0, 0, toneAt(9, 1000)), sourceAt(0, 0, toneAt(9, 1500))}, "mono");
        // Each length leaves one of them half a cycle out.
        for (const std::int64_t frames : {192048, 192024}) {
            const Samples samples = loop(tones, frames);
            for (std::size_t first = 0; first < 24000; first += 4800) {
                for (const double hz : {1000, 1500}) {
                    CHECK_NEAR(bandLevelDb(std::span(samples).subspan(first, 4800), hz - 100, hz + 100), -20, 0.5);
                }
            }
        }
        Scene once = sceneOf({sourceAt(0, 0, whiteSound(-20, 4))}, "mono");
        once.sources[0].playback = Playback::Once;
        // The sound's own onset takes 10 ms, and 20 ms of it scatter by 0.2 dB.
        CHECK_NEAR(levelDb(std::span<const float>(loop(once, 192000)).subspan(480, 960)), -20, 0.7);
    }

    void aLoopJoinsWithoutAClickOrADip()
    {
        for (const SoundPtr &sound : {toneAt(9, 440.1), toneAt(9, 440.2), drawnSound(9, [](double, std::size_t band) {
                                          return band > 8 && band < 22 ? -30 : -150;
                                      })}) {
            const auto scene = std::make_shared<Scene>(sceneOf({sourceAt(0, 0, sound)}, "mono"));
            Samples twice;
            renderLoop({.setup = setupFor(*scene), .scene = scene, .frameCount = 144000},
                       [&](std::span<float> block) { twice.insert(twice.end(), block.begin(), block.end()); });
            QCOMPARE(twice.size(), 144000U);
            twice.resize(288000);
            std::copy_n(twice.begin(), 144000, twice.begin() + 144000);
            const auto seam = std::span(twice).subspan(120000, 57600);
            CHECK_BELOW(bandLevelDb(seam, 8000, 20000) - levelDb(seam), -75);
            for (const double level : contourDb(seam, 4800)) {
                CHECK_NEAR(level, levelDb(twice), 1.3); // 100 ms of the noise scatter by 0.3 dB.
            }
        }
    }
};

SOUGH_TEST(EndlessTest)
#include "EndlessTest.moc"
