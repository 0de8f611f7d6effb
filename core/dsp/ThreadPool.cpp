#include "core/dsp/ThreadPool.h"

#include "core/dsp/FlushDenormals.h"

#include <algorithm>
#include <utility>

namespace sough {

ThreadPool::ThreadPool(unsigned threads, unsigned mostThreads)
{
    const unsigned count = std::min(threads > 0 ? threads : std::thread::hardware_concurrency(), mostThreads);
    for (std::size_t worker = 1; worker < count; ++worker) {
        m_helpers.emplace_back([this, worker](const std::stop_token &stop) {
            std::unique_lock lock(m_mutex);
            while (m_posted.wait(lock, stop, [this] { return m_unclaimed > 0; })) {
                work(worker, lock);
            }
        });
    }
}

/// From the last job down, since the highest bands take longest.
void ThreadPool::work(std::size_t worker, std::unique_lock<std::mutex> &lock)
{
    [[maybe_unused]] const FlushDenormals flush;
    while (m_unclaimed > 0) {
        const std::size_t index = --m_unclaimed;
        lock.unlock();
        std::exception_ptr failure;
        try {
            (*m_job)(index, worker);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        m_failure = m_failure ? m_failure : failure;
        if (--m_unfinished == 0) {
            m_finished.notify_one();
        }
    }
}

void ThreadPool::forEach(std::size_t count, const Job &job)
{
    std::unique_lock lock(m_mutex);
    m_job = &job;
    m_unclaimed = count;
    m_unfinished = count;
    m_posted.notify_all();
    work(0, lock);
    m_finished.wait(lock, [this] { return m_unfinished == 0; });
    if (m_failure) {
        std::rethrow_exception(std::exchange(m_failure, nullptr));
    }
}

} // namespace sough
