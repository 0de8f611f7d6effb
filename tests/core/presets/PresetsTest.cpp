#include "core/presets/Presets.h"
#include "core/io/Inputs.h"
#include "core/io/SoundFile.h"
#include "core/scene/generator/GeneratedSound.h"
#include "core/scene/generator/Painting.h"
#include "tests/support/Check.h"
#include "tests/support/Generators.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Scenes.h"

#include <numeric>
#include <unordered_set>

using namespace sough;
using namespace sough::test;

namespace {

double peakOf(const Audio &audio)
{
    return peakDifference(audio.interleaved, Samples(audio.interleaved.size()));
}

/// The first of each generator.
void listGenerators()
{
    QTest::addColumn<QString>("name");
    std::unordered_set<const Generator *> listed;
    for (const Preset &preset : presets()) {
        if (!preset.isScene() && listed.insert(preset.generator).second) {
            QTest::newRow(std::string(preset.name).c_str()) << QString::fromStdString(std::string(preset.name));
        }
    }
}

Audio windAt(const Curve &speed, double seconds)
{
    Source source = sourceAt(0, 0, loadSound("preset:wind,gustiness=0"));
    setControl(source, "speed", speed);
    return render(sceneOf({source}, "mono"), seconds);
}

/// Each name, length and level, as the first release rendered them in mono.
constexpr std::array kReleased = std::to_array<std::tuple<const char *, double, double>>({
    {"wind", 24, -29.9},      {"gale", 24, -23.7},      {"whistle", 24, -26.5},  {"leaves", 24, -30.6},
    {"waves", 28, -30.6},     {"pebbles", 27.5, -31.5}, {"lake", 28.6, -33.0},   {"rain", 16, -34.4},
    {"drizzle", 16, -38.6},   {"downpour", 16, -28.6},  {"roof", 16, -31.2},     {"stream", 14, -33.3},
    {"waterfall", 14, -23.6}, {"fire", 20, -32.5},      {"embers", 20, -40.3},   {"blaze", 20, -24.9},
    {"whoosh", 0.45, -25.6},  {"flyby", 4, -25.2},      {"thunder", 10, -30.2},  {"thunderclap", 8, -26.2},
    {"rumble", 14, -31.1},    {"crickets", 16, -36.9},  {"applause", 12, -31.3}, {"rolling", 3, -27.7},
    {"shore", 60, -27.9},     {"storm", 60, -25.1},     {"campfire", 60, -30.0}, {"marbles", 16, -32.4},
});

} // namespace

class PresetsTest : public QObject {
    Q_OBJECT

private slots:
    void aWrongNameOrControlIsNamed()
    {
        CHECK_HOLDS(failureOf([] { findPreset("wavs"); }), "did you mean \"waves\"");
        CHECK_HOLDS(failureOf([] { loadSound("preset:wind,speed=900"); }), "speed must be from 2 to 35");
        CHECK_HOLDS(failureOf([] { loadSound("preset:wind,period=3"); }), "no control \"period\"");
    }

    void releasedOnesKeepTheirLengthAndAboutTheirLevel()
    {
        LONG_MEASUREMENT();
        for (const auto &[name, seconds, levelDb] : kReleased) {
            Scene scene = loadScene(std::string("preset:") + name);
            scene.layout = Layout::named("mono");
            QCOMPARE(std::round(1000 * scene.lengthSeconds()), std::round(1000 * seconds));
            // Other gusts, waves and claps move the level of one length by a decibel or two.
            const double error = render(scene).levelDb() - levelDb;
            QVERIFY2(std::abs(error) < 3, qPrintable(QString("%1 is out by %2 dB").arg(name).arg(error)));
        }
        QCOMPARE(loadSound("preset:waves,period=10,height=2")->durationSeconds(), 30);
    }

    void everyOneSoundsAndNoneClips()
    {
        LONG_MEASUREMENT();
        for (const Preset &preset : presets()) {
            Scene scene = loadScene("preset:" + std::string(preset.name));
            for (const char *layout : {"mono", "binaural"}) {
                scene.layout = Layout::named(layout);
                const Audio audio = render(scene);
                QVERIFY2(peakOf(audio) < 0.95 && audio.levelDb() > -52,
                         qPrintable(QString::fromStdString(std::string(preset.name))));
            }
        }
    }

    void everyControlGivesFiniteSoundAtBothLimitsAndDoesSomething_data() { listGenerators(); }

    void everyControlGivesFiniteSoundAtBothLimitsAndDoesSomething()
    {
        QFETCH(QString, name);
        const Preset &preset = findPreset(name.toStdString());
        QVERIFY(preset.controls().size() >= 2);
        for (std::size_t index = 0; index < preset.controls().size(); ++index) {
            const Field<Source> &control = preset.controls()[index];
            QVERIFY(!control.tip.empty());
            std::vector<Samples> ends;
            for (const double value : {control.minimum, control.maximum}) {
                auto values = preset.values;
                values[index] = value;
                const SoundPtr sound = preset.sound(values);
                QCOMPARE(decodeSound(encodeSound(*sound))->durationSeconds(), sound->durationSeconds());
                ends.push_back(render(sceneOf({sourceAt(0, 0, sound)}, "mono"), 3).interleaved);
                CHECK_BETWEEN(levelDb(ends.back()), -66, -10);
            }
            QVERIFY2(peakDifference(ends[0], ends[1]) > 0.003, std::string(control.id).c_str());
        }
    }

    void atTheCornersOfItsControlsNoneLosesEvents_data() { listGenerators(); }

