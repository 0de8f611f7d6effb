#include "core/presets/Absorption.h"
#include "core/presets/Ceiling.h"
#include "core/presets/Families.h"

#include <numeric>

// All of a lightning channel explodes at once, and we hear it piece by piece, the nearest first. A piece that lies
// square to us arrives all together and is loud: a long one as a peal, and each short one within it as a clap.
namespace sough {
namespace {

constexpr ControlFields kThunderControls{
    {.id = "distance",
     .label = "Distance",
     .unit = "km",
     .minimum = 0.2,
     .maximum = 10,
     .decimals = 1,
     .logarithmic = true,
     .tip = "Close by it tears and cracks. Far off it swells slowly, and only the rumble is left."},
    {.id = "length",
     .label = "Length",
     .unit = "s",
     .minimum = 3,
     .maximum = 20,
     .decimals = 1,
     .setsPace = true,
     .tip = "How long it rolls."},
};

/// One stroke of lightning, at one moment of its thunder.
class Stroke {
public:
    enum Series : std::uint8_t { Character, Peals, Claps, Echoes, Slant, Tearing };

    explicit Stroke(const Instant &now) noexcept
        : m_now(now), m_kilometres(now.controls[0]), m_lengthSeconds(now.controls[1])
    {
    }

    double nearness() const noexcept { return 1 / (1 + m_kilometres); }
    double wayMetres() const noexcept { return 1000 * m_kilometres + 343 * std::max(m_now.seconds, 0.0); }

    /// The mean power of what arrives from the channel, and of its echoes off the land.
    struct Arrival {
        double direct = 0;
        double echoed = 0;
    };

    Arrival arrival() const noexcept
    {
        constexpr int kPeals = 7;
        const double share = m_now.seconds / m_lengthSeconds;
        Arrival sum;
        double energy = 0;
        for (int peal = 0; peal < kPeals; ++peal) {
            Dice dice(childKey(m_now.keyOf(Peals), peal));
            const double onset = 0.005 + 0.115 * (peal + dice.between(-0.5, 0.5)) * std::min(peal, 1);
            const double rise = dice.between(0.002, 0.012) + 0.025 * (1 - nearness()) * dice.between(0, 1);
            const double fall = dice.between(0.02, 0.06);
            // Close by, the nearest piece is far nearer than the rest. Far off, any may be the loudest.
            const double firstDb = peal == 0 ? 16 * nearness() - 9 : 0;
            const double strength = powerFromDb(dice.between(-5, 5) + firstDb - (14 + 12 * nearness()) * onset);
            energy += strength * (rise / 2 + fall);
            if (const double age = share - onset; age > 0) {
                sum.direct += strength * (age < rise ? raisedCosine(age / rise) : std::exp((rise - age) / fall));
                sum.echoed += strength * fall * age / (age + 0.03) * std::exp(-age / 0.2);
            }
        }
        const double power = powerFromDb(-32.9 + 10.5 * nearness()) * raisedCosine((0.99 - share) / 0.2) / energy;
        return {.direct = power * sum.direct, .echoed = power * sum.echoed};
    }

    /// A factor with a mean of about 1, that leaps at each clap.
    double claps() const noexcept
    {
        constexpr double kSlotSeconds = 0.03;
        constexpr int kSlots = 5;
        // Eddies in the air smear a clap on its way.
        const double decaySeconds = 0.03 - 0.014 * nearness();
        const std::int64_t latest = static_cast<std::int64_t>(std::floor(m_now.seconds / kSlotSeconds));
        double sum = 0;
        for (std::int64_t slot = latest; slot > latest - kSlots; --slot) {
            Dice dice(childKey(m_now.keyOf(Claps), slot));
            const double age = m_now.seconds - kSlotSeconds * (static_cast<double>(slot) + dice.between(0, 1));
            // A line radiates to its sides. This is the sine of the angle by which we are off them.
            const double slant = dice.between(0, 1);
            if (age > 0) {
                sum += std::min(age / 0.008, 1.0) * std::exp(-age / decaySeconds) * 0.027 / (0.0016 + slant * slant);
            }
        }
        return sum * kSlotSeconds / decaySeconds;
    }

    /// A stronger stroke makes a wider channel, and so a deeper sound. A shock also lengthens as it travels.
    double peakHz() const noexcept
    {
        return 230 * std::exp2(Dice(m_now.keyOf(Character)).between(-0.3, 0.3)) * std::pow(wayMetres() / 1000, -0.2);
    }

