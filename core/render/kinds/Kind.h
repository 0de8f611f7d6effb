#pragma once

#include "core/render/pan/Panning.h"
#include "core/render/voices/VoiceBatch.h"

#include <bit>

namespace sough {

/// One frame of one batch of voices.
struct Moment {
    const Hop &hop;
    const Listener &listener;
    const Placements &placements;
};

/// Something that a voice can emit. It turns a voice at one moment into band powers, spectral lines or short
/// waveforms, each with a direction, and gives those to the Panning. Each renderer has one of each kind.
/// All but construction suits the audio thread.
class Kind {
public:
    virtual ~Kind() = default;

    /// For the voices in `mask`: those that it has joined. Voice number n is number n in the placements.
    virtual void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept = 0;
    /// The same for a frame of the long lane.
    virtual void emitLong(std::span<Voice> /*voices*/, VoiceMask /*mask*/, const Moment & /*moment*/) noexcept {}
    /// After a seek, for the voices that have a history: goes through an earlier frame in silence.
    virtual void replay(std::span<Voice> /*voices*/, VoiceMask /*mask*/, const Moment & /*moment*/) noexcept {}

    /// A history is replayed from the last multiple but one of this many hops.
    static constexpr std::int64_t kHistoryHops = 128;
};

/// Calls use(index) for each voice in the mask.
template <class Use> void forEachVoice(VoiceMask mask, const Use &use)
{
    for (unsigned rest = mask; rest != 0; rest &= rest - 1) {
        use(static_cast<std::size_t>(std::countr_zero(rest)));
    }
}

/// All that the renderer knows of a kind.
struct KindEntry {
    /// Both outlive it.
    std::unique_ptr<Kind> (*make)(const RenderSetup &setup, Panning &panning);
    /// Whether it has anything to emit for a new voice. If so it adds to the voice's cost, and any part that it needs.
    bool (*join)(Voice &voice, std::uint64_t seed);
    /// Whether it plays such a sound in its own way. Stretch, pitch and morph are then fixed when the voice is made.
    bool (*playsWhole)(const Sound &sound) = nullptr;
    /// Why it cannot play a source as that asks. Empty if it can, or if the source is not its own.
    std::string (*problem)(const Source &source, std::uint64_t seed) = nullptr;
};

template <class Class> std::unique_ptr<Kind> makeKind(const RenderSetup &setup, Panning &panning)
{
    return std::make_unique<Class>(setup, panning);
}

} // namespace sough
