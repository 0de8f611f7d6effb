#pragma once

#include "core/dsp/Units.h"
#include "core/models/rolling/ContactFinder.h"

#include <array>
#include <span>

namespace sough {

/// The energy envelope of a recording through a linear-phase high-pass, in which contacts stand out.
class ContactEnvelope {
public:
    /// A place where the envelope climbs more than anywhere else within 5 ms.
    struct Rise {
        /// Where the climb begins.
        std::size_t frame;
        /// The level over the 4 ms before, and how far the next 1 ms is above that.
        double fromDb;
        double heightDb;
        /// Less than 4 ms lie before it, so chanceOf() does not hold.
        bool opensRecording;
    };

    /// The long-term spectrum that the constructor needs.
    static std::vector<double> spectrumOf(const Channels &channels);

    /// `whiten` first undoes the recording's resonances, so that the ring of one contact does not hide the next.
    ContactEnvelope(const Channels &channels, std::span<const double> spectrum, double cutoffHz, bool whiten);

    double cutoffHz() const noexcept { return m_cutoffHz; }
    double seconds() const noexcept;
    const std::vector<Rise> &rises() const noexcept { return m_rises; }
    /// The chance that steady Gaussian noise of the same spectrum rises as far at any one instant.
    double chanceOf(double heightDb) const noexcept;

    double medianDb() const;
    /// The frames at which it passes upwards through a level, no two within 5 ms.
    std::vector<std::size_t> crossings(double levelDb) const;

private:
    double meanOver(std::ptrdiff_t firstStep, std::ptrdiff_t count) const noexcept;
    std::size_t onsetNear(std::ptrdiff_t step, double before) const noexcept;
    void findRises();

    double m_cutoffHz;
    /// The mean square of each step of a few frames.
    std::vector<float> m_powers;
    /// Nothing under this is believed.
    double m_floor = 0;
    /// How many independent samples the windows after and before a rise hold.
    std::array<double, 2> m_freedoms{};
    std::vector<Rise> m_rises;
};

} // namespace sough
