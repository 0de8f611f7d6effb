#include "core/edit/Region.h"

#include "core/edit/Brush.h"
#include "core/models/usable/PartChanges.h"

namespace sough {
namespace {

/// Takes the region's bands in each of its rows from what `change` makes of the row, and of its place from 0 to 1.
template <class Change> void rewrite(Envelope &bed, const Region &region, const Change &change)
{
    if (!region.takes(Layer::Bed)) {
        return;
    }
    bed = drawable(bed);
    const auto [first, end] = rowsBetween(bed, region.fromSeconds, region.untilSeconds);
    for (std::size_t row = first; row < end; ++row) {
        const double along = std::clamp((bed.timeOf(row) - region.fromSeconds) / region.lengthSeconds(), 0.0, 1.0);
        LevelRow levels = bed.row(row);
        const LevelRow changed = change(levels, along);
        std::copy_n(changed.steps.begin() + region.firstBand, region.bandCount(),
                    levels.steps.begin() + region.firstBand);
        bed.setRow(row, levels);
    }
}

bool holds(const Region &region, const Crackle &crackle)
{
    return region.takes(Layer::Crackles) && crackle.seconds >= region.fromSeconds &&
           crackle.seconds <= region.untilSeconds && region.holds(crackle.seconds, centreBand(crackle));
}

bool holds(const Region &region, const Chirp &chirp)
{
    return region.takes(Layer::Chirps) && region.holds(chirp.seconds, bandPosition(chirp.hz));
}

/// The same course, with a point at each of `steps` even steps across the region, and at its ends.
Partial subdivided(const Partial &partial, const Region &region, int steps)
{
    Partial result = partial;
    for (int step = 0; step <= steps; ++step) {
        result.addPointAt(std::lerp(region.fromSeconds, region.untilSeconds, static_cast<double>(step) / steps));
    }
    return result;
}

/// The stretches of a partial between whose points `keeps` is true of the time and the band.
template <class Keeps> void addPieces(const Partial &whole, const Keeps &keeps, std::vector<Partial> &pieces)
{
    const std::vector<Partial::Point> &points = whole.points;
    bool open = false;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const bool kept = keeps((points[index - 1].seconds + points[index].seconds) / 2,
                                bandPosition((points[index - 1].hz + points[index].hz) / 2));
        if (kept && !open) {
            pieces.push_back({.points = {points[index - 1]}, .widthHz = whole.widthHz, .sharpness = whole.sharpness});
        }
        open = kept;
        if (open) {
            pieces.back().points.push_back(points[index]);
        }
    }
}

/// The stretches of the partials that lie inside the region, or those that lie outside it. A train fills many bands,
/// and is parted harmonic by harmonic.
std::vector<Partial> piecesOf(const Partials &partials, const Region &region, bool inside)
{
    if (!region.takes(Layer::Partials)) {
        return inside ? std::vector<Partial>() : partials.all();
    }
    const auto during = [&](double seconds, double /*band*/) { return region.holds(seconds, region.firstBand); };
    std::vector<Partial> pieces;
    for (const Partial &partial : partials.all()) {
        const Partial whole = subdivided(partial, region, 1);
        if (!whole.isTrain()) {
            addPieces(
                whole, [&](double seconds, double band) { return region.holds(seconds, band) == inside; }, pieces);
            continue;
        }
        if (!inside) {
            addPieces(whole, std::not_fn(during), pieces);
        }
        const std::size_t first = pieces.size();
        addPieces(whole, during, pieces);
        for (Partial &piece : std::span(pieces).subspan(first)) {
            for (Partial::Point &point : piece.points) {
                point.raise(
                    [&](double hz) { return region.holds(region.fromSeconds, bandPosition(hz)) == inside ? 0 : -1e4; });
            }
        }
    }
    return pieces;
}

void clear(Layers &layers, const Region &region)
{
    rewrite(layers.bed, region,
            [silent = LevelRow::silent()](const LevelRow & /*before*/, double /*along*/) { return silent; });
    std::vector<Crackle> crackles = layers.crackles.all();
    std::erase_if(crackles, [&](const Crackle &crackle) { return holds(region, crackle); });
    layers.crackles = Crackles(std::move(crackles));
    std::vector<Chirp> chirps = layers.chirps.all();
    std::erase_if(chirps, [&](const Chirp &chirp) { return holds(region, chirp); });
    layers.chirps = Chirps(std::move(chirps));
    layers.partials = Partials(piecesOf(layers.partials, region, false));
}

/// Where the times and bands of a clip come to lie.
struct Mapping {
    Region from;
    Region to;
    bool reversed;

