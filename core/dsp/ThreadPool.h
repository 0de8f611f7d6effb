#pragma once

#include <condition_variable>
#include <deque>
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

    /// The caller is one of the threads. 0 is one for each core. The usual jobs are a few dozen bands, which more than
    /// eight could not share evenly.
    explicit ThreadPool(unsigned threads, unsigned mostThreads = 8);

    std::size_t size() const noexcept { return m_helpers.size() + 1; }
    /// Returns when all are done, or then throws what the first to fail threw.
    void forEach(std::size_t count, const Job &job);
    /// The same for steps too small to be jobs: calls step(index, worker) for each, in runs of `runLength`.
    template <class Step> void forEachInRuns(std::size_t count, std::size_t runLength, const Step &step)
    {
        forEach((count + runLength - 1) / runLength, [&](std::size_t run, std::size_t worker) {
            for (std::size_t index = run * runLength; index < std::min((run + 1) * runLength, count); ++index) {
                step(index, worker);
            }
        });
    }

    /// A tool for each thread, such as an Fft.
    template <class Tool, class... Arguments> std::deque<Tool> oneEach(const Arguments &...arguments) const
    {
        std::deque<Tool> tools;
        while (tools.size() < size()) {
            tools.emplace_back(arguments...);
        }
        return tools;
    }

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
