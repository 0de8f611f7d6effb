#include "core/io/Inputs.h"
#include "core/models/rolling/RollingSound.h"
#include "core/render/Renderer.h"
#include "core/render/SceneFeed.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Plates.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

Source ball(Playback playback = Playback::Once)
{
    return {.sound = rollingSound(), .playback = playback};
}

template <class Change> Audio play(const Change &change, double seconds = 0, std::string_view layout = "mono")
{
    Source source = ball();
    change(source);
    return render(sceneOf({source}, layout), seconds);
}

template <class Map> std::vector<double> timesBy(const Map &map)
{
    auto times = contactTimes(*rollingSound());
    std::ranges::transform(times, times.begin(), map);
    return times;
}

/// The power-weighted mean of frequency.
double centroidHz(const Audio &audio)
{
    const auto spectrum = crossSpectrum(audio.interleaved, audio.interleaved);
    double moment = 0;
    double total = 0;
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
        moment += static_cast<double>(bin) * audio.rateHz / 1024 * spectrum[bin].real();
        total += spectrum[bin].real();
    }
    return moment / total;
}

/// One contact, ten times a second.
SoundPtr evenContacts()
{
    RollingData data{.durationSeconds = 1};
    for (int index = 0; index < 10; ++index) {
        data.contacts.emplace_back(RollingSound::of(*rollingSound())->contacts()[10]).seconds = 0.02 + 0.1 * index;
    }
    return RollingSound::make(data);
}

} // namespace

// Contacts overlap with random signs, which moves the level of one second by about 0.2 dB.
class RollingTest : public QObject {
    Q_OBJECT

private slots:
    void atHalfSpeedContactsMoveAndResonancesStay()
    {
        const Audio own = render(rollingSound());
        for (const Audio &slow :
             {play([](Source &source) { source.stretch = 2; }), render(transformed(*rollingSound(), {.stretch = 2}))}) {
            QCOMPARE(slow.seconds(), 2);
            CHECK_ABOVE(shareMatched(timesBy([](double seconds) { return 2 * seconds; }), heardContacts(slow)), 0.95);
            qInfo("centroid at half speed: %.3f times", centroidHz(slow) / centroidHz(own));
            CHECK_NEAR(centroidHz(slow) / centroidHz(own), 1, 0.15);
            CHECK_NEAR(slow.levelDb() - own.levelDb(), -3, 0.5);
        }
    }

    void aBallCanSlowAlmostToAStop()
    {
        const Audio audio = play([](Source &source) { source.stretch = ramp(0, 1, 6, 61); }, 6);
        // The stretch is 1 + 10 t, so by time t the sound has played log(1 + 10 t) / 10.
        auto wanted = timesBy([](double seconds) { return std::expm1(10 * seconds) / 10; });
        std::erase_if(wanted, [](double seconds) { return seconds > 5.99; });
        CHECK_ABOVE(shareMatched(wanted, heardContacts(audio)), 0.9); // Of about 20, one may be lost.
        CHECK_ABOVE(wanted.back() - wanted[wanted.size() - 2], 0.3);
    }

    void aRacingBallIsAtMostSixDecibelsLouder()
    {
        const auto race = [](Source &source) {
            source.playback = Playback::Loop;
            source.stretch = 0.02;
        };
        CHECK_NEAR(play(race, 2).levelDb() - render(rollingSound()).levelDb(), 6, 0.7); // Chance thins them.
    }

    void pitchIsSize()
    {
        const Audio own = render(rollingSound());
        for (const double semitones : {-12, 7}) {
            for (const Audio &other : {play([&](Source &source) { source.pitchSemitones = semitones; }),
                                       render(transformed(*rollingSound(), {.pitchSemitones = semitones}))}) {
                CHECK_NEAR(12 * std::log2(centreHz(other.interleaved) / centreHz(own.interleaved)), semitones, 0.6);
                CHECK_NEAR(other.levelDb(), own.levelDb(), 0.5);
                CHECK_ABOVE(shareMatched(contactTimes(*rollingSound()), heardContacts(other)), 0.9);
            }
        }
    }