    void atTheCornersOfItsControlsNoneLosesEvents()
    {
        QFETCH(QString, name);
        const Preset &preset = findPreset(name.toStdString());
        const std::size_t count = preset.generator != nullptr ? preset.controls().size() : 0;
        for (std::size_t corner = 0; count > 0 && corner < std::size_t{1} << count; ++corner) {
            ControlValues values{};
            for (std::size_t index = 0; index < count; ++index) {
                values[index] =
                    ((corner >> index) & 1) != 0 ? preset.controls()[index].maximum : preset.controls()[index].minimum;
            }
            Performance performance(*preset.generator, values, flatShares(), nullptr, {}, corner);
            // After a week, as in an installation.
            const Layers layers = paint(performance, {.listener = Listener()}, 604'800, 3, false);
            const auto powers = layers.flattened().meanPowers(0, 3);
            CHECK_BELOW(decibels(std::accumulate(powers.begin(), powers.end(), 0.0)), -5);
            const std::size_t kept = layers.crackles.all().size() + layers.chirps.all().size();
            QVERIFY2(performance.lostCount() <= 1 + kept / 50,
                     qPrintable(
                         QString("corner %1 lost %2 and kept %3").arg(corner).arg(performance.lostCount()).arg(kept)));
        }
    }

    void windThatRisesMatchesTheStillSettingsAtItsEndsWithNoStep()
    {
        const Audio rising = windAt(ramp(10, 4, 30, 30), 40);
        const Audio breeze = windAt(4, 10);
        const Audio storm = windAt(30, 40).between(30, 40);
        QCOMPARE(peakDifference(rising.between(0, 9.8).interleaved, breeze.between(0, 9.8).interleaved) < 1e-5, true);
        // Its eddies have gone by at another pace, so they are others: ten seconds of them differ by up to 1 dB.
        CHECK_NEAR(rising.between(30, 40).levelDb(), storm.levelDb(), 1);
        CHECK_NEAR(centreHz(rising.between(30, 40).interleaved) / centreHz(storm.interleaved), 1, 0.1);
        CHECK_ABOVE(storm.levelDb() - breeze.levelDb(), 8);
        CHECK_ABOVE(centreHz(storm.interleaved) / centreHz(breeze.interleaved), 1.8);

        const auto largestStepDb = [](const Audio &audio) {
            auto levelsDb = contourDb(audio.interleaved, 12000);
            std::adjacent_difference(levelsDb.begin(), levelsDb.end(), levelsDb.begin());
            return std::abs(
                std::ranges::max(std::span(levelsDb).subspan(1), {}, [](double step) { return std::abs(step); }));
        };
        // The ramp itself rises by up to 0.5 dB in a quarter of a second, and has twice as many steps to choose from.
        CHECK_BELOW(largestStepDb(rising.between(9, 31)), std::max(largestStepDb(breeze), largestStepDb(storm)) + 1);
    }

    /// The renderer's noise never repeats, so this looks at what could: the band levels, and the cracks.
    void noHalfSecondOfAnHourOfFireRepeatsAnother()
    {
        LONG_MEASUREMENT();
        const SoundPtr sound = loadSound("preset:fire");
        const GeneratedSound &fire = *sound->live();
        Performance performance(fire.generator(), fire.values(), fire.bedShares(), nullptr, {}, 1);
        const Listener listener;
        const Stage stage{.listener = listener};
        // Any half second holds five levels 85 ms apart and, mostly, five cracks in a row. A repeat at any lag would
        // give the same gaps between those, to the microsecond; at a lag of whole rows it would give the same levels.
        std::vector<std::int64_t> gaps;
        std::vector<std::int64_t> levels;
        std::vector<double> onsets;
        for (int cell = 0; cell < 3600 / Cell::kSeconds; ++cell) {
            const double from = cell * Cell::kSeconds;
            performance.forEach<Crack>(
                stage, from, (cell + 1) * Cell::kSeconds,
                [&](const GeneratedEvent &, const Crack &, double onset) { onsets.push_back(onset); });
            FineValues powers;
            performance.readBed(stage, from, from + 0.005, powers);
            levels.push_back(std::llround(1000 * decibels(powers[8])));
        }
        std::ranges::sort(onsets);
        for (std::size_t index = 1; index < onsets.size(); ++index) {
            gaps.push_back(std::llround(1e6 * (onsets[index] - onsets[index - 1])));
        }
        CHECK_ABOVE(static_cast<double>(gaps.size()), 10 * 3600);
        for (const auto &[series, stride] : {std::pair(&gaps, std::size_t{1}), {&levels, 4}}) {
            std::unordered_set<RandomKey> seen;
            for (std::size_t first = 0; first + 5 * stride < series->size(); ++first) {
                RandomKey print = 0;
                for (std::size_t step = 0; step < 5; ++step) {
                    print = childKey(print, (*series)[first + step * stride]);
                }
                QVERIFY(seen.insert(print).second);
            }
        }
    }

    void aStormArrives()
    {
        LONG_MEASUREMENT();
        const Audio audio = render(loadScene("preset:stormfront"));
        QCOMPARE(audio.seconds(), 120);
        CHECK_ABOVE(audio.between(50, 70).levelDb() - audio.between(0, 20).levelDb(), 3);
        CHECK_ABOVE(audio.between(100, 120).levelDb() - audio.between(50, 70).levelDb(), 3);
    }
};

SOUGH_TEST(PresetsTest)
#include "PresetsTest.moc"
