#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <ctime>

namespace sough::test {

/// The time that this thread has had of a core, which leaves out what other programs took.
struct ThreadClock {
    static std::chrono::nanoseconds now()
    {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
    }
};

template <class Clock = std::chrono::steady_clock, class Work> double secondsFor(const Work &work)
{
    const auto began = Clock::now();
    work();
    return std::chrono::duration<double>(Clock::now() - began).count();
}

/// The quickest of several runs, which is the one that other programs disturbed least.
template <class Clock = std::chrono::steady_clock, class Work> double bestSecondsFor(int runs, const Work &work)
{
    double best = secondsFor<Clock>(work);
    for (int run = 1; run < runs; ++run) {
        best = std::min(best, secondsFor<Clock>(work));
    }
    return best;
}

/// Registers a benchmark that runs once, times its own parts, and reports them as counters.
template <class Measure> bool report(const std::string &name, const Measure &measure)
{
    benchmark::RegisterBenchmark(name.c_str(),
                                 [measure](benchmark::State &state) {
                                     for ([[maybe_unused]] const auto iteration : state) {
                                         measure(state.counters);
                                     }
                                 })
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
    return true;
}

} // namespace sough::test
