#include "core/scene/Repeats.h"
#include "core/io/Export.h"
#include "core/io/Inputs.h"
#include "core/io/SceneFile.h"
#include "tests/support/Check.h"
#include "tests/support/Generators.h"
#include "tests/support/Playing.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

using namespace sough;
using namespace sough::test;

namespace {

Source repeating(const SoundPtr &sound, double leastSeconds, double mostSeconds)
{
    Source source = sourceAt(0, 0, sound);
    source.playback = Playback::Once;
    source.every = {.leastSeconds = leastSeconds, .mostSeconds = mostSeconds};
    return source;
}

/// The stretches in which some channel is above -60 dB, to the millisecond.
std::vector<std::pair<double, double>> shotsIn(const Audio &audio)
{
    std::vector<std::pair<double, double>> shots;
    const auto levelsDb = contourDb(audio.interleaved, 48 * audio.channelCount);
    for (std::size_t step = 0; step < levelsDb.size(); ++step) {
        if (const double seconds = static_cast<double>(step) / 1000; levelsDb[step] > -60) {
            if (shots.empty() || shots.back().second < seconds - 0.01) {
                shots.emplace_back(seconds, 0);
            }
            shots.back().second = seconds;
        }
    }
    return shots;
}

/// Empty if all lie between the two, give or take the error of measuring, and some in each quarter of that range.
QString spreadProblem(const std::vector<double> &values, double least, double most, double error)
{
    std::array<std::ptrdiff_t, 4> counts{};
    for (const double value : values) {
        if (std::isnan(value) || value < least - error || value > most + error) {
            return QString("%1 is outside").arg(value);
        }
        ++counts[static_cast<std::size_t>(std::clamp(4 * (value - least) / (most - least), 0.0, 3.0))];
    }
    return 8 * std::ranges::min(counts) < std::ssize(values) ? "a quarter has under half of its share" : "";
}

Scene parsed(const std::string &fields, std::string *warnings = nullptr)
{
    return parseScene(R"({"sources": [{)" + fields + "}]}",
                      {.loadSound = [](const std::string &input, const Recipe &) { return loadSound(input); },
                       .warnings = [=](const std::string &text) { *warnings += text; }});
}

} // namespace

class RepeatsTest : public QObject {
    Q_OBJECT

private slots:
    void repeatsStayWithinTheirBoundsAndSpreadOverThem_data()
    {
        QTest::addColumn<bool>("polar");
        QTest::newRow("by azimuth") << true;
        QTest::newRow("by x and y") << false;
    }

    void repeatsStayWithinTheirBoundsAndSpreadOverThem()
    {
        QFETCH(bool, polar);
        Source source = repeating(toneAt(0.2, 1000), 0.4, 0.8);
        source.startSeconds = 0.5;
        source.polar = polar;
        source.yMetres = 1;
        setStray(source, kPitchField, 6);
        setStray(source, kGainField, 3);
        setStray(source, kStretchField, 1.5);
        setStray(source, kAzimuthField, 40);
        const Audio audio = render(sceneOf({source}, "ambix1"), 39);
        const auto shots = shotsIn(audio);
        CHECK_NEAR(static_cast<double>(shots.size()), 64, 1);
        std::map<std::string, std::vector<double>> found;
        for (std::size_t shot = 0; shot + 1 < shots.size(); ++shot) {
            const auto [from, until] = shots[shot];
            const Audio middle = audio.between(from + 0.03, until - 0.03);
            const Samples whole = middle.channel(0);
            found["gap"].push_back(shots[shot + 1].first - from);
            found["pitch"].push_back(12 *
                                     std::log2(centreHz(audio.between(from - 0.02, until + 0.02).channel(0)) / 1000));
            found["gain"].push_back(middle.levelDb(0) + 20);
            found["stretch"].push_back(std::log((until - from - 0.012) / 0.2) / std::log(1.5));
            found["azimuth"].push_back(
                std::atan2(meanProduct(whole, middle.channel(1)), meanProduct(whole, middle.channel(3))) /
                kRadiansPerDegree);
        }
        // An edge is blurred by a hop of 5 ms, which is a tenth of the way from the shortest length to the middle one.
        QCOMPARE(spreadProblem(found["gap"], 0.4, 0.8, 0.006), "");
        QCOMPARE(spreadProblem(found["stretch"], -1, 1, 0.12), "");
        QCOMPARE(spreadProblem(found["pitch"], -6, 6, 0.05), "");
        QCOMPARE(spreadProblem(found["gain"], -3, 3, 0.1), "");
        QCOMPARE(spreadProblem(found["azimuth"], -40, 40, 0.2), "");
    }

