#pragma once

#include "core/base/Error.h"
#include "core/scene/Scene.h"

// The text of a .sough file. docs/formats.md describes it.
namespace sough {

constexpr std::uint64_t kSceneVersion = 2;
/// Before a key of the scene's own "sounds".
constexpr std::string_view kEmbeddedPrefix = "embedded:";

struct SceneContext {
    /// Paths in the scene are relative to this.
    std::filesystem::path folder;
    /// Called once for each file or preset and each recipe, however many sources name them.
    std::function<SoundPtr(const std::string &, const Recipe &)> loadSound;
    WarningSink warnings;
    /// As LoadOptions::keepsMissing.
    bool keepsMissing = false;
};

/// Throws Error, with the line or the field of the mistake.
Scene parseScene(std::string_view text, const SceneContext &context);

/// Each is FIELD=VALUE, with the value as in a scene, such as width=140 or vary.pitch=3. For a source as loneScene()
/// makes it. Throws Error, naming the field.
void applySettings(Source &source, std::span<const std::string> settings, const SceneContext &context);

/// With every sound inside it, once, but for live presets, which it names. `folder` is where the text will be kept.
std::string formatScene(const Scene &scene, const std::filesystem::path &folder);

} // namespace sough
