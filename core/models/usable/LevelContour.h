#pragma once

#include "core/base/Progress.h"
#include "core/models/Recording.h"

namespace sough {

/// A recording's mean square in each cell of 10 ms. What is left after the last whole cell is not measured.
struct LevelContour {
    double durationSeconds = 0;
    /// About the cell's own mean. No filter rings on in it, so silence shows from its first cell.
    std::vector<float> plain = {};
    /// Above 100 Hz, since rumble swings too widely to show a fade.
    std::vector<float> broad = {};
    /// Above 2 kHz, where a clatter stands out of a roar.
    std::vector<float> high = {};
};

/// From its start.
LevelContour measureContour(Recording &recording, const Progress &progress);

} // namespace sough
