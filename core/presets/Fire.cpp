#include "core/presets/Families.h"

// The three parts that Verron et al. name: the lapping of the flames, hissing, and crackling.
namespace sough {
namespace {

constexpr ControlFields kFireControls{
    {.id = "size",
     .label = "Flame height",
     .unit = "m",
     .minimum = 0.05,
     .maximum = 5,
     .logarithmic = true,
     .setsPace = true,
     .tip = "Small flames flutter. Tall ones roar, surge slowly, and split heavier timber."},
    {.id = "crackle",
     .label = "Crackles",
     .unit = "/s",
     .maximum = 150,
     .decimals = 0,
     .tip = "How often the wood cracks. Most are faint ticks, and a few are loud snaps."},
    {.id = "hiss", .label = "Hiss", .tip = "How wet the wood is: steam hisses out of it, and sap squeaks."},
};

struct Fire {
    enum Series : std::uint8_t { Lapping, Flutter, Steam, Fits, Cracks, Squeaks };

    /// A crack sets off another by this chance, at most kMostAftershocks times and each within kAftershockSeconds.
    static constexpr double kAftershockChance = 0.3;
    static constexpr int kMostAftershocks = 4;
    static constexpr double kAftershockSeconds = 0.025;
    /// No crack is louder, so that none clips.
    static constexpr double kLoudestCrackDb = -16;

    explicit Fire(const ControlValues &controls) noexcept
        : heightMetres(controls[0]), cracksPerSecond(controls[1]), hiss(controls[2])
    {
    }

    /// Its power against that of a camp fire.
    double sizeDb() const noexcept { return dbFromPower(heightMetres / 0.5); }

