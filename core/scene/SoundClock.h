#pragma once

#include "core/scene/Curve.h"

namespace sough {

/// How much of a sound has played by a given time in the scene: the integral of 1 / stretch from the source's start.
/// It is a closed form, so a seek needs no history.
class SoundClock {
public:
    /// `stretch` must outlive the clock.
    SoundClock(const Curve &stretch, double startSeconds);

    /// After a change to the start, or to the stretch's values.
    void restart(double startSeconds) noexcept;

    /// Negative before the start.
    double playedBy(double sceneSeconds) const noexcept { return integral(sceneSeconds) - m_atStart; }
    double whenPlayed(double soundSeconds) const noexcept;

private:
    double integral(double sceneSeconds) const noexcept;

    const Curve &m_stretch;
    /// The integral from the first point to each point.
    std::vector<double> m_atPoints;
    double m_startSeconds = 0;
    double m_atStart = 0;
};

} // namespace sough