    double seconds(double before) const noexcept
    {
        const double along = (before - from.fromSeconds) / from.lengthSeconds();
        return std::lerp(to.fromSeconds, to.untilSeconds, reversed ? 1 - along : along);
    }
    double band(double before) const noexcept
    {
        return to.firstBand + (before - from.firstBand) * to.bandCount() / from.bandCount();
    }
    /// The band of the clip that comes to lie in this one.
    int bandBefore(int after) const noexcept
    {
        return from.firstBand + (2 * (after - to.firstBand) + 1) * from.bandCount() / (2 * to.bandCount());
    }
    double hz(double before) const noexcept
    {
        return hzAtBandPosition(std::clamp<double>(band(bandPosition(before)), 0, kBandCount));
    }
};

void addCrackles(Layers &layers, const Crackles &added, const Mapping &mapping)
{
    std::vector<Crackle> crackles = layers.crackles.all();
    for (Crackle crackle : added.all()) {
        const double seconds = mapping.seconds(crackle.seconds);
        if (holds(mapping.from, crackle) && seconds >= 0 && seconds < layers.bed.durationSeconds()) {
            const std::size_t shift = std::lround(mapping.band(centreBand(crackle)) - centreBand(crackle));
            BandValues levelsDb{};
            for (std::size_t band = 0; band < kBandCount; ++band) {
                // Below band 0 the difference wraps round.
                levelsDb[band] =
                    band - shift < kBandCount ? crackle.levels.levelDb(band - shift) : static_cast<float>(kSilenceDb);
            }
            crackle.seconds = seconds;
            crackle.levels = LevelRow::fromDb(levelsDb);
            crackles.push_back(crackle);
        }
    }
    layers.crackles = Crackles(std::move(crackles));
}

void addChirps(Layers &layers, const Chirps &added, const Mapping &mapping)
{
    std::vector<Chirp> chirps = layers.chirps.all();
    for (Chirp chirp : added.all()) {
        const double seconds = mapping.seconds(chirp.seconds);
        if (holds(mapping.from, chirp) && seconds >= 0 && seconds < layers.bed.durationSeconds()) {
            chirp.seconds = seconds;
            chirp.transpose(mapping.hz(chirp.hz) / chirp.hz);
            if (mapping.reversed) {
                chirp.reverse();
            }
            chirps.push_back(chirp);
        }
    }
    layers.chirps = Chirps(std::move(chirps));
}

void addPartials(Layers &layers, const Partials &added, const Mapping &mapping)
{
    std::vector<Partial> pieces = piecesOf(added, mapping.from, true);
    for (Partial &piece : pieces) {
        for (Partial::Point &point : piece.points) {
            point.seconds = mapping.seconds(point.seconds);
            point.hz = mapping.hz(point.hz);
        }
        std::ranges::sort(piece.points, {}, &Partial::Point::seconds);
    }
    pieces = piecesOf(Partials(std::move(pieces)), {.untilSeconds = layers.bed.durationSeconds()}, true);
    pieces.insert(pieces.begin(), layers.partials.all().begin(), layers.partials.all().end());
    layers.partials = Partials(std::move(pieces));
}

void addImage(Image &image, const Image &added, const Mapping &mapping)
{
    if (added.empty() || !mapping.to.takes(Layer::Bed)) {
        return;
    }
    const Mapping back{.from = mapping.to, .to = mapping.from, .reversed = mapping.reversed};
    image.rewrite(mapping.to.fromSeconds, mapping.to.untilSeconds, [&](double seconds, Image::Row &row) {
        const Image::Row before = added.at(back.seconds(seconds));
        for (int band = mapping.to.firstBand; band < mapping.to.endBand; ++band) {
            row[band] = before[mapping.bandBefore(band)];
        }
    });
}

void paste(Layers &layers, const Clip &clip, Region target)
{
    const Layers &added = clip.sound->layers();
    const Region &from = clip.region;
    target.layer = from.layer;
    if (!target.layer) {
        clear(layers, target);
    }
    const Mapping mapping{.from = from, .to = target, .reversed = clip.reversed};
    rewrite(layers.bed, target, [&](const LevelRow & /*before*/, double along) {
        const BandValues sourceDb =
            added.bed.levelsDbAt(std::lerp(from.fromSeconds, from.untilSeconds, clip.reversed ? 1 - along : along));
        BandValues levelsDb{};
        for (int band = target.firstBand; band < target.endBand; ++band) {
            levelsDb[band] = sourceDb[mapping.bandBefore(band)];
        }
        return LevelRow::fromDb(levelsDb);
    });
    addImage(layers.image, added.image, mapping);
    addCrackles(layers, added.crackles, mapping);
    addChirps(layers, added.chirps, mapping);
    addPartials(layers, added.partials, mapping);
}

TimeRange timesOf(const Region &region, bool backwards = false) noexcept
{
    return {.fromSeconds = backwards ? region.untilSeconds : region.fromSeconds,
            .untilSeconds = backwards ? region.fromSeconds : region.untilSeconds};
}

int bandAt(double position) noexcept
{
    return static_cast<int>(std::clamp(position, 0.0, kBandCount - 1.0));
}

} // namespace

double centreBand(const Crackle &crackle) noexcept
{
    const BandValues powers = crackle.levels.powers();
    double total = 1e-30;
    double moment = 0;
    for (std::size_t band = 0; band < kBandCount; ++band) {
        total += powers[band];
        moment += powers[band] * (static_cast<double>(band) + 0.5);
    }
    return moment / total;
}

