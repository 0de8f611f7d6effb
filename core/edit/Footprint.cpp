#include "core/edit/Footprint.h"

#include "core/edit/Sources.h"
#include "core/models/Models.h"
#include "core/models/SoundRecord.h"

#include <unordered_map>
#include <unordered_set>

namespace sough {
namespace {

std::size_t rowBytesOnlyIn(const Envelope &rows, const Envelope *kept)
{
    // Each sound has its own list of the chunks, which comes to less than a byte for four rows.
    std::size_t bytes = rows.rowCount() / 4;
    for (std::size_t row = 0; row < rows.rowCount(); ++row) {
        if (kept == nullptr || row >= kept->rowCount() || &kept->row(row) != &rows.row(row)) {
            bytes += sizeof(LevelRow);
        }
    }
    return bytes;
}

std::size_t layerBytesOnlyIn(const Layers &layers, const Layers *kept)
{
    std::size_t bytes = sizeof(Layers) + rowBytesOnlyIn(layers.bed, kept != nullptr ? &kept->bed : nullptr);
    for (std::size_t axis = 0; axis < layers.image.planes().size(); ++axis) {
        const bool isKept = kept != nullptr && axis < kept->image.planes().size();
        bytes += rowBytesOnlyIn(layers.image.planes()[axis], isKept ? &kept->image.planes()[axis] : nullptr);
    }
    if (kept == nullptr || &kept->crackles.all() != &layers.crackles.all()) {
        bytes += layers.crackles.all().size() * sizeof(Crackle);
    }
    if (kept == nullptr || &kept->chirps.all() != &layers.chirps.all()) {
        bytes += layers.chirps.all().size() * sizeof(Chirp);
    }
    if (kept == nullptr || &kept->partials.all() != &layers.partials.all()) {
        for (const Partial &partial : layers.partials.all()) {
            // Each point is kept a second time, with its phase.
            const std::size_t pointBytes = 2 * sizeof(Partial::Point) + (partial.isTrain() ? sizeof(LevelRow) : 0);
            bytes += 2 * sizeof(Partial) + partial.points.size() * pointBytes;
        }
    }
    return bytes;
}

/// `kept` is the sound that has taken its place, if one has.
std::size_t soundBytesOnlyIn(const Sound &sound, const Sound *kept)
{
    std::size_t bytes = layerBytesOnlyIn(sound.layers(), kept != nullptr ? &kept->layers() : nullptr);
    if (!sound.hasEditableLayers()) {
        // What it holds beyond its picture is known only by what it would save.
        for (const auto &[name, values] : storeSound(sound).series) {
            bytes += values.size() * sizeof(double);
        }
    }
    return bytes;
}

std::size_t bytesOf(const Curve &curve)
{
    return curve.points().size() * sizeof(Curve::Point);
}

std::size_t bytesOf(const Source &source)
{
    std::size_t bytes = sizeof(Source) + source.name.size() + source.origin.size() + source.morphOrigin.size() +
                        source.equaliser.points.size() * sizeof(Equaliser::Point);
    for (const Field<Source> &field : kSourceFields) {
        bytes += bytesOf(source.*field.curve);
    }
    return bytes;
}

} // namespace

std::size_t bytesOnlyIn(const Scene &scene, const Scene &kept)
{
    // The branches from the root of the list to one source, and one more link for each further source.
    constexpr std::size_t kBranchBytes = 1400;
    constexpr std::size_t kLinkBytes = 20;
    std::size_t bytes = sizeof(Scene) + kBranchBytes;
    for (const Field<Listener> &field : kListenerFields) {
        bytes += bytesOf(scene.listener.*field.curve);
    }

    // A source that a deletion has moved up the list is still shared.
    std::vector<const Source *> displaced;
    std::unordered_map<SourceId, const Source *> successors;
    scene.sources.forEachUnshared(kept.sources, [&](std::size_t index) {
        if (index < scene.sources.size()) {
            displaced.push_back(&scene.sources[index]);
        }
        if (index < kept.sources.size()) {
            successors.emplace(kept.sources[index].id, &kept.sources[index]);
        }
    });

    // Each with the sound that has taken its place.
    std::vector<std::pair<const Sound *, const Sound *>> dropped;
    std::unordered_set<const Sound *> unused;
    for (const Source *const source : displaced) {
        bytes += kLinkBytes;
        const Source *const successor = successors[source->id];
        if (successor == source) {
            continue;
        }
        bytes += bytesOf(*source);
        for (SoundPtr Source::*const member : {&Source::sound, &Source::morphTo}) {
            const Sound *const next = successor != nullptr ? (successor->*member).get() : nullptr;
            if (const Sound *const sound = (source->*member).get();
                sound != nullptr && sound != next && unused.insert(sound).second) {
                dropped.emplace_back(sound, next);
            }
        }
    }
    for (std::size_t index = 0; index < kept.sources.size() && !unused.empty(); ++index) {
        unused.erase(kept.sources[index].sound.get());
        unused.erase(kept.sources[index].morphTo.get());
    }
    for (const auto &[sound, next] : dropped) {
        bytes += unused.contains(sound) ? soundBytesOnlyIn(*sound, next) : 0;
    }
    return bytes;
}

} // namespace sough