    /// Eddies scatter short waves, which so arrive as an even wash. Long ones keep their claps.
    static double coherenceIn(std::size_t band) noexcept
    {
        return 0.3 + 0.68 / (1 + kCentresHz[band] * kCentresHz[band] / (450 * 450));
    }

    /// The ground's reflection comes later the higher the piece is, and cuts a comb of notches.
    void reflect(BandValues &powers) const noexcept
    {
        constexpr std::size_t kCombedBands = 12;
        const double delaySeconds = 0.004 + 0.0015 * drift(m_now.keyOf(Slant), 0.7 * m_now.seconds);
        for (std::size_t band = 0; band < kCombedBands; ++band) {
            const double depth = 0.6 * (1 - static_cast<double>(band) / kCombedBands);
            powers[band] *= static_cast<float>(1 + depth * std::cos(2 * kPi * kCentresHz[band] * delaySeconds));
        }
    }

private:
    static inline const std::array<double, kBandCount> kCentresHz = [] {
        std::array<double, kBandCount> centresHz{};
        for (std::size_t band = 0; band < kBandCount; ++band) {
            centresHz[band] = bandCentreHz(band);
        }
        return centresHz;
    }();

    const Instant &m_now;
    double m_kilometres;
    double m_lengthSeconds;
};

void drawThunder(const Instant &now, Row &row) noexcept
{
    const Stroke stroke(now);
    const Stroke::Arrival arrival = stroke.arrival();
    // A shock is an N-shaped wave, whose spectrum falls 6 dB an octave above its peak.
    Hump{.centreHz = stroke.peakHz(), .riseDbPerOctave = 3, .fallDbPerOctave = 5}.addTo(row.powers, 1);
    stroke.reflect(row.powers);
    // Only part of the way counts, so that far thunder keeps some middle.
    absorb(row.powers, 0.6 * stroke.wayMetres());
    const double gain = (arrival.direct + arrival.echoed) / std::accumulate(row.powers.begin(), row.powers.end(), 0.0);
    const double clapping = stroke.claps();
    for (std::size_t band = 0; band < kBandCount; ++band) {
        row.powers[band] *= static_cast<float>(gain * (1 + Stroke::coherenceIn(band) * (clapping - 1)));
    }
    holdUnderCeiling(row);
}

/// Within a kilometre or two the shocks still have their steep fronts, and the air is heard to tear.
void drawTearing(const Instant &now, Cell &cell) noexcept
{
    const Stroke stroke(now);
    const double steepness = std::exp(-stroke.wayMetres() / 1200);
    const double levelDb = std::min(dbFromPower(stroke.arrival().direct * steepness), -22.0);
    cell.scatter(Stroke::Tearing, levelDb > -60 ? 120 * steepness : 0, [&](double seconds, Dice &dice) {
        const Hump front{.centreHz = (500 + 1500 * steepness) * std::exp2(dice.between(-0.6, 0.6)),
                         .riseDbPerOctave = 3,
                         .fallDbPerOctave = 16 - 12 * steepness};
        cell.add(
            seconds,
            Crack{.hump = front, .levelDb = levelDb + dice.between(-8, 4), .decaySeconds = 6e-4, .tailShare = 0.3});
    });
}

constexpr Generator kThunder{.controls = kThunderControls,
                             .lengthSeconds = [](const ControlValues &controls) noexcept { return controls[1]; },
                             .isOneShot = true,
                             .drawRow = drawThunder,
                             .hopsPerRow = 2,
                             .longBands = 0,
                             .drawEvents = drawTearing,
                             .mostEvents = 10,
                             .reachSeconds = 0.01,
                             .stereoCorrelation = 0.65};

} // namespace

std::vector<Preset> thunderPresets()
{
    return {{.name = "thunder",
             .summary = "A roll of thunder",
             .family = "Thunder",
             .generator = &kThunder,
             .values = {1.5, 10}},
            {.name = "thunderclap",
             .summary = "Lightning close by",
             .family = "Thunder",
             .generator = &kThunder,
             .values = {0.3, 8}},
            {.name = "rumble",
             .summary = "Thunder far off",
             .family = "Thunder",
             .generator = &kThunder,
             .values = {6, 14}}};
}

} // namespace sough
