#include "core/presets/Presets.h"
#include "tests/support/Check.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

/// A generator whose controls stand still, such as "wind,speed=20".
struct Held {
    explicit Held(const std::string &settings, RandomKey chosenKey = 1)
        : generator(*presetFor("preset:" + settings)->generator),
          values(presetFor("preset:" + settings)->valuesIn("preset:" + settings)),
          key(chosenKey)
    {
    }

    double pace() const { return generator.pace != nullptr ? generator.pace(values) : 1; }
    Instant at(double seconds) const
    {
        return {.controls = values, .key = key, .seconds = seconds, .phase = pace() * seconds};
    }

    Row row(double seconds) const
    {
        Row drawn;
        generator.drawRow(at(seconds), drawn);
        return drawn;
    }

    /// What `measure` gives for 2,000 rows.
    template <class Measure> std::vector<double> trace(double seconds, const Measure &measure) const
    {
        std::vector<double> found(2000);
        for (std::size_t step = 0; step < found.size(); ++step) {
            found[step] = measure(row(seconds * static_cast<double>(step) / static_cast<double>(found.size())));
        }
        return found;
    }

    template <class Shape> std::vector<GeneratedEvent> events(double seconds)
    {
        std::vector<GeneratedEvent> found;
        std::vector<GeneratedEvent> room(generator.mostEvents);
        for (int index = 0; index * Cell::kSeconds < seconds; ++index) {
            const Instant from = at(index * Cell::kSeconds);
            Cell cell({.fromSeconds = from.seconds,
                       .fromPhase = from.phase,
                       .untilPhase = from.phase + pace() * Cell::kSeconds,
                       .reachSeconds = generator.reachSeconds},
                      childKey(~key, index), room);
            generator.drawEvents(from, cell);
            lostCount += cell.lostCount();
            std::ranges::copy_if(cell.events(), std::back_inserter(found),
                                 [](const auto &event) { return std::holds_alternative<Shape>(event.shape); });
        }
        return found;
    }

    const Generator &generator;
    ControlValues values;
    RandomKey key;
    std::size_t lostCount = 0;
};

double bedPowerOf(const Row &row)
{
    return std::accumulate(row.powers.begin(), row.powers.end(), 0.0);
}

double tonePowerOf(const Row &row)
{
    return std::transform_reduce(row.tones.begin(), row.tones.end(), 0.0, std::plus(),
                                 [](const GeneratedTone &tone) { return tone.power; });
}

double bedDbOf(const Row &row)
{
    return dbFromPower(bedPowerOf(row));
}

auto powerNear(double hz)
{
    return [band = static_cast<std::size_t>(bandPosition(hz))](const Row &row) {
        return static_cast<double>(row.powers[band]);
    };
}

double meanOf(const std::vector<double> &series)
{
    return std::accumulate(series.begin(), series.end(), 0.0) / static_cast<double>(series.size());
}

double covarianceOf(const std::vector<double> &a, const std::vector<double> &b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) / static_cast<double>(a.size()) -
           meanOf(a) * meanOf(b);
}

double deviationOf(const std::vector<double> &series)
{
    return std::sqrt(covarianceOf(series, series));
}

double correlationOf(const std::vector<double> &a, const std::vector<double> &b)
{
    return covarianceOf(a, b) / (deviationOf(a) * deviationOf(b));
}

double risesThroughMean(const std::vector<double> &series)
{
    const double mean = meanOf(series);
    int count = 0;
    for (std::size_t step = 1; step < series.size(); ++step) {
        count += series[step - 1] < mean && series[step] >= mean ? 1 : 0;
    }
    return count;
}

template <class Measure> double meanDb(const std::string &settings, double seconds, const Measure &measure)
{
    return dbFromPower(meanOf(Held(settings).trace(seconds, measure)));
}

/// The level of each crack of a fire. The knock that comes with a large one is at the same instant, and is left out.
std::vector<double> crackLevelsDb(const std::string &settings, double seconds)
{
    auto events = Held(settings).events<Crack>(seconds);
    events.erase(std::ranges::unique(events, {}, &GeneratedEvent::seconds).begin(), events.end());
    std::vector<double> levelsDb;
    levelsDb.reserve(events.size());
    for (const GeneratedEvent &event : events) {
        levelsDb.push_back(std::get<Crack>(event.shape).levelDb);
    }
    return levelsDb;
}

} // namespace

