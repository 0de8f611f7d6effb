#pragma once

#include "core/base/Names.h"
#include "core/dsp/FineBands.h"
#include "core/models/Chirp.h"
#include "core/models/Crackle.h"
#include "core/models/Partial.h"
#include "core/models/UsableParts.h"
#include "core/models/image/Image.h"

namespace sough {

enum class Layer : std::uint8_t { Bed, Crackles, Partials, Colour, Chirps };
constexpr std::size_t kLayerCount = 5;
constexpr Names<Layer, kLayerCount> kLayerNames{{"bed", "crackles", "partials", "colour", "chirps"}};

/// The layer whose level a source field such as "bed_gain" sets.
inline std::optional<Layer> layerOfGainField(std::string_view id) noexcept
{
    constexpr std::string_view kSuffix = "_gain";
    return id.ends_with(kSuffix) ? kLayerNames.find(id.substr(0, id.size() - kSuffix.size())) : std::nullopt;
}

/// The colour makes no sound of its own. Muted, it leaves the bands flat; soloed, it is heard on the bed alone; and
/// its gain adds to that of the layers that it colours.
struct LayerMix {
    double gainDb = 0;
    bool mute = false;
    bool solo = false;

    bool operator==(const LayerMix &) const = default;
};

/// At most this many of the lowest bands, up to 520 Hz, can go through the long lane.
constexpr std::size_t kMostLongBands = 8;

/// For splitBands(). Without a colour, power lies evenly within each band.
FineValues colouredShares(const std::optional<FineValues> &colourDb) noexcept;

BandValues bandPowersOfTrain(const PartialState &train) noexcept;

/// What the renderer mixes, whichever model made it. Copies are cheap.
struct Layers {
    /// Broad noise. Its duration is the sound's.
    Envelope bed;
    /// How many of the bed's lowest bands change slowly enough for the long lane, which resolves them better.
    std::size_t longBands = 0;
    /// A fixed gain for each fine band of the bed.
    std::optional<FineValues> colourDb = std::nullopt;
    Crackles crackles = {};
    /// The same for the crackles, which ring at other frequencies than the bed.
    std::optional<FineValues> crackleColourDb = std::nullopt;
    /// Tones, whistles and pulse trains.
    Partials partials = {};
    Chirps chirps = {};
    std::array<LayerMix, kLayerCount> mix = {};
    UsableParts usable = {};
    /// Where the bed lay in its recording. Without it, the bearings of the events do not count.
    Image image = {};

    LayerMix &mixOf(Layer layer) noexcept { return mix[static_cast<std::size_t>(layer)]; }
    const LayerMix &mixOf(Layer layer) const noexcept { return mix[static_cast<std::size_t>(layer)]; }
    /// The factor on a layer's power after gain, mute and solo.
    float powerGain(Layer layer) const noexcept;
    /// For splitBands(): the colour of the bed or the crackles, with that layer's power gain.
    FineValues sharesOf(Layer layer) const noexcept;
    /// Whether there is anything in a layer.
    bool has(Layer layer) const noexcept;
    /// Whether it is an envelope and no more, with or without an image.
    bool isPlain() const noexcept;
    /// All the layers as they are mixed, in 32 bands.
    Envelope flattened() const;
};

} // namespace sough
