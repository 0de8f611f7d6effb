#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace sough {

/// Threads that share out many short jobs. Results do not depend on their number if no job reads what another writes.
class ThreadPool {
public:
    /// Receives the job's index, and the number of the thread that runs it.
    using Job = std::function<void(std::size_t index, std::size_t worker)>;

    /// The caller is one of the threads. 0 is one for each core.
    explicit ThreadPool(unsigned threads);

    std::size_t size() const noexcept { return m_helpers.size() + 1; }
    /// Returns when all are done, or then throws what the first to fail threw.
    void forEach(std::size_t count, const Job &job);

private:
    void work(std::size_t worker, std::unique_lock<std::mutex> &lock);

    std::mutex m_mutex;
    std::condition_variable_any m_posted;
    std::condition_variable m_finished;
    const Job *m_job = nullptr;
    std::exception_ptr m_failure;
    std::size_t m_unclaimed = 0;
    std::size_t m_unfinished = 0;
    std::vector<std::jthread> m_helpers;
};

} // namespace sough
