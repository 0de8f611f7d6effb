#pragma once

#include <string>
#include <vector>

namespace sough {

/// Opens the window on the inputs, or on the demo scene, and returns the exit status once it has closed.
int runWindow(const std::vector<std::string> &inputs);

} // namespace sough
