#pragma once

#include "core/models/rolling/ContactFinder.h"
#include "core/models/rolling/ContactShape.h"

namespace sough {

using LpcOrders = std::array<std::size_t, kQmfBandCount>;

/// The frames of a recording that belong to one contact. Both ends are multiples of the lowest band's decimation.
struct Segment {
    std::size_t first = 0;
    std::size_t end = 0;
};

/// Section 3.2 of Lee, Depalle and Scavone: the segment is cut out, split, and each band is an impulse response.
ContactModel fitAsPublished(const Channels &channels, Segment segment, const LpcOrders &orders, Spectra &spectra);

/// Our version. It splits the whole recording before it cuts, so that the cuts do not splash the bass over the treble;
/// gives a long segment several phases; and keeps how the source of each filter dies away, and the bass by octaves.
class ContactFitter {
public:
    /// `synthesiser` must outlive it.
    ContactFitter(const Channels &channels, const LpcOrders &orders, ContactSynthesiser &synthesiser);

    ContactModel fit(Segment segment);

private:
    /// Samples of one band, which may reach outside the recording.
    std::span<const float> samplesOf(std::size_t channel, std::size_t band, Segment segment,
                                     std::size_t earlierFrames) const;
    BandFilter fitFilter(std::size_t band, Segment segment);
    void fitSource(std::size_t band, Segment segment, bool struck, BandModel &model) const;

    LpcOrders m_orders;
    ContactSynthesiser &m_synthesiser;
    Spectra m_spectra;
    /// Of each channel, with silence round it.
    std::vector<QmfBands> m_subbands;
    /// For each knot of the bass curve, the power at each sample of the lowest band.
    std::array<std::vector<float>, kBassKnots> m_bassPowers;
};

} // namespace sough
