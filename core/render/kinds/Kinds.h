#pragma once

#include "core/render/kinds/Kind.h"
#include "core/render/voices/VoiceBank.h"

namespace sough {

std::span<const KindEntry> kinds() noexcept;

/// With all the kinds that it needs. `seat` is under overlapOf() the source, and `liveSlip` is as for Voice.
Voice makeVoice(SourcePtr source, std::uint64_t seed, std::size_t seat, std::shared_ptr<Slip> liveSlip = nullptr);
/// With `onlyId`, that one source as it sounds in the whole scene: a stem.
std::unique_ptr<VoiceBank> makeVoices(const Scene &scene, std::optional<std::uint32_t> onlyId = std::nullopt);
/// Whether Voice::set() can make that change to the voice of a source, or a new voice is needed.
bool takesLive(const Source &source, Curve Source::*field, double value) noexcept;

} // namespace sough