Region regionAround(const Crackle &crackle) noexcept
{
    const int band = bandAt(centreBand(crackle));
    return {.fromSeconds = crackle.seconds - 1e-4,
            .untilSeconds = crackle.seconds + 1e-4,
            .firstBand = band,
            .endBand = band + 1,
            .layer = Layer::Crackles};
}

Region regionAround(const Chirp &chirp) noexcept
{
    const int band = bandAt(bandPosition(chirp.hz));
    return {.fromSeconds = chirp.seconds - 1e-4,
            .untilSeconds = chirp.seconds + 1e-4,
            .firstBand = band,
            .endBand = band + 1,
            .layer = Layer::Chirps};
}

Region regionAround(const Partial &partial) noexcept
{
    double highestHz = 0;
    for (const Partial::Point &point : partial.points) {
        highestHz = std::max(highestHz, point.hz);
        for (std::size_t group = 0; point.harmonics && group < kBandCount; ++group) {
            if (point.harmonics->levelDb(group) > kSilenceDb) {
                highestHz = std::max(highestHz, point.hz * harmonicGroupCentre(group));
            }
        }
    }
    const double lowestHz = std::ranges::min(partial.points, {}, &Partial::Point::hz).hz;
    return {.fromSeconds = partial.points.front().seconds,
            .untilSeconds = partial.points.back().seconds,
            .firstBand = bandAt(bandPosition(lowestHz)),
            .endBand = bandAt(bandPosition(highestHz)) + 1,
            .layer = Layer::Partials};
}

SoundPtr shaped(const Sound &sound, const Region &region, const std::function<double(double)> &gainDb)
{
    const auto gainAt = [&](double seconds) { return gainDb((seconds - region.fromSeconds) / region.lengthSeconds()); };
    Layers layers = sound.layers();
    rewrite(layers.bed, region, [&](const LevelRow &before, double along) { return before.raised(gainDb(along)); });
    std::vector<Crackle> crackles = layers.crackles.all();
    for (Crackle &crackle : crackles) {
        if (holds(region, crackle)) {
            crackle.levels = crackle.levels.raised(gainAt(crackle.seconds));
        }
    }
    layers.crackles = Crackles(std::move(crackles));
    std::vector<Chirp> chirps = layers.chirps.all();
    for (Chirp &chirp : chirps) {
        if (holds(region, chirp)) {
            chirp.raise(gainAt(chirp.seconds));
        }
    }
    layers.chirps = Chirps(std::move(chirps));
    if (region.takes(Layer::Partials)) {
        std::vector<Partial> partials = layers.partials.all();
        for (Partial &partial : partials) {
            partial = subdivided(partial, region, 16);
            for (Partial::Point &point : partial.points) {
                if (region.holds(point.seconds, region.firstBand)) {
                    point.raise([&](double hz) {
                        return region.holds(point.seconds, bandPosition(hz)) ? gainAt(point.seconds) : 0;
                    });
                }
            }
        }
        layers.partials = Partials(std::move(partials));
    }
    return sound.withLayers(std::move(layers));
}

SoundPtr cleared(const Sound &sound, const Region &region)
{
    Layers layers = sound.layers();
    clear(layers, region);
    return sound.withLayers(std::move(layers));
}

SoundPtr faded(const Sound &sound, const Region &region, bool rising)
{
    return shaped(sound, region, [rising](double along) {
        return dbFromPower(std::pow(raisedCosine(rising ? along : 1 - along), 2));
    });
}

SoundPtr pasted(const Sound &sound, const Clip &clip, const Region &target)
{
    Layers layers = sound.layers();
    paste(layers, clip, target);
    // Where anything of the old is left, so is the reason to use it or not.
    if (!clip.region.layer && std::cmp_equal(target.bandCount(), kBandCount)) {
        layers.usable = pastedParts(layers.usable, sound.durationSeconds(), clip.sound->layers().usable,
                                    timesOf(clip.region), timesOf(target, clip.reversed));
    }
    return sound.withLayers(std::move(layers));
}

SoundPtr moved(const SoundPtr &sound, const Region &region, const Region &target)
{
    return region == target ? sound : pasted(*cleared(*sound, region), {.sound = sound, .region = region}, target);
}

SoundPtr cropped(const SoundPtr &sound, const Region &region)
{
    Layers layers = sound->layers();
    layers.bed =
        Envelope::steady(LevelRow::silent().levelsDb(), region.lengthSeconds(), drawable(layers.bed).hopSeconds());
    layers.crackles = {};
    layers.chirps = {};
    layers.partials = {};
    layers.image.retime([&](const Envelope &plane) {
        return Envelope::steady(plane.levelsDbAt(region.fromSeconds), region.lengthSeconds(), Image::kHopSeconds);
    });
    layers.usable = croppedParts(layers.usable, timesOf(region));
    Region target = region;
    target.fromSeconds = 0;
    target.untilSeconds = region.lengthSeconds();
    paste(layers, {.sound = sound, .region = region}, target);
    return sound->withLayers(std::move(layers));
}

} // namespace sough
