#pragma once

#include "core/scene/generator/Generator.h"

namespace sough {

/// Before a preset's name in an input or an origin.
constexpr std::string_view kPresetPrefix = "preset:";

/// A sound or a scene that our own code generates. It has one of `generator`, `makeSound` and `makeScene`.
struct Preset {
    /// Permanent.
    std::string_view name;
    std::string_view summary;
    /// The heading that it stands under in the library.
    std::string_view family;
    const Generator *generator = nullptr;
    /// Of its controls, in their order.
    ControlValues values = {};
    /// For a sound that is simulated beforehand, so that its controls cannot move as it plays.
    SoundPtr (*makeSound)(const ControlValues &) = nullptr;
    std::span<const Field<Source>> fixedControls = {};
    Scene (*makeScene)() = nullptr;

    bool isScene() const noexcept { return makeScene != nullptr; }
    std::span<const Field<Source>> controls() const noexcept
    {
        return generator != nullptr ? generator->controls : fixedControls;
    }
    SoundPtr sound(const ControlValues &chosen) const;
    SoundPtr sound() const { return sound(values); }
    /// Such as preset:wind,speed=20. It names the controls that differ from the preset's own.
    std::string inputFor(const ControlValues &chosen) const;
    /// The reverse. Throws Error for a control that it lacks, or a value out of range.
    ControlValues valuesIn(std::string_view input) const;
};

/// Family by family, and the scenes last.
std::span<const Preset> presets();
/// Throws Error if there is none of that name.
const Preset &findPreset(std::string_view name);
/// The one that an input names, or null if it names a file. Throws Error as findPreset() does.
const Preset *presetFor(std::string_view input);

/// The scene that the window opens on.
constexpr std::string_view kDemoPreset = "shore";

} // namespace sough
