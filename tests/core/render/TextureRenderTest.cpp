#include "core/models/texture/TextureSound.h"
#include "core/render/Preparation.h"
#include "core/render/Renderer.h"
#include "core/render/SceneFeed.h"
#include "core/render/kinds/texture/TakeMaker.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/RealTimeWatch.h"
#include "tests/support/Textures.h"

using namespace sough;
using namespace sough::test;

namespace {

using State = TakeMaker::Status::State;

/// With only its spectrum to match, a take is made at once. What the renderer does with it is the same.
SoundPtr quick(std::string_view model, const Samples &recording)
{
    return TextureSound::of(*analyse(model, recording))->withControls({.classesOff = 0xFFFF});
}

/// The same statistics, with a take set that is still empty.
SoundPtr afresh(const SoundPtr &sound)
{
    return TextureSound::of(*sound)->withData(TextureSound::of(*sound)->data());
}

Samples hiss(double seconds)
{
    return bandNoise(seconds, 30, 19000, -20);
}

Samples pull(Renderer &renderer, double seconds)
{
    Samples samples(static_cast<std::size_t>(seconds * 48000) * renderer.setup().channelCount());
    renderer.render(samples);
    return samples;
}

void addModels()
{
    QTest::addColumn<QString>("model");
    QTest::newRow("steady") << "texture";
    QTest::newRow("time line") << "multires";
}

} // namespace

class TextureRenderTest : public QObject {
    Q_OBJECT

private slots:
    void aLoneSoundIsItsFirstTake()
    {
        const SoundPtr sound = analyse("stft", applause(2));
        const Samples heard = render(sound).interleaved;
        const FloatBuffer &take = takeSetFor({.sound = sound})->best(0)->samples;
        // So the SNRs of the take are those of the file. The first and last hops are the fades of any source.
        CHECK_BELOW(peakDifference(std::span(heard).subspan(512, 95000), std::span(take).subspan(512, 95000)), 1e-5);
    }

    void startAndThreadsChangeNoSample_data()
    {
        QTest::addColumn<QString>("model");
        for (const char *model : {"texture", "multires", "stft"}) {
            QTest::newRow(model) << model;
        }
    }

    void startAndThreadsChangeNoSample()
    {
        LONG_MEASUREMENT();
        QFETCH(QString, model);
        const SoundPtr sound = analyse(model.toStdString(), applause(0.5));
        const auto part = [&](std::int64_t firstFrame, unsigned threads) {
            Source source = sourceAt(40, 0, afresh(sound));
            source.playback = Playback::Endless;
            source.correlation = 0.5;
            const ScenePtr scene = std::make_shared<Scene>(sceneOf({source}));
            return renderToMemory({.setup = setupFor(*scene, {.rateHz = 44100}),
                                   .scene = scene,
                                   .firstFrame = firstFrame,
                                   .frameCount = 100'000 - firstFrame,
                                   .threads = threads});
        };
        const Samples whole = part(0, 1);
        CHECK_ABOVE(levelDb(whole), -35);
        QCOMPARE(peakDifference(part(61'001, 3), std::span(whole).subspan(std::size_t{2} * 61'001)), 0);
    }

    void itIsPlacedAndWidenedLikeAnySource_data() { addModels(); }

    void itIsPlacedAndWidenedLikeAnySource()
    {
        QFETCH(QString, model);
        const SoundPtr sound = quick(model.toStdString(), hiss(2));
        // Two seconds of white noise measure to 0.03 dB, and their correlation to 0.005. Scattered phases lose a trace.
        const Audio left = render(sceneOf({sourceAt(90, 0, sound)}), 2);
        CHECK_NEAR(left.levelDb(0), -20, 0.15);
        CHECK_BELOW(left.levelDb(1), -80);
        const Audio round = render(sceneOf({sourceAt(0, 360, sound)}, "ring:8"), 2);
        CHECK_NEAR(round.levelDb(), -20, 0.3);
        for (std::size_t channel = 1; channel < 8; ++channel) {
            CHECK_NEAR(round.levelDb(channel), -29, 0.4);
            CHECK_NEAR(correlation(round.channel(0), round.channel(channel)), 0, 0.08);
        }
        CHECK_NEAR(render(sceneOf(std::vector(4, sourceAt(0, 0, sound)), "mono"), 2).levelDb(), -14, 0.4);
        CHECK_NEAR(leadMs(render(sceneOf({sourceAt(90, 0, sound)}, "binaural"), 1), 300, 1200),
                   leadMs(render(sceneOf({sourceAt(90)}, "binaural"), 1), 300, 1200), 0.05);

        Source far = sourceAt(0, 0, sound);
        far.distanceMetres = 2;
        far.equaliser.points = {{.hz = 1000, .gainDb = 0}, {.hz = 2000, .gainDb = -10}};
        const Samples shaped = render(sceneOf({far}, "mono"), 2, {.rateHz = 96000}).interleaved;
        CHECK_NEAR(bandLevelDb(shaped, 200, 800, 96000), bandLevelDb(hiss(2), 200, 800) - 6, 0.3);
        CHECK_NEAR(bandLevelDb(shaped, 3000, 5000, 96000), bandLevelDb(hiss(2), 3000, 5000) - 16, 0.3);
        CHECK_BELOW(bandLevelDb(shaped, 24000, 48000, 96000), -100);
    }

