#pragma once

#include "core/scene/SoundClock.h"
#include "core/scene/generator/Generator.h"

namespace sough {

/// How the time that a source has played lies in its scene.
struct Stage {
    const Listener &listener;
    /// Only where the stretch is automated.
    const SoundClock *clock = nullptr;
    double startSeconds = 0;
    double leadSeconds = 0;
    double speed = 1;

    double playedBy(double sceneSeconds) const noexcept;
    /// The source's start, for any time before that.
    double whenPlayed(double playedSeconds) const noexcept;
};

/// A source's controls at one time of the scene.
ControlValues controlsAt(const Source &source, const Listener &listener, double sceneSeconds) noexcept;

/// A generator's controls, and the phase that their pace adds up to, over the time that it has played.
/// All but construction suits the audio thread.
class Conduct {
public:
    /// With a `source`, which must outlive it, the controls are that one's. Otherwise they are `values`.
    Conduct(const Generator &generator, const ControlValues &values, const Source *source);

    /// Takes up the source's controls as they now are. The phase is 0 where nothing has been played.
    void plan(const Stage &stage) noexcept;
    /// Whether the listener has been moved in a way that calls for plan().
    bool isStale(const Stage &stage) const noexcept;
    /// Shifts the phase, so that it runs on across a live edit.
    void pin(double playedSeconds, double phase) noexcept { m_slipTurns += phase - phaseAt(playedSeconds); }

    ControlValues controlsAt(const Stage &stage, double playedSeconds) const noexcept;
    double phaseAt(double playedSeconds) const noexcept;
    /// With the controls as they are at the source's start.
    double lengthSeconds() const noexcept { return m_lengthSeconds; }
    double startPace() const noexcept { return m_knots.front().pace; }

private:
    /// The pace runs straight between knots, so its integral is a closed form.
    struct Knot {
        double playedSeconds;
        double pace;
        double phase;
    };

    double paceOf(const ControlValues &values) const noexcept;
    void listKeys(const Listener &listener) noexcept;

    const Generator &m_generator;
    const Source *m_source;
    /// At the source's start.
    ControlValues m_values;
    bool m_isAutomated = false;
    bool m_paceFollowsPlace = false;
    Position m_listenerPosition;
    double m_lengthSeconds = 1;
    double m_slipTurns = 0;
    /// Neither ever outgrows its capacity.
    std::vector<double> m_keySeconds;
    std::vector<Knot> m_knots;
};

} // namespace sough
