#pragma once

#include "core/render/kinds/texture/TakeNeeds.h"

#include <condition_variable>
#include <thread>

namespace sough {

/// Makes the take sets of a scene on a thread of its own, while playback goes on with the best so far.
/// One control thread makes every call.
class TakeMaker {
public:
    struct Status {
        enum class State : std::uint8_t { Done, Working, Stopped };

        State state = State::Done;
        /// From 0 to 1.
        double fraction = 1;
        /// Why a take set could not be made. The others go on.
        std::string failure = {};
    };

    TakeMaker();

    /// The take in hand goes on if it is still the most pressing. The same needs as before stay cancelled if they were.
    void setNeeds(TakeNeeds needs);
    /// Stops where it is. Playback keeps the best so far.
    void cancel();
    void resume();

    Status status() const;

private:
    void work(const std::stop_token &stop);

    mutable std::mutex m_mutex;
    std::condition_variable_any m_changed;
    TakeCache m_cache;
    TakeNeeds m_asked;
    /// Without the take sets that failed.
    TakeNeeds m_needs;
    bool m_stopped = false;
    std::string m_failure;
    /// Of the take in hand.
    double m_fraction = 0;
    std::jthread m_thread;
};

} // namespace sough
