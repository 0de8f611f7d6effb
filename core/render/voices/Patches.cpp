#include "core/render/voices/Patches.h"

#include "core/render/voices/JumpJudge.h"

namespace sough {
namespace {

constexpr int kPatchTrials = 5;
/// A patch starts within this share of its cell, and ends within as much of the cell's end.
constexpr double kEdgeShare = 0.4;
/// Events from nearer than this would be heard twice, like an echo.
constexpr double kNearestSeconds = 0.7;
/// A trial is slid by each of these in turn, either way, if that fits better.
constexpr std::array kSlidesSeconds{0.04, 0.016, 0.006};
constexpr double kMostSlideSeconds = kSlidesSeconds[0] + kSlidesSeconds[1] + kSlidesSeconds[2];
/// Two tones that are a semitone apart have other noise about them.
constexpr double kSameToneShare = 0.06;

enum class PatchDraw : std::uint8_t { From, Until, Place };

/// Slides it to where it fits best, and returns the larger of its two steps there.
float slide(Patch &patch, const JumpJudge &judge, double shiftSeconds) noexcept
{
    const auto stepWith = [&, range = patch.range](double shift) {
        return std::max(judge.step(range.fromSeconds + shiftSeconds, range.fromSeconds + shift),
                        judge.step(range.untilSeconds + shiftSeconds, range.untilSeconds + shift));
    };
    float least = stepWith(patch.shiftSeconds);
    for (const double seconds : kSlidesSeconds) {
        for (const double shift : {patch.shiftSeconds - seconds, patch.shiftSeconds + seconds}) {
            if (const float step = stepWith(shift); step < least) {
                least = step;
                patch.shiftSeconds = shift;
            }
        }
    }
    return least;
}

} // namespace

Patch findPatch(const Layers &layers, const Circuit &circuit, TimeRange cell, double shiftSeconds,
                RandomKey key) noexcept
{
    if (cell.lengthSeconds() < kPatchCellSeconds / 2 ||
        cell.lengthSeconds() + 2 * kMostSlideSeconds > circuit.roomSeconds()) {
        return {};
    }
    const JumpJudge judge(
        layers, {.fromSeconds = cell.fromSeconds + shiftSeconds, .untilSeconds = cell.untilSeconds + shiftSeconds});
    const double middle = (cell.fromSeconds + cell.untilSeconds) / 2;
    const double toneHz = leadingToneHz(layers, middle + shiftSeconds);
    const double edgeSeconds = kEdgeShare * cell.lengthSeconds();
    for (int trial = 0; trial < kPatchTrials; ++trial) {
        const RandomKey own = childKey(key, trial);
        const double from = cell.fromSeconds + edgeSeconds * uniform(own, PatchDraw::From);
        const double until = cell.untilSeconds - edgeSeconds * uniform(own, PatchDraw::Until);
        const double start = circuit.place(uniform(own, PatchDraw::Place), until - from + 2 * kMostSlideSeconds);
        Patch patch{.range = {.fromSeconds = from, .untilSeconds = until},
                    .shiftSeconds = start + kMostSlideSeconds - from};
        if (std::abs(patch.shiftSeconds - shiftSeconds) > kNearestSeconds &&
            std::abs(leadingToneHz(layers, middle + patch.shiftSeconds) - toneHz) <= kSameToneShare * toneHz &&
            slide(patch, judge, shiftSeconds) <= JumpJudge::kUnheardStep &&
            judge.liesBetweenNotes(std::array{from + shiftSeconds, until + shiftSeconds, from + patch.shiftSeconds,
                                              until + patch.shiftSeconds})) {
            return patch;
        }
    }
    return {};
}

} // namespace sough
