#pragma once

#include "core/models/Envelope.h"

#include <string>
#include <string_view>

namespace sough {

/// CSV: a header of `time` and the band centres, then a time and 32 levels on each line.
std::string formatEnvelopeTable(const Envelope &envelope);

/// Also takes what spreadsheets save: tabs or semicolons, decimal commas, quotes, and a title above the header.
/// Throws Error, with the line of the mistake.
Envelope parseEnvelopeTable(std::string_view text);

} // namespace sough
