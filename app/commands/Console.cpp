#include "app/commands/Console.h"

#include "core/base/Signals.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <memory>
#include <utility>

namespace sough {
namespace {

bool progressShown = false;

void printLine(std::string line)
{
    clearProgress();
    std::ranges::replace_if(line, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    std::cerr << "sough: " + line + "\n";
}

} // namespace

void checkInterrupted()
{
    if (isInterrupted()) {
        throw Cancelled();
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
        return !isInterrupted();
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
