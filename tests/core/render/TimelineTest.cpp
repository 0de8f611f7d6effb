#include "core/base/Text.h"
#include "core/io/Inputs.h"
#include "core/io/SceneFile.h"
#include "core/render/offline/OfflineRender.h"
#include "tests/support/Check.h"
#include "tests/support/Generators.h"
#include "tests/support/Playing.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

/// Every sound is two seconds of white noise at -20 dB, but "full" and the presets.
Scene timelineFrom(const std::string &text)
{
    return parseScene(text, {.loadSound = [](const std::string &input, const Recipe &) {
                          return input.starts_with(kPresetPrefix)
                                     ? loadSound(input)
                                     : (input.ends_with("full") ? fullSound() : whiteSound(-20, 2));
                      }});
}

Audio heardWith(const std::string &sourceFields, const std::string &sceneFields = "", double seconds = 0)
{
    return render(
        timelineFrom("{" + sceneFields + R"("layout": "mono", "sources": [{"sound": "white", )" + sourceFields + "}]}"),
        seconds);
}

double levelAt(const Audio &audio, double seconds)
{
    return audio.between(seconds - 0.05, seconds + 0.05).levelDb();
}

std::string everyField();

} // namespace

// A tenth of a second of white noise scatters by 0.1 dB, so levels are held to 0.4.
class TimelineTest : public QObject {
    Q_OBJECT

private slots:
    void aSourceFadesInAndOutAndStopsAtItsEnd()
    {
        const std::string fields = R"("start": 1, "end": 9, "fade_in": 2, "fade_out": 4)";
        QCOMPARE(heardWith(fields).seconds(), 9);
        const Audio audio = heardWith(fields, "", 10);
        for (const auto &[seconds, levelDb] : {std::pair(1.5, -36.7), {2, -26}, {4, -20}, {7, -26}, {8, -36.7}}) {
            CHECK_NEAR(levelAt(audio, seconds), levelDb, 0.4);
        }
        // A frame reaches 11 ms each way.
        const Audio cut = heardWith(R"("end": 3)", "", 4);
        CHECK_NEAR(levelAt(cut, 2.93), -20, 0.4);
        QCOMPARE(cut.between(3.012, 4).levelDb(), decibels(0));
    }

    void withoutAnEndItFadesOutWithItsSoundOrItsScene()
    {
        CHECK_NEAR(levelAt(heardWith(R"("playback": "once", "stretch": 2, "fade_out": 2)", R"("duration": 9,)"), 3),
                   -26, 0.4);
        CHECK_NEAR(levelAt(heardWith(R"("fade_out": 2)", R"("duration": 9,)"), 8), -26, 0.4);
        QCOMPARE(heardWith(R"("playback": "once", "end": 30)").seconds(), 2);
        const Audio repeats = heardWith(R"("every": 2, "end": 8, "fade_in": 2, "fade_out": 2)");
        QCOMPARE(repeats.seconds(), 8);
        CHECK_NEAR(levelAt(repeats, 3), -20, 0.4);
        CHECK_NEAR(levelAt(repeats, 7), -26, 0.4);
    }

    void trimAndMasterAddToTheGain()
    {
        const Audio audio =
            heardWith(R"("gain": [[0, 0], [8, -8]], "trim": -4)",
                      R"("duration": 8, "master": {"gain": [[2, 0], [6, 8]], "fade_in": 2, "fade_out": 2},)");
        for (const auto &[seconds, levelDb] : {std::pair(1.0, -31.0), {4, -24}, {7, -29}}) {
            CHECK_NEAR(levelAt(audio, seconds), levelDb, 0.4);
        }
    }

    void theEqualiserFollowsItsCurves()
    {
        const Audio flat = heardWith(R"("gain": 0)", "", 6);
        const Audio audio = heardWith(R"("eq": [[500, 0], [2000, -20]], "eq_amount": [[2, 0], [2, 0.5]],
            "eq_low": [[4, 0], [4, 9]], "eq_high": [[4, 0], [4, -6]])",
                                      "", 6);
        const auto changeDb = [&](double from, double lowHz, double highHz) {
            return bandLevelDb(audio.between(from, from + 1.8).interleaved, lowHz, highHz) -
                   bandLevelDb(flat.between(from, from + 1.8).interleaved, lowHz, highHz);
        };
        CHECK_NEAR(changeDb(0.1, 7000, 16000), 0, 0.2);
        CHECK_NEAR(changeDb(2.1, 7000, 16000), -10, 0.2);
        CHECK_NEAR(changeDb(4.1, 7000, 16000), -16, 0.2);
        // Two noises 110 Hz wide differ by 0.45 dB over that time.
        CHECK_NEAR(changeDb(4.1, 40, 150), 9, 1.3);

