#pragma once

#include "core/models/texture/TextureSound.h"
#include "core/transform/Morph.h"

#include <atomic>
#include <list>
#include <mutex>

namespace sough {

/// A texture, and what a source does to its statistics.
struct TakeRecipe {
    SoundPtr sound;
    std::uint64_t seed = 1;
    double stretch = 1;
    bool reverse = false;
    double pitchSemitones = 0;
    SoundPtr morphTo = nullptr;
    double morph = 0;
    MorphKind morphKind = MorphKind::Travel;

    bool operator==(const TakeRecipe &) const = default;
};

/// The takes of one texture for one seed. All its sources share them, and each is made only when it is needed.
class TakeSet {
public:
    /// Throws Error if the recipe means nothing.
    explicit TakeSet(TakeRecipe recipe);

    const TakeRecipe &recipe() const noexcept { return m_recipe; }
    /// The levels and the usable parts, over the stretched time of the takes.
    const Layers &timeLine() const noexcept { return m_timeLine; }
    const TakePlan &plan() const noexcept { return m_plan; }
    RandomKey key() const noexcept { return m_key; }
    /// All the blocks of one variant, then those of the next.
    std::size_t slotCount() const noexcept { return m_slots.size(); }

    /// Suits the audio thread. The finished take, the best so far, or null. It lives as long as the take set.
    const Take *best(std::size_t slot) const noexcept { return m_slots[slot].best; }
    bool isFinished(std::size_t slot) const noexcept { return m_slots[slot].finished; }

    /// Makes the take, or waits for the thread that is making it. A sketch takes a moment, and is something to play
    /// until then. Throws Error if the statistics give no waveform.
    void make(std::size_t slot, bool isSketch, unsigned threads, const Progress &progress);

private:
    struct Slot {
        std::atomic<const Take *> best = nullptr;
        std::atomic<bool> finished = false;
        std::timed_mutex making;
        /// A renderer may still be reading a draft, so the few that there are stay.
        std::vector<std::unique_ptr<const Take>> versions;
    };

    /// A long time line takes a while to transform, so that is left to the thread that makes the takes.
    const TextureSound &sound();

    TakeRecipe m_recipe;
    std::mutex m_transforming;
    SoundPtr m_sound;
    Layers m_timeLine;
    TakePlan m_plan;
    RandomKey m_key;
    std::vector<Slot> m_slots;
};

using TakeSetPtr = std::shared_ptr<TakeSet>;

/// The one that is in use anywhere, which its sound knows of, or a new one. Throws Error if the recipe means nothing.
TakeSetPtr takeSetFor(const TakeRecipe &recipe);

/// Keeps the last few take sets alive after all else has let go: enough for undo, and for going to and fro between a
/// few settings. For one thread.
class TakeCache {
public:
    void keep(const TakeSetPtr &takeSet);

private:
    /// The latest comes first.
    std::list<TakeSetPtr> m_takeSets;
};

} // namespace sough
