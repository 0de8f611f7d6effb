#include "core/models/image/EventLocator.h"

namespace sough {
namespace {

/// It spans the delay between two microphones a metre apart.
constexpr std::size_t kBurstWindowFrames = 512;
/// A Hann window weighs as much as a level one of 3/8 its length.
constexpr double kBurstWindowSeconds = 0.375 * kBurstWindowFrames / kReferenceRateHz;
/// A partial's bearing is a mean over this long to either side, and it gets a point at least twice as far apart.
constexpr double kSightingSeconds = 0.125;

std::int64_t frameAt(double seconds) noexcept
{
    return std::llround(seconds * kReferenceRateHz);
}

/// To a tenth of a degree, which keeps files small.
Bearing coarse(Bearing bearing) noexcept
{
    const auto rounded = [](float value) { return std::round(value * 512) / 512; };
    return {.x = rounded(bearing.x), .y = rounded(bearing.y), .z = rounded(bearing.z)};
}

} // namespace

EventLocator::EventLocator(const Layers &layers, const Locator &locator, std::size_t channelCount)
    : m_layers(layers),
      m_locator(locator),
      m_covariance(channelCount),
      m_burstSpectra(channelCount, kBurstWindowFrames),
      m_cosines(2 * kMarginFrames),
      m_sines(m_cosines.size()),
      m_sightings(layers.partials.all().size())
{
    m_crackles.reserve(layers.crackles.all().size());
    m_chirps.reserve(layers.chirps.all().size());
}

/// Each band counts as far as the crackle stands over the bed in it.
Bearing EventLocator::locate(const Crackle &crackle, const SlidingView &view, std::int64_t viewFrame)
{
    m_burstSpectra.measure(view, static_cast<std::size_t>(frameAt(crackle.seconds + 0.001) - viewFrame));
    const BandValues own = crackle.levels.powers();
    const BandValues bed = m_layers.bed.powersAt(crackle.seconds);
    m_covariance.clear();
    for (std::size_t band = 0; band < kBandCount; ++band) {
        if (const double power = own[band] * Crackle::kLevelSeconds / kBurstWindowSeconds; power > 0) {
            m_burstSpectra.addBins(m_burstSpectra.firstBinOf(band), m_burstSpectra.firstBinOf(band + 1),
                                   std::pow(power / (power + bed[band]), 2), m_covariance);
        }
    }
    return m_locator.locate(m_covariance);
}

/// By a matched filter in each channel.
Bearing EventLocator::locate(const Chirp &chirp, const SlidingView &view, std::int64_t viewFrame)
{
    const std::int64_t firstFrame = frameAt(chirp.startSeconds());
    const std::size_t count =
        (static_cast<std::size_t>(frameAt(chirp.endSeconds()) - firstFrame) / kVectorFloats + 1) * kVectorFloats;
    drawGlide(chirp.glideAt(kReferenceRateHz), firstFrame, count, m_cosines.data(), m_sines.data());
    std::vector<std::complex<float>> amplitudes(m_covariance.channelCount());
    for (std::size_t channel = 0; channel < amplitudes.size(); ++channel) {
        amplitudes[channel] = glideMoments(&view.channel(channel)[static_cast<std::size_t>(firstFrame - viewFrame)],
                                           m_cosines.data(), m_sines.data(), count, 0, 0)[0];
    }
    m_covariance.clear();
    m_covariance.add(amplitudes, 1);
    return m_locator.locate(m_covariance);
}

void EventLocator::addShortEvents(const SlidingView &view, std::int64_t viewFrame, std::int64_t untilFrame)
{
    const auto advance = [&]<class Event>(const std::vector<Event> &all, std::vector<Event> &done) {
        while (done.size() < all.size() && frameAt(all[done.size()].seconds) < untilFrame) {
            Event &event = done.emplace_back(all[done.size()]);
            if (frameAt(event.seconds) >= viewFrame + static_cast<std::int64_t>(kMarginFrames)) {
                event.bearing = coarse(locate(event, view, viewFrame));
            }
        }
    };
    advance(m_layers.crackles.all(), m_crackles);
    advance(m_layers.chirps.all(), m_chirps);
}

void EventLocator::sight(const PartialState &state, double seconds)
{
    m_sightings[state.index].push_back(
        {.seconds = seconds, .bearing = m_locator.locate(m_covariance), .amplitude = state.amplitude});
}

void EventLocator::addPartials(ChannelSpectra &spectra, double seconds)
{
    const Partials &partials = m_layers.partials;
    std::vector<std::pair<std::size_t, std::size_t>> toneBins;
    for (std::size_t slot = 0; slot < partials.slotCount(); ++slot) {
        if (const std::optional<PartialState> state = partials.stateAt(slot, seconds)) {
            const double bin = state->hz / spectra.binHz();
            const double reach = 1.5 + partials.all()[state->index].widthHz / 2 / spectra.binHz();
            const auto &[first, end] = toneBins.emplace_back(std::ceil(std::max(bin - reach, 0.0)), bin + reach + 1);
            m_covariance.clear();
            spectra.addBins(first, end, 1, m_covariance);
            sight(*state, seconds);
        }
    }
    // Not to nothing, as a band may have no other bins.
    for (const auto &[first, end] : toneBins) {
        spectra.scaleBins(first, end, 0.05F);
    }
    for (std::size_t slot = 0; slot < partials.trainSlotCount(); ++slot) {
        if (const std::optional<PartialState> state = partials.trainAt(slot, seconds)) {
            const BandValues own = bandPowersOfTrain(*state);
            const BandValues bed = m_layers.bed.powersAt(seconds);
            m_covariance.clear();
            for (std::size_t band = 0; band < kBandCount; ++band) {
                spectra.addBins(spectra.firstBinOf(band), spectra.firstBinOf(band + 1),
                                own[band] > 0 ? std::pow(own[band] / (own[band] + bed[band]), 2) : 0, m_covariance);
            }
            sight(*state, seconds);
        }
    }
}

Bearing EventLocator::bearingNear(std::span<const Sighting> sightings, double seconds) noexcept
{
    Bearing sum;
    float total = 0;
    for (const Sighting &sighting :
         std::span(std::ranges::lower_bound(sightings, seconds - kSightingSeconds, {}, &Sighting::seconds),
                   std::ranges::lower_bound(sightings, seconds + kSightingSeconds, {}, &Sighting::seconds))) {
        const float weight =
            sighting.amplitude * static_cast<float>(1 - std::abs(sighting.seconds - seconds) / kSightingSeconds);
        sum = sum + sighting.bearing * weight;
        total += weight;
    }
    return std::isnormal(total) ? coarse(sum * (1 / total)) : Bearing();
}

void EventLocator::finish(Layers &layers)
{
    std::vector<Partial> partials = m_layers.partials.all();
    for (std::size_t index = 0; index < partials.size(); ++index) {
        Partial &partial = partials[index];
        for (std::size_t point = 1; point < partial.points.size(); ++point) {
            if (const double before = partial.points[point - 1].seconds;
                partial.points[point].seconds - before > 3 * kSightingSeconds) {
                partial.addPointAt(before + 2 * kSightingSeconds);
            }
        }
        for (Partial::Point &point : partial.points) {
            point.bearing = bearingNear(m_sightings[index], point.seconds);
        }
    }
    const auto completed = []<class Event>(std::vector<Event> done, const std::vector<Event> &all) {
        done.insert(done.end(), all.begin() + std::ssize(done), all.end());
        return done;
    };
    layers.crackles = Crackles(completed(std::move(m_crackles), m_layers.crackles.all()));
    layers.chirps = Chirps(completed(std::move(m_chirps), m_layers.chirps.all()));
    layers.partials = Partials(std::move(partials));
}

} // namespace sough
