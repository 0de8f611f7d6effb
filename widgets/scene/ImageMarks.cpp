#include "widgets/scene/ImageMarks.h"

#include "core/edit/Region.h"

namespace sough {
namespace {

/// A band this far under the loudest is not shown.
constexpr double kShownRangeDb = 40;
/// An event's mark fades over this long.
constexpr double kAfterglowSeconds = 0.25;

} // namespace

bool showsImage(const Source &source, double sceneSeconds)
{
    return source.sound && !source.sound->layers().image.empty() && source.image.valueAt(sceneSeconds) > 0;
}

std::vector<ImageMark> imageMarksOf(const Source &source, double sceneSeconds, double soundSeconds)
{
    const double kept = source.image.valueAt(sceneSeconds);
    if (!showsImage(source, sceneSeconds)) {
        return {};
    }
    const Layers &layers = source.sound->layers();
    std::vector<ImageMark> marks;
    const Image::Row bearings = layers.image.at(soundSeconds);
    const BandValues levelsDb = layers.bed.levelsDbAt(soundSeconds);
    const double floorDb = std::max(std::ranges::max(levelsDb) - kShownRangeDb, kSilenceDb);
    for (std::size_t band = 0; band < kBandCount && layers.powerGain(Layer::Bed) > 0; ++band) {
        const ArcPlace place = placeOfNoise(bearings[band], layers.image.shape());
        marks.push_back(
            {.along = place.along,
             .pitch = (static_cast<double>(band) + 0.5) / kBandCount,
             .strength = kept * place.focus * std::sqrt(std::max(levelsDb[band] - floorDb, 0.0) / kShownRangeDb)});
    }
    const auto addEvent = [&](Layer layer, Bearing bearing, double band, double seconds) {
        if (bearing.isSet() && layers.powerGain(layer) > 0) {
            marks.push_back({.along = placeOfEvent(bearing, layers.image.shape()).along,
                             .pitch = std::clamp(band / kBandCount, 0.0, 1.0),
                             .strength = kept * (1 - std::abs(soundSeconds - seconds) / kAfterglowSeconds),
                             .isEvent = true});
        }
    };
    const double fromSeconds = soundSeconds - (source.reverse ? 0 : kAfterglowSeconds);
    for (const Crackle &crackle : layers.crackles.between(fromSeconds, fromSeconds + kAfterglowSeconds)) {
        addEvent(Layer::Crackles, crackle.bearing, centreBand(crackle), crackle.seconds);
    }
    for (const Chirp &chirp : layers.chirps.between(fromSeconds, fromSeconds + kAfterglowSeconds)) {
        addEvent(Layer::Chirps, chirp.bearing, bandPosition(chirp.hz), chirp.seconds);
    }
    layers.partials.forEachAt(soundSeconds, [&](const PartialState &partial) {
        addEvent(Layer::Partials, partial.bearing, bandPosition(partial.hz), soundSeconds);
    });
    return marks;
}

} // namespace sough
