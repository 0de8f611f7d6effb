#include "core/render/voices/Wander.h"

#include <limits>
#include <numeric>

namespace sough {
namespace {

constexpr double kLongestPassageSeconds = 8;
constexpr double kShortestPassageSeconds = 0.002;
/// Joins stray from an even beat by up to this share of a passage, and fades last this share of one.
constexpr double kStray = 0.25;
constexpr double kFadeShare = 0.3;
constexpr int kCandidates = 4;

enum Draw : std::uint8_t { Beat, Phase, Join, Place, Candidate };

double meanLevelDb(const Envelope &envelope, double seconds) noexcept
{
    const LevelRow &row = *envelope.locate(seconds).before;
    return std::accumulate(row.steps.begin(), row.steps.end(), 0) * (double{LevelRow::kDbPerStep} / kBandCount);
}

} // namespace

Wander::Wander(const Envelope &envelope, RandomKey key) noexcept
    : m_envelope(&envelope),
      m_key(key),
      m_passageSeconds(std::clamp(envelope.durationSeconds() / 4, kShortestPassageSeconds, kLongestPassageSeconds)),
      m_fadeSeconds(kFadeShare * m_passageSeconds)
{
}

/// When the fade into a passage starts.
double Wander::joinSeconds(std::int32_t pass) const noexcept
{
    return (pass + uniform(m_key, Beat) + kStray * (2 * uniform(childKey(m_key, Join), pass) - 1)) * m_passageSeconds;
}

/// Centres the passage on a fraction of the sound, as far as it fits.
double Wander::candidateShift(std::int32_t pass, double placeFraction) const noexcept
{
    const double from = joinSeconds(pass);
    const double length = joinSeconds(pass + 1) + m_fadeSeconds - from;
    const double duration = m_envelope->durationSeconds();
    const double start = (placeFraction - std::floor(placeFraction)) * duration - length / 2;
    return std::max(std::min(start, duration - length), 0.0) - from;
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
    for (const double seconds : {join, join + m_fadeSeconds}) {
        cost +=
            std::abs(meanLevelDb(*m_envelope, seconds + shiftBefore) - meanLevelDb(*m_envelope, seconds + shiftAfter));
    }
    return cost;
}

double Wander::shift(std::int32_t pass) const noexcept
{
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
        if (const double cost = mismatch(pass, before, trial) + mismatch(pass + 1, trial, after); cost < leastCost) {
            leastCost = cost;
            best = trial;
        }
    }
    return best;
}

void Wander::enter(double playedSeconds) noexcept
{
    constexpr double kMostPasses = 2e9;
    std::int32_t pass =
        static_cast<std::int32_t>(std::clamp(playedSeconds / m_passageSeconds, -kMostPasses, kMostPasses)) + 1;
    while (joinSeconds(pass) > playedSeconds && pass > -kMostPasses) {
        --pass;
    }
    m_fromSeconds = joinSeconds(pass);
    m_untilSeconds = joinSeconds(pass + 1);
    m_previous = {.shiftSeconds = shift(pass - 1), .weight = 0, .pass = pass - 1};
    m_present = {.shiftSeconds = shift(pass), .weight = 1, .pass = pass};
}

std::array<Cue, 2> Wander::cuesAt(double playedSeconds) noexcept
{
    if (playedSeconds < m_fromSeconds || playedSeconds >= m_untilSeconds) {
        enter(playedSeconds);
    }
    std::array<Cue, 2> cues{m_present, m_previous};
    if (playedSeconds < m_fromSeconds + m_fadeSeconds) {
        const float faded = static_cast<float>((playedSeconds - m_fromSeconds) / m_fadeSeconds);
        cues[0].weight = faded * faded * (3 - 2 * faded);
        cues[1].weight = 1 - cues[0].weight;
        cues[0].chance = cues[0].weight;
        cues[1].chance = cues[1].weight;
    }
    return cues;
}

} // namespace sough