    void gapsHoldAfterWeeksAndDifferWithTheSeed()
    {
        const Source source = repeating(whiteSound(), 2, 10);
        std::vector<double> gaps;
        for (std::int64_t repeat = 400'000; repeat < 400'200; ++repeat) {
            const double start = startOfRepeat(source, 1, repeat);
            gaps.push_back(startOfRepeat(source, 1, repeat + 1) - start);
            QCOMPARE(repeatAt(source, 1, start), repeat);
            QCOMPARE(repeatAt(source, 1, start - 0.01), repeat - 1);
        }
        QCOMPARE(spreadProblem(gaps, 2, 10, 1e-6), "");
        QVERIFY(startOfRepeat(source, 1, 1) != startOfRepeat(source, 2, 1));
    }

    void repeatsOverlapAsIndependentNoises()
    {
        // Four sound at once. Four seconds of white noise scatter by 0.02 dB.
        const Audio audio = render(sceneOf({repeating(whiteSound(-30, 2), 0.5, 0.5)}, "mono"), 6);
        CHECK_NEAR(audio.between(2, 6).levelDb(), -30 + decibels(4), 0.1);
    }

    void aControlVariesAndEachRepeatIsANewEvent()
    {
        Source source = repeating(knownGenerator(kSilenceDb, -30, 0, 0), 9, 9);
        source.stretch = 0.02;
        source.every = {.leastSeconds = 0.3, .mostSeconds = 0.3};
        setStray(source, *findField(source.controls(), "tone"), 10);
        const Audio audio = render(sceneOf({source}, "mono"), 9.6);
        std::vector<double> levelsDb(32);
        std::ranges::generate(levelsDb, [&, from = -0.3]() mutable {
            from += 0.3;
            return audio.between(from + 0.03, from + 0.13).levelDb();
        });
        QCOMPARE(spreadProblem(levelsDb, -40, -20, 0.1), "");

        // Other noise alone moves the level of a tenth of a second of thunder by about 1 dB.
        const Audio claps = render(sceneOf({repeating(loadSound("preset:thunder"), 12, 12)}, "mono"), 18);
        const auto first = contourDb(claps.between(1, 6).interleaved, 4800);
        const auto second = contourDb(claps.between(13, 18).interleaved, 4800);
        double sum = 0;
        for (std::size_t step = 0; step < first.size(); ++step) {
            sum += std::pow(first[step] - second[step], 2);
        }
        CHECK_ABOVE(std::sqrt(sum / static_cast<double>(first.size())), 3);
    }

    void liveEditsOfRepeatsEndAsAnExportDoes()
    {
        Playing playing(liveScene("stereo"));
        for (int round = 0; round < 12; ++round) {
            const auto source = [&]() -> Source & {
                return playing.scene.sources[static_cast<std::size_t>(round % 4)];
            };
            source().every = {.leastSeconds = 0.1 + 0.3 * (round % 3), .mostSeconds = 1};
            source().playback = round == 6 ? Playback::Loop : source().playback;
            playing.send();
            playing.next(0.1);
            source().gainDb = -round;
            source().widthDeg = 10 * round;
            playing.send();
            playing.next(0.1);
        }
        playing.renderer.seek(0);
        QCOMPARE(peakDifference(playing.next(2).interleaved, render(playing.scene, 2).interleaved), 0);
    }

