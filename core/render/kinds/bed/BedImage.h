#pragma once

#include "core/render/kinds/Kind.h"

namespace sough {

/// Sends each band of a bed from where its image has it: a beam for what has a direction, and what is diffuse over the
/// arc, or from the image's seats. All suits the audio thread.
class BedImage {
public:
    /// The part of a voice's bed that goes to one lane: the bands from `firstBand` up to `endBand`.
    struct Part {
        Lane &lane;
        const FineValues &powers;
        std::size_t firstBand;
        std::size_t endBand;
    };

    /// Returns the share of the powers that keeps no place, and is yet to be sent.
    float send(Voice &voice, std::size_t index, const Moment &moment, const Part &part) noexcept;

private:
    /// One of the voice's sounds, with its share of the powers.
    struct Setting {
        const Placements &placements;
        std::size_t index;
        const Part &part;
        const Image &image;
        double pitchRatio;
        float share;
        RandomKey key;
    };

    void sendSound(const Setting &setting, const Image::Row &bearings) noexcept;
    void sendDiffuse(const Setting &setting) noexcept;
    /// With each band's powers times its share.
    void sendBeam(const Part &part, Beam beam, const BandValues &shares) noexcept;

    /// For each band: the band of the image that it shows, and the share of its power that is diffuse.
    std::array<std::size_t, kBandCount> m_ownBands{};
    BandValues m_diffuseShares{};
    /// Silent between beams.
    alignas(kVectorBytes) FineValues m_powers{};
};

} // namespace sough
