#pragma once

#include "core/base/Progress.h"

#include <string>

namespace sough {

/// Throws Cancelled once Ctrl-C or its kin has come.
void checkInterrupted();

/// Shows a percentage on standard error, if that is a terminal and the job is not over at once. Cancels on a signal.
Progress consoleProgress(std::string label);
/// Takes that line away again.
void clearProgress();

/// One line each, on standard error.
void printError(const std::string &message);
void printWarning(const std::string &message);

} // namespace sough
