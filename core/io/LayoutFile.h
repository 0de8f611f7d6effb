#pragma once

#include "core/base/Error.h"
#include "core/spatial/Layout.h"

namespace sough {

class JsonField;

/// A layout's name, or a .json file of speakers, whose path is relative to `folder`. Throws Error.
Layout loadLayout(const std::string &nameOrFile, const std::filesystem::path &folder = {},
                  const WarningSink &warnings = {});

/// From an object with a list of "speakers".
Layout readSpeakers(const JsonField &object, const WarningSink &warnings);

} // namespace sough
