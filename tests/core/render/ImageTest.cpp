#include "core/edit/Region.h"
#include "core/io/SoundFile.h"
#include "core/models/SoundRecord.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

Samples timesGain(Samples samples, double gain)
{
    std::ranges::for_each(samples, [gain](float &sample) { sample *= static_cast<float>(gain); });
    return samples;
}

SoundPtr heardIn(const std::vector<Samples> &channels, ChannelPicture picture = {.kind = ChannelPicture::Kind::Stereo},
                 const char *model = "layered")
{
    MemoryRecording recording(interleave(channels).interleaved, channels.size(), std::move(picture));
    Recipe recipe;
    recipe.model = model;
    return analyseRecording(recording, recipe, {});
}

Audio lone(const SoundPtr &sound, const char *layout = "stereo", const std::function<void(Source &)> &change = {},
           EngineKind engine = EngineKind::Pooled)
{
    Source source = loneScene(sound).sources[0];
    if (change) {
        change(source);
    }
    RenderSettings settings;
    settings.engine = engine;
    return render(sceneOf({source}, layout), 0, settings);
}

double leanDb(const Audio &audio, double lowHz = 20, double highHz = 20000)
{
    return bandLevelDb(audio.channel(0), lowHz, highHz) - bandLevelDb(audio.channel(1), lowHz, highHz);
}

double productIn(const Audio &audio, std::size_t first, std::size_t second, double lowHz, double highHz)
{
    const auto cross = crossSpectrum(audio.channel(first), audio.channel(second));
    double total = 0;
    for (auto bin = std::lround(lowHz / 48000 * 1024); bin <= std::lround(highHz / 48000 * 1024); ++bin) {
        total += cross[bin].real();
    }
    return total;
}

double correlationIn(const Audio &audio, double lowHz, double highHz)
{
    return productIn(audio, 0, 1, lowHz, highHz) /
           std::sqrt(productIn(audio, 0, 0, lowHz, highHz) * productIn(audio, 1, 1, lowHz, highHz));
}

/// Of an ambiX render, from its intensity.
Direction directionIn(const Audio &field, double lowHz, double highHz)
{
    const auto along = [&](std::size_t channel) {
        return static_cast<float>(productIn(field, 0, channel, lowHz, highHz) / productIn(field, 0, 0, lowHz, highHz));
    };
    return {.x = -along(1), .y = along(3), .z = along(2)};
}

/// Lows in common and 6 dB louder on the left, under highs that the channels do not share.
SoundPtr rumbleAndHiss(const char *model = "layered")
{
    const Samples rumble = bandNoise(2, 100, 700, -15, 1);
    return heardIn({sum(rumble, bandNoise(2, 3000, 12000, -35, 2)),
                    sum(timesGain(rumble, 0.5), bandNoise(2, 3000, 12000, -35, 3))},
                   {.kind = ChannelPicture::Kind::Stereo}, model);
}

/// In two seconds the right's share of the power rises evenly from 0 to 1.
const SoundPtr &passingCar()
{
    static const SoundPtr sound = [] {
        Samples left = whiteNoise(2, -20);
        Samples right = left;
        for (std::size_t frame = 0; frame < left.size(); ++frame) {
            const float share = static_cast<float>(frame) / static_cast<float>(left.size());
            left[frame] *= std::sqrt(1 - share);
            right[frame] *= std::sqrt(share);
        }
        return heardIn({left, right});
    }();
    return sound;
}

double rightShareAt(const Audio &audio, double seconds)
{
    return 1 / (1 + std::pow(10, leanDb(audio.between(seconds - 0.05, seconds + 0.05)) / 10));
}

SoundPtr soloed(const SoundPtr &sound, Layer layer)
{
    Layers layers = sound->layers();
    layers.mixOf(layer).solo = true;
    return sound->withLayers(layers);
}

