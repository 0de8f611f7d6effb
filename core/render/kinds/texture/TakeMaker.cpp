#include "core/render/kinds/texture/TakeMaker.h"

namespace sough {

TakeMaker::TakeMaker() : m_thread([this](const std::stop_token &stop) { work(stop); }) {}

void TakeMaker::setNeeds(TakeNeeds needs)
{
    std::unique_lock lock(m_mutex);
    if (needs != m_asked) {
        for (const TakeNeeds::Step &take : needs.takes()) {
            if (take.slot == 0) {
                m_cache.keep(take.takeSet);
            }
        }
        m_asked = needs;
        m_needs = std::move(needs);
        m_failure.clear();
        lock.unlock();
        resume();
    }
}

void TakeMaker::cancel()
{
    const std::scoped_lock lock(m_mutex);
    m_stopped = true;
}

void TakeMaker::resume()
{
    const std::scoped_lock lock(m_mutex);
    m_stopped = false;
    m_changed.notify_all();
}

TakeMaker::Status TakeMaker::status() const
{
    const std::scoped_lock lock(m_mutex);
    if (m_needs.isMet()) {
        return {.failure = m_failure};
    }
    return {.state = m_stopped ? Status::State::Stopped : Status::State::Working,
            .fraction = std::min((static_cast<double>(m_needs.finishedCount()) + m_fraction) /
                                     static_cast<double>(m_needs.count()),
                                 1.0),
            .failure = m_failure};
}

void TakeMaker::work(const std::stop_token &stop)
{
    // A core is left for the audio thread and the window.
    const unsigned threads = std::max(std::thread::hardware_concurrency(), 2U) - 1;
    std::unique_lock lock(m_mutex);
    while (m_changed.wait(lock, stop, [this] { return !m_stopped && !m_needs.isMet(); }) && !stop.stop_requested()) {
        const std::optional<TakeNeeds::Step> step = m_needs.nextStep();
        if (!step) {
            continue;
        }
        lock.unlock();
        bool isWanted = true;
        std::string failure;
        try {
            step->takeSet->make(step->slot, step->isSketch, threads, Progress([&](double fraction) {
                                    const std::scoped_lock reporting(m_mutex);
                                    m_fraction = fraction;
                                    isWanted = !m_stopped && !stop.stop_requested() && m_needs.nextStep() == step;
                                    return isWanted;
                                }));
        } catch (const std::exception &error) {
            failure = isWanted ? error.what() : "";
        }
        lock.lock();
        m_fraction = 0;
        if (!failure.empty() && m_needs.nextStep() == step) {
            m_needs.forget(*step->takeSet);
            m_failure = failure;
        }
    }
}

} // namespace sough
