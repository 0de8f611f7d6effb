#include "core/render/kinds/texture/TakeSet.h"

#include "core/base/Error.h"
#include "core/transform/Transform.h"

#include <bit>

namespace sough {
namespace {

/// Takes that nothing uses, of about 1 MB each.
constexpr std::size_t kIdleTakes = 128;

std::size_t takesIn(const TakeSet &takeSet)
{
    // A block's statistics are about as large as a take.
    std::size_t count = takeSet.plan().blocks;
    for (std::size_t slot = 0; slot < takeSet.slotCount(); ++slot) {
        count += takeSet.best(slot) != nullptr ? 1 : 0;
    }
    return count;
}

SoundPtr soundOf(const TakeRecipe &recipe)
{
    if (recipe.stretch == 1 && !recipe.reverse && recipe.pitchSemitones == 0 && !recipe.morphTo) {
        return recipe.sound;
    }
    Transformation transformation;
    transformation.morphTo = recipe.morphTo;
    transformation.morphAmount = recipe.morph;
    transformation.morphKind = recipe.morphKind;
    transformation.pitchSemitones = recipe.pitchSemitones;
    transformation.stretch = recipe.stretch;
    transformation.reverse = recipe.reverse;
    SoundPtr changed = transformed(*recipe.sound, transformation);
    if (!recipe.morphTo || !TextureSound::of(*changed)->plan().followsTime) {
        return changed;
    }
    // In a scene a morph keeps the length of the source's own sound.
    Transformation fitting;
    fitting.stretch = recipe.stretch * recipe.sound->durationSeconds() / changed->durationSeconds();
    return transformed(*changed, fitting);
}

} // namespace

TakeSet::TakeSet(TakeRecipe recipe)
    : m_recipe(std::move(recipe)),
      m_timeLine(m_recipe.sound->layers()),
      m_plan(TextureSound::of(*m_recipe.sound)->plan()),
      m_key(childKey(m_recipe.seed, 1))
{
    if (const std::string problem = m_recipe.morphTo ? morphProblem(*m_recipe.sound, *m_recipe.morphTo) : "";
        !problem.empty()) {
        throw Error(problem);
    }
    if (m_plan.followsTime) {
        m_plan = TextureSound::of(*m_recipe.sound)->plan(m_recipe.stretch);
        const Layers line = stretched(m_timeLine, m_recipe.stretch);
        m_timeLine = m_recipe.reverse ? reversed(line) : line;
    } else {
        m_plan = sound().plan();
    }
    m_slots = std::vector<Slot>(m_plan.variants * m_plan.blocks);
    // Takes of different sounds must not start from the same noise, or they would be alike in their fine structure.
    for (const float power : TextureSound::of(*m_recipe.sound)->data().spectrum) {
        m_key = childKey(m_key, std::bit_cast<std::uint32_t>(power));
    }
    for (const double value : {m_recipe.stretch - 1, m_recipe.pitchSemitones, m_recipe.morph}) {
        m_key = value == 0 ? m_key : childKey(m_key, std::bit_cast<std::uint64_t>(value));
    }
}

const TextureSound &TakeSet::sound()
{
    const std::scoped_lock lock(m_transforming);
    m_sound = m_sound ? m_sound : soundOf(m_recipe);
    return *TextureSound::of(*m_sound);
}

void TakeSet::make(std::size_t slot, bool isSketch, unsigned threads, const Progress &progress)
{
    Slot &own = m_slots[slot];
    std::unique_lock lock(own.making, std::defer_lock);
    const auto isMade = [&] { return own.finished || (isSketch && own.best != nullptr); };
    while (!isMade() && !lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20))) {
        progress.report(0);
    }
    if (isMade()) {
        return;
    }
    const auto publish = [&own](Take take) {
        if (!std::ranges::all_of(take.samples, [](float sample) { return std::isfinite(sample); })) {
            throw Error("the statistics of a texture are damaged: no waveform has them");
        }
        // A take that was cancelled goes through the same drafts again.
        if (const Take *const best = own.best; best == nullptr || best->fit.iterations < take.fit.iterations) {
            own.best = own.versions.emplace_back(std::make_unique<const Take>(std::move(take))).get();
        }
    };
    // Rounding can leave a morph a block short.
    publish(sound().realise({.block = std::min(slot % m_plan.blocks, sound().plan().blocks - 1),
                             .key = childKey(m_key, slot),
                             .threads = threads,
                             .isSketch = isSketch,
                             .progress = progress,
                             .onDraft = slot == 0 ? std::function(publish) : nullptr}));
    own.finished = !isSketch;
}

TakeSetPtr takeSetFor(const TakeRecipe &recipe)
{
    struct InUse {
        std::mutex mutex;
        std::vector<std::weak_ptr<TakeSet>> takeSets;
    };
    InUse &inUse = recipe.sound->attachments().get<InUse>();
    const std::scoped_lock lock(inUse.mutex);
    std::erase_if(inUse.takeSets, [](const std::weak_ptr<TakeSet> &each) { return each.expired(); });
    for (const std::weak_ptr<TakeSet> &each : inUse.takeSets) {
        if (TakeSetPtr takeSet = each.lock(); takeSet && takeSet->recipe() == recipe) {
            return takeSet;
        }
    }
    TakeSetPtr takeSet = std::make_shared<TakeSet>(recipe);
    inUse.takeSets.push_back(takeSet);
    return takeSet;
}

void TakeCache::keep(const TakeSetPtr &takeSet)
{
    m_takeSets.remove(takeSet);
    m_takeSets.push_front(takeSet);
    std::size_t idle = 0;
    m_takeSets.remove_if(
        [&idle](const TakeSetPtr &each) { return each.use_count() == 1 && (idle += takesIn(*each)) > kIdleTakes; });
}

} // namespace sough
