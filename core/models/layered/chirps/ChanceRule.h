#pragma once

#include <span>

// The rule that stops the search for chirps. A ratio is the energy of a peak of a spectrogram over the mean energy of
// the noise round it. An area is hertz times seconds.
namespace sough {

/// No weaker peak is ever taken.
constexpr float kLeastPeakRatio = 4;

/// How many peaks Gaussian noise has above a ratio, in one unit of area.
double chancePeaks(double ratio) noexcept;

/// The ratio from which the peaks of an area are more likely chirps than chance. Infinite unless there are more of them
/// than noise can have. `ratios` fall.
float chirpRatioAmong(std::span<const float> ratios, double area) noexcept;

} // namespace sough