/// Each is louder on one side by 12 dB: clicks and a whistle on the left, and a bird on the right.
const SoundPtr &garden()
{
    static const SoundPtr sound = [] {
        Samples bird(96000);
        for (std::size_t note = 0; note < 4; ++note) {
            for (std::size_t frame = 0; frame < 2400; ++frame) {
                const double seconds = static_cast<double>(frame) / 48000;
                bird[14000 + 20000 * note + frame] =
                    static_cast<float>(0.2 * std::pow(std::sin(kPi * seconds / 0.05), 2) *
                                       std::sin(2 * kPi * seconds * (3000 + 10000 * seconds)));
            }
        }
        const Samples onLeft = sum(clicks(2, {0.1, 0.5, 0.95, 1.35, 1.8}, -10), sine(2, 1200, 0.05));
        return heardIn({sum(sum(whiteNoise(2, -45, 1), onLeft), timesGain(bird, 0.25)),
                        sum(sum(whiteNoise(2, -45, 2), timesGain(onLeft, 0.25)), bird)});
    }();
    return sound;
}

} // namespace

// Two seconds of a band 500 Hz wide give a balance to 0.2 dB and a correlation to 0.025, in the recording and again in
// the render. The tolerances are three times the two together, unless a test says otherwise.
class ImageTest : public QObject {
    Q_OBJECT

private slots:
    void eachBandKeepsItsBalanceAndCorrelation()
    {
        for (const char *const model : {"layered", "envelope"}) {
            const SoundPtr sound = rumbleAndHiss(model);
            QCOMPARE(sound->model(), model);
            for (const EngineKind engine : {EngineKind::Pooled, EngineKind::PerSource}) {
                const Audio audio = lone(sound, "stereo", {}, engine);
                CHECK_NEAR(leanDb(audio, 150, 650), 6, 0.3);
                CHECK_ABOVE(correlationIn(audio, 150, 650), 0.98);
                CHECK_NEAR(leanDb(audio, 4000, 10000), 0, 0.3);
                CHECK_NEAR(correlationIn(audio, 4000, 10000), 0, 0.05);
            }
        }
    }

    void aPassFollowsItsSound()
    {
        // One source has no scatter in its balance. 0.02 is 40 ms of the pass, which is one row of the image.
        const SoundPtr &car = passingCar();
        const Audio plain = lone(car);
        for (const double seconds : {0.2, 0.7, 1.0, 1.5, 1.8}) {
            CHECK_NEAR(rightShareAt(plain, seconds), seconds / 2, 0.02);
        }
        CHECK_NEAR(rightShareAt(lone(car, "stereo", [](Source &source) { source.stretch = 0.5; }), 0.25), 0.25, 0.02);
        CHECK_NEAR(rightShareAt(lone(car, "stereo", [](Source &source) { source.reverse = true; }), 0.5), 0.75, 0.02);
        Transformation change;
        change.warp = {{.fromSeconds = 1, .toSeconds = 0.5}};
        change.stretch = 0.5;
        CHECK_NEAR(rightShareAt(lone(transformed(*car, change)), 0.5), 0.75, 0.02);
        const Region end{.fromSeconds = 1.4, .untilSeconds = 2};
        CHECK_NEAR(rightShareAt(lone(cropped(car, end)), 0.2), 0.8, 0.02);
        const Audio spliced = lone(pasted(*car, {.sound = car, .region = end}, {.untilSeconds = 0.6}));
        CHECK_NEAR(rightShareAt(spliced, 0.2), 0.8, 0.02);
        CHECK_NEAR(rightShareAt(spliced, 0.8), 0.4, 0.02);
    }

