#include "core/render/TextureVoice.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/spatial/Width.h"

namespace sough {
namespace {

constexpr double kPassageFadeSeconds = 0.1;
constexpr double kBlockFadeSeconds = 0.02;
/// A passage begins this much after its beat, so that no frame of a render one take long reaches into the next.
constexpr double kLateSeconds = 0.03;
constexpr double kMostDelaySeconds = 0.01;
constexpr double kRungSemitones = 2;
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
        m_stocks = {stockFor({.sound = source.sound, .seed = seed})};
        m_automated = nullptr;
        m_stretch = 1;
    }
    const Stock &stock = *m_stocks.front();
    const bool steady = !stock.plan().followsTime;
    if (steady) {
        m_length = Envelope::steady({}, m_stretch * source.sound->durationSeconds(), kMaxSoundSeconds);
    }
    const Envelope &line = m_length ? *m_length : stock.sound().layers().bed;
    const Playback playback = steady && source.playback != Playback::Once ? Playback::Loop : source.playback;
    m_playhead = std::make_unique<Playhead>(line, playback, source.offsetSeconds * m_stretch, key);
    if (playback == Playback::Extend) {
        const double end = line.durationSeconds() + kLateSeconds;
        for (const Cue &cue : m_playhead->cuesFor({.fromSeconds = end, .untilSeconds = end + 1e-3})) {
            m_lastFirstPass = std::max(m_lastFirstPass, cue.pass);
        }
    }
}

void TextureVoice::buildLadder(const Source &source, std::uint64_t seed)
{
    const bool morphs = source.morphTo && !source.morph.is(0);
    if (!source.stretch.isConstant()) {
        throw Error("the stretch of a statistical texture cannot be automated; give it one value");
    }
    if (morphs && !source.morph.isConstant() && !source.pitchSemitones.isConstant()) {
        throw Error("a statistical texture can have its pitch or its morph automated, but not both");
    }
    m_stretch = source.stretch.valueAt(0);
    StockRecipe recipe{.sound = source.sound,
                       .seed = seed,
                       .stretch = m_stretch,
                       .pitchSemitones = source.pitchSemitones.valueAt(0),
                       .morphTo = morphs ? source.morphTo : nullptr,
                       .morph = morphs ? source.morph.valueAt(0) : 0,
                       .morphKind = source.morphKind};
    const bool pitchMoves = !source.pitchSemitones.isConstant();
    if (!pitchMoves && (!morphs || source.morph.isConstant())) {
        m_stocks = {stockFor(recipe)};
        return;
    }
    m_automated = pitchMoves ? &source.pitchSemitones : &source.morph;
    m_lowestValue = std::ranges::min(m_automated->points(), {}, &Curve::Point::value).value;
    const double range = std::ranges::max(m_automated->points(), {}, &Curve::Point::value).value - m_lowestValue;
    const int steps =
        static_cast<int>(std::min(std::ceil(range / (pitchMoves ? kRungSemitones : kRungMorph)), kMostRungSteps));
    m_rungStep = steps > 0 ? range / steps : 1;
    for (int rung = 0; rung <= steps; ++rung) {
        (pitchMoves ? recipe.pitchSemitones : recipe.morph) = m_lowestValue + rung * m_rungStep;
        m_stocks.push_back(stockFor(recipe));
    }
}

bool TextureVoice::sharesTakes(std::uint64_t reader) const noexcept
{
    const TakePlan &plan = m_stocks.front()->plan();
    return plan.followsTime && reader >= plan.variants;
}

void TextureVoice::continueFrom(const TextureVoice &earlier) noexcept
{
    // Only an empty pointer is assigned to, so nothing is freed here.
    if (!m_standIn && m_stocks.front()->best(m_stocks.front()->plan().blocks - 1) == nullptr) {
        m_standIn = earlier.m_stocks.front()->best(0) != nullptr ? earlier.m_stocks.front() : earlier.m_standIn;
    }
}

const Take *TextureVoice::takeFor(const TakePlace &reading) const noexcept
{
    const std::size_t block = reading.slot % reading.stock->plan().blocks;
    for (const std::size_t slot : {reading.slot, block}) {
        if (const Take *const take = reading.stock->best(slot)) {
            return take;
        }
    }
    return m_standIn ? m_standIn->best(std::min(block, m_standIn->plan().blocks - 1)) : nullptr;
}

/// Each passage is one whole take, from a place in its circle that is drawn anew each time. Readers that have the same
/// take are golden-ratio steps apart in it, which keeps any number of them as far from each other as can be.
TakePlace *TextureVoice::readSteady(Stock &stock, double seconds, std::uint64_t reader, float weight,
                                    TakePlace *next) const noexcept
{
    const TakePlan &plan = stock.plan();
    const double passages = std::max(seconds - kLateSeconds, 0.0) / plan.stepSeconds;
    const std::uint64_t present = static_cast<std::uint64_t>(passages);
    const double into = (passages - static_cast<double>(present)) * plan.stepSeconds;
    const float risen = present == 0 ? 1 : static_cast<float>(raisedCosine(into / kPassageFadeSeconds));
    for (const auto &[passage, share] : {std::pair(present, risen), std::pair(present - 1, 1 - risen)}) {
        if (share > 0) {
            const std::uint64_t turn = reader / plan.variants;
            const double place = (passage == 0 ? 0 : uniform(childKey(stock.key(), -1), passage)) +
                                 static_cast<double>(turn) * std::numbers::phi;
            *next++ = {.stock = &stock,
                       .slot = (reader + passage) % plan.variants,
                       .shiftFrames = framesIn((place - std::floor(place)) * plan.stepSeconds),
                       .weight = weight * share};
        }
    }
    return next;
}

TakePlace *TextureVoice::readTimeline(Stock &stock, double seconds, const Cue &cue, std::uint64_t reader,
                                      TakePlace *next) const noexcept
{
    const TakePlan &plan = stock.plan();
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
            *next++ = {.stock = &stock,
                       .slot = variant * plan.blocks + block,
                       .shiftFrames =
                           framesIn(cue.shiftSeconds - delaySeconds - static_cast<double>(block) * plan.stepSeconds),
                       .weight = cue.weight * share};
        }
    }
    return next;
}

std::span<const TakePlace> TextureVoice::read(PlayedSpan span, double value, std::uint64_t reader,
                                              TakePlaces &room) noexcept
{
    const Cues cues = m_playhead->cuesFor(span);
    const double place =
        std::clamp((value - m_lowestValue) / m_rungStep, 0.0, static_cast<double>(m_stocks.size() - 1));
    const std::size_t lower = static_cast<std::size_t>(place);
    const float above = static_cast<float>(place - static_cast<double>(lower));
    TakePlace *next = room.data();
    for (const auto &[rung, share] : {std::pair(lower, 1 - above), std::pair(lower + 1, above)}) {
        if (share <= 0 || cues.count == 0) {
            continue;
        }
        Stock &stock = *m_stocks[rung];
        float heard = 0;
        for (Cue cue : cues) {
            cue.weight *= share;
            heard += cue.weight;
            if (stock.plan().followsTime) {
                next = readTimeline(stock, span.middleSeconds(), cue, reader, next);
            }
        }
        if (!stock.plan().followsTime) {
            next = readSteady(stock, span.middleSeconds(), reader, heard, next);
        }
    }
    return {room.data(), next};
}

} // namespace sough
