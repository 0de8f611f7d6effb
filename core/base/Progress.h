#pragma once

#include <exception>
#include <functional>
#include <utility>

namespace sough {

/// Unwinds a long job that was asked to stop.
class Cancelled : public std::exception {
public:
    const char *what() const noexcept override { return "cancelled"; }
};

/// How a long job tells of its advance and learns that it should stop.
class Progress {
public:
    /// Receives 0 to 1, on the job's thread. Returns false to cancel the job.
    using Listener = std::function<bool(double)>;

    Progress() = default;
    explicit Progress(Listener listener) : m_listener(std::move(listener)) {}

    /// Throws Cancelled when the listener has had enough.
    void report(double fraction) const
    {
        if (m_listener && !m_listener(m_from + fraction * m_span)) {
            throw Cancelled();
        }
    }

    /// The progress of a step that fills the given share of this job.
    Progress part(double from, double to) const
    {
        Progress step = *this;
        step.m_from = m_from + from * m_span;
        step.m_span = (to - from) * m_span;
        return step;
    }

private:
    Listener m_listener;
    double m_from = 0;
    double m_span = 1;
};

} // namespace sough
