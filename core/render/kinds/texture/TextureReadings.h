#pragma once

#include "core/render/kinds/texture/TextureVoice.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// What one secondary source of a texture reads in one frame.
struct SecondaryReadings {
    std::size_t secondary;
    std::uint64_t reader;
    /// Of the source's power.
    float share;
    /// The time played less the scene's time, in frames at the reference rate.
    std::int64_t leadFrames;
    std::span<const TakeReading> readings;
};

/// Calls `use` with each. The kind plays them, and an export looks ahead through them for the takes that it needs.
template <class Use>
void forEachSecondary(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop,
                      std::size_t channelCount, const Use &use)
{
    TextureVoice &texture = *voice.part<TextureVoice>();
    const double leadSeconds = voice.leadSeconds * texture.stretch() - voice.startSeconds;
    const PlayedSpan span{.fromSeconds = hop.fromSeconds + leadSeconds, .untilSeconds = hop.untilSeconds + leadSeconds};
    const double value =
        texture.automated() != nullptr ? placements.valueOf(*texture.automated(), index, hop.seconds) : 0;
    TextureVoice::TakeReadings room;
    // One channel has no width, and a sum of several readers would be denser than the texture.
    for (std::size_t secondary = 0; secondary < (channelCount > 1 ? placements.secondaryCount(index) : 1);
         ++secondary) {
        use(SecondaryReadings{.secondary = secondary,
                              .reader = texture.readerFor(secondary),
                              .share = channelCount > 1 ? std::max(placements.share(index, secondary), 0.0F) : 1,
                              .leadFrames = std::llround(leadSeconds * kReferenceRateHz),
                              .readings = texture.read(span, value, texture.readerFor(secondary), room)});
    }
}

} // namespace sough
