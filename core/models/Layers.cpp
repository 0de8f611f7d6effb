#include "core/models/Layers.h"

namespace sough {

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

bool Layers::isPlain() const noexcept
{
    return longBands == 0 && !colourDb && crackles.empty() && partials.empty() && mix == std::array<LayerMix, 4>{};
}

Envelope Layers::flattened() const
{
    if (isPlain()) {
        return bed;
    }
    // Rows far apart could not show a crackle, but a very long sound has to make do with them.
    const double hopSeconds = std::max(Envelope::kStandardHopSeconds, bed.durationSeconds() / 4e6);
    const bool bedSuits =
        bed.isEven() && (bed.hopSeconds() <= 1.01 * hopSeconds || (crackles.empty() && partials.empty()));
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
        for (std::size_t slot = 0; slot < partials.slotCount(); ++slot) {
            const std::optional<PartialState> state =
                partials.stateAt(slot, std::min(whole.timeOf(row), bed.durationSeconds()));
            if (state && state->hz > kLowestHz && state->hz < kHighestHz) {
                powers[static_cast<std::size_t>(bandPosition(state->hz))] +=
                    partialGain * state->amplitude * state->amplitude;
            }
        }
        whole.setRow(row, LevelRow::fromPowers(powers));
    }
    return whole;
}

} // namespace sough
