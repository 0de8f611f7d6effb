#include "core/models/Layers.h"

namespace sough {
namespace {

void addAtHz(double hz, double power, BandValues &powers) noexcept
{
    if (hz > kLowestHz && hz < kHighestHz) {
        powers[static_cast<std::size_t>(bandPosition(hz))] += static_cast<float>(power);
    }
}

void addPartialPowers(const Partials &partials, double seconds, float gain, BandValues &powers) noexcept
{
    for (std::size_t slot = 0; slot < partials.slotCount(); ++slot) {
        if (const std::optional<PartialState> state = partials.stateAt(slot, seconds)) {
            addAtHz(state->hz, gain * state->amplitude * state->amplitude, powers);
        }
    }
    for (std::size_t slot = 0; slot < partials.trainSlotCount(); ++slot) {
        if (const std::optional<PartialState> state = partials.trainAt(slot, seconds)) {
            std::ranges::transform(powers, bandPowersOfTrain(*state), powers.begin(),
                                   [gain](float sum, float own) { return sum + gain * own; });
        }
    }
}

/// Shares each one's energy among the rows that it covers, however short it is.
void addChirpPowers(const Chirps &chirps, float gain, Envelope &whole)
{
    constexpr double kStepsPerChirp = 8;
    const double hopSeconds = whole.hopSeconds();
    for (std::size_t row = 0; row < whole.rowCount(); ++row) {
        const double from = whole.timeOf(row) - hopSeconds / 2;
        const std::span<const Chirp> near = chirps.around(from, from + hopSeconds);
        if (near.empty()) {
            continue;
        }
        BandValues powers = whole.row(row).powers();
        for (const Chirp &chirp : near) {
            const double start = std::max(from, chirp.startSeconds());
            const double seconds = std::min(from + hopSeconds, chirp.endSeconds()) - start;
            const int steps =
                static_cast<int>(std::ceil(kStepsPerChirp * seconds / (chirp.riseSeconds + chirp.fallSeconds)));
            for (int step = 0; step < steps; ++step) {
                const double at = start + seconds * (step + 0.5) / steps;
                addAtHz(chirp.hzAt(at), gain * chirp.powerAt(at) * seconds / (steps * hopSeconds), powers);
            }
        }
        whole.setRow(row, LevelRow::fromPowers(powers));
    }
}

} // namespace

BandValues bandPowersOfTrain(const PartialState &train) noexcept
{
    const BandValues shares = harmonicSharesAt(train.harmonics);
    BandValues powers{};
    for (std::size_t group = 0; group < kBandCount; ++group) {
        // A group can be wider than a band, so its two halves are placed apart.
        const double reach = static_cast<double>(harmonicsInGroup(group) - 1) / 4;
        for (const double offset : {-reach, reach}) {
            addAtHz(train.hz * (harmonicGroupCentre(group) + offset),
                    train.amplitude * train.amplitude * shares[group] / 2, powers);
        }
    }
    return powers;
}

float Layers::powerGain(Layer layer) const noexcept
{
    const bool anySolo = std::ranges::any_of(mix, &LayerMix::solo);
    const LayerMix &colour = mixOf(Layer::Colour);
    const bool soloed = mixOf(layer).solo || (layer == Layer::Bed && colour.solo);
    if (mixOf(layer).mute || (anySolo && !soloed && layer != Layer::Colour)) {
        return 0;
    }
    return static_cast<float>(powerFromDb(mixOf(layer).gainDb));
}

FineValues colouredShares(const std::optional<FineValues> &colourDb) noexcept
{
    FineValues shares = flatShares();
    for (std::size_t fine = 0; colourDb && fine < kFineBandCount; ++fine) {
        shares[fine] *= static_cast<float>(powerFromDb((*colourDb)[fine]));
    }
    return shares;
}

FineValues Layers::sharesOf(Layer layer) const noexcept
{
    const std::optional<FineValues> &colour = layer == Layer::Bed ? colourDb : crackleColourDb;
    const bool coloured = colour && powerGain(Layer::Colour) > 0;
    const float gain = powerGain(layer) * (coloured ? powerGain(Layer::Colour) : 1);
    FineValues shares = coloured ? colouredShares(colour) : flatShares();
    std::ranges::for_each(shares, [gain](float &share) { share *= gain; });
    return shares;
}

bool Layers::has(Layer layer) const noexcept
{
    switch (layer) {
    case Layer::Bed:
        return true;
    case Layer::Crackles:
        return !crackles.empty();
    case Layer::Partials:
        return !partials.empty();
    case Layer::Colour:
        return colourDb.has_value();
    case Layer::Chirps:
        return !chirps.empty();
    }
    return false;
}

bool Layers::isPlain() const noexcept
{
    return longBands == 0 && !colourDb && crackles.empty() && partials.empty() && chirps.empty() &&
           mix == std::array<LayerMix, kLayerCount>{};
}

Envelope Layers::flattened() const
{
    if (isPlain()) {
        return bed;
    }
    // Rows far apart could not show a crackle, but a very long sound has to make do with them.
    const double hopSeconds = std::max(Envelope::kStandardHopSeconds, bed.durationSeconds() / 4e6);
    const bool bedSuits = bed.isEven() && (bed.hopSeconds() <= 1.01 * hopSeconds ||
                                           (crackles.empty() && partials.empty() && chirps.empty()));
    Envelope whole = bedSuits ? bed : bed.resampled(hopSeconds);
    const BandValues bedGains = joinBands(sharesOf(Layer::Bed));
    const BandValues crackleGains = joinBands(sharesOf(Layer::Crackles));
    const float crackleShare = static_cast<float>(Crackle::kLevelSeconds / whole.hopSeconds());
    const float partialGain = powerGain(Layer::Partials);
    for (std::size_t row = 0; row < whole.rowCount(); ++row) {
        BandValues powers = whole.row(row).powers();
        std::ranges::transform(powers, bedGains, powers.begin(), std::multiplies());
        const double place = static_cast<double>(row);
        for (const Crackle &crackle :
             crackles.between((place - 0.5) * whole.hopSeconds(), (place + 0.5) * whole.hopSeconds())) {
            const BandValues own = crackle.levels.powers();
            for (std::size_t band = 0; band < kBandCount; ++band) {
                powers[band] += crackleShare * crackleGains[band] * own[band];
            }
        }
        addPartialPowers(partials, std::min(whole.timeOf(row), bed.durationSeconds()), partialGain, powers);
        whole.setRow(row, LevelRow::fromPowers(powers));
    }
    addChirpPowers(chirps, powerGain(Layer::Chirps), whole);
    return whole;
}

} // namespace sough
