#pragma once

#include "core/io/Json.h"
#include "core/models/Recipe.h"

// A source's "analysis", whose keys are the options of `sough analyse`.
namespace sough {

Recipe readRecipe(const JsonField &object, const WarningSink &warnings);
/// Without the keys that have their defaults.
OrderedJson recipeJson(const Recipe &recipe);

} // namespace sough
