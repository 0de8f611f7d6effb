#pragma once

#include "core/render/voices/VoiceBatch.h"

namespace sough {

/// The audible sources of a scene in order of id, ready for one renderer. Make and free it off the audio thread.
/// Its other calls suit that thread: they swap with what they are given, and the caller frees what comes back.
class VoiceBank {
public:
    using Batches = std::vector<std::unique_ptr<VoiceBatch>>;

    explicit VoiceBank(const Scene &scene) : listener(scene.listener), level(SceneLevel::of(scene)), seed(scene.seed) {}

    ListenerPose poseAt(double seconds) const noexcept { return ListenerPose::at(listener, level, seconds); }

    /// Not on the audio thread. Its id is above all the others.
    void append(Voice voice);

    const Batches &batches() const noexcept { return m_batches; }
    /// The sum of Voice::cost, and how many voices there are.
    std::size_t cost() const noexcept { return m_cost; }
    std::size_t size() const noexcept { return m_size; }

    /// For all the voices of a source, if it has any. `sceneSeconds` is as for Voice::set().
    void set(std::uint32_t id, Curve Source::*field, double value, std::optional<double> sceneSeconds) noexcept;
    /// Replaces the voice that has its id.
    void replace(Voice &voice, std::optional<double> sceneSeconds) noexcept;
    /// May take the last of `spare`. The list of batches must have room for one more.
    void insert(Voice &voice, Batches &spare) noexcept;
    /// A batch that this leaves empty goes to `spent`.
    void remove(VoiceId id, Voice &empty, std::unique_ptr<VoiceBatch> &spent) noexcept;
    /// Moves the batches to a list that is empty and has more room.
    void moveTo(Batches &room) noexcept;
    /// Voice::reset() for all.
    void reset() noexcept;

    Listener listener;
    SceneLevel level;
    std::uint64_t seed;

private:
    /// The batch that has that id, or that it would go into. There must be one.
    Batches::iterator batchFor(VoiceId id) noexcept;

    /// None is empty.
    Batches m_batches;
    std::size_t m_cost = 0;
    std::size_t m_size = 0;
};

} // namespace sough