    void takesAndBlocksJoinWithoutASeam_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<double>("seconds");
        QTest::newRow("stft") << "stft" << 1.0;
        QTest::newRow("two blocks of multires") << "multires" << 6.5;
    }

    void takesAndBlocksJoinWithoutASeam()
    {
        QFETCH(QString, model);
        QFETCH(double, seconds);
        Source source = sourceAt(0, 0, quick(model.toStdString(), bandNoise(seconds, 100, 8000, -20)));
        source.playback = Playback::Extend;
        const Audio audio = render(sceneOf({source}, "mono"), 30).between(0.05, 29.95);
        // 50 ms of this noise scatter by 0.22 dB. A plain crossfade would dip by 3 dB, and a cut would click.
        for (const double level : contourDb(audio.interleaved, 2400)) {
            CHECK_NEAR(level, -20, 1.1);
        }
        CHECK_BELOW(bandLevelDb(audio.interleaved, 12000, 20000), -85);
    }

    void endlessPlaybackWandersOverATimeLine()
    {
        const Samples wave = breakingWave(1);
        const SoundPtr sound = analyse("multires", wave);
        const auto play = [&](Playback playback, double seconds) {
            return render(sceneOf({{.sound = sound, .playback = playback}}, "mono"), seconds);
        };
        const Audio looped = play(Playback::Loop, 2);
        CHECK_BELOW(contourErrorDb(wave, looped.between(1, 2).interleaved), 1.5);
        CHECK_BELOW(peakCorrelation(looped.between(0, 1).interleaved, looped.between(1, 2).interleaved), 0.1);
        CHECK_BELOW(play(Playback::Once, 2).between(1.05, 2).levelDb(), -140);

        const Audio endless = play(Playback::Endless, 20);
        // Passages favour the middle of a sound, where this one is loud.
        CHECK_NEAR(endless.levelDb(), levelDb(wave), 2.5);
        CHECK_ABOVE(fluctuationDb(endless.interleaved), fluctuationDb(wave) / 2);
        CHECK_ABOVE(contourErrorDb(endless.between(0, 10).interleaved, endless.between(10, 20).interleaved), 3);
    }

    void theTakeSetIsBoundedAndShared()
    {
        const SoundPtr sound = quick("texture", hiss(1));
        const ScenePtr scene = std::make_shared<Scene>(sceneOf(std::vector(20, sourceAt(0, 360, sound))));
        QCOMPARE(TakeNeeds(RenderJob{.setup = setupFor(*scene), .scene = scene, .frameCount = 48000LL * 3600}).count(),
                 6U);
        // A short render makes only what it plays.
        const ScenePtr alone = std::make_shared<Scene>(loneScene(sound));
        QCOMPARE(TakeNeeds(RenderJob{.setup = setupFor(*alone), .scene = alone, .frameCount = 48000}).count(), 1U);

        TakeCache cache;
        cache.keep(takeSetFor({.sound = sound, .seed = 200}));
        const std::weak_ptr<TakeSet> idle = takeSetFor({.sound = sound, .seed = 200});
        QVERIFY(!idle.expired() && idle.lock() == takeSetFor({.sound = sound, .seed = 200}));
        for (std::uint64_t seed = 2; seed < 140; ++seed) {
            cache.keep(takeSetFor({.sound = sound, .seed = seed}));
        }
        QVERIFY(idle.expired());
    }

    void automatedPitchClimbsALadderOfTakeSets()
    {
        Source source = sourceAt(0, 0, quick("texture", bandNoise(1, 900, 1100, -20)));
        source.pitchSemitones = ramp(0.5, 0, 1.5, 12);
        const Audio audio = render(sceneOf({source}, "mono"), 2);
        // A fine band is 4% wide there.
        CHECK_NEAR(centreHz(audio.between(0, 0.5).interleaved), 1000, 40);
        CHECK_NEAR(centreHz(audio.between(0.9, 1.1).interleaved), 1414, 80);
        CHECK_NEAR(centreHz(audio.between(1.5, 2).interleaved), 2000, 80);

        source.name = "Bees";
        source.stretch = ramp(0, 1, 1, 2);
        CHECK_HOLDS(failureOf([&] { render(sceneOf({source}), 1); }), "Bees");
        CHECK_HOLDS(sceneProblem(sceneOf({source})).c_str(), "only one of");
    }

    void correlationScalesThatOfTheChannels()
    {
        Source source = sourceAt(0, 0, quick("texture", whiteNoise(1, -20)));
        for (const double wanted : {0.0, 0.3, 0.7}) {
            source.correlation = wanted;
            const Audio audio = render(sceneOf({source}), 20);
            CHECK_NEAR(correlation(audio.channel(0), audio.channel(1)), wanted, 0.03);
        }
    }

    void automatedStretchSlowsTheFluctuation()
    {
        LONG_MEASUREMENT();
        const Samples flutter = noiseWithGain(1, [](double time) { return 1 + 0.8 * std::sin(2 * kPi * 12 * time); });
        Source source = sourceAt(0, 0, analyse("stft", flutter));
        source.stretch = ramp(2, 1, 2.1, 2);
        const Audio audio = render(sceneOf({source}, "mono"), 4.2);
        // The statistics know rates to a third of an octave.
        CHECK_NEAR(std::log2(fluctuationRateHz(audio.between(0, 2).interleaved) / 12), 0, 0.35);
        CHECK_NEAR(std::log2(fluctuationRateHz(audio.between(2.2, 4.2).interleaved) / 6), 0, 0.35);
    }

    void playbackGoesOnWithTheBestSoFar()
    {
        const Samples recording = applause(1);
        Scene scene = sceneOf({sourceAt(0, 120, analyse("texture", recording))}, "binaural");
        const TakeSetPtr takeSet = takeSetFor({.sound = scene.sources[0].sound});
        SceneFeed feed(std::make_shared<Scene>(scene));
        Renderer renderer(setupFor(scene, {.rateHz = 44100}), feed);
        QCOMPARE(std::ranges::max(pull(renderer, 0.1)), 0);

        TakeMaker maker;
        maker.setNeeds(TakeNeeds(scene));
        Samples block(512);
        while (takeSet->best(0) == nullptr || takeSet->best(0)->fit.iterations == 0) {
            QCOMPARE(forbiddenCallsIn([&] { renderer.render(block); }), 0);
        }
        maker.cancel();
        QCOMPARE(maker.status().state, State::Stopped);
        const double draftDb = levelDb(pull(renderer, 2));
        CHECK_NEAR(draftDb, levelDb(recording) - 3, 3);

        // An edit needs a new take set. The old one stands in, so a drag leaves no gap.
        scene.sources[0].pitchSemitones = 1;
        feed.setScene(std::make_shared<Scene>(scene));
        QCOMPARE(forbiddenCallsIn([&] { renderer.takeEdits(); }), 0);
        CHECK_NEAR(levelDb(pull(renderer, 2)), draftDb, 1.5);

        maker.resume();
        QVERIFY(QTest::qWaitFor([&] { return takeSet->isFinished(0); }, 200'000));
        CHECK_ABOVE(maker.status().fraction, 1.0 / 6);
        // The drafts and the break leave no trace in the finished take.
        const TakeSetPtr unbroken = takeSetFor({.sound = afresh(scene.sources[0].sound)});
        maker.cancel();
        unbroken->make(0, false, 2, {});
        QCOMPARE(peakDifference(takeSet->best(0)->samples, unbroken->best(0)->samples), 0);
    }
};

SOUGH_TEST(TextureRenderTest)
#include "TextureRenderTest.moc"
