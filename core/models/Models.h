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
    /// The names of its ways to analyse, if it has several. The default comes first.
    std::span<const std::string_view> variants = {};
    /// Whether it has a use for the window and the hop, and for the settings that concern contacts.
    bool usesWindow = false;
    bool findsContacts = false;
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

SoundRecord storeSound(const Sound &sound);
SoundPtr restoreSound(const SoundRecord &record);

} // namespace sough
