#pragma once

#include "core/dsp/Aligned.h"

// Windows are periodic: the peak is at frames / 2.
namespace sough {

/// Frames overlap by 75%.
constexpr std::size_t kOverlap = 4;

/// The long lane's window is this many times the standard one.
constexpr std::size_t kLongLaneFactor = 4;

FloatBuffer hannWindow(std::size_t frames);

/// The prolate window of Verron et al., NW = 3.5: a main lobe of 7 bins and side lobes 82 dB down.
FloatBuffer prolateWindow(std::size_t frames);

/// The prolate window, scaled so that its squares sum to exactly 1 at 75% overlap.
/// Independent noise frames then add up to a constant power.
FloatBuffer synthesisWindow(std::size_t frames);

/// For designing filters. `place` runs from -1 to 1, and the peak is 1.
double blackmanAt(double place) noexcept;
double kaiserAt(double place, double beta);

/// The transform of a window at `bins` from its peak, over the window's length. It is real, as the window is even.
double windowResponse(const FloatBuffer &window, double bins);

} // namespace sough
