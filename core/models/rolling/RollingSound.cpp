#include "core/models/rolling/RollingSound.h"

#include "core/base/Error.h"

namespace sough {
namespace {

/// Each contact's spectrum, spread over time as its energy is.
Envelope pictureOf(const RollingData &data)
{
    const double hopSeconds = std::max(2 * Envelope::kStandardHopSeconds, data.durationSeconds / 50000);
    std::vector<BandValues> rows(Envelope::rowsFor(hopSeconds, data.durationSeconds));
    for (const Contact &contact : data.contacts) {
        FineValues shares = contact.shape->bandShares;
        if (contact.pitchRatio != 1) {
            shiftBands(shares, contact.pitchRatio);
        }
        const BandValues bands = joinBands(shares);
        double seconds = contact.seconds;
        for (const float share : contact.shape->blockShares) {
            const std::size_t row = std::lround(seconds / hopSeconds);
            const float power = static_cast<float>(std::min(share * contact.energy() / hopSeconds, 1e30));
            for (std::size_t band = 0; band < kBandCount && row < rows.size(); ++band) {
                rows[row][band] += power * bands[band];
            }
            seconds += ContactShape::kBlockFrames / (kReferenceRateHz * contact.pitchRatio);
        }
    }
    Envelope picture(hopSeconds, data.durationSeconds);
    for (const BandValues &powers : rows) {
        picture.append(LevelRow::fromPowers(powers));
    }
    return picture;
}

} // namespace

RollingSound::RollingSound(RollingData data)
    : Sound(Layers{.bed = pictureOf(data), .usable = data.usable}, data.stereoCorrelation), m_data(std::move(data))
{
    for (const Contact &contact : m_data.contacts) {
        const double frameSeconds = 1 / (kReferenceRateHz * contact.pitchRatio);
        m_longestRingSeconds =
            std::max(m_longestRingSeconds, static_cast<double>(contact.shape->waveform.size()) * frameSeconds);
        m_longestLeadSeconds = std::max(m_longestLeadSeconds, ContactShape::kOnsetFrame * frameSeconds);
    }
}

SoundPtr RollingSound::make(RollingData data)
{
    const double lastSeconds = std::max(data.durationSeconds - 1.0 / kReferenceRateHz, 0.0);
    for (Contact &contact : data.contacts) {
        contact.seconds = std::clamp(contact.seconds, 0.0, lastSeconds);
        contact.gain = std::min(contact.gain, Contact::kMostGain);
        contact.pitchRatio = std::clamp(contact.pitchRatio, 1 / Contact::kMostPitchRatio, Contact::kMostPitchRatio);
    }
    std::ranges::stable_sort(data.contacts, {}, &Contact::seconds);
    return std::make_shared<const RollingSound>(RollingSound(std::move(data)));
}

SoundPtr RollingSound::withLayers(Layers /*layers*/) const
{
    throw Error(
        "a rolling sound has contacts and no layers; analyse its recording with the model \"layered\" for those");
}

std::span<const Contact> RollingSound::between(double fromSeconds, double untilSeconds) const noexcept
{
    const std::vector<Contact>::const_iterator first =
        std::ranges::lower_bound(contacts(), fromSeconds, {}, &Contact::seconds);
    return {first, std::ranges::lower_bound(first, contacts().end(), untilSeconds, {}, &Contact::seconds)};
}

std::vector<SoundFact> RollingSound::facts() const
{
    std::vector<double> seconds;
    for (const Contact &contact : contacts()) {
        seconds.push_back(std::round(contact.seconds * 1e6) / 1e6);
    }
    return {{.name = "cutoff", .value = data().detection.cutoffHz},
            {.name = "threshold_db", .value = std::round(data().detection.thresholdDb * 100) / 100},
            {.name = "contacts", .value = seconds}};
}

} // namespace sough
