#include "core/presets/Ceiling.h"
#include "core/presets/Families.h"

// Wind is silent until it meets something. It buffets the listener, rushes over the land, sings on wires and edges,
// and shakes leaves.
namespace sough {
namespace {

constexpr ControlFields kWindControls{
    {.id = "speed",
     .label = "Speed",
     .unit = "m/s",
     .minimum = 2,
     .maximum = 35,
     .decimals = 1,
     .setsPace = true,
     .tip = "From a breath to a hurricane. Faster wind is louder and higher, and its gusts come sooner."},
    {.id = "gustiness", .label = "Gustiness", .tip = "From a steady flow to squalls and lulls."},
    {.id = "whistle", .label = "Whistle", .tip = "Wires and edges that sing, rising and falling with the gusts."},
    {.id = "leaves", .label = "Leaves", .tip = "Trees nearby, which rustle just after each gust."},
};

/// Of the things that sing. The tones after theirs are the overtones of the first two.
constexpr std::array kWireMetres{0.0028, 0.0075, 0.0013, 0.0046, 0.012};
constexpr std::array kWireWidthsHz{45.0, 50.0, 70.0, 60.0, 40.0, 80.0, 80.0};

struct Wind {
    enum Series : std::uint8_t { Gusts, Buffets, Flutter, Ripple, Leaves, Wires };

    explicit Wind(const Instant &instant) noexcept
        : now(instant),
          speed(now.controls[0]),
          gustiness(now.controls[1]),
          whistle(now.controls[2]),
          leaves(now.controls[3])
    {
    }

    /// The logarithm of the speed over its mean, this many turns of the phase downwind.
    double gust(double lag = 0) const noexcept
    {
        return (0.04 + 0.24 * gustiness) * turbulence(now.keyOf(Gusts), 0.3 * (now.phase - lag), 4);
    }
    /// Flow noise rises with the fourth to sixth power of the speed. Only part of the rise with the mean speed is
    /// kept, so that both a breeze and a gale suit a mix.
    double levelDb(double gustNow) const noexcept { return -33 + 13 * std::log10(speed / 10) + 16 * gustNow; }
    /// Leaves answer a gust a little late.
    double leafGust() const noexcept { return gust(0.25); }
    double rustleDb(double gustNow) const noexcept { return levelDb(1.2 * gustNow) + dbFromPower(leaves * leaves); }

