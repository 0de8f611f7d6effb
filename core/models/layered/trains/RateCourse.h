#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace sough {

/// The rate of a train's pulses, at even steps through a part of an excerpt.
struct RateCourse {
    std::size_t firstFrame = 0;
    std::size_t stepFrames = 1;
    /// Two or more.
    std::vector<double> hz = {};

    std::size_t frameAt(std::size_t step) const noexcept { return firstFrame + step * stepFrames; }
    std::size_t lastFrame() const noexcept { return frameAt(hz.size() - 1); }

    /// It runs straight between the steps, and is held outside them.
    double hzAt(std::size_t frame) const noexcept
    {
        const std::size_t since = std::clamp(frame, firstFrame, lastFrame()) - firstFrame;
        const std::size_t step = std::min(since / stepFrames, hz.size() - 2);
        return std::lerp(hz[step], hz[step + 1],
                         static_cast<double>(since - step * stepFrames) / static_cast<double>(stepFrames));
    }
};

} // namespace sough