    void theImageFollowsPitchAndMorph()
    {
        const SoundPtr sound = rumbleAndHiss();
        Transformation change;
        change.pitchSemitones = 36;
        // The rumble now lies where the hiss did.
        for (const Audio &audio : {lone(transformed(*sound, change)),
                                   lone(sound, "stereo", [](Source &source) { source.pitchSemitones = 36; })}) {
            CHECK_NEAR(leanDb(audio, 3000, 5000), 6, 0.3);
        }
        // Half of the power keeps its 80% on the left, and half is centred: 65% is 2.7 dB.
        change = {};
        change.morphTo = whiteSound(-20, 2);
        change.morphAmount = 0.5;
        change.morphKind = MorphKind::Linear;
        const Audio live = lone(sound, "stereo", [&](Source &source) {
            source.morphTo = change.morphTo;
            source.morph = 0.5;
            source.morphKind = MorphKind::Linear;
        });
        CHECK_NEAR(leanDb(live, 150, 650), 2.7, 0.6);
        CHECK_NEAR(leanDb(lone(transformed(*sound, change)), 150, 650), 2.7, 0.6);
    }

    void eachEventKeepsItsSide()
    {
        // Each stands 25 dB over the noise that it is measured in, which leaves it 1 dB of doubt in its weaker channel.
        CHECK_NEAR(leanDb(lone(soloed(garden(), Layer::Crackles))), 12, 1.5);
        CHECK_NEAR(leanDb(lone(soloed(garden(), Layer::Partials)), 1150, 1250), 12, 1.5);
        CHECK_NEAR(leanDb(lone(soloed(garden(), Layer::Chirps)), 2900, 4100), -12, 1.5);
        // And the noise stays between them.
        const Audio bed = lone(soloed(garden(), Layer::Bed));
        CHECK_NEAR(leanDb(bed, 5000, 15000), 0, 1);
    }

    void aToneKeepsItsCorrelation()
    {
        // A third of a turn apart, as at two spaced microphones.
        const Samples tone = sine(2.1, 1000, 0.1);
        const Audio audio = lone(heardIn({sum(whiteNoise(2, -60, 1), std::span(tone).first(96000)),
                                          sum(whiteNoise(2, -60, 2), std::span(tone).subspan(16, 96000))}));
        CHECK_NEAR(correlationIn(audio, 950, 1050), -0.5, 0.05);
    }

    void anAmbisonicFieldStaysWholeAndTurns()
    {
        const Samples lows = bandNoise(2, 100, 700, -20, 1);
        const Samples highs = bandNoise(2, 4000, 10000, -20, 2);
        const Samples middles = bandNoise(2, 1300, 2200, -20, 3);
        // W, Y, Z and X: lows on the left, highs behind, and middles ahead and 30 degrees up.
        const SoundPtr sound = heardIn({sum(sum(lows, highs), middles), lows, timesGain(middles, 0.5),
                                        sum(timesGain(highs, -1), timesGain(middles, std::sqrt(0.75)))},
                                       {.kind = ChannelPicture::Kind::Ambisonic});
        // Within 5 degrees, and hardly diffuse.
        const double near = 0.99;
        const Audio field = lone(sound, "ambix1");
        CHECK_ABOVE(directionIn(field, 150, 650).dot(Direction::fromAngles(90, 0)), near);
        CHECK_ABOVE(directionIn(field, 4500, 9000).dot(Direction::fromAngles(180, 0)), near);
        CHECK_ABOVE(directionIn(field, 1500, 2000).dot(Direction::fromAngles(0, 30)), near);
        const Audio turned = lone(sound, "ambix1", [](Source &source) {
            source.polar = true;
            source.azimuthDeg = -60;
        });
        CHECK_ABOVE(directionIn(turned, 150, 650).dot(Direction::fromAngles(30, 0)), near);
        CHECK_ABOVE(directionIn(turned, 4500, 9000).dot(Direction::fromAngles(120, 0)), near);
        CHECK_ABOVE(directionIn(turned, 1500, 2000).dot(Direction::fromAngles(-60, 30)), near);
    }

