#include "core/render/offline/OfflineRender.h"
#include "core/render/voices/Playhead.h"
#include "core/scene/LonePlayback.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <set>

using namespace sough;
using namespace sough::test;

namespace {

constexpr double kStepSeconds = 0.005;

SoundPtr analysedWhole(const Samples &samples, const char *model = "layered", const char *exclude = "fades")
{
    MemoryRecording recording(samples);
    return analyseRecording(recording, {.model = model, .part = {.exclusion = Exclusion::parse(exclude)}});
}

/// Six seconds of noise at -30 dB, of which the middle two are digital silence.
Samples noiseWithDropout()
{
    Samples samples = whiteNoise(6, -30);
    std::fill_n(samples.begin() + 96000, 96000, 0.0F);
    return samples;
}

SoundPtr keeping(const SoundPtr &sound, std::vector<TimeRange> ranges)
{
    return withUsableParts(*sound, UsableParts(std::move(ranges), sound->durationSeconds()));
}

Scene aloneAs(const SoundPtr &sound, Playback playback)
{
    return sceneOf({{.sound = sound, .playback = playback}}, "mono");
}

Cues cuesNear(Playhead &playhead, double seconds)
{
    return playhead.cuesFor({.fromSeconds = seconds - kStepSeconds / 2, .untilSeconds = seconds + kStepSeconds / 2});
}

/// The share of a minute of endless playback that is patched.
double patchedShare(const Sound &sound)
{
    Playhead playhead(sound.layers(), Playback::Endless, 0, 1);
    int patched = 0;
    for (int step = 1; step <= 12000; ++step) {
        patched += cuesNear(playhead, step * kStepSeconds).begin()->patchSeconds != 0 ? 1 : 0;
    }
    return patched / 12000.0;
}

SoundPtr withCrackles(const SoundPtr &bed, double perSecond)
{
    Layers layers = bed->layers();
    layers.crackles =
        cracklesAt(bed->durationSeconds(), clickTimes(bed->durationSeconds(), perSecond))->layers().crackles;
    return keeping(bed->withLayers(std::move(layers)), {});
}

/// The frequency of each pip, in hundreds of Hz. For a tone, x[n-1] + x[n+1] is 2 cos(w) x[n].
std::vector<long> pipsIn(const Samples &samples)
{
    constexpr std::size_t kPipFrames = 384;
    std::vector<long> pips;
    for (std::size_t frame = 1; frame + kPipFrames < samples.size(); ++frame) {
        if (std::abs(samples[frame]) > 0.03F) {
            double across = 0;
            double own = 0;
            for (const std::size_t end = frame + kPipFrames; frame < end; ++frame) {
                across += samples[frame] * (samples[frame - 1] + samples[frame + 1]);
                own += 2 * samples[frame] * samples[frame];
            }
            pips.push_back(std::lround(std::acos(across / own) * 48000 / (2 * kPi) / 100));
        }
    }
    return pips;
}

/// Of the runs of six pips, those that come just as they did in the sound.
double shareOfRunsInOrder(const std::vector<long> &pips)
{
    double inOrder = 0;
    for (std::size_t index = 1, run = 1; index < pips.size(); ++index) {
        run = pips[index] == pips[index - 1] + 1 ? run + 1 : 1;
        inOrder += run >= 6 ? 1 : 0;
    }
    return inOrder / static_cast<double>(pips.size());
}

} // namespace

Q_DECLARE_METATYPE(sough::Playback)

