#pragma once

#include "app/commands/CommandSpec.h"

namespace sough {

/// In roff, for section 1.
std::string manPage(const std::vector<CommandSpec> &commands);
/// A script for bash-completion.
std::string bashCompletion(const std::vector<CommandSpec> &commands);

} // namespace sough
