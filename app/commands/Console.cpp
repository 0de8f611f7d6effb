#include "app/commands/Console.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <iostream>
#include <memory>
#include <utility>

namespace sough {
namespace {

volatile std::sig_atomic_t caughtSignal = 0;
bool progressShown = false;

void printLine(std::string line)
{
    clearProgress();
    std::ranges::replace_if(line, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    std::cerr << "sough: " + line + "\n";
}

} // namespace

void catchSignals()
{
    struct sigaction action{};
    action.sa_handler = [](int number) { caughtSignal = number; };
    // A second Ctrl-C ends the program at once.
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        // nohup has asked for the hang-up to be ignored.
        if (struct sigaction before{};
            sigaction(number, &action, &before) == 0 && number == SIGHUP && before.sa_handler == SIG_IGN) {
            sigaction(number, &before, nullptr);
        }
    }
    std::signal(SIGXFSZ, SIG_IGN);
}

void checkInterrupted()
{
    if (caughtSignal != 0) {
        throw Cancelled();
    }
}

void passOnSignal()
{
    if (caughtSignal != 0) {
        std::raise(caughtSignal);
    }
}

Progress consoleProgress(std::string label)
{
    using Clock = std::chrono::steady_clock;
    const std::shared_ptr<Clock::time_point> due =
        std::make_shared<Clock::time_point>(Clock::now() + std::chrono::milliseconds(300));
    return Progress([label = std::move(label), due](double fraction) {
        if (Clock::now() > *due && isatty(STDERR_FILENO) != 0) {
            *due = Clock::now() + std::chrono::milliseconds(100);
            std::cerr << "\r\033[K" + label + " " + std::to_string(static_cast<int>(100 * fraction)) + "%";
            progressShown = true;
        }
        return caughtSignal == 0;
    });
}

void clearProgress()
{
    if (std::exchange(progressShown, false)) {
        std::cerr << "\r\033[K";
    }
}

void printError(const std::string &message)
{
    printLine(message);
}

void printWarning(const std::string &message)
{
    printLine("warning: " + message);
}

} // namespace sough
