#pragma once

#include <span>
#include <vector>

namespace sough {

/// No reflection coefficient is larger, so every pole lies inside the unit circle.
constexpr double kMostReflection = 0.99999;

/// The cosine of each bin's frequency, for bins that run evenly from 0 to half the rate.
std::vector<double> binCosines(std::size_t binCount);

/// The reflection coefficients of the all-pole filter that best fits a power spectrum, whose bins run evenly from 0 to
/// half the rate. This is the autocorrelation method, by Levinson's recursion. Silence gets none.
std::vector<double> fitAllPole(std::span<const double> powers, std::size_t order);

/// The taps of the filter's inverse, A(z). The first is 1.
std::vector<double> predictionErrorTaps(std::span<const double> reflections);

} // namespace sough
