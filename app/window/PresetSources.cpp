#include "app/window/PresetSources.h"

#include "core/base/Error.h"
#include "core/edit/LiveSources.h"
#include "core/edit/Sources.h"
#include "core/scene/generator/Conduct.h"
#include "core/scene/generator/GeneratedSound.h"

namespace sough {

std::optional<PresetSetting> fixedSettingOf(const Source &source)
{
    try {
        const Preset *const preset = source.sound ? presetFor(source.origin) : nullptr;
        if (preset == nullptr || preset->makeSound == nullptr) {
            return std::nullopt;
        }
        return PresetSetting{.preset = preset, .values = preset->valuesIn(source.origin)};
    } catch (const Error &) {
        // A file can give a sound that it holds any origin.
        return std::nullopt;
    }
}

std::optional<PresetSetting> settingOf(const Scene &scene, const Source &source, double sceneSeconds)
{
    if (!isLive(source)) {
        return fixedSettingOf(source);
    }
    return PresetSetting{.preset = &findPreset(source.sound->live()->presetName()),
                         .values = controlsAt(source, scene.listener, sceneSeconds)};
}

void setControls(Source &source, const ControlValues &values)
{
    for (std::size_t index = 0; index < source.controls().size(); ++index) {
        source.*kControlMembers[index] = values[index];
    }
}

Source newSource(SoundPtr sound, const std::string &name, const std::string &origin)
{
    // A shorter sound is a gesture, which wandering would break up.
    constexpr double kShortestTextureSeconds = 4;
    Source source = sourceFor(std::move(sound), name);
    source.origin = origin;
    source.playback = source.soundSeconds() >= kShortestTextureSeconds ? Playback::Endless : Playback::Loop;
    if (isOneShot(source)) {
        source.playback = Playback::Once;
    }
    return source;
}

void takeEdited(Source &source, SoundPtr sound)
{
    if (sound != source.sound) {
        source.setSound(std::move(sound));
        if (source.origin.starts_with(kPresetPrefix)) {
            source.origin.clear();
        }
    }
}

void takeSoundOf(Source &source, const Source &made, double playheadSeconds)
{
    if (made.playback == Playback::Once && source.playback != Playback::Once) {
        source.startSeconds = playheadSeconds;
        source.offsetSeconds = 0;
    }
    if (made.playback == Playback::Once || isOneShot(source)) {
        setPlayback(source, made.playback);
    }
    source.setSound(made.sound);
    source.origin = made.origin;
    dropIdleStrays(source);
}

} // namespace sough
