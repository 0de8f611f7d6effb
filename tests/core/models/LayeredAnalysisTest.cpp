#include "core/models/layered/LayeredAnalysis.h"
#include "core/models/SoundRecord.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

double shareWithin(std::span<const float> samples, double hz, double reachHz, double amongHz)
{
    return powerFromDb(bandLevelDb(samples, hz - reachHz, hz + reachHz) -
                       bandLevelDb(samples, hz - amongHz, hz + amongHz));
}

Audio renderAlone(const SoundPtr &sound, Layer layer)
{
    Layers layers = sound->layers();
    layers.mixOf(layer).solo = true;
    return render(sound->withLayers(layers));
}

/// The second difference, in which a whistle at 1 kHz is 45 dB weaker beside a click.
Samples withoutLows(Samples samples)
{
    for (int pass = 0; pass < 2; ++pass) {
        std::adjacent_difference(samples.begin(), samples.end(), samples.begin());
    }
    return samples;
}

} // namespace

class LayeredAnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void aWhistleStaysNarrowWhileClicksStayShort()
    {
        const auto onsets = clickTimes(6, 7);
        const Samples recording = sum(sum(bandNoise(6, 996, 1004, -26), clicks(6, onsets, -10)), whiteNoise(6, -65));
        const SoundPtr sound = analyse("layered", recording);
        for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
            const Samples result = render(sound, {.engine = engine}).interleaved;
            CHECK_ABOVE(shareWithin(result, 1000, 20, 300), 0.9);           // 0.7 is promised.
            CHECK_NEAR(bandLevelDb(result, 980, 1020), -26, 1.5);           // 48 independent swells scatter by 0.6 dB.
            CHECK_ABOVE(shareNearOnsets(withoutLows(result), onsets), 0.9); // 0.8 is promised.
            CHECK_NEAR(bandLevelDb(result, 3000, 20000), bandLevelDb(recording, 3000, 20000), 0.3);
        }
        // Noise alone passes for a crackle about once in ten seconds.
        CHECK_NEAR(static_cast<double>(sound->layers().crackles.all().size()), static_cast<double>(onsets.size()), 2);
        const auto &partials = sound->layers().partials.all();
        CHECK_BETWEEN(std::ranges::max_element(partials, {}, &Partial::energy)->widthHz, 4, 16);
    }

    void aToneInNoiseKeepsItsLevelAndPitch_data()
    {
        QTest::addColumn<double>("hz");
        QTest::addColumn<double>("noiseDb");
        QTest::newRow("hum") << 60.0 << -25.0;
        QTest::newRow("clear") << 1234.5 << -50.0;
        QTest::newRow("buried") << 440.0 << -12.0;
        QTest::newRow("high") << 9000.0 << -25.0;
    }

    void aToneInNoiseKeepsItsLevelAndPitch()
    {
        QFETCH(double, hz);
        QFETCH(double, noiseDb);
        const Samples recording = sum(sine(4, hz, 0.1), whiteNoise(4, noiseDb));
        const Samples result = render(analyse("layered", recording)).interleaved;
        CHECK_NEAR(bandLevelDb(result, hz - 3, hz + 3), -23.01, 0.5); // 1 dB is promised.
        CHECK_NEAR(bandLevelDb(result, 12000, 16000), bandLevelDb(recording, 12000, 16000), 0.3);
    }

    void aSweepIsFollowed()
    {
        Samples sweep = whiteNoise(3, -50);
        for (std::size_t frame = 0; frame < sweep.size(); ++frame) {
            const double time = static_cast<double>(frame) / 48000;
            sweep[frame] += static_cast<float>(0.1 * std::sin(2 * kPi * (600 * time + 100 * time * time)));
        }
        const Audio tone = renderAlone(analyse("layered", sweep), Layer::Partials).between(1.45, 1.55);
        CHECK_NEAR(centreHz(tone.interleaved), 900, 3);
        CHECK_NEAR(tone.levelDb(), -23.01, 0.5);
    }

    void aLongRecordingHasNoSeams()
    {
        const auto onsets = clickTimes(50, 3);
        const SoundPtr sound =
            analyse("layered", sum(sum(sine(50, 700, 0.05), clicks(50, onsets, -10)), whiteNoise(50, -45)));
        QCOMPARE(sound->layers().partials.all().size(), 1U);
        CHECK_NEAR(static_cast<double>(sound->layers().crackles.all().size()), static_cast<double>(onsets.size()), 10);
        CHECK_ABOVE(shareNearOnsets(renderAlone(sound, Layer::Crackles).interleaved, onsets), 0.95);
        const Audio bed = renderAlone(sound, Layer::Bed);
        for (int step = 0; step < 500; ++step) {
            // 100 ms of white noise scatters by 0.15 dB, and taking out a click leaves a small hole.
            CHECK_NEAR(bandLevelDb(bed.between(0.1 * step, 0.1 * step + 0.1).interleaved, 2000, 20000), -46.25, 1);
        }
    }

    void steadyNoiseIsAllBedAndFluctuatesNoMore()
    {
        const Samples noise = whiteNoise(10, -20);
        const SoundPtr sound = analyse("layered", noise);
        CHECK_BELOW(static_cast<double>(sound->layers().crackles.all().size()), 4);
        QVERIFY(sound->layers().partials.empty());
        QCOMPARE(sound->layers().longBands, kMostLongBands);
        const auto deviation = [](std::span<const float> samples) {
            double squares = 0;
            const auto levels = contourDb(samples, 960);
            for (const double level : levels) {
                squares += std::pow(level - levelDb(samples), 2);
            }
            return std::sqrt(squares / static_cast<double>(levels.size()));
        };
        // Without smoothing, the recording's fluctuation and the renderer's would add up to 1.4 times.
        const Samples plain = render(whiteSound(-20, 10)).interleaved;
        CHECK_BELOW(deviation(render(sound).interleaved) / deviation(plain), 1.15);
    }

    void theColourKeepsAResonanceThatBandsMiss()
    {
        const Samples recording = sum(bandNoise(6, 6000, 6500, -20), whiteNoise(6, -30));
        const auto contrast = [](const Samples &samples) {
            return bandLevelDb(samples, 6150, 6350) - bandLevelDb(samples, 5500, 5700);
        };
        const SoundPtr sound = analyse("layered", recording);
        CHECK_NEAR(contrast(render(sound).interleaved), contrast(recording), 2.5); // Fine bands are 220 Hz wide here.
        Layers flat = sound->layers();
        flat.mixOf(Layer::Colour).mute = true;
        CHECK_BELOW(contrast(render(sound->withLayers(flat)).interleaved), contrast(recording) - 6);
    }

    void theLongLaneResolvesRumble()
    {
        const Samples result = render(analyse("layered", bandNoise(6, 30, 60, -20))).interleaved;
        CHECK_NEAR(bandLevelDb(result, 20, 80), -20, 1); // 180 independent swells.
        CHECK_BELOW(bandLevelDb(result, 100, 200), -50);
    }

    void aThunderclapHasNoPreEcho()
    {
        Samples clap = bandNoise(2, 40, 400, -10);
        for (std::size_t frame = 0; frame < clap.size(); ++frame) {
            clap[frame] *= frame < 24000 ? 0 : std::exp(-static_cast<float>(frame - 24000) / 20000);
        }
        const Audio result = render(analyse("layered", clap));
        CHECK_BELOW(result.between(0.46, 0.485).levelDb() - result.between(0.5, 0.6).levelDb(), -30);
    }

    void aKnockIsNotSmearedByTheLongLane()
    {
        const auto onsets = clickTimes(4, 5);
        Samples recording = bandNoise(4, 100, 800, -50);
        for (const double onset : onsets) {
            // One cycle at 250 Hz, which has next to nothing that a 128-tap window would see.
            for (std::size_t frame = 0; frame < 192; ++frame) {
                const double angle = 2 * kPi * static_cast<double>(frame) / 192;
                recording[static_cast<std::size_t>(onset * 48000) + frame] +=
                    static_cast<float>(0.1 * std::sin(angle) * (1 - std::cos(angle)));
            }
        }
        const Audio result = render(analyse("layered", recording));
        double near = 0;
        for (const double onset : onsets) {
            near += 0.014 * powerFromDb(result.between(onset - 0.004, onset + 0.01).levelDb());
        }
        // The long lane keeps two fifths of it within these 14 ms.
        CHECK_ABOVE(near / (4 * powerFromDb(result.levelDb())), 0.8);
        CHECK_NEAR(result.levelDb(), levelDb(recording), 1);
    }

    void theNumberOfThreadsChangesNothing()
    {
        Source engine = sourceAt(-20, 90, trainAt(1, 70, 28, 0.8, true));
        engine.startSeconds = 2;
        const Audio played = render(sceneOf({sourceAt(20, 90, fullSound()), engine}), 3);
        const auto storedWith = [&](unsigned threads) {
            MemoryRecording recording(played.interleaved, 2);
            return storeSound(*analyseLayeredOn(threads, recording, {}, {}));
        };
        const SoundRecord alone = storedWith(1);
        const SoundRecord shared = storedWith(5);
        QVERIFY(alone.series.contains("chirps.times") && alone.series.contains("partials.sharpnesses"));
        QVERIFY(alone.series == shared.series && alone.levels == shared.levels && alone.numbers == shared.numbers);
    }

    void layersAreMixedApart()
    {
        const SoundPtr sound = fullSound();
        Samples parts(96000);
        for (const Layer layer : {Layer::Bed, Layer::Crackles, Layer::Chirps, Layer::Partials}) {
            const Audio alone = renderAlone(sound, layer);
            parts = sum(parts, alone.interleaved);
            Layers raised = sound->layers();
            for (auto &mix : raised.mix) {
                mix.mute = &mix != &raised.mixOf(layer) && &mix != &raised.mixOf(Layer::Colour);
            }
            raised.mixOf(layer).gainDb = 6;
            CHECK_NEAR(render(sound->withLayers(raised)).levelDb() - alone.levelDb(), 6, 0.001);
        }
        CHECK_BELOW(peakDifference(parts, render(sound).interleaved), 1e-6);
    }
};

SOUGH_TEST(LayeredAnalysisTest)
#include "LayeredAnalysisTest.moc"
