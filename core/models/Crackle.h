#pragma once

#include "core/models/Envelope.h"
#include "core/models/image/Bearing.h"

#include <span>

namespace sough {

/// A crackle or a drop: a burst of noise that starts at once and dies away within kLongestSeconds.
struct Crackle {
    static constexpr double kLongestSeconds = 0.008;
    static constexpr float kShortestDecaySeconds = 1e-5F;
    /// The time constant of the tail's power.
    static constexpr float kTailSeconds = 0.004F;
    /// `levels` are those that its energy would give if it were spread over this long.
    static constexpr double kLevelSeconds = 0.001;

    double seconds = 0;
    /// The time constant of the spike's power.
    float decaySeconds = 3e-4F;
    /// The share of the energy that is in the tail, and not in the spike.
    float tailShare = 0;
    Bearing bearing = {};
    LevelRow levels = LevelRow::silent();

    /// Of all its bands together.
    double levelDb() const noexcept;
};

/// Crackles in order of time. Copies share them.
class Crackles {
public:
    Crackles() = default;
    explicit Crackles(std::vector<Crackle> crackles);

    bool empty() const noexcept { return all().empty(); }
    const std::vector<Crackle> &all() const noexcept { return m_crackles ? *m_crackles : kNone; }
    /// Those from the one time up to, but not at, the other.
    std::span<const Crackle> between(double fromSeconds, double untilSeconds) const noexcept;

private:
    static inline const std::vector<Crackle> kNone;

    std::shared_ptr<const std::vector<Crackle>> m_crackles;
};

} // namespace sough
