#pragma once

#include "core/models/texture/auditory/Imposition.h"

// The tables of a `multires` sound. Their columns are time: the windows of the modulation powers, and cells of 0.1 s
// that hold the envelopes' moments. From cells follow the moments of any block, however the line has been stretched.
namespace sough {

constexpr std::size_t kCellSteps = 40;

/// The name of one of a series of tables, such as modulation1.
std::string numbered(const char *name, std::size_t index);
/// The length of each table's columns. The moments are central, about the cell's own mean.
std::map<std::string, std::size_t> timelineColumnSteps();

/// The mean of `value(column)` between two steps.
template <class Value> double meanOver(double fromStep, double untilStep, std::size_t length, const Value &value)
{
    const double from = fromStep / static_cast<double>(length);
    const double until = std::max(untilStep / static_cast<double>(length), from + 1e-6);
    double sum = 0;
    for (std::size_t column = static_cast<std::size_t>(from); static_cast<double>(column) < until; ++column) {
        const double left = static_cast<double>(column);
        sum += (std::min(left + 1, until) - std::max(left, from)) * value(column);
    }
    return sum / (until - from);
}

/// Filled with 0.
Tables emptyTimeline(std::size_t steps);
/// Adds `share` of what `model` has just measured of the block that begins at `firstStep`.
void addToTimeline(const AuditoryModel &model, std::size_t firstStep, std::size_t usedSteps, float share,
                   Tables &timeline);

/// A gain on power for each fine band, between those of the auditory bands.
FineValues spreadOverFineBands(std::span<const float> bandGains);
/// Each band's power in each cell, over its mean along the whole line.
Table relativePowers(const Tables &timeline, std::size_t steps);

AuditoryTarget blockTarget(const TextureData &data, std::size_t block);

} // namespace sough
