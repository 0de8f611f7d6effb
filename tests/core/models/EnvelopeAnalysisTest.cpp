#include "core/io/SoundFile.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

double totalDb(const SoundPtr &sound)
{
    const BandValues powers = sound->envelope().meanPowers(0, sound->durationSeconds());
    return decibels(std::accumulate(powers.begin(), powers.end(), 0.0));
}

Samples negated(Samples samples)
{
    std::ranges::transform(samples, samples.begin(), std::negate());
    return samples;
}

} // namespace

class EnvelopeAnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void aFullScaleSineIsThreeDecibelsDownInItsBand()
    {
        const SoundPtr sound = analyse("envelope", sine(1, bandCentreHz(15), 1), {.windowFrames = 4096});
        CHECK_NEAR(sound->envelope().levelsDbAt(0.5)[15], -3.01, 0.02); // Levels are kept to 0.01 dB.
        CHECK_BELOW(sound->envelope().levelsDbAt(0.5)[18], -100);
    }

    void whiteNoiseFillsBandsByTheirWidth_data()
    {
        QTest::addColumn<std::size_t>("window");
        for (const std::size_t window : {0, 1000, 8192}) {
            QTest::addRow("%zu", window) << window;
        }
    }

    void whiteNoiseFillsBandsByTheirWidth()
    {
        QFETCH(std::size_t, window);
        const Samples noise = whiteNoise(10, -20);
        const BandValues powers = analyse("envelope", noise, {.windowFrames = window})->envelope().meanPowers(0, 10);
        const auto wanted = bandLevelsDb(noise, bandEdgesHz());
        for (std::size_t band = 2; band < kBandCount; ++band) {
            CHECK_NEAR(decibels(powers[band]), wanted[band], 0.5); // Neighbours' chance levels leak in.
        }
    }

    void theEndsAreAsLoudAsTheMiddle()
    {
        const Envelope envelope = analyse("envelope", sine(1, 5000, 0.5), {.windowFrames = 8192})->envelope();
        const auto band = static_cast<std::size_t>(bandPosition(5000));
        CHECK_NEAR(envelope.levelsDbAt(0)[band], -9.03, 0.1);
        CHECK_NEAR(envelope.levelsDbAt(1)[band], -9.03, 0.1);
    }

    void autoIsShortForAWhooshAndLongForSteadyNoise()
    {
        Samples whoosh = whiteNoise(2, -10);
        for (std::size_t frame = 0; frame < whoosh.size(); ++frame) {
            whoosh[frame] *= std::exp(-std::pow((static_cast<float>(frame) - 48000) / 2000, 2.0F));
        }
        QCOMPARE(analyse("envelope", whoosh)->envelope().hopSeconds(), 256.0 / 48000);
        QCOMPARE(analyse("envelope", whiteNoise(2, -10))->envelope().hopSeconds(), 2048.0 / 48000);
    }

    void channelsAreAveragedInPower()
    {
        const Samples noise = whiteNoise(2, -20);
        const double alone = totalDb(analyse("envelope", noise));
        CHECK_NEAR(totalDb(analyse("envelope", interleave({noise, negated(noise)}))), alone, 0.02);
        CHECK_NEAR(totalDb(analyse("envelope", interleave({noise, Samples(noise.size())}))), alone - 3.01, 0.02);
    }

    void anOffsetIsNoSound()
    {
        const Samples noise = whiteNoise(2, -40);
        CHECK_NEAR(totalDb(analyse("envelope", sum(noise, Samples(noise.size(), 0.5F)))),
                   totalDb(analyse("envelope", noise)), 0.02);
    }

    void theRenderIsAsWideAsTheRecording_data()
    {
        QTest::addColumn<double>("wanted");
        for (const double wanted : {0.0, 0.3, 0.7, 0.9, 1.0}) {
            QTest::addRow("%g", wanted) << wanted;
        }
    }

    void theRenderIsAsWideAsTheRecording()
    {
        QFETCH(double, wanted);
        const Samples common = whiteNoise(2, -20 + decibels(wanted));
        const auto side = [&](unsigned seed) { return sum(whiteNoise(2, -20 + decibels(1 - wanted), seed), common); };
        const SoundPtr sound = analyse("envelope", interleave({side(2), side(3)}));
        const Audio audio = render(loneScene(sound));
        // Each of the two measures scatters by 0.004, and the suggestion is rounded.
        CHECK_NEAR(sound->stereoCorrelation(), wanted, 0.015);
        CHECK_NEAR(correlation(audio.channel(0), audio.channel(1)), wanted, 0.025);
    }

    void silenceAnalysesToSilence()
    {
        for (const char *model : {"envelope", "layered"}) {
            QCOMPARE(peakDifference(render(analyse(model, Samples(30000))).interleaved, Samples(30000)), 0);
        }
    }

    void aFileKeepsItsLength()
    {
        for (const std::size_t frames : {240, 255, 256, 4097, 16384, 50001}) {
            for (const char *model : {"envelope", "layered"}) {
                const Samples noise = whiteNoise(static_cast<double>(frames) / 48000, -20);
                QCOMPARE(render(analyse(model, noise)).frames(), frames);
            }
        }
    }

    void aBurstKeepsItsTime()
    {
        Samples burst(48000);
        std::ranges::copy(whiteNoise(0.03, -10), burst.begin() + 20011);
        for (const int rateHz : {44100, 48000, 96000}) {
            const Audio audio = render(analyse("envelope", burst), {.rateHz = rateHz});
            // The promise is 8 ms. Chance alone moves the centre of so short a burst by half a millisecond.
            CHECK_NEAR(centreSeconds(audio.interleaved, rateHz), centreSeconds(burst), 0.002);
        }
    }

    void aSoundFileIsEightTimesSmallerThanItsRecording()
    {
        const SoundPtr sound = analyse("envelope", whiteNoise(10, -20), {.windowFrames = 1024, .hopFrames = 256});
        CHECK_ABOVE(10 * 48000 * 2.0 / static_cast<double>(encodeSound(*sound).size()), 8);
    }

    void anEditSharesWhatItLeavesAlone()
    {
        const Envelope original = whiteSound(-20, 10)->envelope();
        Envelope edited = original;
        edited.setRow(5, LevelRow::silent());
        QVERIFY(original.row(5) != LevelRow::silent());
        QCOMPARE(&edited.row(1000), &original.row(1000));
    }
};

SOUGH_TEST(EnvelopeAnalysisTest)
#include "EnvelopeAnalysisTest.moc"
