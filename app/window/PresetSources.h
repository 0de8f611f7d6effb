#pragma once

#include "core/presets/Presets.h"

// A source's origin names a preset for as long as its sound is that preset's.
namespace sough {

/// A preset with a value for each of its controls.
struct PresetSetting {
    const Preset *preset = nullptr;
    ControlValues values = {};

    bool operator==(const PresetSetting &) const = default;
};

/// Of a source whose sound is still that of a preset which is simulated before it plays.
std::optional<PresetSetting> fixedSettingOf(const Source &source);
/// The same, or a live preset with its controls at that time.
std::optional<PresetSetting> settingOf(const Scene &scene, const Source &source, double sceneSeconds);

/// Only a live sound has any.
void setControls(Source &source, const ControlValues &values);

/// A source that goes on for as long as its scene does, unless its sound is a one-shot.
Source newSource(SoundPtr sound, const std::string &name, const std::string &origin = {});
/// Gives a source what an edit has made of its sound.
void takeEdited(Source &source, SoundPtr sound);
/// Gives a source the sound of `made`, which is as newSource() has it. A one-shot that replaces a sound which went on
/// starts at the playhead.
void takeSoundOf(Source &source, const Source &made, double playheadSeconds);

} // namespace sough