class UsablePlaybackTest : public QObject {
    Q_OBJECT

private slots:
    void digitalSilenceNeverReturns_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<Playback>("playback");
        for (const char *model : {"layered", "envelope"}) {
            for (const Playback playback : {Playback::Loop, Playback::Endless, Playback::Extend}) {
                QTest::addRow("%s %s", model, std::string(kPlaybackNames.of(playback)).c_str()) << model << playback;
            }
        }
    }

    void digitalSilenceNeverReturns()
    {
        QFETCH(QString, model);
        QFETCH(Playback, playback);
        const SoundPtr sound = analysedWhole(noiseWithDropout(), qPrintable(model));
        CHECK_BELOW(render(sound).between(2.3, 3.7).levelDb(), -120);
        Scene scene = aloneAs(sound, playback);
        scene.sources[0].reverse = model == "envelope";
        // The bands leave out 0.8 dB of white noise, and 50 ms of it scatter by 0.15 dB.
        for (const double level : contourDb(render(scene, 40).between(0.05, 40).interleaved, 2400)) {
            CHECK_NEAR(level, -30.8, 1);
        }
    }

    void aPlayheadKeepsToThePartsAtFullPower_data()
    {
        QTest::addColumn<Playback>("playback");
        QTest::newRow("loop") << Playback::Loop;
        QTest::newRow("endless") << Playback::Endless;
        QTest::newRow("extend") << Playback::Extend;
    }

    void aPlayheadKeepsToThePartsAtFullPower()
    {
        QFETCH(Playback, playback);
        const SoundPtr sound =
            keeping(withCrackles(whiteSound(-40, 10), 20), {{.fromSeconds = 0.5, .untilSeconds = 3.5},
                                                            {.fromSeconds = 4, .untilSeconds = 4.02},
                                                            {.fromSeconds = 5, .untilSeconds = 9}});
        Playhead playhead(sound->layers(), playback, 0, 1);
        std::set<int> heard;
        for (int step = 1; step < 60000; ++step) {
            double power = 0;
            for (const Cue &cue : cuesNear(playhead, step * kStepSeconds)) {
                const double seconds = step * kStepSeconds + cue.shiftSeconds;
                QVERIFY2(sound->layers().usable.contains(seconds), qPrintable(QString::number(seconds)));
                heard.insert(static_cast<int>(2 * seconds));
                power += cue.weight;
            }
            CHECK_NEAR(power, 1, 1e-6); // Rounding.
        }
        CHECK_ABOVE(heard.size(), 14); // Each half second of the two long parts.
    }

    void extendingKeepsTheSoundsOwnTime()
    {
        const SoundPtr sound = keeping(fullSound(), {{.untilSeconds = 0.6}, {.fromSeconds = 1, .untilSeconds = 2}});
        const Audio extended = render(aloneAs(sound, Playback::Extend), 2);
        const Audio once = render(aloneAs(sound, Playback::Once));
        for (const auto &[from, until] : {std::pair(0.0, 0.25), std::pair(1.4, 1.75)}) {
            QCOMPARE(peakDifference(extended.between(from, until).interleaved, once.between(from, until).interleaved),
                     0);
        }
    }

    void aLoneSoundIsHeardWholeUnlessItIsLengthened()
    {
        Scene scene = loneScene(keeping(whiteSound(-20, 10), {{.fromSeconds = 1, .untilSeconds = 9}}));
        const auto playbackFor = [&](const LoneRequest &request) {
            fitLonePlayback(scene, request);
            return scene.sources[0].playback;
        };
        QCOMPARE(playbackFor({}), Playback::Once);
        QCOMPARE(playbackFor({.startSeconds = 1}), Playback::Extend);
        QCOMPARE(playbackFor({.durationSeconds = 30, .loops = true}), Playback::Extend);
        QCOMPARE(scene.lengthSeconds(), 10);
        QCOMPARE(playbackFor({.loops = true}), Playback::Loop);
        QCOMPARE(scene.lengthSeconds(), 7.65); // Less 50 ms at each edge, and one crossfade.
    }

    void slicesStayExact()
    {
        const SoundPtr sound = analysedWhole(anyModelsRecording(), "layered", "0-0.2,1.4-1.6");
        Scene scene = sceneOf({{.sound = sound, .playback = Playback::Loop},
                               {.sound = sound, .offsetSeconds = 0.7, .playback = Playback::Endless},
                               {.sound = sound, .playback = Playback::Extend, .stretch = ramp(0, 0.7, 6, 1.5)}});
        const auto slice = [&](std::int64_t first, std::int64_t count) {
            return renderToMemory({.setup = setupFor(scene),
                                   .scene = std::make_shared<Scene>(scene),
                                   .firstFrame = first,
                                   .frameCount = count},
                                  {});
        };
        const Samples whole = slice(0, 288000);
        for (std::int64_t first = 777; first < 270000; first += 17011) {
            QCOMPARE(peakDifference(slice(first, 6000), std::span(whole).subspan(2 * first, 12000)), 0);
        }
    }

    /// A run of ten crackles spans half a second, and a passage has room for two or three.
    void eventsComeInNewOrders()
    {
        const SoundPtr sound = withCrackles(whiteSound(-60, 5), 20);
        const auto measure = [](const Sound &played) {
            const Crackles &crackles = played.layers().crackles;
            Playhead playhead(played.layers(), Playback::Endless, 0, 1);
            std::vector<const Crackle *> order;
            for (int step = 1; step <= 24000; ++step) {
                const Cues cues = cuesNear(playhead, step * kStepSeconds);
                const double seconds =
                    step * kStepSeconds + std::ranges::max_element(cues, {}, &Cue::weight)->shiftSeconds;
                for (const Crackle &crackle :
                     crackles.between(seconds - kStepSeconds / 2, seconds + kStepSeconds / 2)) {
                    order.push_back(&crackle);
                }
            }
            double replayed = 0;
            for (std::size_t index = 9; index < order.size(); ++index) {
                replayed += order[index] - order[index - 9] == 9 && order[index] - order[index - 4] == 4 ? 1 : 0;
            }
            const double count = static_cast<double>(order.size());
            return std::pair(count / 120, replayed / count);
        };
        const auto [perSecond, replayed] = measure(*sound);
        CHECK_NEAR(perSecond, static_cast<double>(sound->layers().crackles.all().size()) / 5, 1); // Chance gives 0.4.
        CHECK_BELOW(replayed, 0.05);
        CHECK_ABOVE(measure(*withUsableParts(*sound, {})).second, 0.5);
    }

    /// Fifty pips, 0.1 s and 100 Hz apart, so that each is known by its frequency.
    void chirpsComeInNewOrdersAtTheirOwnRate()
    {
        std::vector<Chirp> pips;
        pips.reserve(50);
        for (int index = 0; index < 50; ++index) {
            pips.push_back({.seconds = 0.05 + 0.1 * index,
                            .hz = 2000 + 100.0F * static_cast<float>(index),
                            .riseSeconds = 0.006F,
                            .fallSeconds = 0.006F});
        }
        const SoundPtr plain = chirpsAt(5, pips);
        const Audio varied = render(aloneAs(keeping(plain, {}), Playback::Endless), 30);
        // Chance moves a count of 300 by up to 6%.
        CHECK_NEAR(varied.levelDb(), render(plain).levelDb(), 0.3);
        CHECK_BELOW(shareOfRunsInOrder(pipsIn(varied.interleaved)), 0.1);
        CHECK_ABOVE(shareOfRunsInOrder(pipsIn(render(aloneAs(plain, Playback::Endless), 30).interleaved)), 0.3);
    }

    void aSwellIsNotPatched()
    {
        CHECK_ABOVE(patchedShare(*withCrackles(whiteSound(-40, 5), 20)), 0.4);
        const SoundPtr rise = drawnSound(5, [](double seconds, std::size_t) { return -70 + 8 * seconds; });
        QCOMPARE(patchedShare(*withCrackles(rise, 20)), 0);
    }

    void aPatchKeepsTheBeat()
    {
        constexpr double kBeatSeconds = 0.125;
        const SoundPtr sound = withCrackles(
            drawnSound(
                5, [](double seconds, std::size_t) { return -40 + 8 * std::sin(2 * kPi * seconds / kBeatSeconds); }),
            20);
        Playhead playhead(sound->layers(), Playback::Endless, 0, 1);
        double beatsOut = 0;
        for (int step = 1; step <= 12000; ++step) {
            beatsOut += std::abs(
                std::remainder(cuesNear(playhead, step * kStepSeconds).begin()->patchSeconds / kBeatSeconds, 1));
        }
        CHECK_BELOW(beatsOut / 12000 / patchedShare(*sound), 0.05); // At random they would be a quarter of a beat out.
    }
};

SOUGH_TEST(UsablePlaybackTest)
#include "UsablePlaybackTest.moc"
