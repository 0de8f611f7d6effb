#include "core/models/usable/PartFinder.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Units.h"

namespace sough {
namespace {

/// Cells of the contour, up to but not at the second.
struct Run {
    std::size_t first;
    std::size_t end;

    std::size_t size() const noexcept { return end - first; }
};
using Runs = std::vector<Run>;
using Levels = std::vector<float>;

constexpr std::size_t kCellsInSecond = 100;
/// The bed is measured through windows that reach this far, so it has the dip of a silence that is so near.
constexpr std::size_t kMarginCells = 10;
/// Fades are followed in medians over this long, which pass over crackles.
constexpr std::size_t kSmoothCells = 20;

/// The level of the mean power of `reach` cells on each side, and the cell itself.
Levels levelsOf(const std::vector<float> &powers, std::size_t reach)
{
    Levels levelsDb(powers.size());
    for (std::size_t cell = 0; cell < powers.size(); ++cell) {
        const std::size_t first = cell - std::min(cell, reach);
        levelsDb[cell] = static_cast<float>(
            dbFromPower(meanOf(std::span(powers).first(std::min(cell + reach + 1, powers.size())).subspan(first))));
    }
    return levelsDb;
}

Levels gathered(const Levels &levelsDb, const Runs &runs)
{
    Levels all;
    for (const Run &run : runs) {
        std::ranges::copy(std::span(levelsDb).subspan(run.first, run.size()), std::back_inserter(all));
    }
    return all;
}

/// The value that this share of them lie under. There is at least one.
float quantile(Levels values, double share)
{
    const Levels::iterator place =
        values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

float medianIn(const Levels &levelsDb, Run run)
{
    return quantile(gathered(levelsDb, {run}), 0.5);
}

double cellsIn(const Runs &runs) noexcept
{
    return std::transform_reduce(runs.begin(), runs.end(), 0.0, std::plus(),
                                 [](const Run &run) { return static_cast<double>(run.size()); });
}

/// What lies between the digital silences. Those are at least 20 ms long, and either far under any real background
/// or no more than dither.
Runs soundingRuns(const std::vector<float> &plain)
{
    constexpr float kDitherDb = -85;
    Levels levelsDb = levelsOf(plain, 0);
    Levels heardDb = levelsDb;
    std::erase_if(heardDb, [](float levelDb) { return levelDb <= kSilenceDb; });
    if (heardDb.empty()) {
        return {};
    }
    const float usualDb = quantile(heardDb, 0.75);
    const float silentDb = std::clamp(kDitherDb, usualDb - 70, usualDb - 30);
    Runs runs;
    for (std::size_t cell = 0; cell < levelsDb.size(); ++cell) {
        if (levelsDb[cell] <= std::max<float>(silentDb, kSilenceDb)) {
            continue;
        }
        if (runs.empty() || cell >= runs.back().end + 2) {
            runs.push_back({.first = cell < 2 ? 0 : cell, .end = cell});
        }
        runs.back().end = cell + 2 < levelsDb.size() ? cell + 1 : levelsDb.size();
    }
    return runs;
}

/// The levels that mark a fade, taken from the middles of the runs, where there is none.
struct FadeMarks {
    FadeMarks(const Levels &levelsDb, Runs runs)
    {
        for (Run &run : runs) {
            run = {.first = run.first + run.size() / 4, .end = run.end - run.size() / 4};
        }
        const Levels middlesDb = gathered(levelsDb, runs);
        fadedDb = quantile(middlesDb, 0.05) - 8;
        fullDb = std::min(quantile(middlesDb, 0.25), quantile(middlesDb, 0.5) - 0.7F);
    }

    /// An end this quiet is well under the sound's own lulls.
    float fadedDb;
    /// From here up the fade is over.
    float fullDb;
};

/// How many cells a fade takes from the start of `levelsDb`, which holds a second or more.
std::size_t fadeCells(const Levels &levelsDb, const FadeMarks &marks)
{
    if (levelsDb[0] > marks.fadedDb) {
        return 0;
    }
    std::size_t cell = 0;
    while (cell + kSmoothCells < levelsDb.size() &&
           medianIn(levelsDb, {.first = cell, .end = cell + kSmoothCells}) < marks.fullDb) {
        ++cell;
    }
    return cell + kSmoothCells / 2;
}

Runs withoutFades(const Levels &levelsDb, const Runs &runs)
{
    const FadeMarks marks(levelsDb, runs);
    Runs bodies;
    for (const Run &run : runs) {
        Levels ownDb = gathered(levelsDb, {run});
        const std::size_t head = std::max(fadeCells(ownDb, marks), run.first > 0 ? kMarginCells : 0);
        std::ranges::reverse(ownDb);
        const std::size_t tail = std::max(fadeCells(ownDb, marks), run.end < levelsDb.size() ? kMarginCells : 0);
        if (head + tail + kSmoothCells <= run.size()) {
            bodies.push_back({.first = run.first + head, .end = run.end - tail});
        }
    }
    return bodies;
}

/// Surf is not level, but it comes back to its height after a lull, and thunder does not.
bool swellsAgain(const Levels &smoothDb)
{
    constexpr float kNearDb = 4;
    constexpr float kLullDb = 6;
    const std::span<const float> all(smoothDb);
    const std::size_t reach = all.size() * 2 / 5;
    const std::span<const float>::iterator early = std::ranges::max_element(all.first(reach));
    const std::span<const float>::iterator late = std::ranges::max_element(all.last(reach));
    const float lowerDb = std::min(*early, *late);
    return lowerDb > quantile(smoothDb, 0.95) - kNearDb && *std::min_element(early, late) < lowerDb - kLullDb;
}

/// The rise and the fall of a whoosh pass for fades too, but leave little between them, and that is an arch or a
/// slope. So the more the fades take, the more level the rest must be; and a short sound must be nearly level.
bool isSteady(const Levels &levelsDb, const Runs &bodies, double soundingCells)
{
    constexpr double kLeastShare = 0.42;
    constexpr double kSafeShare = 0.8;
    constexpr std::size_t kPieces = 5;
    const Levels bodyDb = gathered(levelsDb, bodies);
    const double share = cellsIn(bodies) / soundingCells;
    const double seconds = cellsIn(bodies) / kCellsInSecond;
    if (share < kLeastShare || seconds < 1) {
        return false;
    }
    const auto medians = [&](std::size_t count) {
        Levels piecesDb;
        for (std::size_t piece = 0; piece < count; ++piece) {
            piecesDb.push_back(
                medianIn(bodyDb, {.first = piece * bodyDb.size() / count, .end = (piece + 1) * bodyDb.size() / count}));
        }
        return piecesDb;
    };
    const Levels smoothDb = medians(bodyDb.size() / kSmoothCells);
    if (share > 0.6 && seconds > 5 && swellsAgain(smoothDb)) {
        return true;
    }
    const Levels piecesDb = medians(kPieces);
    const double byShareDb = std::lerp(1.5, 12.0, (share - kLeastShare) / (kSafeShare - kLeastShare));
    const double byLengthDb = 2 * seconds;
    return std::ranges::max(piecesDb) - std::ranges::min(piecesDb) < std::min(byShareDb, byLengthDb) &&
           quantile(smoothDb, 0.9) - quantile(smoothDb, 0.1) < byLengthDb;
}

/// Whatever its shape, a sound that stops dead at its usual level was cut, and the silence there is no part of it.
Runs withoutDropouts(const Levels &levelsDb, const Runs &runs)
{
    const float cutDb = quantile(gathered(levelsDb, runs), 0.5) - 12;
    const auto isCut = [&](std::size_t first) {
        return medianIn(levelsDb, {.first = first, .end = first + kMarginCells}) > cutDb;
    };
    Runs kept{{.first = 0, .end = levelsDb.size()}};
    for (std::size_t index = 0; index < runs.size() && runs[index].end < levelsDb.size(); ++index) {
        const bool isLast = index + 1 == runs.size();
        if (isCut(runs[index].end - kMarginCells) && (isLast || isCut(runs[index + 1].first))) {
            kept.back().end = runs[index].end - kMarginCells;
            if (!isLast) {
                kept.push_back({.first = runs[index + 1].first + kMarginCells, .end = levelsDb.size()});
            }
        }
    }
    return kept;
}

/// Events whose peaks are well above those that most half seconds have, each for as long as it is above the
/// background. One that fills much of the recording is its subject, and is not listed.
Runs loneEvents(const std::vector<float> &powers, const Runs &bodies)
{
    constexpr std::size_t kBlockCells = kCellsInSecond / 2;
    constexpr float kStandOutDb = 8;
    const Levels levelsDb = levelsOf(powers, 2);
    const Levels bodyDb = gathered(levelsDb, bodies);
    Levels peaksDb;
    for (std::size_t first = 0; first + kBlockCells <= bodyDb.size(); first += kBlockCells) {
        peaksDb.push_back(std::ranges::max(std::span(bodyDb).subspan(first, kBlockCells)));
    }
    if (peaksDb.size() < 4) {
        return {};
    }
    const float loudDb = quantile(peaksDb, 0.7) + kStandOutDb;
    const float backgroundDb = std::max(quantile(bodyDb, 0.5) + 1, quantile(bodyDb, 0.7));
    const std::size_t mostCells = std::min(bodyDb.size() / 4, 5 * kCellsInSecond);
    Runs events;
    for (std::size_t cell = 0; cell < levelsDb.size(); ++cell) {
        if (levelsDb[cell] > loudDb) {
            Run event{.first = cell, .end = cell};
            for (; event.first > 0 && levelsDb[event.first - 1] > backgroundDb; --event.first) {
            }
            for (; event.end < levelsDb.size() && levelsDb[event.end] > backgroundDb; ++event.end) {
            }
            cell = std::max(cell, event.end);
            if (event.size() <= mostCells) {
                events.push_back(
                    {.first = event.first - std::min(event.first, kMarginCells), .end = event.end + kMarginCells});
            }
        }
    }
    // So many are what the sound is made of.
    return cellsIn(events) < 0.3 * cellsIn(bodies) ? events : Runs();
}

} // namespace

UsableParts findUsableParts(const LevelContour &contour, Exclusion::Search search, bool sparesFades)
{
    Runs runs = search == Exclusion::Search::None ? Runs() : soundingRuns(contour.plain);
    const double soundingCells = cellsIn(runs);
    std::erase_if(runs, [](const Run &run) { return run.size() < kCellsInSecond; });
    // Where most of the sound comes in short bursts, as gated drips or steps do, the silences are its rhythm.
    if (runs.empty() || cellsIn(runs) < 0.6 * soundingCells) {
        return UsableParts::whole(contour.durationSeconds);
    }
    const Levels levelsDb = levelsOf(contour.broad, 1);
    Runs bodies = withoutFades(levelsDb, runs);
    const bool steady = isSteady(levelsDb, bodies, cellsIn(runs));
    if (!steady) {
        bodies = withoutDropouts(levelsDb, runs);
    } else if (sparesFades) {
        bodies = runs;
    }
    const auto rangeOf = [&](const Run &run) {
        const double until = static_cast<double>(run.end) / kCellsInSecond;
        return TimeRange{.fromSeconds = static_cast<double>(run.first) / kCellsInSecond,
                         .untilSeconds = run.end >= levelsDb.size() ? contour.durationSeconds : until};
    };
    std::vector<TimeRange> ranges;
    std::ranges::transform(bodies, std::back_inserter(ranges), rangeOf);
    UsableParts parts(std::move(ranges), contour.durationSeconds);
    if (search == Exclusion::Search::Auto && steady) {
        for (const std::vector<float> *const powers : {&contour.broad, &contour.high}) {
            for (const Run &event : loneEvents(*powers, bodies)) {
                parts = parts.excluding(rangeOf(event));
            }
        }
    }
    return parts;
}

} // namespace sough
