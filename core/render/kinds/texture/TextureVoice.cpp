#include "core/render/kinds/texture/TextureVoice.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/models/texture/TextureSound.h"
#include "core/spatial/Width.h"

namespace sough {
namespace {

constexpr double kPassageFadeSeconds = 0.1;
constexpr double kBlockFadeSeconds = 0.02;
/// A passage begins this much after its beat, so that no frame of a render one take long reaches into the next.
constexpr double kLateSeconds = 0.03;
constexpr double kMostDelaySeconds = 0.01;
constexpr double kRungSemitones = 2;
constexpr double kRungOctaves = 0.5;
constexpr double kRungMorph = 0.25;
constexpr double kMostRungSteps = 6;

std::int64_t framesIn(double seconds) noexcept
{
    return std::llround(seconds * kReferenceRateHz);
}

} // namespace

TextureVoice::TextureVoice(const Source &source, std::uint64_t seed, RandomKey key)
    : m_firstReader(std::uint64_t{source.id - 1} * kSecondaryCount)
{
    try {
        buildLadder(source, seed);
    } catch (const Error &error) {
        m_problem = error.what();
        m_takeSets = {takeSetFor({.sound = source.sound, .seed = seed})};
        m_automated = nullptr;
        m_stretch = 1;
        m_inOctaves = false;
    }
    const TakeSet &takeSet = *m_takeSets.front();
    const bool steady = !takeSet.plan().followsTime;
    if (steady) {
        const double seconds = m_inOctaves && source.offsetSeconds < source.sound->durationSeconds()
                                   ? m_stretch * source.offsetSeconds + source.playedOnceSeconds() - source.startSeconds
                                   : m_stretch * source.sound->durationSeconds();
        m_length = Layers{.bed = Envelope::steady({}, seconds, kMaxSoundSeconds)};
    }
    const Layers &line = m_length ? *m_length : takeSet.timeLine();
    const Playback playback = steady && source.playback != Playback::Once ? Playback::Loop : source.playback;
    m_playhead = std::make_unique<Playhead>(line, playback, source.offsetSeconds * m_stretch, key);
    if (playback == Playback::Extend) {
        const double end = line.bed.durationSeconds() + kLateSeconds;
        for (const Cue &cue : m_playhead->cuesFor({.fromSeconds = end, .untilSeconds = end + 1e-3})) {
            m_lastFirstPass = std::max(m_lastFirstPass, cue.pass);
        }
    }
}

void TextureVoice::buildLadder(const Source &source, std::uint64_t seed)
{
    TakeRecipe recipe{.sound = source.sound,
                      .seed = seed,
                      .stretch = source.stretch.valueAt(source.startSeconds),
                      .reverse = source.reverse,
                      .pitchSemitones = source.pitchSemitones.valueAt(0),
                      .morphTo = source.morphs() ? source.morphTo : nullptr,
                      .morph = source.morphs() ? source.morph.valueAt(0) : 0,
                      .morphKind = source.morphKind};
    m_stretch = recipe.stretch;
    m_inOctaves = !source.stretch.isConstant();
    if (m_inOctaves && TextureSound::of(*source.sound)->plan().followsTime) {
        throw Error("the stretch of a texture with a time line cannot be automated; warp the sound instead");
    }
    struct Ladder {
        const Curve *curve;
        double *value;
        double step;
    };
    std::vector<Ladder> ladders{
        {.curve = &source.stretch, .value = &recipe.stretch, .step = kRungOctaves},
        {.curve = &source.pitchSemitones, .value = &recipe.pitchSemitones, .step = kRungSemitones}};
    if (source.morphs()) {
        ladders.push_back({.curve = &source.morph, .value = &recipe.morph, .step = kRungMorph});
    }
    std::erase_if(ladders, [](const Ladder &ladder) { return ladder.curve->isConstant(); });
    if (ladders.size() > 1) {
        throw Error("a statistical texture can have only one of its stretch, pitch and morph automated");
    }
    if (ladders.empty()) {
        m_takeSets = {takeSetFor(recipe)};
        return;
    }
    m_automated = ladders[0].curve;
    m_lowestHeight = heightOf(std::ranges::min(m_automated->points(), {}, &Curve::Point::value).value);
    const double range =
        heightOf(std::ranges::max(m_automated->points(), {}, &Curve::Point::value).value) - m_lowestHeight;
    const int steps = static_cast<int>(std::min(std::ceil(range / ladders[0].step), kMostRungSteps));
    m_rungStep = steps > 0 ? range / steps : 1;
    for (int rung = 0; rung <= steps; ++rung) {
        const double height = m_lowestHeight + rung * m_rungStep;
        *ladders[0].value = m_inOctaves ? std::exp2(height) : height;
        m_takeSets.push_back(takeSetFor(recipe));
    }
}

bool TextureVoice::sharesTakes(std::uint64_t reader) const noexcept
{
    const TakePlan &plan = m_takeSets.front()->plan();
    return plan.followsTime && reader >= plan.variants;
}

std::optional<double> TextureVoice::soundSecondsAt(const Voice &voice, double sceneSeconds) noexcept
{
    // The takes are stretched already.
    const std::optional<double> place =
        placeOf(*m_playhead, {.fromSeconds = m_stretch * voice.playedBy(sceneSeconds),
                              .untilSeconds = m_stretch * voice.playedBy(sceneSeconds + kInstantSeconds)});
    return place ? std::optional(*place / m_stretch) : std::nullopt;
}

void TextureVoice::continueFrom(const VoicePart &part) noexcept
{
    const TextureVoice &earlier = static_cast<const TextureVoice &>(part);
    // Only an empty pointer is assigned to, so nothing is freed here.
    if (!m_standIn && m_takeSets.front()->best(m_takeSets.front()->plan().blocks - 1) == nullptr) {
        m_standIn = earlier.m_takeSets.front()->best(0) != nullptr ? earlier.m_takeSets.front() : earlier.m_standIn;
    }
}

const Take *TextureVoice::takeFor(const TakeReading &reading) const noexcept
{
    const std::size_t block = reading.slot % reading.takeSet->plan().blocks;
    for (const std::size_t slot : {reading.slot, block}) {
        if (const Take *const take = reading.takeSet->best(slot)) {
            return take;
        }
    }
    return m_standIn ? m_standIn->best(std::min(block, m_standIn->plan().blocks - 1)) : nullptr;
}

/// Each passage is one whole take, from a place in its circle that is drawn anew each time. Readers that have the same
/// take are golden-ratio steps apart in it, which keeps any number of them as far from each other as can be.
TakeReading *TextureVoice::readSteady(TakeSet &takeSet, double seconds, std::uint64_t reader, float weight,
                                      TakeReading *next) const noexcept
{
    const TakePlan &plan = takeSet.plan();
    const double passages = std::max(seconds - kLateSeconds, 0.0) / plan.stepSeconds;
    const std::uint64_t present = static_cast<std::uint64_t>(passages);
    const double into = (passages - static_cast<double>(present)) * plan.stepSeconds;
    const float risen = present == 0 ? 1 : static_cast<float>(raisedCosine(into / kPassageFadeSeconds));
    for (const auto &[passage, share] : {std::pair(present, risen), std::pair(present - 1, 1 - risen)}) {
        if (share > 0) {
            const std::uint64_t turn = reader / plan.variants;
            const double place = (passage == 0 ? 0 : uniform(childKey(takeSet.key(), -1), passage)) +
                                 static_cast<double>(turn) * std::numbers::phi;
            *next++ = {.takeSet = &takeSet,
                       .slot = (reader + passage) % plan.variants,
                       .shiftFrames = framesIn((place - std::floor(place)) * plan.stepSeconds),
                       .weight = weight * share};
        }
    }
    return next;
}

TakeReading *TextureVoice::readTimeline(TakeSet &takeSet, double seconds, const Cue &cue, std::uint64_t reader,
                                        TakeReading *next) const noexcept
{
    const TakePlan &plan = takeSet.plan();
    // The first secondaries of successive sources get different variants too.
    const std::size_t variant =
        (reader + reader / kSecondaryCount + static_cast<std::uint64_t>(std::max(cue.pass - m_lastFirstPass, 0))) %
        plan.variants;
    // Scattered phases alone would leave a fifth of the correlation between readers of one take.
    const std::uint64_t turn = reader / plan.variants;
    const double delaySeconds = kMostDelaySeconds * std::fmod(static_cast<double>(turn) * std::numbers::phi, 1.0);
    const double faded = std::max(seconds + cue.shiftSeconds + kBlockFadeSeconds / 2, 0.0);
    const std::size_t present = std::min(static_cast<std::size_t>(faded / plan.stepSeconds), plan.blocks - 1);
    const double into = faded - static_cast<double>(present) * plan.stepSeconds;
    const float risen = present == 0 ? 1 : static_cast<float>(raisedCosine(into / kBlockFadeSeconds));
    for (const auto &[block, share] : {std::pair(present, risen), std::pair(present - 1, 1 - risen)}) {
        if (share > 0) {
            *next++ = {.takeSet = &takeSet,
                       .slot = variant * plan.blocks + block,
                       .shiftFrames =
                           framesIn(cue.shiftSeconds - delaySeconds - static_cast<double>(block) * plan.stepSeconds),
                       .weight = cue.weight * share};
        }
    }
    return next;
}

std::span<const TakeReading> TextureVoice::read(PlayedSpan span, double value, std::uint64_t reader,
                                                TakeReadings &room) noexcept
{
    const Cues cues = m_playhead->cuesFor(span);
    const double place =
        std::clamp((heightOf(value) - m_lowestHeight) / m_rungStep, 0.0, static_cast<double>(m_takeSets.size() - 1));
    const std::size_t lower = static_cast<std::size_t>(place);
    const float above = static_cast<float>(place - static_cast<double>(lower));
    TakeReading *next = room.data();
    for (const auto &[rung, share] : {std::pair(lower, 1 - above), std::pair(lower + 1, above)}) {
        if (share <= 0 || cues.count == 0) {
            continue;
        }
        TakeSet &takeSet = *m_takeSets[rung];
        float heard = 0;
        for (Cue cue : cues) {
            cue.weight *= share;
            heard += cue.weight;
            if (takeSet.plan().followsTime) {
                next = readTimeline(takeSet, span.middleSeconds(), cue, reader, next);
            }
        }
        if (!takeSet.plan().followsTime) {
            next = readSteady(takeSet, span.middleSeconds(), reader, heard, next);
        }
    }
    return {room.data(), next};
}

} // namespace sough
