#pragma once

namespace sough {

/// From now on Ctrl-C, a logout and `kill` are only noted, so that the program can tidy up, and a file-size limit is a
/// failed write. A second such signal ends it at once. Returns a descriptor that becomes readable with the first.
int catchSignals();
bool isInterrupted() noexcept;
/// Ends the program by the signal that came, if one did, as a shell expects.
void passOnSignal();

} // namespace sough
