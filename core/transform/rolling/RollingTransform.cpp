#include "core/transform/rolling/RollingTransform.h"

#include "core/base/Error.h"
#include "core/dsp/FlushDenormals.h"
#include "core/models/rolling/RollingSound.h"
#include "core/models/usable/PartChanges.h"

namespace sough {
namespace {

/// Moves the contacts, and thins them as a source would where they come too fast. `share` thins them further.
template <class Map>
void addMoved(const RollingData &from, const Map &map, double share, RandomKey key, RollingData &to)
{
    constexpr double kStepSeconds = 1e-4;
    const std::size_t before = to.contacts.size();
    for (std::size_t index = 0; index < from.contacts.size(); ++index) {
        const Contact &contact = from.contacts[index];
        const double stretch = (map(contact.seconds + kStepSeconds) - map(contact.seconds)) / kStepSeconds;
        // A sound never loses its last contact.
        const bool lastChance = index + 1 == from.contacts.size() && to.contacts.size() == before && share >= 0.5;
        if (lastChance || uniform(key, index) < share * keptContactShare(stretch)) {
            to.contacts.emplace_back(contact).seconds = map(contact.seconds);
        }
    }
}

template <class Map> RollingData retimed(const RollingData &data, const Map &map)
{
    RollingData result{.durationSeconds = map(data.durationSeconds),
                       .stereoCorrelation = data.stereoCorrelation,
                       .detection = data.detection,
                       .usable = data.usable.mapped(map)};
    addMoved(data, map, 1, 0, result);
    return result;
}

/// The sounds are aligned in proportion, and each gives its share of its contacts.
RollingData morphed(const RollingData &first, const RollingData &second, double amount)
{
    RollingData result{.durationSeconds = std::lerp(first.durationSeconds, second.durationSeconds, amount),
                       .stereoCorrelation = first.stereoCorrelation,
                       .detection = first.detection};
    result.usable = morphedParts(first.usable, second.usable, amount, result.durationSeconds);
    RandomKey key = 0;
    for (const auto &[data, share] : {std::pair(&first, 1 - amount), std::pair(&second, amount)}) {
        const double scale = result.durationSeconds / data->durationSeconds;
        addMoved(*data, [scale](double seconds) { return seconds * scale; }, share, ++key, result);
    }
    return result;
}

/// The curve joins each contact's surface. Its highest gain goes to the contact, which keeps the surface in range.
void equalise(std::vector<Contact> &contacts, const Equaliser &equaliser)
{
    [[maybe_unused]] const FlushDenormals flush;
    const double topDb = std::ranges::max(equaliser.points, {}, &Equaliser::Point::gainDb).gainDb;
    ContactSynthesiser synthesiser;
    std::map<std::pair<std::shared_ptr<const Surface>, double>, std::shared_ptr<const Surface>> surfaces;
    std::map<std::pair<ShapePtr, double>, ShapePtr> shapes;
    for (Contact &contact : contacts) {
        ContactModel model = contact.shape->model;
        std::shared_ptr<const Surface> &surface = surfaces[{model.surface, contact.pitchRatio}];
        if (!surface) {
            Surface changed = model.surface ? *model.surface : Surface();
            for (std::size_t knot = 0; knot < Surface::kKnots; ++knot) {
                const double gainDb = equaliser.gainDbAt(Surface::hzOf(knot) * contact.pitchRatio) - topDb;
                changed.gainsDb[knot] = std::max(changed.gainsDb[knot] + static_cast<float>(gainDb), -Surface::kMostDb);
            }
            surface = std::make_shared<const Surface>(changed);
        }
        model.surface = surface;
        ShapePtr &shape = shapes[{contact.shape, contact.pitchRatio}];
        if (!shape) {
            shape = synthesiser.shape(std::move(model));
        }
        contact.shape = shape;
        contact.gain *= amplitudeFromDb(topDb);
    }
}

} // namespace

SoundPtr transformedRolling(const Sound &sound, const Transformation &transformation)
{
    const SoundPtr &other = transformation.morphTo;
    if (RollingSound::of(sound) == nullptr && (!other || RollingSound::of(*other) == nullptr)) {
        return nullptr;
    }
    if (RollingSound::of(sound) == nullptr || (other && RollingSound::of(*other) == nullptr)) {
        throw Error("a rolling sound morphs into a new sound only with another rolling one; a source in a scene can "
                    "morph between the two kinds");
    }
    RollingData data = RollingSound::of(sound)->data();
    if (other) {
        data = morphed(data, RollingSound::of(*other)->data(), transformation.morphAmount);
    }
    checkWarp(transformation.warp);
    data = retimed(
        data, [&](double seconds) { return transformation.stretch * warpedSeconds(transformation.warp, seconds); });
    checkResultLength(data.durationSeconds);
    if (transformation.reverse) {
        data.usable = data.usable.mapped([&](double seconds) { return data.durationSeconds - seconds; });
    }
    // Backwards, each contact still rings forwards. It begins where its segment ended, so the level's course is
    // mirrored.
    for (std::size_t index = 0; index < data.contacts.size() && transformation.reverse; ++index) {
        Contact &contact = data.contacts[index];
        const double ownSeconds = static_cast<double>(contact.shape->model.frames()) / kReferenceRateHz;
        const double next = index + 1 < data.contacts.size() ? data.contacts[index + 1].seconds : data.durationSeconds;
        contact.seconds = data.durationSeconds - std::clamp(next, contact.seconds, contact.seconds + ownSeconds);
    }
    for (Contact &contact : data.contacts) {
        contact.pitchRatio *= pitchRatio(transformation.pitchSemitones);
        if (std::max(contact.pitchRatio, 1 / contact.pitchRatio) > 1.001 * Contact::kMostPitchRatio) {
            throw Error("a rolling sound's pitch can lie at most 48 semitones from its recording's");
        }
        contact.gain *= amplitudeFromDb(transformation.gainDb);
    }
    if (!transformation.equaliser.points.empty()) {
        equalise(data.contacts, transformation.equaliser);
    }
    return RollingSound::make(std::move(data));
}

} // namespace sough
