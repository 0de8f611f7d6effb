#pragma once

#include "core/dsp/GlideKernels.h"
#include "core/models/image/Bearing.h"

#include <memory>
#include <span>
#include <vector>

namespace sough {

/// A short tone that glides: a bubble, a drip, a pulse of a cricket, a piece of a bird's note. It has no phase.
/// Its amplitude is (1 - x²)³, as x goes from -1 to 0 during the rise, and on to 1 during the fall.
struct Chirp {
    /// Of the rise, and of the fall. It is within 6 dB of its peak for 45% of each.
    static constexpr float kShortestSideSeconds = 0.0005F;
    static constexpr float kLongestSideSeconds = 0.15F;
    static constexpr float kSteepestHzPerSecond = 1e8F;

    /// The time of its peak, and its frequency then.
    double seconds = 0;
    float hz = 1000;
    float glideHzPerSecond = 0;
    float riseSeconds = 0.02F;
    float fallSeconds = 0.02F;
    /// Its mean square at the peak.
    float levelDb = -20;
    Bearing bearing = {};

    double startSeconds() const noexcept { return seconds - riseSeconds; }
    double endSeconds() const noexcept { return seconds + fallSeconds; }
    double hzAt(double atSeconds) const noexcept { return hz + glideHzPerSecond * (atSeconds - seconds); }
    /// The integral of its power over time.
    double energy() const noexcept;
    /// Its mean square at one time.
    double powerAt(double atSeconds) const noexcept;
    /// In frames at this rate, counted from time 0.
    Glide glideAt(double rateHz) const noexcept;

    /// Multiplies its frequencies, and keeps its length.
    void transpose(double ratio) noexcept;
    /// Turns it round about its peak.
    void reverse() noexcept;
    /// The level is held between silence and LevelRow::kLoudestDb. Silence stays silent.
    void raise(double gainDb) noexcept;

    bool operator==(const Chirp &) const = default;
};

/// Chirps in the order of their peaks. Copies share them.
class Chirps {
public:
    Chirps() = default;
    /// Holds their numbers within range, and leaves out those that are silent or outside hearing.
    explicit Chirps(std::vector<Chirp> chirps);

    bool empty() const noexcept { return all().empty(); }
    const std::vector<Chirp> &all() const noexcept { return m_data ? m_data->chirps : kNone; }
    /// Those that peak from the one time up to, but not at, the other.
    std::span<const Chirp> between(double fromSeconds, double untilSeconds) const noexcept;
    /// All that sound between two times, and some that lie near.
    std::span<const Chirp> around(double fromSeconds, double untilSeconds) const noexcept
    {
        return between(fromSeconds - longestFallSeconds(), untilSeconds + longestRiseSeconds());
    }

    double longestRiseSeconds() const noexcept { return m_data ? m_data->longestRiseSeconds : 0; }
    double longestFallSeconds() const noexcept { return m_data ? m_data->longestFallSeconds : 0; }
    /// The mean of log frequency, weighted by energy. 0 if there are none.
    double centreHz() const noexcept { return m_data ? m_data->centreHz : 0; }

private:
    struct Data {
        std::vector<Chirp> chirps;
        float longestRiseSeconds = 0;
        float longestFallSeconds = 0;
        double centreHz = 0;
    };

    static inline const std::vector<Chirp> kNone;

    std::shared_ptr<const Data> m_data;
};

} // namespace sough
