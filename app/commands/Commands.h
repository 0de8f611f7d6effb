#pragma once

#include "app/commands/UsageError.h"
#include "audio/Player.h"
#include "core/io/Export.h"
#include "core/io/Inputs.h"
#include "core/scene/LonePlayback.h"
#include "core/transform/Transform.h"

// What each command takes, and the function that carries it out. They throw Error when they fail.
namespace sough {

struct AnalyseCommand {
    std::vector<std::string> recordings;
    std::string output;
    LoadOptions load;
};

struct TransformCommand {
    std::string input;
    std::string output;
    LoadOptions load;
    /// Loaded into the transformation, if it is not empty.
    std::string morphInput;
    Transformation transformation;
    /// These change the input's mix before all else.
    std::vector<std::pair<Layer, LayerMix>> mix;
    /// So do these, of a statistical texture. The second names all the classes that are to be off.
    std::optional<double> density;
    std::optional<std::string> classesOff;
};

/// An input, and what the options change in the scene that it gives.
struct SceneChoice {
    std::string input;
    LoadOptions load;
    std::optional<std::string> layout;
    std::optional<std::string> hrtf;
    std::optional<std::uint64_t> seed;
    std::optional<Playback> playback;
    /// FIELD=VALUE, for a lone sound.
    std::vector<std::string> settings;
};

struct RenderCommand {
    SceneChoice scene;
    std::string output;
    ExportSettings settings;
    bool json = false;
};

struct PlayCommand {
    SceneChoice scene;
    PlayerSettings player;
    double startSeconds = 0;
    /// 0 goes to the end.
    double durationSeconds = 0;
};

/// A lone sound plays as suits `request`, unless the choice says otherwise.
Scene loadChoice(const SceneChoice &choice, const LoneRequest &request);

void run(const AnalyseCommand &command);
void run(TransformCommand command);
void run(RenderCommand command);
void run(const PlayCommand &command);
void showInfo(const std::string &input, bool json);
void showPresets(bool json);
void showDevices(bool json);

void warnOfUnusedRecipe(const std::string &input, const Recipe &recipe);

} // namespace sough