    double heightMetres;
    double cracksPerSecond;
    double hiss;
};

/// A flame puffs 1.5 times a second over the square root of its width in metres.
double puffsPerSecond(const ControlValues &controls) noexcept
{
    return 1.5 / std::sqrt(Fire(controls).heightMetres / 2);
}

void drawFlames(const Instant &now, Row &row) noexcept
{
    const Fire fire(now.controls);
    // Each puff breaks up into tongues, which flutter about ten times a second whatever the fire's size.
    const double surgeDb = 1.1 * turbulence(now.keyOf(Fire::Lapping), 2 * now.phase, 2) +
                           1.8 * drift(now.keyOf(Fire::Flutter), 20 * now.seconds);
    // Burning gas expands in fits, which is a deep sound with little above it.
    const double roarDb = -33.8 + fire.sizeDb() + surgeDb;
    row.add({.centreHz = 125 * std::exp2(-fire.sizeDb() / 60), .riseDbPerOctave = 2, .fallDbPerOctave = 12}, roarDb);
    row.add({.centreHz = 700, .riseDbPerOctave = 3, .fallDbPerOctave = 4}, roarDb - 22);
    const double jetDb = (0.5 + 1.5 * fire.hiss) * turbulence(now.keyOf(Fire::Steam), 3 * now.seconds, 4);
    row.add({.centreHz = 8000, .riseDbPerOctave = 5, .fallDbPerOctave = 7}, -66 + 18 * fire.hiss + jetDb);
}

/// `sizeDb` is how far it stands over the faintest.
void addWoodCrack(const Fire &fire, double seconds, double sizeDb, double place, Dice &dice, Cell &cell) noexcept
{
    // Small ones are mere ticks. The longer a split runs, the lower it reaches.
    const double weight = std::min(sizeDb / 35, 1.0);
    const double levelDb = -dbFromPower(powerFromDb(50 - 0.3 * std::max(fire.sizeDb(), 0.0) - sizeDb) +
                                        powerFromDb(-Fire::kLoudestCrackDb));
    const Hump snap{.centreHz = 6000 * std::exp2(0.7 * dice.normal() - 0.2 * weight),
                    .riseDbPerOctave = dice.between(7, 16) - 4 * weight,
                    .fallDbPerOctave = dice.between(3, 12)};
    const double decaySeconds = dice.between(1e-4, 2.5e-4) + 2.5e-4 * weight;
    cell.add(seconds, Crack{.hump = snap, .levelDb = levelDb, .decaySeconds = decaySeconds, .tailShare = 0.07}, place);
    if (sizeDb < 15) {
        return;
    }
    // A large one knocks the log, which rings briefly in its bending modes, and the hearth echoes it.
    const Hump knock{.centreHz = 450 * std::exp2(0.6 * dice.normal()), .riseDbPerOctave = 4, .fallDbPerOctave = 5};
    const double knockDb = levelDb + dice.between(-17, -7);
    cell.add(seconds, Crack{.hump = knock, .levelDb = knockDb, .decaySeconds = 8e-4, .tailShare = 0.2}, place);
    const double modeHz = 900 * std::exp2(dice.between(-0.7, 1.2) - fire.sizeDb() / 20);
    for (const double ratio : {1.0, 2.76}) {
        const double fallSeconds = dice.between(6, 14) / (modeHz * ratio);
        const double ringDb = levelDb + dice.between(-28, -18);
        cell.add(seconds,
                 Ring{.hz = modeHz * ratio, .riseSeconds = 5e-4, .fallSeconds = fallSeconds, .levelDb = ringDb}, place);
    }
    cell.add(seconds + 0.004, Swell{.hump = snap, .levelDb = levelDb - 28, .decaySeconds = 0.014});
}

void drawCrackling(const Instant &now, Cell &cell) noexcept
{
    const Fire fire(now.controls);
    // Wood splits in fits. This factor's mean is 1.
    const double activity = std::exp(0.5 * turbulence(now.keyOf(Fire::Fits), 1.5 * now.seconds, 3) - 0.115);
    const double firstsPerSecond = fire.cracksPerSecond * activity * (1 - Fire::kAftershockChance);
    cell.scatter(Fire::Cracks, firstsPerSecond, [&](double seconds, Dice &dice) {
        // As with earthquakes, a tenth as many are 20 dB larger, and aftershocks follow from the same place.
        double sizeDb = -20 * std::log10(dice.between(0.003, 1));
        const double place = dice.between(0, 1);
        for (int shock = 0; shock <= Fire::kMostAftershocks; ++shock) {
            addWoodCrack(fire, seconds, sizeDb, place, dice, cell);
            if (dice.between(0, 1) >= Fire::kAftershockChance) {
                break;
            }
            seconds += dice.between(0.002, Fire::kAftershockSeconds);
            sizeDb *= dice.between(0.5, 1);
        }
    });
    // Steam whistles through a pore, and falls in pitch as its pocket empties.
    cell.scatter(Fire::Squeaks, 1.2 * fire.hiss * fire.hiss, [&](double seconds, Dice &dice) {
        const double hz = dice.between(2500, 7000);
        cell.add(seconds, Ring{.hz = hz,
                               .glideHzPerSecond = -hz * dice.between(0.3, 2.5),
                               .riseSeconds = dice.between(0.005, 0.03),
                               .fallSeconds = dice.between(0.03, 0.12),
                               .levelDb = dice.between(-72, -60) + 10 * fire.hiss});
    });
}

/// Sound also comes by way of the logs beside it, a little farther. Long waves pass round them.
double hearthColourDb(double hz)
{
    return (2.5 * std::cos(2 * kPi * hz * 0.11 / 343) + 2 * std::cos(2 * kPi * hz * 0.37 / 343)) * hz / (hz + 1000);
}

constexpr Generator kFire{.controls = kFireControls,
                          .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                          .pace = puffsPerSecond,
                          .drawRow = drawFlames,
                          .longBands = 3,
                          .drawEvents = drawCrackling,
                          .mostEvents = 40,
                          .reachSeconds = 0.22,
                          .bedColourDb = hearthColourDb,
                          .crackColourDb = hearthColourDb,
                          .stereoCorrelation = 0.9};

} // namespace

std::vector<Preset> firePresets()
{
    return {{.name = "fire", .summary = "A wood fire", .family = "Fire", .generator = &kFire, .values = {0.5, 45, 0.4}},
            {.name = "embers",
             .summary = "A fire dying down",
             .family = "Fire",
             .generator = &kFire,
             .values = {0.08, 14, 0.25}},
            {.name = "blaze",
             .summary = "A building alight",
             .family = "Fire",
             .generator = &kFire,
             .values = {3.5, 120, 0.8}}};
}

} // namespace sough