    void variationsDiffer()
    {
        const Workspace workspace;
        const Scene scene = loneScene(toneAt(0.4, 1000));
        const ExportReport report =
            exportScene(scene, {.variations = 8, .variationAmount = 1}, workspace.file("tone.wav"));
        std::vector<double> semitones;
        std::vector<double> ratios;
        for (const ExportedFile &file : report.files) {
            const Audio audio = workspace.readAudio(QString::fromStdString(file.path.filename().string()));
            QCOMPARE(audio.seconds(), file.durationSeconds);
            semitones.push_back(12 * std::log2(centreHz(audio.channel(0)) / 1000));
            ratios.push_back(std::log(audio.seconds() / 0.4) / std::log(1.5));
        }
        // A tone that is cut off at both ends spreads a little.
        QCOMPARE(spreadProblem(semitones, -6, 6, 0.1), "");
        QCOMPARE(spreadProblem(ratios, -1, 1, 0.001), "");
    }

    void aSceneStoresThePresetsNameAndControls()
    {
        const Scene scene = parsed(R"("sound": "preset:thunder,length=5", "morph_to": "preset:wind,speed=20.5",
            "controls": {"distance": {"by": "distance", "points": [[1, 1], [9, 5]]}}, "every": [3, 9], "morph": 0.2,
            "vary": {"pitch": 2, "distance": 0.5, "controls": {"length": 1}})");
        const std::string text = formatScene(scene, {});
        CHECK_HOLDS(QString::fromStdString(text), R"("sound":"preset:thunder")");
        CHECK_HOLDS(QString::fromStdString(text), R"("vary":{"pitch":2.0,"controls":{"distance":0.5,"length":1.0}})");
        CHECK_BELOW(static_cast<double>(text.size()), 1000);
        const Scene again =
            parseScene(text, {.loadSound = [](const std::string &input, const Recipe &) { return loadSound(input); }});
        QCOMPARE(again.sources[0].playback, Playback::Once);
        CHECK_BETWEEN(again.lengthSeconds(), 4, 6);
        QCOMPARE(peakDifference(render(again, 10).interleaved, render(scene, 10).interleaved), 0);
    }

    void mistakesAreNamed()
    {
        const auto failure = [](const std::string &fields) {
            return failureOf([&] { parsed(R"("sound": "preset:whoosh", )" + fields); });
        };
        CHECK_HOLDS(failure(R"("controls": {"speed": 3})"),
                    "sources[0].controls.speed: no such control; the preset has length");
        CHECK_HOLDS(failure(R"("controls": {"tone": [[0, 2]]})"), "sources[0].controls.tone[0][1]");
        CHECK_HOLDS(failure(R"("controls": 3)"), "must be an object");
        CHECK_HOLDS(failure(R"("every": [3, 1])"), "the least gap must come first");
        CHECK_HOLDS(failure(R"("every": [0, 1])"), "sources[0].every[0]");
        CHECK_HOLDS(failure(R"("every": "often")"), "such as [8, 20]");
        CHECK_HOLDS(failure(R"("vary": {"colour": 1})"), "it cannot vary");
        CHECK_HOLDS(failure(R"("vary": {"stretch": 0.5})"), "sources[0].vary.stretch");
        CHECK_HOLDS(failureOf([] { parsed(R"("sound": "preset:rolling,length=1", "controls": {"ball": [[0, 9]]})"); }),
                    "must be a number");
        QCOMPARE(parsed(R"("sound": "preset:rolling,length=1", "controls": {"length": 1.5})").lengthSeconds(), 1.5);
        std::string warnings;
        parsed(R"("sound": "preset:whoosh", "every": [1, 2], "playback": "loop")", &warnings);
        CHECK_HOLDS(QString::fromStdString(warnings), "unless the playback is once");
    }
};

SOUGH_TEST(RepeatsTest)
#include "RepeatsTest.moc"
