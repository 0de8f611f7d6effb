#pragma once

#include "core/io/Inputs.h"

#include <map>

namespace sough {

struct Relink {
    SoundPtr sound;
    std::string origin;
};

/// By the origin that is missing.
using Relinks = std::map<std::string, Relink>;

/// Loads `chosen` for `missing`, or throws Error. Files move together, so the scene's other missing sounds are looked
/// for by name in the same folder.
Relinks findRelinks(const Scene &scene, const std::string &missing, const std::string &chosen,
                    const LoadOptions &options);

void applyRelinks(Scene &scene, const Relinks &relinks);

} // namespace sough
