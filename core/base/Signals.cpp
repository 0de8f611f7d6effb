#include "core/base/Signals.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace sough {
namespace {

std::atomic<int> caughtSignal = 0;
std::array<int, 2> pipeEnds{-1, -1};

void noteSignal(int number)
{
    caughtSignal = number;
    [[maybe_unused]] const ssize_t written = ::write(pipeEnds[1], "!", 1);
}

} // namespace

int catchSignals()
{
    [[maybe_unused]] const int failure = ::pipe2(pipeEnds.data(), O_CLOEXEC);
    struct sigaction action{};
    action.sa_handler = noteSignal;
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        // nohup has asked for the hang-up to be ignored.
        if (struct sigaction before{};
            sigaction(number, &action, &before) == 0 && number == SIGHUP && before.sa_handler == SIG_IGN) {
            sigaction(number, &before, nullptr);
        }
    }
    std::signal(SIGXFSZ, SIG_IGN);
    return pipeEnds[0];
}

bool isInterrupted() noexcept
{
    return caughtSignal != 0;
}

void passOnSignal()
{
    if (isInterrupted()) {
        std::raise(caughtSignal);
    }
}

} // namespace sough
