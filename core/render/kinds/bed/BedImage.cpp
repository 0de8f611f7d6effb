#include "core/render/kinds/bed/BedImage.h"

namespace sough {
namespace {

/// These follow the keys of a voice's secondaries and layers.
enum class BeamDraw : std::uint8_t { Direct = 64, Diffuse };

/// A crossfade of two passes is the mean of their bearings.
Image::Row bearingsOf(PlayedSound &played, PlayedSpan span) noexcept
{
    const Cues cues = played.playhead.cuesFor(span);
    float total = 0;
    Image::Row bearings{};
    for (const Cue &cue : cues) {
        total += cue.weight;
        std::ranges::transform(
            bearings, played.layers->image.at(span.middleSeconds() + cue.shiftSeconds), bearings.begin(),
            [along = cue.weight / total](Bearing sum, Bearing own) { return between(sum, own, along); });
    }
    return bearings;
}

} // namespace

void BedImage::sendBeam(const Part &part, Beam beam, const BandValues &shares) noexcept
{
    for (std::size_t fine = kFineParts * part.firstBand; fine < kFineParts * part.endBand; ++fine) {
        m_powers[fine] = part.powers[fine] * shares[fine / kFineParts];
    }
    beam.powers = m_powers.data();
    part.lane.addBeam(beam);
    std::fill_n(&m_powers[kFineParts * part.firstBand], kFineParts * (part.endBand - part.firstBand), 0.0F);
}

void BedImage::sendDiffuse(const Setting &setting) noexcept
{
    const Placements &placements = setting.placements;
    const std::size_t index = setting.index;
    const std::span<const Image::Seat> seats = setting.image.seats();
    for (std::size_t each = 0; each < (seats.empty() ? placements.secondaryCount(index) : seats.size()); ++each) {
        // Panning alone would leave neighbouring channels much alike.
        Beam beam{.direction = {},
                  .correlation = placements.correlation[index] * (1 - placements.openness(index)),
                  .key = childKey(childKey(setting.key, BeamDraw::Diffuse), each)};
        BandValues shares = m_diffuseShares;
        if (seats.empty()) {
            beam.direction = placements.secondary(index, each);
            std::ranges::for_each(shares, [&](float &share) { share *= placements.share(index, each); });
        } else {
            const ArcPlace place = placeOfNoise(seats[each].direction, setting.image.shape());
            beam.direction = placements.onArc(index, place.along, place.elevationDeg);
            std::ranges::transform(shares, m_ownBands, shares.begin(),
                                   [&](float share, std::size_t own) { return share * seats[each].shares[own]; });
        }
        sendBeam(setting.part, beam, shares);
    }
}

void BedImage::sendSound(const Setting &setting, const Image::Row &bearings) noexcept
{
    const Part &part = setting.part;
    BandValues shares{};
    for (std::size_t band = part.firstBand; band < part.endBand; ++band) {
        m_ownBands[band] = bandBeforeShift(band, setting.pitchRatio);
        const ArcPlace place = placeOfNoise(bearings[m_ownBands[band]], setting.image.shape());
        shares[band] = setting.share * place.focus;
        m_diffuseShares[band] = setting.share - shares[band];
        sendBeam({.lane = part.lane, .powers = part.powers, .firstBand = band, .endBand = band + 1},
                 {.direction = setting.placements.onArc(setting.index, place.along, place.elevationDeg),
                  .correlation = setting.placements.correlation[setting.index],
                  .key = childKey(childKey(setting.key, BeamDraw::Direct), band)},
                 shares);
    }
    sendDiffuse(setting);
}

float BedImage::send(Voice &voice, std::size_t index, const Moment &moment, const Part &part) noexcept
{
    const Timbre timbre = voice.timbreAt(moment.placements, index, moment.hop.seconds);
    double rest = 1;
    for (PlayedSound &played : voice.sounds) {
        const double share = timbre.image * (&played == voice.sounds.data() ? 1 - timbre.morph : timbre.morph);
        if (share > 0 && !played.layers->image.empty()) {
            sendSound({.placements = moment.placements,
                       .index = index,
                       .part = part,
                       .image = played.layers->image,
                       .pitchRatio = timbre.pitchRatio,
                       .share = static_cast<float>(share),
                       .key = played.key},
                      bearingsOf(played, played.own(voice.spanOf(moment.hop))));
            rest -= share;
        }
    }
    return static_cast<float>(rest);
}

} // namespace sough
