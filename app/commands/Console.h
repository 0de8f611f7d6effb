#pragma once

#include "core/base/Progress.h"

#include <string>

namespace sough {

/// From now on Ctrl-C and its kin cancel a job, so that it can clean up, and a file-size limit is a failed write.
void catchSignals();
/// Throws Cancelled if such a signal has come.
void checkInterrupted();
/// Ends the program by the signal that came, as a shell expects.
void passOnSignal();

/// Shows a percentage on standard error, if that is a terminal and the job is not over at once. Cancels on a signal.
Progress consoleProgress(std::string label);
/// Takes that line away again.
void clearProgress();

/// One line each, on standard error.
void printError(const std::string &message);
void printWarning(const std::string &message);

} // namespace sough