class AirPresetsTest : public QObject {
    Q_OBJECT

private slots:
    void aWireSingsAtItsStrouhalFrequency()
    {
        for (const double speed : {4.0, 30.0}) {
            const Held wind("whistle,gustiness=0,speed=" + std::to_string(speed));
            // The first wire is 2.8 mm thick. The speed wanders by 4%, and 100 turns of it average to 0.5%.
            const double hz = meanOf(wind.trace(400, [](const Row &row) { return row.tones[0].hz; }));
            CHECK_NEAR(hz * 0.0028 / speed, 0.2, 0.003);
        }
    }

    void whistlesFollowTheGusts()
    {
        const Held wind("whistle");
        const auto octaves = wind.trace(400, [](const Row &row) { return std::log2(row.tones[0].hz); });
        const auto rushDb = wind.trace(400, [](const Row &row) { return dbFromPower(powerNear(1500)(row)); });
        // Each also has eddies of its own, with under half the deviation, which would leave 0.8.
        CHECK_ABOVE(correlationOf(octaves, rushDb), 0.7);
    }

    void whistleIsAnAmplitudeAtEverySpeed()
    {
        for (const std::string speed : {"2", "12", "35"}) {
            const auto powerAt = [&](const std::string &whistle) {
                const Held wind(("wind,gustiness=0,speed=" + speed).append(",whistle=").append(whistle));
                return meanOf(wind.trace(400, bedPowerOf)) + meanOf(wind.trace(400, tonePowerOf));
            };
            const double noise = powerAt("0");
            const double full = powerAt("1") - noise;
            // The same gusts, so only the ceiling differs, and only in a hurricane.
            CHECK_NEAR(dbFromPower(full / (powerAt("0.5") - noise)), 6, 0.3);
            // In full it is about as strong as the noise, so it is neither masked nor alone.
            CHECK_NEAR(dbFromPower(full / noise), -2, 3);
        }
    }

    void gustinessWidensTheSwings()
    {
        // A swing of 1 dB passes for steady, and one of 5 dB spans more than a doubling of loudness.
        CHECK_BELOW(deviationOf(Held("wind,gustiness=0").trace(400, bedDbOf)), 1.3);
        CHECK_ABOVE(deviationOf(Held("wind,gustiness=1").trace(400, bedDbOf)), 4);
    }

    void aFireCracksAsOftenAsItSays()
    {
        QVERIFY(crackLevelsDb("fire,crackle=0", 20).empty());
        for (const double rate : {10.0, 150.0}) {
            // Fits and chance leave a deviation of 4% in 200 s.
            CHECK_NEAR(static_cast<double>(crackLevelsDb("fire,crackle=" + std::to_string(rate), 200).size()) / 200 /
                           rate,
                       1, 0.1);
        }
    }

    void aTenthAsManyCracksAre20DbLouder()
    {
        auto levelsDb = crackLevelsDb("embers,crackle=150", 200);
        std::ranges::sort(levelsDb, std::greater());
        // Aftershocks are smaller than their cause, which takes up to 2 dB off the step.
        CHECK_NEAR(levelsDb[levelsDb.size() / 20] - levelsDb[levelsDb.size() / 2], 19, 2);
    }

    void flamesPuffByTheRootOfTheirSize()
    {
        const auto small = Held("fire,size=0.25").trace(200, bedDbOf);
        // Sixteen times the size makes the same puffs in four times as long. They are a quarter of the variance, and
        // the flutter is the rest. Chance gives 2,000 rows a correlation of about 0.03.
        CHECK_NEAR(correlationOf(small, Held("fire,size=4").trace(800, bedDbOf)), 0.23, 0.08);
        CHECK_NEAR(correlationOf(small, Held("fire,size=4").trace(600, bedDbOf)), 0, 0.08);
        // Power goes with height. Hiss and chance account for the tolerance.
        CHECK_NEAR(meanDb("fire,size=4", 200, bedPowerOf) - meanDb("fire,size=0.4", 200, bedPowerOf), 10, 0.5);
    }

    void farThunderHasLostItsHighs()
    {
        const auto tiltDb = [](const std::string &kilometres) {
            const std::string settings = "thunder,distance=" + kilometres;
            return meanDb(settings, 10, powerNear(2000)) - meanDb(settings, 10, powerNear(120));
        };
        // The air takes 10 dB a kilometre at 2 kHz, of which the generator keeps over half.
        CHECK_ABOVE(tiltDb("0.2") - tiltDb("3"), 14);
        CHECK_ABOVE(tiltDb("3") - tiltDb("10"), 35);
        CHECK_ABOVE(static_cast<double>(Held("thunderclap").events<Crack>(8).size()), 100);
        QVERIFY(Held("rumble").events<Crack>(14).size() < 5);
    }

