#pragma once

#include <benchmark/benchmark.h>

#include <chrono>

namespace sough::test {

template <class Work> double secondsFor(const Work &work)
{
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

/// The quickest of several runs, which is the one that other programs disturbed least.
template <class Work> double bestSecondsFor(int runs, const Work &work)
{
    double best = secondsFor(work);
    for (int run = 1; run < runs; ++run) {
        best = std::min(best, secondsFor(work));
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
