#include "core/scene/generator/Painting.h"

#include "core/models/ColourAverage.h"

namespace sough {
namespace {

constexpr double kSeamSeconds = 0.5;
constexpr double kToneStepSeconds = 0.02;

struct Stretch {
    Performance &performance;
    const Stage &stage;
    double fromSeconds;
    double seconds;
    bool loops;

    /// The share of what lies one length earlier.
    float seamAt(double atSeconds) const noexcept
    {
        return loops ? static_cast<float>(raisedCosine(1 + (atSeconds - seconds) / std::min(kSeamSeconds, seconds / 4)))
                     : 0;
    }
};

void paintBed(const Stretch &stretch, std::size_t hopCount, Layers &layers)
{
    const double hopSeconds = layers.bed.hopSeconds();
    const auto powersAt = [&](double seconds) {
        FineValues powers;
        const double middle = stretch.fromSeconds + seconds;
        stretch.performance.readBed(stretch.stage, middle - hopSeconds / 2, middle + hopSeconds / 2, powers);
        return powers;
    };
    ColourAverage colour;
    for (std::size_t row = 0; row <= hopCount; ++row) {
        const double seconds = static_cast<double>(row) * hopSeconds;
        FineValues powers = powersAt(seconds);
        if (const float seam = stretch.seamAt(seconds); seam > 0) {
            std::ranges::transform(powers, powersAt(seconds - stretch.seconds), powers.begin(),
                                   [seam](float own, float earlier) { return std::lerp(own, earlier, seam); });
        }
        layers.bed.append(colour.add(powers));
    }
    layers.colourDb = colour.colourDb();
}

void paintEvents(const Stretch &stretch, Layers &layers)
{
    std::vector<Crackle> crackles;
    std::vector<Chirp> chirps;
    // In short steps, each cell is drawn once for both shapes.
    for (int step = 0; step * Cell::kSeconds < stretch.seconds; ++step) {
        const double from = stretch.fromSeconds + step * Cell::kSeconds;
        const double until = stretch.fromSeconds + std::min((step + 1) * Cell::kSeconds, stretch.seconds);
        stretch.performance.forEach<Crack>(
            stretch.stage, from, until, [&](const GeneratedEvent &, const Crack &crack, double onset) {
                crackles.push_back({.seconds = onset - stretch.fromSeconds,
                                    .decaySeconds = std::clamp(static_cast<float>(crack.decaySeconds),
                                                               Crackle::kShortestDecaySeconds, Crackle::kTailSeconds),
                                    .tailShare = static_cast<float>(crack.tailShare),
                                    .levels = LevelRow::fromPowers(crack.hump.powers(crack.levelDb))});
            });
        stretch.performance.forEach<Ring>(
            stretch.stage, from, until, [&](const GeneratedEvent &, const Ring &ring, double onset) {
                const Chirp chirp = chirpOf(ring, onset - stretch.fromSeconds, stretch.performance.isReversed());
                if (onset >= from && onset < until && chirp.seconds >= 0 && chirp.seconds < stretch.seconds) {
                    chirps.push_back(chirp);
                }
            });
    }
    layers.crackles = Crackles(std::move(crackles));
    layers.chirps = Chirps(std::move(chirps));
}

Partials paintTones(const Stretch &stretch)
{
    const std::span<const double> widthsHz = stretch.performance.generator().toneWidthsHz;
    std::vector<Partial> partials;
    for (const double widthHz : widthsHz) {
        partials.push_back({.points = {}, .widthHz = widthHz});
    }
    const int steps = widthsHz.empty() ? -1 : std::max(static_cast<int>(stretch.seconds / kToneStepSeconds), 40);
    for (int step = 0; step <= steps; ++step) {
        const double seconds = stretch.seconds * step / steps;
        const float seam = stretch.seamAt(seconds);
        const GeneratedTones own = stretch.performance.readTones(stretch.stage, stretch.fromSeconds + seconds);
        const GeneratedTones earlier =
            seam > 0 ? stretch.performance.readTones(stretch.stage, stretch.fromSeconds + seconds - stretch.seconds)
                     : own;
        for (std::size_t slot = 0; slot < partials.size(); ++slot) {
            partials[slot].points.push_back(
                {.seconds = seconds,
                 .hz = std::clamp<double>(std::lerp(own[slot].hz, earlier[slot].hz, seam), kLowestHz / 2, kHighestHz),
                 .levelDb = dbFromPower(std::lerp(own[slot].power, earlier[slot].power, seam))});
        }
    }
    std::erase_if(partials, [](const Partial &partial) {
        return std::ranges::max(partial.points, {}, &Partial::Point::levelDb).levelDb <= kSilenceDb;
    });
    return Partials(std::move(partials));
}

} // namespace

std::optional<FineValues> colourFrom(double (*colourDb)(double hz))
{
    if (colourDb == nullptr) {
        return std::nullopt;
    }
    FineValues colour{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        colour[fine] = static_cast<float>(colourDb(fineCentreHz(fine)));
    }
    return colour;
}

Layers paint(Performance &performance, const Stage &stage, double fromSeconds, double seconds, bool loops)
{
    const Stretch stretch{
        .performance = performance, .stage = stage, .fromSeconds = fromSeconds, .seconds = seconds, .loops = loops};
    const std::size_t hopCount =
        std::max<std::size_t>(Envelope::rowsFor(Envelope::kStandardHopSeconds, seconds) - 1, 1);
    Layers layers{.bed = Envelope(seconds / static_cast<double>(hopCount), seconds),
                  .longBands = performance.generator().longBands,
                  .crackleColourDb = colourFrom(performance.generator().crackColourDb),
                  .partials = paintTones(stretch)};
    paintBed(stretch, hopCount, layers);
    paintEvents(stretch, layers);
    return layers;
}

} // namespace sough
