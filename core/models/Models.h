#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

/// A kind of sound. The commands, the window and the files know the models through this alone.
struct Model {
    /// Permanent: files and scripts hold it.
    std::string_view name;
    std::string_view summary;
    /// Throws Error if the recording does not suit the model.
    SoundPtr (*analyse)(Recording &, const AnalysisSettings &, const Progress &);
    /// Throws Error if the record is damaged.
    SoundPtr (*restore)(const SoundRecord &, double stereoCorrelation);
    /// The same sound with other usable parts. It is given only sounds of this model.
    SoundPtr (*withUsable)(const Sound &, UsableParts);
    /// The names of its ways to analyse, if it has several. The default comes first.
    std::span<const std::string_view> variants = {};
    /// Whether it has a use for the window and the hop, and for the settings that concern contacts.
    bool usesWindow = false;
    bool findsContacts = false;
    /// For a steady model: takes its analysis of the usable parts, joined, and gives the sound of the whole recording.
    SoundPtr (*fromSpliced)(const Sound &, const UsableParts &, const AnalysisSettings &) = nullptr;

    /// It has no time line, so the excluded parts are left out of its analysis, and a later change of them does
    /// nothing.
    bool isSteady() const noexcept { return fromSpliced != nullptr; }
};

/// The default comes first.
std::span<const Model> models();
/// Throws Error if there is none of that name.
const Model &findModel(std::string_view name);
/// The one that it names, or the default.
const Model &modelOf(const Recipe &recipe);
/// Throws Error if they ask for what the model lacks.
void checkSettings(const Model &model, const AnalysisSettings &settings);
/// The same, and if it takes one channel and also says what they all are.
void checkRecipe(const Recipe &recipe);

/// Finds the usable parts, and runs the recipe's model. `recording` is the part that the recipe names.
/// Throws Error if the recording does not suit the model, or the recipe excludes all of it or what it does not have.
SoundPtr analyseRecording(Recording &recording, const Recipe &recipe, const Progress &progress = {});

/// Its usable parts, ready to show or to edit: the whole of it if it has none set.
UsableParts usablePartsOf(const Sound &sound);
/// For any model.
SoundPtr withUsableParts(const Sound &sound, const UsableParts &parts);

SoundRecord storeSound(const Sound &sound);
SoundPtr restoreSound(const SoundRecord &record);

} // namespace sough
