#include "core/render/voices/Wander.h"

#include "core/render/voices/JumpJudge.h"

#include <limits>
#include <numeric>

namespace sough {
namespace {

constexpr double kLongestPassageSeconds = 8;
constexpr double kShortestPassageSeconds = 0.002;
/// Joins stray from an even beat by up to this share of a passage, and fades last up to this share of one.
constexpr double kStray = 0.25;
constexpr double kFadeShare = 0.3;
constexpr double kShortestFadeSeconds = 0.03;
/// A fade lasts this much longer for each unit of a JumpJudge's step that it has to hide.
constexpr double kFadeSecondsPerStep = 0.4;

enum Draw : std::uint8_t { Beat, Phase, Join, Place, Candidate, Patching };

double meanLevelDb(const Envelope &envelope, double seconds) noexcept
{
    const LevelRow &row = *envelope.locate(seconds).before;
    return std::accumulate(row.steps.begin(), row.steps.end(), 0) * (double{LevelRow::kDbPerStep} / kBandCount);
}

/// A semitone between two whistles counts as much as a decibel, up to the cost of one that starts or stops.
double toneMismatchDb(const Layers &layers, double firstSeconds, double secondSeconds) noexcept
{
    constexpr double kMostDb = 4;
    if (layers.partials.empty()) {
        return 0;
    }
    const double semitones =
        12 * std::log2((leadingToneHz(layers, firstSeconds) + 1) / (leadingToneHz(layers, secondSeconds) + 1));
    return std::min(std::abs(semitones), kMostDb);
}

bool isWithin(const TimeRange &range, double seconds) noexcept
{
    return seconds >= range.fromSeconds && seconds < range.untilSeconds;
}

} // namespace

Wander::Wander(const Layers &layers, const Circuit &circuit, RandomKey key) noexcept
    : m_layers(&layers),
      m_circuit(&circuit),
      m_key(key),
      m_passageSeconds(
          std::clamp(std::min(circuit.usableSeconds() / 4, circuit.roomSeconds() / (1 + 2 * kStray + kFadeShare)),
                     kShortestPassageSeconds, kLongestPassageSeconds)),
      m_longestFadeSeconds(kFadeShare * m_passageSeconds),
      m_isFine(layers.usable.isSet()),
      m_hasPatches(m_isFine && !(layers.crackles.empty() && layers.chirps.empty()))
{
}

/// When the fade into a passage starts.
double Wander::joinSeconds(std::int32_t pass) const noexcept
{
    return (pass + uniform(m_key, Beat) + kStray * (2 * uniform(childKey(m_key, Join), pass) - 1)) * m_passageSeconds;
}

double Wander::candidateShift(std::int32_t pass, double placeFraction) const noexcept
{
    const double from = joinSeconds(pass);
    const double length = joinSeconds(pass + 1) + m_longestFadeSeconds - from;
    return m_circuit->place(placeFraction - std::floor(placeFraction), length) - from;
}

/// Golden-ratio steps cover the sound evenly. Their jitter keeps any one lag from recurring.
double Wander::freeShift(std::int32_t pass) const noexcept
{
    const double place = uniform(m_key, Phase) + pass * (std::numbers::phi / 2);
    return candidateShift(pass, place + 0.3 * uniform(childKey(m_key, Place), pass));
}

/// How far apart in level two readings are at both ends of the fade into `pass`. Reading on, or just going back over
/// the same stretch, would match well and sound like a repeat, so that counts against them.
double Wander::mismatch(std::int32_t pass, double shiftBefore, double shiftAfter) const noexcept
{
    constexpr double kRepeatDb = 6;
    const double join = joinSeconds(pass);
    double cost = kRepeatDb * std::max(1 - std::abs(shiftAfter - shiftBefore) / m_passageSeconds, 0.0);
    for (const double seconds : {join, join + m_longestFadeSeconds}) {
        const double before = seconds + shiftBefore;
        const double after = seconds + shiftAfter;
        cost += m_isFine ? bedDistanceDb(m_layers->bed, before, after) / 2
                         : std::abs(meanLevelDb(m_layers->bed, before) - meanLevelDb(m_layers->bed, after));
    }
    const double middle = join + m_longestFadeSeconds / 2;
    return m_isFine ? cost + toneMismatchDb(*m_layers, middle + shiftBefore, middle + shiftAfter) : cost;
}

double Wander::shift(std::int32_t pass) const noexcept
{
    constexpr int kCandidates = 4;
    // A later candidate must be clearly better, or the blandest stretch would win most often.
    const double margin = m_isFine ? 0.85 : 1;
    if (pass % 2 == 0) {
        return freeShift(pass);
    }
    const double before = freeShift(pass - 1);
    const double after = freeShift(pass + 1);
    const double firstPlace = uniform(childKey(m_key, Candidate), pass);
    double best = 0;
    double leastCost = std::numeric_limits<double>::infinity();
    for (int candidate = 0; candidate < kCandidates; ++candidate) {
        const double trial = candidateShift(pass, firstPlace + static_cast<double>(candidate) / kCandidates);
        if (const double cost = mismatch(pass, before, trial) + mismatch(pass + 1, trial, after);
            cost < margin * leastCost) {
            leastCost = cost;
            best = trial;
        }
    }
    return best;
}

/// While two beds overlap they fill each other's lulls, and the sum is duller than either.
double Wander::fadeSeconds(double join, double shiftBefore, double shiftAfter) const noexcept
{
    const double before = join + shiftBefore;
    const double after = join + shiftAfter;
    // A whistle or a hum must not start or stop at once.
    if (!m_isFine || leadingToneHz(*m_layers, before) > 0 || leadingToneHz(*m_layers, after) > 0) {
        return m_longestFadeSeconds;
    }
    const JumpJudge judge(
        *m_layers, {.fromSeconds = before - kPatchCellSeconds / 2, .untilSeconds = before + kPatchCellSeconds / 2});
    const double heard = std::max(judge.step(before, after) - JumpJudge::kUnheardStep, 0.0F);
    return std::min(kShortestFadeSeconds + kFadeSecondsPerStep * heard, m_longestFadeSeconds);
}

const Wander::Passage &Wander::passageAt(double playedSeconds) noexcept
{
    for (const Passage &passage : m_passages) {
        if (isWithin(passage.range, playedSeconds)) {
            return passage;
        }
    }
    constexpr double kMostPasses = 2e9;
    std::int32_t pass =
        static_cast<std::int32_t>(std::clamp(playedSeconds / m_passageSeconds, -kMostPasses, kMostPasses)) + 1;
    while (joinSeconds(pass) > playedSeconds && pass > -kMostPasses) {
        --pass;
    }
    Passage &passage = m_passages[pass & 1];
    passage = {.range = {.fromSeconds = joinSeconds(pass), .untilSeconds = joinSeconds(pass + 1)},
               .shiftSeconds = shift(pass),
               .shiftBeforeSeconds = shift(pass - 1),
               .pass = pass};
    passage.fadeSeconds = fadeSeconds(passage.range.fromSeconds, passage.shiftBeforeSeconds, passage.shiftSeconds);
    return passage;
}

const Patch &Wander::patchAt(double playedSeconds, const Passage &passage) noexcept
{
    const double from = passage.range.fromSeconds + passage.fadeSeconds;
    const double length = passage.range.untilSeconds - from;
    const double count = std::max(std::round(length / kPatchCellSeconds), 1.0);
    const double place = std::min(std::floor((playedSeconds - from) / length * count), count - 1);
    const TimeRange range{.fromSeconds = from + length * place / count,
                          .untilSeconds = from + length * (place + 1) / count};
    const std::int64_t index = static_cast<std::int64_t>(place);
    Cell &cell = m_cells[(passage.pass & 1) + 2 * (index & 1)];
    if (cell.range != range) {
        const RandomKey key = childKey(childKey(childKey(m_key, Patching), passage.pass), index);
        cell = {.range = range, .patch = findPatch(*m_layers, *m_circuit, range, passage.shiftSeconds, key)};
    }
    return cell.patch;
}

std::array<Cue, 2> Wander::cuesAt(double playedSeconds) noexcept
{
    const Passage &passage = passageAt(playedSeconds);
    std::array<Cue, 2> cues{Cue{.shiftSeconds = passage.shiftSeconds, .weight = 1, .pass = passage.pass},
                            Cue{.shiftSeconds = passage.shiftBeforeSeconds, .weight = 0, .pass = passage.pass - 1}};
    if (playedSeconds < passage.range.fromSeconds + passage.fadeSeconds) {
        const float faded = static_cast<float>((playedSeconds - passage.range.fromSeconds) / passage.fadeSeconds);
        cues[0].weight = faded * faded * (3 - 2 * faded);
        cues[1].weight = 1 - cues[0].weight;
        cues[0].chance = cues[0].weight;
        cues[1].chance = cues[1].weight;
    } else if (m_hasPatches) {
        if (const Patch &patch = patchAt(playedSeconds, passage); isWithin(patch.range, playedSeconds)) {
            cues[0].patchSeconds = static_cast<float>(patch.shiftSeconds - passage.shiftSeconds);
            cues[0].shiftSeconds += cues[0].patchSeconds;
        }
    }
    return cues;
}

} // namespace sough
