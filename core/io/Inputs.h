#pragma once

#include "core/io/RecordingFile.h"
#include "core/models/Models.h"
#include "core/presets/Presets.h"

// An input is a file's path or preset:NAME[,CONTROL=VALUE...]. Failures throw Error, naming the input and the cause.
namespace sough {

enum class InputKind : std::uint8_t { Scene, Sound, Table, Recording };

/// By a file's first bytes where they tell, and otherwise by its extension.
InputKind kindOf(const std::string &input);

/// The input's name without folder, extension or prefix.
std::string titleOf(const std::string &input);

struct LoadOptions {
    /// For a recording, unless a scene gives it its own.
    Recipe recipe;

    /// A scene's sound that cannot be loaded is a warning, and its source is kept without one.
    bool keepsMissing = false;

    Progress progress;
    WarningSink warnings;
    /// Hears of each file that is read.
    std::function<void(const std::filesystem::path &)> onRead;
    /// Sees each recording before it is analysed. It is then for this to tell what was assumed of the channels.
    std::function<void(const RecordingFile &)> onRecording;
};

/// Any input but a scene.
SoundPtr loadSound(const std::string &input, const LoadOptions &options = {});
/// Any input. A sound gives its loneScene().
Scene loadScene(const std::string &input, const LoadOptions &options = {});

/// Refuses a place that cannot be written, or is for a recording or a scene. That is better found before a long job
/// than after.
void checkSoundPath(const std::filesystem::path &path);
/// The 32-band envelope if `path` ends in .csv, and otherwise the whole sound.
void saveSound(const Sound &sound, const std::filesystem::path &path);
/// With its sounds inside it.
void saveScene(const Scene &scene, const std::filesystem::path &path);

} // namespace sough
