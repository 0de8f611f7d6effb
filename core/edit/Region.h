#pragma once

#include "core/models/Sound.h"

#include <functional>
#include <utility>

namespace sough {

/// A stretch of time in a run of bands.
struct Region {
    double fromSeconds = 0;
    double untilSeconds = 0;
    int firstBand = 0;
    /// One past the last.
    int endBand = kBandCount;
    /// With none, all of them.
    std::optional<Layer> layer = std::nullopt;

    double lengthSeconds() const noexcept { return untilSeconds - fromSeconds; }
    int bandCount() const noexcept { return endBand - firstBand; }
    bool takes(Layer other) const noexcept { return layer.value_or(other) == other; }
    /// `band` is a bandPosition().
    bool holds(double seconds, double band) const noexcept
    {
        return seconds >= fromSeconds && seconds <= untilSeconds && (band >= firstBand || firstBand == 0) &&
               (band < endBand || std::cmp_equal(endBand, kBandCount));
    }

    bool operator==(const Region &) const = default;
};

/// A region of some sound, as the clipboard holds it.
struct Clip {
    SoundPtr sound;
    Region region;
    bool reversed = false;
};

/// The bandPosition() at the centre of its power. A crackle is drawn there, and belongs to the regions that hold that.
double centreBand(const Crackle &crackle) noexcept;
/// The least region that holds the one crackle, chirp or partial. A chirp belongs to the regions that hold its peak.
Region regionAround(const Crackle &crackle) noexcept;
Region regionAround(const Chirp &chirp) noexcept;
Region regionAround(const Partial &partial) noexcept;

/// Changes the level by what `gainDb` gives for each place in the region, from 0 at its start to 1 at its end.
SoundPtr shaped(const Sound &sound, const Region &region, const std::function<double(double)> &gainDb);
SoundPtr cleared(const Sound &sound, const Region &region);
SoundPtr faded(const Sound &sound, const Region &region, bool rising);

/// Replaces `target` with the clip, scaled in time and in bands to fill it. What falls outside the sound is lost.
/// A clip of crackles, chirps or partials alone is added to those that are there.
SoundPtr pasted(const Sound &sound, const Clip &clip, const Region &target);
/// Moves and scales a region, and leaves silence where it was.
SoundPtr moved(const SoundPtr &sound, const Region &region, const Region &target);
/// The region alone, as a sound of its length.
SoundPtr cropped(const SoundPtr &sound, const Region &region);

} // namespace sough
