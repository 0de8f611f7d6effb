#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace sough {

struct FrameRate {
    /// The frames in one second of timecode.
    int frames = 25;
    /// They go by 1000/1001 as fast, as at 23.976 and 29.97.
    bool isSlowed = false;
    /// Drop-frame: numbers are left out each minute but every tenth, which keeps timecode near the clock.
    bool drops = false;

    double perSecond() const noexcept { return isSlowed ? frames * 1000.0 / 1001 : frames; }
    /// Such as "23.976", "25" and "29.97df".
    std::string name() const;

    bool operator==(const FrameRate &) const = default;
};

std::span<const FrameRate> frameRates() noexcept;
/// By its name, which may be rounded as 23.98 is. Throws Error, listing them.
FrameRate frameRateNamed(std::string_view name);

/// How a scene's time is told in frames.
struct Timecode {
    FrameRate rate;
    /// The frames from midnight to the scene's time 0.
    std::int64_t startFrame = 0;

    /// Of the frame that holds that time, as 01:00:02:12, or 01:00:02;12 with drop-frame. It wraps at midnight.
    std::string format(double sceneSeconds) const;
    /// The frames from midnight. Nothing if it is no timecode at this rate.
    std::optional<std::int64_t> frameOf(std::string_view text) const;
    /// The scene's time at which that frame begins, within twelve hours of its start either way.
    std::optional<double> secondsOf(std::string_view text) const;
    /// The time of day at the scene's time 0.
    double startSeconds() const noexcept { return static_cast<double>(startFrame) / rate.perSecond(); }
    /// At another rate, with the same numbers at the start as near as can be.
    Timecode at(FrameRate other) const;

    bool operator==(const Timecode &) const = default;
};

} // namespace sough
