#pragma once

namespace sough {

/// The parts of a sound that lengthening and looping draw on.
struct UsableParts {};

} // namespace sough
