#include "core/transform/texture/TextureTransform.h"

#include "core/base/Error.h"

#include "core/base/Text.h"
#include "core/models/texture/TextureSound.h"
#include "core/models/usable/PartChanges.h"

namespace sough {
namespace {

/// Time lines are aligned in proportion. Steady statistics have none, and are only blended.
SoundPtr morphed(const TextureSound &first, const TextureSound &second, double amount, MorphKind kind)
{
    const TextureData &from = first.data();
    const TextureData &to = second.data();
    TextureData data{.durationSeconds = std::lerp(from.durationSeconds, to.durationSeconds, amount),
                     .stereoCorrelation = from.stereoCorrelation,
                     .spectrum = morphBands(from.spectrum, to.spectrum, amount, kind),
                     .controls = {.density = std::lerp(from.controls.density, to.controls.density, amount),
                                  .classesOff = (amount <= 0.5 ? from : to).controls.classesOff}};
    data.usable = morphedParts(from.usable, to.usable, amount, data.durationSeconds);
    for (const auto &[sound, share] : {std::pair(&first, 1 - amount), std::pair(&second, amount)}) {
        const double pace = sound->durationSeconds() / data.durationSeconds;
        const TextureChange aligning{.durationSeconds = data.durationSeconds,
                                     .secondsBefore = [pace](double seconds) { return pace * seconds; }};
        for (const auto &[name, table] : sound->changedTables(aligning)) {
            data.tables[name].add(table, share);
        }
    }
    return first.withData(std::move(data));
}

} // namespace

SoundPtr withTextureControls(const Sound &sound, std::optional<double> density,
                             const std::optional<std::string> &classesOff)
{
    const TextureSound *const texture = TextureSound::of(sound);
    if (texture == nullptr) {
        throw Error("--density and --without are for statistical textures, and its model is " +
                    inQuotes(sound.model()));
    }
    TextureControls controls = texture->data().controls;
    controls.density = density.value_or(controls.density);
    if (classesOff) {
        controls.classesOff = 0;
        for (const std::string_view name : split(*classesOff, ',')) {
            controls.classesOff |= name == "none" ? 0 : texture->bitOfClass(name);
        }
    }
    return texture->withControls(controls);
}

SoundPtr transformedTexture(const Sound &sound, const Transformation &transformation)
{
    if (TextureSound::of(sound) == nullptr) {
        return nullptr;
    }
    SoundPtr blend;
    if (const SoundPtr &other = transformation.morphTo) {
        blend = morphed(*TextureSound::of(sound), *TextureSound::of(*other), transformation.morphAmount,
                        transformation.morphKind);
    }
    const TextureSound &texture = *TextureSound::of(blend ? *blend : sound);
    checkWarp(transformation.warp);
    const double seconds = transformation.stretch * warpedSeconds(transformation.warp, texture.durationSeconds());
    checkResultLength(seconds);
    std::vector<WarpPoint> unwarp = transformation.warp;
    std::ranges::for_each(unwarp, [](WarpPoint &point) { std::swap(point.fromSeconds, point.toSeconds); });
    const TextureChange change{.durationSeconds = seconds,
                               .stretch = transformation.stretch,
                               .reverse = transformation.reverse,
                               .warps = !transformation.warp.empty(),
                               .secondsBefore =
                                   [&](double after) {
                                       const double forwards = transformation.reverse ? seconds - after : after;
                                       return warpedSeconds(unwarp, forwards / transformation.stretch);
                                   },
                               .pitchRatio = pitchRatio(transformation.pitchSemitones)};
    TextureData data = texture.data();
    if (change.stretch != 1 || change.reverse || change.warps || change.pitchRatio != 1) {
        data.tables = texture.changedTables(change);
        data.durationSeconds = seconds;
        data.usable = data.usable.mapped([&](double before) {
            const double forwards = transformation.stretch * warpedSeconds(transformation.warp, before);
            return transformation.reverse ? seconds - forwards : forwards;
        });
    }
    if (change.pitchRatio != 1) {
        shiftBands(data.spectrum, change.pitchRatio);
    }
    std::ranges::transform(data.spectrum, transformation.equaliser.powerGains<FineValues>(), data.spectrum.begin(),
                           [gain = powerFromDb(transformation.gainDb)](double power, double factor) {
                               return static_cast<float>(
                                   std::min(power * factor * gain, powerFromDb(LevelRow::kLoudestDb - 30)));
                           });
    return texture.withData(std::move(data));
}

} // namespace sough
