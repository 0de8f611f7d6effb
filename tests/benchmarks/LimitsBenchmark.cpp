#include "core/base/Limits.h"
#include "tests/benchmarks/Cost.h"

namespace sough::test {
namespace {

void growth(benchmark::UserCounters &counters)
{
    const Workspace workspace;
    const Cost minute = costOf(workspace, "render preset:rain --layout mono --bits 16 --duration 60 -o long.wav");
    const Cost hour = costOf(workspace, "render preset:rain --layout mono --bits 16 --duration 3600 -o long.wav");
    counters["render_minute_mb"] = minute.megabytes;
    counters["render_hour_mb"] = hour.megabytes;
    const Cost part = costOf(workspace, "analyse long.wav --model envelope --duration 360 -o a.soughsound");
    const Cost whole = costOf(workspace, "analyse long.wav --model envelope -o a.soughsound");
    counters["analyse_hour_x_six_minutes"] = whole.seconds / part.seconds;
    counters["analyse_hour_mb"] = whole.megabytes;
    counters["analyse_hour_to_table_mb"] =
        costOf(workspace, "analyse long.wav --model envelope --hop 256 -o a.csv").megabytes;
}

void refusals(benchmark::UserCounters &counters)
{
    const Workspace workspace;
    const auto crowd = [](std::size_t count) {
        const QByteArray source = R"({"sound": "preset:wind", "x": 1.5, "y": 2.5, "width": 30})";
        return QByteArray("{\"sources\": [" + QByteArray(source + ',').repeated(static_cast<qsizetype>(count) - 1) +
                          source + "]}");
    };
    workspace.write("most.sough", crowd(kMaxSources));
    workspace.write("tenth.sough", crowd(kMaxSources / 10));
    workspace.write("crowd.sough", crowd(5 * kMaxSources));
    workspace.write("deep.sough", "{\"sources\": " + QByteArray(10'000'000, '['));
    workspace.writeAudio("long.wav", interleave({Samples(10)}, 8000));
    QFile::resize(workspace.path("long.wav"), qint64{13} * 3600 * 8000 * 4);
    for (const char *line : {"info crowd.sough", "info deep.sough", "analyse long.wav -o a.csv",
                             "render preset:wind --duration 1e6 -o a.wav",
                             "transform preset:wind --warp 1:40000 --stretch 1000 -o a.csv"}) {
        const Cost cost = costOf(workspace, line, 1);
        counters["slowest_s"] = std::max<double>(counters["slowest_s"], cost.seconds);
        counters["largest_mb"] = std::max<double>(counters["largest_mb"], cost.megabytes);
    }
    counters["most_sources_x_a_tenth"] =
        costOf(workspace, "info most.sough").seconds / costOf(workspace, "info tenth.sough").seconds;
}

const bool kLimitsListed = report("limits/growth", growth) && report("limits/refusals", refusals);

} // namespace
} // namespace sough::test