    void eachThunderIsAnotherOfTheSameStrength()
    {
        const auto first = Held("thunder", 100).trace(10, bedPowerOf);
        for (RandomKey key = 1; key <= 12; ++key) {
            const auto powers = Held("thunder", key).trace(10, bedPowerOf);
            // The same thunder in other noise would give 1. That all die away gives up to a half.
            CHECK_BELOW(correlationOf(first, powers), 0.6);
            // Its peals share a fixed energy, but their claps are by chance.
            CHECK_NEAR(dbFromPower(meanOf(powers) / meanOf(first)), 0, 3);
            // The rarest peaks of noise are 15 dB over its level.
            CHECK_BELOW(dbFromPower(std::ranges::max(powers)), -15);
        }
    }

    void aWhooshFallsThroughItsPitch()
    {
        std::vector<double> passShares;
        for (RandomKey key = 1; key <= 12; ++key) {
            const Held whoosh("whoosh,length=1,pitch=1000,tone=1", key);
            const auto powers = whoosh.trace(1, tonePowerOf);
            const double pass = static_cast<double>(std::ranges::max_element(powers) - powers.begin()) /
                                static_cast<double>(powers.size());
            passShares.push_back(pass);
            // Each swing is within 0.1 octave, and its flutter moves the loudest moment a little.
            CHECK_NEAR(std::log2(whoosh.row(pass).tones[0].hz / 1000), 0, 0.2);
            CHECK_ABOVE(whoosh.row(0.1).tones[0].hz / whoosh.row(0.9).tones[0].hz, 1.4);
        }
        // An even spread over 0.12 has a deviation of 0.035.
        CHECK_NEAR(deviationOf(passShares), 0.035, 0.015);
    }

    void oneShotsAreSilentAtBothEnds()
    {
        for (const char *settings : {"thunder,distance=0.2,length=3", "rumble,length=20", "whoosh", "flyby"}) {
            const Held shot(settings);
            for (const double seconds : {0.0, shot.generator.lengthSeconds(shot.values)}) {
                QCOMPARE(bedPowerOf(shot.row(seconds)) + tonePowerOf(shot.row(seconds)), 0);
            }
        }
    }

    void aRoomHumsAtTwiceTheMains()
    {
        for (const float mainsHz : {50.0F, 60.0F}) {
            const Row row = Held("roomtone,ventilation=0,mains=" + std::to_string(mainsHz)).row(1);
            QCOMPARE(std::ranges::max(row.tones, {}, &GeneratedTone::power).hz, 2 * mainsHz);
        }
        QCOMPARE(tonePowerOf(Held("roomtone,ventilation=0,hum=0").row(1)), 0);
    }

    void trafficIsALineOfPassingVehicles()
    {
        // One peak for each vehicle, but for those that pass together or are faint.
        const auto levelsDb = Held("traffic,vehicles=4,distance=20,lorries=0").trace(1500, bedDbOf);
        CHECK_BETWEEN(risesThroughMean(levelsDb), 65, 100);
        // Ten times the vehicles have ten times the power. A hundred of them average to within 0.4 dB.
        CHECK_NEAR(meanDb("traffic,lorries=0,vehicles=100", 600, powerNear(300)) -
                       meanDb("traffic,lorries=0,vehicles=10", 600, powerNear(300)),
                   10, 1);
        // Far off, many are about as near as the nearest.
        CHECK_BELOW(deviationOf(Held("traffic,distance=600").trace(600, bedDbOf)),
                    deviationOf(Held("traffic,distance=20").trace(600, bedDbOf)) / 2);
    }

    void aJetPeaksAtItsStrouhalFrequency()
    {
        for (const double millimetres : {4.0, 16.0}) {
            const Held jet("steam,pressure=3,sputter=0,opening=" + std::to_string(millimetres));
            const auto loudestBand = [](const Row &row) {
                return static_cast<double>(std::ranges::max_element(row.powers) - row.powers.begin()) + 0.5;
            };
            // 3 kPa drives steam at 100 m/s. The upper side is the gentler, so flutter favours it by up to a band.
            CHECK_NEAR(meanOf(jet.trace(100, loudestBand)), bandPosition(0.2 * 100 / (millimetres / 1000)), 1);
        }
    }

    void cellsHaveRoomAtTheBusiestSettings()
    {
        for (const char *settings : {"blaze,crackle=150,hiss=1", "gale,gustiness=1,leaves=1", "steam,sputter=1",
                                     "thunder,distance=0.2,length=20"}) {
            Held held(settings);
            const double count = static_cast<double>(held.events<Crack>(100).size());
            CHECK_BELOW(static_cast<double>(held.lostCount) / count, 0.005);
        }
    }
};

SOUGH_TEST(AirPresetsTest)
#include "AirPresetsTest.moc"
