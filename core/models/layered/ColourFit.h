#pragma once

#include "core/dsp/BandMeter.h"
#include "core/dsp/ThreadPool.h"
#include "core/models/Layers.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Finds the colours with which the rendered layers have the recording's long-term spectrum.
class ColourFit {
public:
    /// How much has been taken out of an excerpt.
    enum Stage : std::uint8_t { WithCrackles, WithoutCrackles, BedAlone };

    /// `pool` must outlive it.
    explicit ColourFit(ThreadPool &pool);

    void add(const Excerpt &excerpt, Stage stage);
    /// Sets the colour of the bed, and corrects the one that the crackles come with.
    void fit(Layers &layers) const;

private:
    ThreadPool &m_pool;
    std::deque<BandMeter> m_meters;
    /// By stage: mean square times seconds.
    std::array<std::array<double, kFineBandCount>, 3> m_energies{};
};

} // namespace sough
