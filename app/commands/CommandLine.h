#pragma once

#include <string>
#include <vector>

namespace sough {

using WindowOpener = int (*)(const std::vector<std::string> &inputs);

/// Runs a command, or else opens the window. Returns the exit status: 0 done, 1 failed, 2 wrong usage.
int runCommandLine(std::vector<std::string> arguments, WindowOpener openWindow);

} // namespace sough