    const Instant &now;
    double speed;
    double gustiness;
    double whistle;
    double leaves;
};

/// Eddies are carried past sooner in a faster wind, though they are also larger.
double gustPace(const ControlValues &controls) noexcept
{
    return std::sqrt(controls[0] / 10);
}

void addWhistling(const Wind &wind, double gust, Row &row) noexcept
{
    constexpr double kStrouhal = 0.2;
    // What a wire is fixed to radiates a few octaves best. As the wind rises, thicker wires come into them.
    const double bestOctave = std::log2(600 * std::pow(wind.speed / 10, 0.3));
    std::array<double, kWireMetres.size()> shares{};
    double total = 0;
    for (std::size_t wire = 0; wire < shares.size(); ++wire) {
        const double away = std::log2(kStrouhal * wind.speed / kWireMetres[wire]) - bestOctave;
        shares[wire] = std::exp(-1.5 * away * away);
        total += shares[wire];
    }
    const double power = wind.whistle * wind.whistle * powerFromDb(wind.levelDb(1.3 * gust)) / total;
    for (std::size_t wire = 0; wire < shares.size(); ++wire) {
        const RandomKey key = childKey(wind.now.keyOf(Wind::Wires), wire);
        // Each stands in eddies of its own, and sings only while the flow meets it squarely.
        const double eddy = (0.02 + 0.1 * wind.gustiness) * turbulence(childKey(key, 0), 2 * wind.now.phase, 4);
        const double squareness = raisedCosine(0.4 + 0.45 * drift(childKey(key, 1), 0.7 * wind.now.phase));
        const double hz = kStrouhal * wind.speed * std::exp(gust + eddy) / kWireMetres[wire];
        const double sung = 2.5 * power * shares[wire] * squareness * squareness;
        // As the Reynolds number rises the wake turns turbulent, and the whistle widens to a howl.
        const double reynolds = wind.speed * kWireMetres[wire] / 1.5e-5;
        const double purity = 1 / (1 + reynolds * reynolds / (4000.0 * 4000.0));
        Hump{.centreHz = hz, .riseDbPerOctave = 14, .fallDbPerOctave = 28}.addTo(row.powers, sung * (1 - purity));
        const double toneDb = dbFromPower(sung * purity);
        row.setTone(wire, hz, toneDb);
        // Drag swings twice for each swing of lift.
        if (shares.size() + wire < kWireWidthsHz.size()) {
            row.setTone(shares.size() + wire, 2 * hz, toneDb - 24);
        }
    }
}

void drawWind(const Instant &now, Row &row) noexcept
{
    const Wind wind(now);
    const double gust = wind.gust();
    const double scale = std::pow(wind.speed / 10, 0.6) * std::exp(gust);
    // The small eddies that strike the listener come in bursts, and the stronger reach higher.
    const double buffet = (0.3 + wind.gustiness) * turbulence(now.keyOf(Wind::Buffets), 2.5 * now.phase, 4);
    row.add({.centreHz = 100 * std::sqrt(scale) * std::exp2(0.15 * buffet), .riseDbPerOctave = 3, .fallDbPerOctave = 9},
            wind.levelDb(gust) + 0.5 + 3 * buffet);
    row.add({.centreHz = 280 * scale, .riseDbPerOctave = 5, .fallDbPerOctave = 8}, wind.levelDb(gust) - 1.5 + buffet);
    if (wind.leaves > 0) {
        row.add({.centreHz = 3400, .riseDbPerOctave = 4, .fallDbPerOctave = 5},
                wind.rustleDb(wind.leafGust()) - 0.5 + 1.5 * turbulence(now.keyOf(Wind::Flutter), 6 * now.phase, 3));
    }
    row.ripple(now.keyOf(Wind::Ripple), 2 * now.phase, 1);
    addWhistling(wind, gust, row);
    holdUnderCeiling(row);
}

/// The nearest leaves are heard one by one, as they strike each other.
void drawLeaves(const Instant &now, Cell &cell) noexcept
{
    const Wind wind(now);
    if (wind.leaves <= 0) {
        return;
    }
    const double gust = wind.leafGust();
    cell.scatter(Wind::Leaves, 45 * wind.leaves * std::exp(2 * gust), [&](double seconds, Dice &dice) {
        const Hump leaf{.centreHz = 3500 * std::exp2(0.7 * dice.normal()), .riseDbPerOctave = 10, .fallDbPerOctave = 7};
        cell.add(seconds, Crack{.hump = leaf,
                                .levelDb = wind.rustleDb(gust) + dice.between(-3, 8),
                                .decaySeconds = dice.between(5e-4, 2e-3),
                                .tailShare = 0.3});
    });
}

constexpr Generator kWind{.controls = kWindControls,
                          .lengthSeconds = [](const ControlValues &) noexcept { return 24.0; },
                          .pace = gustPace,
                          .drawRow = drawWind,
                          .toneWidthsHz = kWireWidthsHz,
                          .drawEvents = drawLeaves,
                          .mostEvents = 10,
                          .reachSeconds = 0.01,
                          .stereoCorrelation = 0.6};

} // namespace

std::vector<Preset> windPresets()
{
    return {{.name = "wind",
             .summary = "Gusts over open ground",
             .family = "Wind",
             .generator = &kWind,
             .values = {10, 0.55, 0.12, 0}},
            {.name = "gale",
             .summary = "A storm wind that howls",
             .family = "Wind",
             .generator = &kWind,
             .values = {24, 0.7, 0.55, 0.15}},
            {.name = "whistle",
             .summary = "Wind singing in wires and gaps",
             .family = "Wind",
             .generator = &kWind,
             .values = {12, 0.6, 1, 0}},
            {.name = "leaves",
             .summary = "A breeze in the trees",
             .family = "Wind",
             .generator = &kWind,
             .values = {6, 0.6, 0, 0.9}}};
}

} // namespace sough
