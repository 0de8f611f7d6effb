#include "core/render/Stock.h"

#include "core/base/Error.h"
#include "core/transform/Transform.h"

#include <bit>
#include <list>

namespace sough {
namespace {

/// Enough for undo, and for going to and fro between a few settings. A full stock of a short sound is 10 MB.
constexpr std::size_t kIdleStocks = 6;

SoundPtr soundOf(const StockRecipe &recipe)
{
    if (recipe.stretch == 1 && recipe.pitchSemitones == 0 && !recipe.morphTo) {
        return recipe.sound;
    }
    Transformation transformation;
    transformation.morphTo = recipe.morphTo;
    transformation.morphAmount = recipe.morph;
    transformation.morphKind = recipe.morphKind;
    transformation.pitchSemitones = recipe.pitchSemitones;
    transformation.stretch = recipe.stretch;
    SoundPtr changed = transformed(*recipe.sound, transformation);
    if (!recipe.morphTo || !changed->texture()->plan().followsTime) {
        return changed;
    }
    // In a scene a morph keeps the length of the source's own sound.
    Transformation fitting;
    fitting.stretch = recipe.stretch * recipe.sound->durationSeconds() / changed->durationSeconds();
    return transformed(*changed, fitting);
}

} // namespace

Stock::Stock(SoundPtr sound, std::uint64_t seed)
    : m_sound(std::move(sound)),
      m_plan(m_sound->texture()->plan()),
      m_key(childKey(seed, 1)),
      m_slots(m_plan.variants * m_plan.blocks)
{
    // Takes of different sounds must not start from the same noise, or they would be alike in their fine structure.
    for (const float power : m_sound->texture()->data().spectrum) {
        m_key = childKey(m_key, std::bit_cast<std::uint32_t>(power));
    }
}

void Stock::make(std::size_t slot, bool isSketch, unsigned threads, const Progress &progress)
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
    publish(sound().realise({.block = slot % m_plan.blocks,
                             .key = childKey(m_key, slot),
                             .threads = threads,
                             .isSketch = isSketch,
                             .progress = progress,
                             .onDraft = slot == 0 ? std::function(publish) : nullptr}));
    own.finished = !isSketch;
}

StockPtr stockFor(const StockRecipe &recipe)
{
    using Entry = std::pair<StockRecipe, StockPtr>;
    static std::mutex mutex;
    // The one that was asked for last comes first.
    static std::list<Entry> cache;
    const std::scoped_lock lock(mutex);
    if (const std::list<Entry>::iterator found = std::ranges::find(cache, recipe, &Entry::first);
        found != cache.end()) {
        cache.splice(cache.begin(), cache, found);
        return found->second;
    }
    StockPtr stock = cache.emplace_front(recipe, std::make_shared<Stock>(soundOf(recipe), recipe.seed)).second;
    std::size_t idle = 0;
    cache.remove_if([&idle](const Entry &entry) { return entry.second.use_count() == 1 && ++idle > kIdleStocks; });
    return stock;
}

} // namespace sough
