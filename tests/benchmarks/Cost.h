#pragma once

#include "tests/benchmarks/Timing.h"
#include "tests/support/Workspace.h"

namespace sough::test {

struct Cost {
    double seconds = 0;
    double megabytes = 0;
};

/// Of the real program. The memory is its peak resident size, as GNU time gives it.
inline Cost costOf(const Workspace &workspace, const QString &line, int status = 0)
{
    Outcome outcome;
    const double seconds = secondsFor([&] {
        outcome = workspace.run("/usr/bin/time", QStringList{"-q", "-f", "%M", "-o", "peak", programPath()} +
                                                     QProcess::splitCommand(line));
    });
    if (outcome.status != status) {
        throw std::runtime_error(outcome.errors.toStdString());
    }
    return {.seconds = seconds, .megabytes = workspace.read("peak").trimmed().toDouble() / 1000};
}

} // namespace sough::test
