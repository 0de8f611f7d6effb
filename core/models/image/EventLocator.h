#pragma once

#include "core/models/Layers.h"
#include "core/models/image/ChannelSpectra.h"
#include "core/models/image/Locator.h"

namespace sough {

/// Finds where each crackle, chirp and partial of a sound came from, as its recording goes by.
class EventLocator {
public:
    /// How far to either side of a time the view must reach for the events of that time.
    static constexpr std::size_t kMarginFrames = 8192;

    /// Both must outlive it.
    EventLocator(const Layers &layers, const Locator &locator, std::size_t channelCount);

    /// The crackles and the chirps up to `untilFrame` that are not yet done. The view stands at `viewFrame`.
    void addShortEvents(const SlidingView &view, std::int64_t viewFrame, std::int64_t untilFrame);
    /// The partials of one window, centred at `seconds`. It takes the tones out of `spectra`.
    void addPartials(ChannelSpectra &spectra, double seconds);
    /// Gives the layers' events their bearings.
    void finish(Layers &layers);

private:
    struct Sighting {
        double seconds;
        Bearing bearing;
        float amplitude;
    };

    Bearing locate(const Crackle &crackle, const SlidingView &view, std::int64_t viewFrame);
    Bearing locate(const Chirp &chirp, const SlidingView &view, std::int64_t viewFrame);
    void sight(const PartialState &state, double seconds);
    static Bearing bearingNear(std::span<const Sighting> sightings, double seconds) noexcept;

    const Layers &m_layers;
    const Locator &m_locator;
    Covariance m_covariance;
    ChannelSpectra m_burstSpectra;
    FloatBuffer m_cosines;
    FloatBuffer m_sines;
    /// Those that are done.
    std::vector<Crackle> m_crackles;
    std::vector<Chirp> m_chirps;
    /// For each partial.
    std::vector<std::vector<Sighting>> m_sightings;
};

} // namespace sough
