#include "core/transform/Transform.h"

#include "core/base/Error.h"
#include "core/models/ColourAverage.h"
#include "core/transform/ImageMorph.h"
#include "core/transform/rolling/RollingTransform.h"
#include "core/transform/texture/TextureTransform.h"

namespace sough {
namespace {

/// Of the models that are not heard through their layers. Each gives null for a sound that is not its own.
using ModelTransform = SoundPtr (*)(const Sound &, const Transformation &);
constexpr std::array<ModelTransform, 2> kModelTransforms{transformedTexture, transformedRolling};

template <class Change> void changeCrackles(Layers &layers, const Change &change)
{
    std::vector<Crackle> crackles = layers.crackles.all();
    std::ranges::for_each(crackles, change);
    layers.crackles = Crackles(std::move(crackles));
}

template <class Change> void changeChirps(Layers &layers, const Change &change)
{
    std::vector<Chirp> chirps = layers.chirps.all();
    std::ranges::for_each(chirps, change);
    layers.chirps = Chirps(std::move(chirps));
}

template <class Change> void changePartials(Layers &layers, const Change &change)
{
    std::vector<Partial> partials = layers.partials.all();
    for (Partial &partial : partials) {
        std::ranges::for_each(partial.points, change);
    }
    // One that has left the range of hearing for good would only hold a slot.
    std::erase_if(partials, [](const Partial &partial) {
        const double lowestHz = kLowestHz / 2 / (partial.isTrain() ? static_cast<double>(kMostHarmonics) : 1);
        return std::ranges::none_of(
            partial.points, [lowestHz](double hz) { return hz > lowestHz && hz < kHighestHz; }, &Partial::Point::hz);
    });
    layers.partials = Partials(std::move(partials));
}

void shiftPitch(Layers &layers, double ratio)
{
    const FineValues shares = colouredShares(layers.colourDb);
    ColourAverage average;
    for (std::size_t row = 0; row < layers.bed.rowCount(); ++row) {
        FineValues powers = splitBands(layers.bed.row(row).powers(), shares);
        shiftBands(powers, ratio);
        layers.bed.setRow(row, average.add(powers));
    }
    if (layers.colourDb) {
        layers.colourDb = average.colourDb();
    }
    const FineValues crackleShares = colouredShares(layers.crackleColourDb);
    ColourAverage crackleAverage;
    changeCrackles(layers, [&](Crackle &crackle) {
        FineValues powers = splitBands(crackle.levels.powers(), crackleShares);
        shiftBands(powers, ratio);
        crackle.levels = crackleAverage.add(powers);
        crackle.decaySeconds = std::min(crackle.decaySeconds / static_cast<float>(ratio), 1.0F);
    });
    if (!layers.crackles.empty()) {
        layers.crackleColourDb = crackleAverage.colourDb();
    }
    layers.image.transpose(ratio);
    changeChirps(layers, [ratio](Chirp &chirp) { chirp.transpose(ratio); });
    changePartials(layers, [ratio](Partial::Point &point) { point.hz *= ratio; });
}

/// The bed takes each band's gain. The colour, if there is one, takes what the curve does within the band.
void equalise(Layers &layers, const Equaliser &equaliser, double gainDb)
{
    BandValues bandGainsDb{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        bandGainsDb[band] = static_cast<float>(gainDb + equaliser.gainDbAt(bandCentreHz(band)));
    }
    for (std::size_t row = 0; row < layers.bed.rowCount(); ++row) {
        layers.bed.setRow(row, layers.bed.row(row).raised(bandGainsDb));
    }
    for (std::optional<FineValues> *const colour : {&layers.colourDb, &layers.crackleColourDb}) {
        for (std::size_t fine = 0; colour->has_value() && fine < kFineBandCount; ++fine) {
            const double hz = fineCentreHz(fine);
            float &colourDb = (**colour)[fine];
            const double withinDb = gainDb + equaliser.gainDbAt(hz) - bandGainsDb[fine / kFineParts];
            colourDb = static_cast<float>(std::clamp(colourDb + withinDb, kSilenceDb, Equaliser::kMostBoostDb));
        }
    }
    changeCrackles(layers, [&](Crackle &crackle) { crackle.levels = crackle.levels.raised(bandGainsDb); });
    const auto gainDbAt = [&](double hz) { return gainDb + equaliser.gainDbAt(hz); };
    changeChirps(layers, [&](Chirp &chirp) { chirp.raise(gainDbAt(chirp.hz)); });
    changePartials(layers, [&](Partial::Point &point) { point.raise(gainDbAt); });
}

} // namespace

SoundPtr transformed(const Sound &sound, const Transformation &transformation)
{
    if (const std::string problem = transformation.morphTo ? morphProblem(sound, *transformation.morphTo) : "";
        !problem.empty()) {
        throw Error(problem);
    }
    for (const ModelTransform transform : kModelTransforms) {
        if (SoundPtr result = transform(sound, transformation)) {
            return result;
        }
    }
    Layers layers = sound.layers();
    if (transformation.morphTo) {
        layers =
            morphLayers(layers, transformation.morphTo->layers(), transformation.morphAmount, transformation.morphKind);
        layers.image = morphImages(sound, *transformation.morphTo, transformation.morphAmount);
    }
    if (!transformation.warp.empty()) {
        layers = warped(layers, transformation.warp);
    }
    checkResultLength(layers.bed.durationSeconds() * transformation.stretch);
    if (transformation.stretch != 1) {
        layers = stretched(layers, transformation.stretch);
    }
    if (transformation.reverse) {
        layers = reversed(layers);
    }
    if (transformation.pitchSemitones != 0) {
        shiftPitch(layers, pitchRatio(transformation.pitchSemitones));
    }
    if (transformation.gainDb != 0 || !transformation.equaliser.points.empty()) {
        equalise(layers, transformation.equaliser, transformation.gainDb);
    }
    return sound.withLayers(std::move(layers));
}

} // namespace sough