    void speakersComeBackOnTheirOwn()
    {
        // Their own noise in each, with the rears 6 dB down, and a voice that is panned between centre and left.
        const ChannelPicture picture{
            .kind = ChannelPicture::Kind::Speakers,
            .speakers = {{.azimuthDeg = 30}, {.azimuthDeg = -30}, {}, {.azimuthDeg = 110}, {.azimuthDeg = -110}}};
        std::vector<Samples> channels;
        channels.reserve(5);
        for (unsigned speaker = 0; speaker < 5; ++speaker) {
            channels.push_back(bandNoise(2, 3000, 12000, speaker < 3 ? -30 : -36, speaker + 1));
        }
        const Samples voice = bandNoise(2, 200, 1200, -25, 9);
        channels[0] = sum(channels[0], voice);
        channels[2] = sum(channels[2], voice);
        const Audio audio = lone(heardIn(channels, picture), "5.1");
        for (std::size_t speaker = 0; speaker < 5; ++speaker) {
            const Samples heard = audio.channel(speaker < 3 ? speaker : speaker + 1);
            CHECK_NEAR(bandLevelDb(heard, 4000, 10000), bandLevelDb(channels[speaker], 4000, 10000), 0.7);
            CHECK_BETWEEN(bandLevelDb(heard, 200, 1200), speaker == 0 || speaker == 2 ? -26 : -1000,
                          speaker == 0 || speaker == 2 ? -24 : -45);
        }
        CHECK_NEAR(correlationIn(audio, 4000, 10000), 0, 0.05);
    }

    void widthAndImageActOnIt()
    {
        const SoundPtr sound = rumbleAndHiss();
        const auto with = [&](double widthDeg, double image, const char *layout = "stereo") {
            return lone(sound, layout, [=](Source &source) {
                source.widthDeg = widthDeg;
                source.image = image;
            });
        };
        CHECK_ABOVE(correlationIn(with(0, 1), 100, 12000), 0.999);
        CHECK_NEAR(leanDb(with(0, 1)), 0, 0.01);
        CHECK_NEAR(leanDb(with(180, 0.5), 150, 650), 2.7, 0.6);
        // 6 dB is 37 degrees to the left of 90, so 74 of 180.
        CHECK_ABOVE(directionIn(with(360, 1, "ambix1"), 150, 650).dot(Direction::fromAngles(74, 0)), 0.99);
        const double wholeDb = with(180, 0, "mono").levelDb();
        for (const char *const layout : {"mono", "stereo", "7.1.4"}) {
            CHECK_NEAR(with(360, 1, layout).levelDb(), wholeDb, 0.6);
        }
        Layers bare = sound->layers();
        bare.image = {};
        QCOMPARE(with(180, 0).interleaved, lone(sound->withLayers(bare), "stereo", [](Source &source) {
                                               source.widthDeg = 180;
                                               source.correlation = 1;
                                           }).interleaved);
    }

    void aCrowdKeepsItsImages()
    {
        // Most of these go by way of the pool.
        const Audio audio = render(sceneOf(std::vector(12, loneScene(rumbleAndHiss()).sources[0])), 1.5);
        CHECK_NEAR(leanDb(audio, 150, 650), 6, 0.3);
        CHECK_NEAR(correlationIn(audio, 4000, 10000), 0, 0.05);
    }

    void oneSoundInBothChannelsHasNone()
    {
        const Samples noise = whiteNoise(1, -20);
        const SoundPtr sound = heardIn({noise, noise});
        QVERIFY(sound->layers().image.empty());
        QVERIFY(loneScene(sound).sources[0].widthDeg.is(0));
    }

    void itIsSaved()
    {
        QCOMPARE(lone(decodeSound(encodeSound(*garden()))).interleaved, lone(garden()).interleaved);
        for (const char *const name : {"crackles.bearings", "chirps.bearings", "partials.bearings"}) {
            SoundRecord record = storeSound(*garden());
            record.series.at(name).pop_back();
            CHECK_HOLDS(failureOf([&] { restoreSound(record); }), "its image does not fit");
        }
    }
};

SOUGH_TEST(ImageTest)
#include "ImageTest.moc"
