#include "core/presets/Bubble.h"
#include "tests/support/Check.h"
#include "tests/support/Generated.h"

#include <numeric>
#include <set>

using namespace sough;
using namespace sough::test;

class WaterPresetsTest : public QObject {
    Q_OBJECT

private slots:
    void aStreamRingsAtMinnaertsPitch()
    {
        // The law, for air in water: f = sqrt(3 γ p / ρ) / 2πr. 2% is the rounding of its constant.
        CHECK_NEAR(bubbleHz(2) / (std::sqrt(3 * 1.4 * 101325 / 998) / (2 * kPi * 0.002)), 1, 0.02);
        // Both draw the same bubbles, and neither reaches the top of hearing.
        const Generated small("stream,bubbles=5.5", 10);
        const Generated large("stream,bubbles=8", 10);
        CHECK_NEAR(small.ringHz() / large.ringHz(), 8 / 5.5, 0.01);
    }

    void bubblesRiseAndRingForSomeTensOfCycles()
    {
        const auto rings = Generated("stream", 5).all<Ring>();
        CHECK_ABOVE(rings.size(), 500);
        std::size_t rising = 0;
        for (const auto &[seconds, ring] : rings) {
            rising += ring.glideHzPerSecond > 0 ? 1 : 0;
            // Bubbles in water have a Q of 12 to 50, which is 8 to 35 cycles to fall by 19 dB.
            CHECK_BETWEEN(ring.fallSeconds * ring.hz, 8, 35);
        }
        // The current drags some down, but most rise.
        CHECK_ABOVE(3 * rising, 2 * rings.size());
    }

    void aTrickleIsBubblesAndAWaterfallIsNoise()
    {
        // Half the power, and a twentieth of it: single bubbles are all that is heard, or are lost in the rest.
        CHECK_ABOVE(Generated("stream,flow=1", 10).ringShare(), 0.5);
        CHECK_BELOW(Generated("stream,flow=5000", 10).ringShare(), 0.05);
    }

    void wavesKeepTheirPeriodAndNoTwoAreAlike()
    {
        for (const double period : {2.0, 7.0}) {
            const Generated sea("waves,period=" + std::to_string(period), 30 * period);
            // Thirty waves resolve their rate to one part in thirty.
            CHECK_NEAR(sea.strongestBeatHz(0.3 / period, 3 / period) * period, 1, 0.033);
            std::array<double, 29> levels{};
            for (int wave = 0; wave < 29; ++wave) {
                levels[wave] = sea.bedDb((wave + 0.1) * period, (wave + 1.1) * period);
            }
            // Real waves differ by a factor of two in height. None should be lost, or leap out.
            CHECK_BETWEEN(std::ranges::max(levels) - std::ranges::min(levels), 4, 14);
        }
    }

    void highWavesAreDeeper()
    {
        // Eighty times the height: more than half an octave, which nobody would miss.
        CHECK_ABOVE(Generated("waves,height=0.05", 28).bedHz() / Generated("waves,height=4", 28).bedHz(), 1.5);
    }

    void pebblesRattleAfterTheWaveHasBroken()
    {
        const Generated shingle("waves,period=5,pebbles=1", 50);
        std::complex<double> breaking;
        for (int step = 0; step < 500; ++step) {
            breaking += std::polar(powerFromDb(shingle.bedDb(0.1 * step, 0.1 * step + 0.1)), 2 * kPi * step / 50);
        }
        std::complex<double> knocking;
        for (const auto &[seconds, crack] : shingle.all<Crack>()) {
            knocking += std::polar(1.0, 2 * kPi * seconds / 5);
        }
        // The backwash comes between one break and the next.
        CHECK_BETWEEN(std::fmod(std::arg(knocking / breaking) / (2 * kPi) + 1, 1), 0.25, 0.75);
        CHECK_ABOVE(shingle.all<Crack>().size(), 3 * Generated("waves,period=5", 50).all<Crack>().size());
    }