    void roughnessScattersTimesAndStrengths()
    {
        const auto measure = [](const Curve &roughness) {
            const Audio audio = render(sceneOf({{.sound = evenContacts(), .roughness = roughness}}, "mono"), 20);
            std::array<double, 3> moments{};
            const auto levelsDb = contourDb(audio.interleaved, 4800);
            const double meanDb = std::reduce(levelsDb.begin(), levelsDb.end()) / 200;
            for (std::size_t index = 0; index < 200; ++index) {
                const auto own = std::span(audio.interleaved).subspan(4800 * index, 4800);
                const double peak = peakDifference(own, Samples(4800));
                const auto onset =
                    std::ranges::find_if(own, [peak](float value) { return std::abs(value) > peak / 3; });
                moments[0] += std::pow(static_cast<double>(onset - own.begin()) / 48 - 20, 2) / 200;
                moments[1] += std::pow(levelsDb[index] - meanDb, 2) / 200;
            }
            return std::array{std::sqrt(moments[0]), std::sqrt(moments[1]), audio.levelDb()};
        };
        const auto [smoothMs, smoothDb, smoothLevelDb] = measure(0);
        CHECK_BELOW(smoothMs, 0.5);
        CHECK_BELOW(smoothDb, 0.05);
        // Even over 7.5 ms each way, and normal with 3 dB. 200 draws measure a deviation to 5%.
        const auto [roughMs, roughDb, roughLevelDb] = measure(0.5);
        CHECK_NEAR(roughMs, 7.5 / std::sqrt(3), 0.6);
        CHECK_NEAR(roughDb, 3, 0.45);
        CHECK_NEAR(roughLevelDb, smoothLevelDb, 0.7);
        // A contact that was lost as the roughness changed would leave a hole of 30 dB or more.
        CHECK_NEAR(measure(ramp(0, 1, 20, 0))[1], 6 / std::sqrt(3), 0.6);
    }

    void itIsPlacedAndWidened()
    {
        const double monoDb = render(rollingSound()).levelDb();
        const auto at = [](double azimuthDeg, double widthDeg, double correlation, std::string_view layout) {
            const auto place = [&](Source &source) {
                source.azimuthDeg = azimuthDeg;
                source.widthDeg = widthDeg;
                source.correlation = correlation;
                source.playback = Playback::Loop;
            };
            return play(place, 4, layout);
        };
        const auto between = [](const Audio &audio) { return correlation(audio.channel(0), audio.channel(1)); };
        const Audio left = at(90, 0, 1, "stereo");
        CHECK_ABOVE(left.levelDb(0) - left.levelDb(1), 60);
        CHECK_NEAR(left.levelDb(), monoDb, 0.4);
        CHECK_BETWEEN(leadMs(at(90, 0, 1, "binaural"), 300, 1500), 0.55, 0.85); // The default head's delay.
        CHECK_ABOVE(between(at(0, 0, 1, "stereo")), 0.999);
        // 200 contacts of uneven strength measure a correlation to about 0.08.
        CHECK_NEAR(between(at(0, 180, 1, "stereo")), 0.6, 0.15);
        CHECK_NEAR(between(at(0, 0, 0.4, "stereo")), 0.4, 0.2);
        const Audio round = at(0, 360, 1, "quad");
        CHECK_NEAR(round.levelDb(), monoDb, 0.4);
        for (std::size_t channel = 0; channel < 4; ++channel) {
            CHECK_NEAR(round.levelDb(channel), monoDb - 6, 2);
        }
    }

    void gainDistanceAndEqualiserApply()
    {
        const Audio own = render(rollingSound());
        CHECK_NEAR(play([](Source &source) { source.distanceMetres = 2; }).levelDb() - own.levelDb(), -6, 0.1);
        const Equaliser shelf{{{.hz = 2000, .gainDb = 3}, {.hz = 4000, .gainDb = -20}}};
        for (const Audio &dull : {play([&](Source &source) { source.equaliser = shelf; }),
                                  render(transformed(*rollingSound(), {.equaliser = shelf}))}) {
            CHECK_NEAR(bandLevelDb(dull.interleaved, 300, 1800) - bandLevelDb(own.interleaved, 300, 1800), 3, 0.1);
            CHECK_NEAR(bandLevelDb(dull.interleaved, 5000, 9000) - bandLevelDb(own.interleaved, 5000, 9000), -20, 0.2);
        }
        CHECK_NEAR(render(transformed(*rollingSound(), {.gainDb = -7})).levelDb() - own.levelDb(), -7, 0.01);
    }

    void twinsAddInPowerAndSeedsDiffer()
    {
        const Audio one = render(sceneOf({ball(Playback::Loop)}, "mono"), 6);
        Scene twins = sceneOf({ball(Playback::Loop), ball(Playback::Loop)}, "mono");
        CHECK_NEAR(render(twins, 6).levelDb() - one.levelDb(), 3, 0.8); // Each of 300 pairs doubles or cancels.
        twins.sources.pop_back();
        twins.seed = 2;
        CHECK_NEAR(correlation(render(twins, 6).interleaved, one.interleaved), 0, 0.2);
    }

    void itLoopsOrGoesOnWithoutRepeating()
    {
        const auto inThirdSecond = timesBy([](double seconds) { return seconds + 2; });
        const Audio looped = render(sceneOf({ball(Playback::Loop)}, "mono"), 3.1);
        CHECK_ABOVE(shareMatched(inThirdSecond, heardContacts(looped)), 0.95);
        const Audio endless = render(sceneOf({ball(Playback::Endless)}, "mono"), 10);
        CHECK_BELOW(shareMatched(inThirdSecond, heardContacts(endless)), 0.4); // Chance matches one in ten.
        CHECK_NEAR(endless.levelDb(), looped.levelDb(), 1); // It visits the sound's ends a little less.
        CHECK_ABOVE(std::ranges::min(contourDb(endless.interleaved, 9600)), looped.levelDb() - 10);
        CHECK_BELOW(play([](Source &) {}, 2).between(1.3, 2).levelDb(), -200);
    }

