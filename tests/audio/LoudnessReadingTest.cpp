#include "audio/LiveLoudness.h"

#include "tests/support/Check.h"

using namespace sough;
using namespace sough::test;

namespace {

/// A tone of 1 kHz with that peak in both channels, in blocks that do not divide the ring.
Loudness afterTone(LiveLoudness &loudness, double seconds, double peakDb)
{
    constexpr std::size_t kBlockFrames = 48 * 7UL;
    std::vector<float> block;
    for (std::size_t frame = 0; frame < kBlockFrames; ++frame) {
        block.insert(block.end(), 2,
                     static_cast<float>(amplitudeFromDb(peakDb) * std::sin(2 * kPi * static_cast<double>(frame) / 48)));
    }
    for (int blocksLeft = static_cast<int>(seconds / 0.007); blocksLeft > 0; --blocksLeft) {
        loudness.add(block);
        if (blocksLeft % 5 == 0) {
            loudness.read();
        }
    }
    return loudness.read();
}

} // namespace

class LoudnessReadingTest : public QObject {
    Q_OBJECT

private slots:
    /// EBU Tech 3341: such a tone has as many LUFS as its peak has dB, to within 0.1.
    void aToneReadsAsTheStandardSays()
    {
        LiveLoudness loudness(Layout::named("stereo"), 48000);
        const Loudness first = afterTone(loudness, 8, -23);
        CHECK_NEAR(first.shortTermLufs, -23, 0.1);
        CHECK_NEAR(first.integratedLufs, -23, 0.1);
        const Loudness both = afterTone(loudness, 8, -29);
        CHECK_NEAR(both.shortTermLufs, -29, 0.1);
        CHECK_NEAR(both.integratedLufs, dbFromPower((powerFromDb(-23) + powerFromDb(-29)) / 2), 0.1);
        loudness.reset();
        QCOMPARE(loudness.read().integratedLufs, kSilenceDb);
        CHECK_NEAR(afterTone(loudness, 2, -33).integratedLufs, -33, 0.1);
    }

    void aReaderThatFallsBehindLosesSamplesAndNothingElse()
    {
        LiveLoudness loudness(Layout::named("stereo"), 48000);
        const std::vector<float> silence(2 * 20'000UL);
        for (int block = 0; block < 5; ++block) {
            loudness.add(silence);
        }
        CHECK_NEAR(afterTone(loudness, 4, -23).shortTermLufs, -23, 0.1);
    }
};

SOUGH_TEST(LoudnessReadingTest)
#include "LoudnessReadingTest.moc"
