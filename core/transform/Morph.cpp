#include "core/transform/Morph.h"

#include "core/dsp/Random.h"
#include "core/models/ColourAverage.h"
#include "core/models/usable/PartChanges.h"
#include "core/transform/Retime.h"

#include <numeric>

namespace sough {
namespace {

/// Lays `power` evenly between two places, counted in fine bands.
void deposit(FineValues &bands, double from, double until, double power) noexcept
{
    std::size_t band = std::min(static_cast<std::size_t>(from), kFineBandCount - 1);
    // A piece comes from within one band of each sound, and so covers at most one edge.
    const double edge = static_cast<double>(band + 1);
    if (until > edge && band + 1 < kFineBandCount) {
        const double below = power * (edge - from) / (until - from);
        bands[band++] += static_cast<float>(below);
        power -= below;
    }
    bands[band] += static_cast<float>(power);
}

/// Optimal transport in one dimension: each quantile of the power moves straight from its place in the first
/// spectrum to its place in the second. The result adds up to `total`.
FineValues transport(const FineValues &first, double firstTotal, const FineValues &second, double secondTotal,
                     double amount, double total) noexcept
{
    FineValues result{};
    std::array<std::size_t, 2> band{};
    std::array<double, 2> used{};
    const std::array<double, 2> scales{1 / firstTotal, 1 / secondTotal};
    const auto place = [&] {
        return (1 - amount) * (static_cast<double>(band[0]) + used[0]) +
               amount * (static_cast<double>(band[1]) + used[1]);
    };
    while (band[0] < kFineBandCount && band[1] < kFineBandCount) {
        const std::array<double, 2> shares{first[band[0]] * scales[0], second[band[1]] * scales[1]};
        const std::size_t emptied = shares[0] * (1 - used[0]) <= shares[1] * (1 - used[1]) ? 0 : 1;
        const double share = shares[emptied] * (1 - used[emptied]);
        const double from = place();
        if (share > 0) {
            used[1 - emptied] = std::min(used[1 - emptied] + share / shares[1 - emptied], 1.0);
        }
        used[emptied] = 0;
        ++band[emptied];
        if (share > 0) {
            deposit(result, from, place(), share * total);
        }
    }
    return result;
}

Envelope morphBeds(const Layers &first, const Layers &second, double amount, MorphKind kind, ColourAverage &average)
{
    const double seconds = std::lerp(first.bed.durationSeconds(), second.bed.durationSeconds(), amount);
    const auto scaledHop = [&](const Envelope &bed) { return bed.hopSeconds() * seconds / bed.durationSeconds(); };
    // Rows far apart run straight in dB, which a morph of them does not, so those get more.
    const double finest = std::min({scaledHop(first.bed), scaledHop(second.bed), 4 * Envelope::kStandardHopSeconds});
    Envelope bed(std::max(finest, std::min(Envelope::kStandardHopSeconds, seconds)), seconds);
    const std::array shares{first.sharesOf(Layer::Bed), second.sharesOf(Layer::Bed)};
    for (std::size_t row = 0; row < Envelope::rowsFor(bed.hopSeconds(), seconds); ++row) {
        const auto finePowers = [&](const Envelope &from, const FineValues &colour) {
            const double scale = from.durationSeconds() / seconds;
            const double half = bed.hopSeconds() / 2;
            return splitBands(from.meanPowers((bed.timeOf(row) - half) * scale, (bed.timeOf(row) + half) * scale),
                              colour);
        };
        bed.append(
            average.add(morphBands(finePowers(first.bed, shares[0]), finePowers(second.bed, shares[1]), amount, kind)));
    }
    return bed;
}

} // namespace

FineValues morphBands(const FineValues &first, const FineValues &second, double amount, MorphKind kind) noexcept
{
    if (amount <= 0 || amount >= 1) {
        return amount <= 0 ? first : second;
    }
    const auto blend = [amount](double from, double to) {
        const double amplitude = (1 - amount) * std::sqrt(from) + amount * std::sqrt(to);
        return amplitude * amplitude;
    };
    const double firstTotal = std::accumulate(first.begin(), first.end(), 0.0);
    const double secondTotal = std::accumulate(second.begin(), second.end(), 0.0);
    if (kind == MorphKind::Travel && firstTotal > 0 && secondTotal > 0) {
        return transport(first, firstTotal, second, secondTotal, amount, blend(firstTotal, secondTotal));
    }
    FineValues result;
    std::ranges::transform(first, second, result.begin(),
                           [&](float from, float to) { return static_cast<float>(blend(from, to)); });
    return result;
}

std::array<PartialBlend, 2> morphPartials(const Partials &first, const Partials &second, double amount,
                                          MorphKind kind) noexcept
{
    if (kind == MorphKind::Linear || first.empty() || second.empty()) {
        return {{{.ratio = 1, .powerGain = (1 - amount) * (1 - amount)}, {.ratio = 1, .powerGain = amount * amount}}};
    }
    // Two tones at one pitch beat, so the hand-over is brief, and lies past the halfway point that is used most.
    const double handedOver = raisedCosine((amount - 0.5) / 0.15);
    const double interval = second.centreHz() / first.centreHz();
    return {{{.ratio = std::pow(interval, amount), .powerGain = 1 - handedOver},
             {.ratio = std::pow(interval, amount - 1), .powerGain = handedOver}}};
}

std::array<double, 2> morphChirpRatios(const Chirps &first, const Chirps &second, double amount,
                                       MorphKind kind) noexcept
{
    if (kind == MorphKind::Linear || first.empty() || second.empty()) {
        return {1, 1};
    }
    const double interval = second.centreHz() / first.centreHz();
    return {std::pow(interval, amount), std::pow(interval, amount - 1)};
}

Layers morphLayers(const Layers &first, const Layers &second, double amount, MorphKind kind)
{
    ColourAverage average;
    Layers result{.bed = morphBeds(first, second, amount, kind, average),
                  .longBands = std::min(first.longBands, second.longBands)};
    result.usable = morphedParts(first.usable, second.usable, amount, result.bed.durationSeconds());
    if (first.colourDb || second.colourDb) {
        result.colourDb = average.colourDb();
    }
    const std::array<PartialBlend, 2> blends = morphPartials(first.partials, second.partials, amount, kind);
    const std::array<double, 2> chirpRatios = morphChirpRatios(first.chirps, second.chirps, amount, kind);
    ColourAverage crackleColour;
    std::vector<Crackle> crackles;
    std::vector<Chirp> chirps;
    std::vector<Partial> partials;
    for (std::size_t side = 0; side < 2; ++side) {
        const Layers &own = side == 0 ? first : second;
        const Layers aligned = stretched(own, result.bed.durationSeconds() / own.bed.durationSeconds());
        const double chance = side == 0 ? 1 - amount : amount;
        const FineValues shares = own.sharesOf(Layer::Crackles);
        for (std::size_t index = 0; index < aligned.crackles.all().size() && own.powerGain(Layer::Crackles) > 0;
             ++index) {
            if (uniform(side, index) < chance) {
                Crackle &crackle = crackles.emplace_back(aligned.crackles.all()[index]);
                crackle.levels = crackleColour.add(splitBands(crackle.levels.powers(), shares));
            }
        }
        for (std::size_t index = 0; index < aligned.chirps.all().size() && own.powerGain(Layer::Chirps) > 0; ++index) {
            if (uniform(childKey(side, Layer::Chirps), index) < chance) {
                Chirp &chirp = chirps.emplace_back(aligned.chirps.all()[index]);
                chirp.transpose(chirpRatios[side]);
                chirp.raise(dbFromPower(own.powerGain(Layer::Chirps)));
            }
        }
        if (const double gain = blends[side].powerGain * own.powerGain(Layer::Partials); gain > 0) {
            for (const Partial &partial : aligned.partials.all()) {
                for (Partial::Point &point : partials.emplace_back(partial).points) {
                    point.hz *= blends[side].ratio;
                    point.levelDb += dbFromPower(gain);
                }
            }
        }
    }
    if (!crackles.empty()) {
        result.crackleColourDb = crackleColour.colourDb();
    }
    result.crackles = Crackles(std::move(crackles));
    result.chirps = Chirps(std::move(chirps));
    result.partials = Partials(std::move(partials));
    return result;
}

} // namespace sough