        Source tone = sourceAt(0, 0, toneAt(2, 1000));
        tone.midDb = ramp(0, 0, 2, -20);
        CHECK_NEAR(levelAt(render(sceneOf({tone}, "mono")), 1), -30, 0.1);
    }

    void eachLayerFollowsItsOwnGain()
    {
        const std::array fields{&kBedGainField, &kCracklesGainField, &kChirpsGainField, &kPartialsGainField};
        for (const SoundPtr &sound : {fullSound(), knownGenerator(-30, -30, 40, 8)}) {
            for (const auto *field : fields) {
                Source source = sourceAt(0, 0, sound);
                QVERIFY(source.uses(*field));
                std::ranges::for_each(fields,
                                      [&](const auto *other) { source.*other->curve = other == field ? 0 : -200; });
                const Audio plain = render(sceneOf({source}, "mono"), 4);
                source.*field->curve = ramp(2, 0, 2, -12);
                const Audio audio = render(sceneOf({source}, "mono"), 4);
                // The noise is the same in both.
                CHECK_NEAR(audio.between(0, 1.8).levelDb(), plain.between(0, 1.8).levelDb(), 0.01);
                CHECK_NEAR(audio.between(2.2, 4).levelDb(), plain.between(2.2, 4).levelDb() - 12, 0.01);
            }
        }
    }

    void slicesAreExact()
    {
        const auto scene = std::make_shared<Scene>(timelineFrom(everyField()));
        RenderJob job{.setup = setupFor(*scene), .scene = scene, .frameCount = 150'000, .threads = 1};
        const Samples whole = renderToMemory(job);
        job.frameCount = 4000;
        for (job.firstFrame = 333; job.firstFrame < 146'000; job.firstFrame += 7001) {
            QCOMPARE(
                peakDifference(renderToMemory(job), std::span(whole).subspan(6 * job.firstFrame, 6 * job.frameCount)),
                0);
        }
    }

    void liveEditsAreHeard()
    {
        Playing playing(sceneOf({sourceAt(0)}, "mono"));
        const auto afterEdit = [&] {
            playing.send();
            return playing.next(0.5).between(0.1, 0.5).levelDb();
        };
        playing.scene.master.gainDb = -6;
        CHECK_NEAR(afterEdit(), -26, 0.2);
        playing.scene.sources[0].trimDb = -4;
        CHECK_NEAR(afterEdit(), -30, 0.2);
        for (const double gainDb : {-5.0, -10.0, 0.0}) {
            Source &source = playing.scene.sources[0];
            source.lowDb = source.midDb = source.highDb = gainDb;
            CHECK_NEAR(afterEdit(), -30 + gainDb, 0.2);
        }
        playing.renderer.seek(0);
        QCOMPARE(peakDifference(playing.next(1).interleaved, render(playing.scene, 1).interleaved), 0);
    }

    void allOfItIsSaved()
    {
        const Scene scene = timelineFrom(everyField());
        const Scene again = timelineFrom(formatScene(scene, {}));
        QCOMPARE(again.master, scene.master);
        QCOMPARE(again.markers, (std::vector<Marker>{{1, ""}, {2, "<Door> & \"bell\""}}));
        QCOMPARE(again.range, (TimeRange{0.5, 2}));
        QCOMPARE(again.timecode.format(0), "00:59:00;02");
        QCOMPARE(peakDifference(render(again).interleaved, render(scene).interleaved), 0);

        const auto failure = [](const std::string &fields) {
            return failureOf([&] { timelineFrom(R"({"sources": [], )" + fields + "}"); });
        };
        CHECK_HOLDS(failure(R"("frame_rate": 26)"), "frame_rate: must be one of 23.976, 24, 25, 29.97, 29.97df");
        CHECK_HOLDS(failure(R"("frame_rate": 25, "timecode": "01:00:00;00")"), "needs a frame_rate of 29.97");
        CHECK_HOLDS(failure(R"("frame_rate": 24, "timecode": "01:00:00:24")"), "timecode: must be a frame");
        CHECK_HOLDS(failure(R"("range": [3, 3])"), "range: must be a time and a later one");
        CHECK_HOLDS(failure(R"("markers": [{"name": "Door"}])"), "markers[0]");
        CHECK_HOLDS(failure(R"("master": {"fade_in": -1})"), "master.fade_in");
    }

    void timecodeCountsAsTheStandardDoes()
    {
        // SMPTE ST 12-1: an hour of drop-frame has 107,892 frames.
        const Timecode drop{.rate = frameRateNamed("29.97 DF")};
        QCOMPARE(drop.frameOf("01:00:00;00"), 107'892);
        QCOMPARE(drop.format(1799 / drop.rate.perSecond()), "00:00:59;29");
        QCOMPARE(drop.format(1800 / drop.rate.perSecond()), "00:01:00;02");
        QCOMPARE(drop.format(17'982 / drop.rate.perSecond()), "00:10:00;00");
        QVERIFY(!drop.frameOf("00:01:00;01"));
        const Timecode film{.rate = frameRateNamed("23.98"), .startFrame = 86'400};
        QCOMPARE(film.startSeconds(), 3603.6);
        QCOMPARE(film.secondsOf("01:00:10:00"), 10.01);
        QCOMPARE(film.at(drop.rate).format(0), "01:00:00;00");
        for (const FrameRate rate : frameRates()) {
            QCOMPARE(frameRateNamed(rate.name()), rate);
            Timecode late{.rate = rate};
            late.startFrame = late.frameOf("23:49:58:00").value_or(0);
            for (int frame = 0; frame < 60'000; frame += 37) {
                const double seconds = frame / rate.perSecond();
                CHECK_NEAR(late.secondsOf(late.format(seconds)).value_or(-1), seconds, 1e-9);
            }
        }
    }

    void timesAreReadAsPeopleTypeThem()
    {
        for (const char *text : {"90", "90s", " 90 S ", "1:30", "00:01:30", "1,5min", "90000ms", "1:30,0"}) {
            QCOMPARE(parseSeconds(text), 90);
        }
        QCOMPARE(parseSeconds("0,5"), 0.5);
        QCOMPARE(parseSeconds("-0:30"), -30);
        for (const char *text : {"", "s", "1:60", "1:-3", "1.5:00", "1:2:3:4", "soon", "1,000.5"}) {
            QVERIFY2(!parseSeconds(text), text);
        }
    }
};

namespace {

/// It stands after the class, as moc cannot read past it.
std::string everyField()
{
    return R"({"duration": 3, "layout": "5.1", "frame_rate": 29.97, "timecode": "00:59:00;02",
    "master": {"gain": [[0, -9], [2, 0]], "fade_in": 0.7, "fade_out": 1}, "range": [0.5, 2],
    "markers": [{"time": 2, "name": "<Door> & \"bell\""}, {"time": 1}],
    "sources": [
      {"sound": "full", "start": 0.2, "end": 2.1, "fade_in": 0.5, "fade_out": 0.4, "trim": [[0, -6], [2, 3]], "width": 90,
       "eq": [[200, 6], [4000, -9]], "eq_amount": [[0, 0], [1, 1], [1.5, 1], [2, 2]], "eq_high": [[0, 0], [3, -12]],
       "bed_gain": [[0, -9], [3, 3]], "crackles_gain": 3, "chirps_gain": [[0, 6], [3, -6]], "partials_gain": [[1, -200], [1, 0]]},
      {"sound": "preset:whistle", "fade_in": 1, "fade_out": 2, "distance": [[0, 1], [3, 4]],
       "eq_low": {"by": "distance", "points": [[1, 6], [4, -6]]}},
      {"sound": "white", "every": [0.4, 0.6], "stretch": 0.1, "end": 1.9, "fade_out": 1}]})";
}

} // namespace

SOUGH_TEST(TimelineTest)
#include "TimelineTest.moc"
