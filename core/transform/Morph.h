#pragma once

#include "core/models/Layers.h"

// The laws of a morph, which `sough transform` and the renderer share. An amount of 0 is the first sound.
namespace sough {

enum class MorphKind : std::uint8_t {
    /// Power moves along the ERB scale, so that halfway between a low band and a high one is a band in between.
    Travel,
    /// The blend of Verron et al.: each band's amplitude goes straight from the one to the other.
    Linear,
};
constexpr Names<MorphKind, 2> kMorphKindNames{{"travel", "linear"}};

FineValues morphBands(const FineValues &first, const FineValues &second, double amount, MorphKind kind) noexcept;

/// What a morph does to one sound's partials.
struct PartialBlend {
    double ratio = 1;
    double powerGain = 1;
};

/// For the first sound, then the second. When both have partials, they glide towards each other's pitch.
std::array<PartialBlend, 2> morphPartials(const Partials &first, const Partials &second, double amount,
                                          MorphKind kind) noexcept;

/// The factors on the frequencies of the first sound's chirps and the second's. When both have some, they travel
/// towards each other's pitch.
std::array<double, 2> morphChirpRatios(const Chirps &first, const Chirps &second, double amount,
                                       MorphKind kind) noexcept;

/// The sounds are aligned in proportion, and the length lies between theirs. Crackles and chirps are thinned, not
/// softened.
Layers morphLayers(const Layers &first, const Layers &second, double amount, MorphKind kind);

} // namespace sough
