#pragma once

#include <chrono>
#include <csignal>
#include <future>
#include <thread>

namespace sough {

constexpr std::chrono::seconds kServerTimeout(5);

/// Any call to a sound server waits for as long as that is frozen. So `work` runs on a thread of its own, and is left
/// to it if it takes longer than `timeout`: it must own all that it uses. The result is valid only if it came in time.
template <class Work>
std::future<std::invoke_result_t<Work>> runWithTimeout(std::chrono::milliseconds timeout, Work work)
{
    std::packaged_task<std::invoke_result_t<Work>()> task(std::move(work));
    std::future<std::invoke_result_t<Work>> result = task.get_future();
    std::thread thread([task = std::move(task)]() mutable {
        // JACK 1 writes to a server that has died, and the signal would end the program.
        sigset_t brokenPipe;
        sigemptyset(&brokenPipe);
        sigaddset(&brokenPipe, SIGPIPE);
        pthread_sigmask(SIG_BLOCK, &brokenPipe, nullptr);
        task();
    });
    if (result.wait_for(timeout) == std::future_status::ready) {
        thread.join();
        return result;
    }
    thread.detach();
    return {};
}

} // namespace sough
