#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// One of a preset's controls.
struct PresetControl {
    /// Permanent.
    std::string_view id;
    std::string_view label;
    std::string_view unit;
    double minimum;
    double maximum;
    double initial;
};

/// A sound or a scene that our own code generates.
struct Preset {
    std::string_view name;
    std::string_view summary;
    std::vector<PresetControl> controls;
    /// Takes a value for each control. A preset has one of the two.
    SoundPtr (*makeSound)(std::span<const double> values) = nullptr;
    Scene (*makeScene)() = nullptr;

    bool isScene() const noexcept { return makeScene != nullptr; }
    std::vector<double> initialValues() const;
    SoundPtr sound() const { return makeSound(initialValues()); }
};

std::span<const Preset> presets();
/// Throws Error if there is none of that name.
const Preset &findPreset(std::string_view name);

/// The scene that the window opens on.
constexpr std::string_view kDemoPreset = "shore";

} // namespace sough
