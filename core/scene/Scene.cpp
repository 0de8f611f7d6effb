#include "core/scene/Scene.h"

#include "core/scene/Repeats.h"
#include "core/scene/SoundClock.h"
#include "core/scene/generator/Conduct.h"
#include "core/scene/generator/GeneratedSound.h"

namespace sough {

void Source::setSound(SoundPtr newSound)
{
    sound = std::move(newSound);
    const GeneratedSound *const live = sound ? sound->live() : nullptr;
    for (std::size_t index = 0; index < kControlMembers.size(); ++index) {
        this->*kControlMembers[index] = live != nullptr ? live->values()[index] : 0;
        std::erase_if(vary, [index](const Stray &stray) { return stray.field == kControlMembers[index]; });
    }
}

std::span<const Field<Source>> Source::controls() const noexcept
{
    const GeneratedSound *const live = sound ? sound->live() : nullptr;
    return live != nullptr ? live->generator().controls : std::span<const Field<Source>>();
}

const Field<Source> *Source::fieldNamed(std::string_view fieldName) const noexcept
{
    constexpr std::string_view kPrefix = "controls/";
    if (!fieldName.starts_with(kPrefix)) {
        return findField(kSourceFields, fieldName);
    }
    return findField(controls(), fieldName.substr(kPrefix.size()));
}

Position Source::positionAt(double seconds) const noexcept
{
    if (!polar) {
        return {.x = xMetres.valueAt(seconds), .y = yMetres.valueAt(seconds), .z = zMetres.valueAt(seconds)};
    }
    const double azimuth = azimuthDeg.valueAt(seconds) * kRadiansPerDegree;
    const double elevation = elevationDeg.valueAt(seconds) * kRadiansPerDegree;
    const double distance = distanceMetres.valueAt(seconds);
    return {.x = -distance * std::cos(elevation) * std::sin(azimuth),
            .y = distance * std::cos(elevation) * std::cos(azimuth),
            .z = distance * std::sin(elevation)};
}

bool Source::holds(const FieldSpec &field) const noexcept
{
    return field.use != (polar ? FieldUse::Cartesian : FieldUse::Polar) &&
           field.use != (sized ? FieldUse::Arc : FieldUse::Sized);
}

bool Source::uses(const FieldSpec &field) const noexcept
{
    if (field.use == FieldUse::BySound) {
        return (sound && sound->hasField(field.id)) || (morphTo && morphTo->hasField(field.id));
    }
    if (field.use == FieldUse::Equalised) {
        return !equaliser.points.empty();
    }
    return field.use == FieldUse::Morphing ? morphTo != nullptr : holds(field);
}

const std::string *Source::missingOrigin() const noexcept
{
    if (!sound) {
        return &origin;
    }
    return !morphTo && !morphOrigin.empty() ? &morphOrigin : nullptr;
}

double Source::soundSeconds(const Listener *listener) const
{
    const GeneratedSound *const live = sound->live();
    if (live == nullptr) {
        return sound->durationSeconds();
    }
    const Listener atOrigin;
    return live->generator().lengthSeconds(controlsAt(*this, listener != nullptr ? *listener : atOrigin, startSeconds));
}

double Source::endSeconds(const Listener *listener) const
{
    return std::max(stops() && runsOn() ? stopSeconds : std::min(stopSeconds, playedOnceSeconds(listener)),
                    startSeconds);
}

double Source::playedOnceSeconds(const Listener *listener) const
{
    if (!sound) {
        return startSeconds;
    }
    const double length = soundSeconds(listener);
    const double skipped =
        playback == Playback::Once ? std::min(offsetSeconds, length) : std::fmod(offsetSeconds, length);
    return SoundClock(stretch, startSeconds).whenPlayed(length - skipped);
}

Position Listener::positionAt(double seconds) const noexcept
{
    return {.x = xMetres.valueAt(seconds), .y = yMetres.valueAt(seconds), .z = zMetres.valueAt(seconds)};
}

double placeOn(const Curve &curve, const Source &source, const Listener &listener, double seconds) noexcept
{
    if (!curve.followsPlace()) {
        return seconds;
    }
    const Position at = source.positionAt(seconds);
    const Position ear = listener.positionAt(seconds);
    if (curve.axis() == Curve::Axis::Distance) {
        return std::hypot(at.x - ear.x, at.y - ear.y, at.z - ear.z);
    }
    const double middleDeg = (curve.points().front().at + curve.points().back().at) / 2;
    const double azimuthDeg =
        std::atan2(ear.x - at.x, at.y - ear.y) / kRadiansPerDegree - listener.yawDeg.valueAt(seconds);
    return middleDeg + std::remainder(azimuthDeg - middleDeg, 360);
}

double Scene::lengthSeconds() const
{
    if (durationSeconds > 0) {
        return durationSeconds;
    }
    double length = 0;
    for (const Source &source : sources) {
        length = std::max(length, source.vary.empty() || (source.stops() && source.runsOn())
                                      ? source.endSeconds(&listener)
                                      : repeatOf(source, seed, 0).endSeconds(&listener));
    }
    return length;
}

std::optional<std::size_t> Scene::indexOf(std::uint32_t id) const noexcept
{
    SharedList<Source>::Iterator found = std::ranges::lower_bound(sources, id, {}, &Source::id);
    if (found == sources.end() || found->id != id) {
        found = std::ranges::find(sources, id, &Source::id);
    }
    return found == sources.end() ? std::nullopt : std::optional<std::size_t>(found - sources.begin());
}

std::uint32_t Scene::highestId() const noexcept
{
    return std::max(retiredIds.highest, sources.empty() ? 0 : std::ranges::max_element(sources, {}, &Source::id)->id);
}

Source &Scene::add(Source source)
{
    source.id = highestId() + 1;
    return sources.push_back(std::move(source));
}

Spread spreadOf(const Sound &sound) noexcept
{
    const Image &image = sound.layers().image;
    return image.empty() ? spreadForCorrelation(sound.stereoCorrelation())
                         : Spread{.widthDeg = naturalWidthDeg(image.shape())};
}

Source sourceFor(SoundPtr sound, std::string name)
{
    const Spread spread = spreadOf(*sound);
    Source source;
    source.name = std::move(name);
    source.setSound(std::move(sound));
    source.widthDeg = spread.widthDeg;
    source.correlation = spread.correlation;
    source.image = 1;
    return source;
}

Scene loneScene(SoundPtr sound, std::string name)
{
    Scene scene;
    scene.add(sourceFor(std::move(sound), std::move(name))).playback = Playback::Once;
    return scene;
}

} // namespace sough
