#include "tests/support/Check.h"
#include "tests/support/Generated.h"

using namespace sough;
using namespace sough::test;

namespace {

/// How many runs of rings there are, with longer gaps than this between them.
int callsIn(const Generated &sound, double gapSeconds)
{
    int calls = 0;
    double last = -HUGE_VAL;
    for (const auto &[seconds, ring] : sound.all<Ring>()) {
        calls += seconds - std::exchange(last, seconds) > gapSeconds ? 1 : 0;
    }
    return calls;
}

} // namespace

class CreaturePresetsTest : public QObject {
    Q_OBJECT

private slots:
    void cricketsFollowDolbearsLaw()
    {
        // The window can cut one chirp off, or let one in.
        CHECK_NEAR(callsIn(Generated("crickets,count=1,temperature=10", 60), 0.07), 42, 1);
        CHECK_NEAR(callsIn(Generated("crickets,count=1,temperature=30", 60), 0.07), 182, 1);
    }

    void theLastOfACrowdFadesIn()
    {
        for (const std::string crowd : {"crickets,count=", "frogs,count=", "cicadas,count=", "applause,people="}) {
            const auto levelAt = [&](const char *count) { return decibels(Generated(crowd + count, 20).ringPower()); };
            // A hundredth of a second member is 0.02 dB, and all of it about 1.8 dB.
            CHECK_NEAR(levelAt("1.01"), levelAt("1"), 0.1);
            CHECK_ABOVE(levelAt("2"), levelAt("1") + 0.4);
        }
    }

    void peopleClapAtTheirPace()
    {
        CHECK_NEAR(Generated("applause,people=1,pace=3", 20).all<Crack>().size(), 60, 1);
        // Each has a pace within 25% of it, so the mean of twenty has a deviation of 3%.
        CHECK_NEAR(Generated("applause,people=20,pace=5", 20).all<Crack>().size(), 2000, 200);
    }

    void aCicadaSingsAtItsPitchAndThrobsAtItsPace()
    {
        const Generated one("cicadas,count=1,pitch=5000,pace=9,throb=1", 10);
        // Its effort bends the pitch by up to 3%. Ten seconds resolve 0.1 Hz.
        CHECK_NEAR(one.ringHz(), 5000, 170);
        CHECK_NEAR(one.strongestBeatHz(2, 20), 9, 0.1);
        CHECK_NEAR(callsIn(one, 0.015), 90, 1);
        QCOMPARE(callsIn(Generated("cicadas,count=1,throb=0", 10), 0.015), 1);
    }

    void aFrogCallsAtItsPaceAndALargeOneLower()
    {
        CHECK_NEAR(callsIn(Generated("frogs,count=1,pace=20", 120), 0.2), 40, 1);
        // Both draw the same calls.
        CHECK_NEAR(Generated("frogs,size=40", 20).ringHz() / Generated("frogs,size=120", 20).ringHz(), 3, 0.01);
    }

    void eventsFitTheirCells()
    {
        for (const char *input :
             {"crickets,count=12,temperature=10", "crickets,count=12,temperature=32", "applause,people=500,pace=7",
              "cicadas,throb=0,pitch=2500", "frogs,count=12,pace=50,size=150"}) {
            // A lost pulse would be a hole in a call.
            QVERIFY2(Generated(input, 60).lostShare() < 0.001, input);
        }
    }
};

SOUGH_TEST(CreaturePresetsTest)
#include "CreaturePresetsTest.moc"
