#pragma once

#include "core/scene/Timecode.h"
#include "widgets/Scale.h"

namespace sough {

/// The lines of the ruler at some zoom, which are also the times that things snap to.
struct TimeGrid {
    double originSeconds = 0;
    double stepSeconds = 1;
    /// A whole number of steps.
    double labelSeconds = 5;

    /// In round seconds or, with a timecode, in whole frames.
    static TimeGrid of(const Scale &times, const Timecode *timecode);

    double nearest(double seconds) const noexcept;
    /// The lines in view that are this far apart.
    std::vector<double> lines(const Scale &times, double apartSeconds) const;
};

/// Pulls a time to any of some targets that is near, and otherwise to the grid.
struct Snapping {
    TimeGrid grid;
    double reachSeconds = 0;
    std::vector<double> targets = {};

    /// What a shift of some edges becomes. Any of them can meet a target, and the first keeps to the grid.
    double shift(std::initializer_list<double> edges, double bySeconds) const noexcept;
    double snapped(double seconds) const noexcept { return shift({0}, seconds); }
};

/// To the nanosecond, so that sums of round times stay round.
double tidyTime(double seconds) noexcept;

} // namespace sough