    void heavierRainHasLargerDrops()
    {
        const Generated light("rain,rainfall=1,hardness=0,gustiness=0,puddles=0", 20);
        const Generated heavy("rain,rainfall=100,hardness=0,gustiness=0,puddles=0", 20);
        // Marshall and Palmer's diameters go as the rainfall to the 0.21. The mean of 1,000 pitches is good to 2%.
        CHECK_NEAR(light.crackHz() / heavy.crackHz() / std::pow(100, 0.21), 1, 0.06);
        CHECK_ABOVE(heavy.all<Crack>().size(), 3 * light.all<Crack>().size());
    }

    void rainRingsOnlyInPuddlesAndOnRoofs()
    {
        QVERIFY(Generated("rain,hardness=0,puddles=0", 5).all<Ring>().empty());
        CHECK_ABOVE(Generated("rain,hardness=0,puddles=1", 5).all<Ring>().size(), 100);
        // A roof has modes, which come again and again.
        std::set<double> modes;
        const auto rings = Generated("rain,hardness=1,puddles=0", 10).all<Ring>();
        for (const auto &[seconds, ring] : rings) {
            modes.insert(ring.hz);
        }
        CHECK_BETWEEN(modes.size(), 5, 0.1 * rings.size());
    }

    void hailFallsAtItsRateAndBouncesOnHardGround()
    {
        const Generated lawn("hail,stones=100,hardness=0,gustiness=0", 20);
        // Three deviations of a Poisson count of 2,000.
        CHECK_NEAR(lawn.all<Crack>().size(), 2000, 135);
        CHECK_ABOVE(Generated("hail,stones=100,hardness=1,gustiness=0", 20).all<Crack>().size(), 4000);
        // Hertz's law at terminal speed. Both draw the same stones.
        CHECK_NEAR(Generated("hail,size=5", 5).crackHz() / Generated("hail,size=20", 5).crackHz(), std::pow(4, 0.9),
                   0.01);
    }

    void dripsKeepTheirRateAndNoTwoAreAlike()
    {
        const Generated cave("drips,rate=4,pools=1", 50);
        std::set<double> pitches;
        for (const auto &[seconds, ring] : cave.all<Ring>()) {
            pitches.insert(ring.hz);
        }
        // Each of six stalactites can be one drip ahead or behind.
        CHECK_NEAR(cave.all<Crack>().size(), 200, 6);
        QCOMPARE(pitches.size(), cave.all<Ring>().size());
        CHECK_BELOW(Generated("drips,pools=0", 20).ringShare(), 1e-6);
    }

    void aCaveEchoesForItsTime()
    {
        for (const double echo : {1.5, 4.0}) {
            const Generated cave("drips,rate=0.2,pools=1,echo=" + std::to_string(echo), 200);
            const auto drips = cave.all<Crack>();
            std::vector<double> fallsDb;
            for (std::size_t index = 1; index + 1 < drips.size(); ++index) {
                const double at = drips[index].first + 0.1;
                if (drips[index + 1].first > at + 0.3 * echo && drips[index - 1].first < at - echo) {
                    fallsDb.push_back(cave.bedDb(at, at + 0.1 * echo, 600) -
                                      cave.bedDb(at + 0.2 * echo, at + 0.3 * echo, 600));
                }
            }
            CHECK_ABOVE(fallsDb.size(), 8);
            // A fifth of 60 dB. The tick dies sooner, the cave's air later, and each echo flutters by 2 dB.
            CHECK_NEAR(std::reduce(fallsDb.begin(), fallsDb.end()) / fallsDb.size(), 12, 2);
        }
    }

    void eventsFitTheirCells()
    {
        for (const char *input : {"stream,bubbles=8", "waterfall,bubbles=1", "pebbles,height=4,pebbles=1",
                                  "roof,rainfall=100,gustiness=1,hardness=1,puddles=1", "roof,rainfall=0.5",
                                  "hail,stones=150,size=40,hardness=1,gustiness=1", "drips,rate=10,bubbles=6"}) {
            // One in a hundred, in the thickest moments, is hidden by the others.
            QVERIFY2(Generated(input, 30).lostShare() < 0.01, input);
        }
    }
};

SOUGH_TEST(WaterPresetsTest)
#include "WaterPresetsTest.moc"