    void everyRateHasTheSameSound()
    {
        const Audio own = render(rollingSound());
        for (const int rateHz : {8000, 44100, 96000}) {
            const Audio other = render(rollingSound(), {.rateHz = rateHz});
            // Onsets fall on whole samples, which changes a little how neighbours add.
            CHECK_NEAR(bandLevelDb(other.interleaved, 200, 2500, rateHz), bandLevelDb(own.interleaved, 200, 2500), 0.2);
            CHECK_NEAR(centreSeconds(other.interleaved, rateHz), centreSeconds(own.interleaved), 0.02);
        }
    }

    void aSeekFindsAllThatStillRings()
    {
        Source deep = ball(Playback::Loop);
        deep.stretch = 0.3;
        deep.pitchSemitones = ramp(0, -48, 3, -30); // More ring at once than the queue holds.
        Source rough = ball(Playback::Endless);
        rough.roughness = ramp(0, 1, 2, 0.2);
        rough.pitchSemitones = 48;
        const Scene scene = sceneOf({deep, rough});
        const Audio whole = render(scene, 2.2, {.rateHz = 44100});
        Renderer renderer(setupFor(scene, {.rateHz = 44100}), std::make_shared<Scene>(scene));
        for (const std::size_t first : {88211, 100, 50000}) {
            Samples part(4000);
            renderer.seek(static_cast<std::int64_t>(first));
            renderer.render(part);
            QCOMPARE(peakDifference(part, std::span(whole.interleaved).subspan(2 * first, 4000)), 0);
        }
    }

    void aLiveChangeLetsContactsRingOn()
    {
        Scene scene = sceneOf({{.sound = evenContacts()}}, "mono");
        const Audio unchanged = render(scene, 0.1);
        SceneFeed feed(std::make_shared<Scene>(scene));
        Renderer renderer(setupFor(scene), feed);
        Samples samples(4800);
        renderer.render(std::span(samples).first(1200));
        scene.sources[0].stretch = 3;
        scene.sources[0].pitchSemitones = 5;
        feed.setScene(std::make_shared<Scene>(scene));
        renderer.takeEdits();
        renderer.render(std::span(samples).subspan(1200));
        QCOMPARE(peakDifference(samples, unchanged.interleaved), 0);
    }

    void aMorphThinsTheContacts()
    {
        const SoundPtr noise = whiteSound(-30);
        const auto towardsNoise = [&](double amount) {
            return render(sceneOf({{.sound = rollingSound(), .morphTo = noise, .morph = amount}}, "mono"), 6);
        };
        const auto bassDb = [](const Audio &audio) { return bandLevelDb(audio.interleaved, 300, 1500); };
        CHECK_NEAR(bassDb(towardsNoise(0.5)) - bassDb(towardsNoise(0)), -3, 0.9); // By chance, of 300.
        CHECK_NEAR(towardsNoise(1).levelDb(), -30, 0.1);

        const SoundPtr small = transformed(*rollingSound(), {.stretch = 3, .pitchSemitones = 12});
        const SoundPtr blend = transformed(*rollingSound(), {.morphTo = small});
        QCOMPARE(blend->durationSeconds(), 2);
        CHECK_NEAR(
            static_cast<double>(std::ranges::count(RollingSound::of(*blend)->contacts(), 2, &Contact::pitchRatio)), 26,
            11);
        CHECK_HOLDS(failureOf([&] { transformed(*noise, {.morphTo = small}); }), "only with another rolling");
    }

    void itCanBeWarpedAndReversed()
    {
        const SoundPtr warped = transformed(*rollingSound(), {.warp = {{.fromSeconds = 0.5, .toSeconds = 1.5}}});
        QCOMPARE(
            shareMatched(timesBy([](double time) { return time < 0.5 ? 3 * time : time + 1; }), contactTimes(*warped)),
            1);
        const Audio forwards = render(warped);
        const Audio backwards = render(transformed(*warped, {.reverse = true}));
        // Each contact rings forwards either way, for about 10 ms.
        CHECK_NEAR(centreSeconds(backwards.interleaved), 2 - centreSeconds(forwards.interleaved), 0.04);
    }

    void theDemoRollsPastTheListener()
    {
        const Audio audio = render(loadScene("preset:marbles"), 5.5);
        const auto leftDb = [&](double from) {
            return audio.between(from, from + 1).levelDb(0) - audio.between(from, from + 1).levelDb(1);
        };
        CHECK_ABOVE(leftDb(1), 10);
        CHECK_BELOW(leftDb(4), -10);
        CHECK_ABOVE(audio.between(2.5, 3.5).levelDb() - audio.between(0.7, 1.7).levelDb(), 5);
    }
};

SOUGH_TEST(RollingTest)
#include "RollingTest.moc"
