#pragma once

#include "core/dsp/Random.h"
#include "core/models/Sound.h"
#include "core/scene/generator/Row.h"

#include <functional>

namespace sough {

/// What the generators draw on. A canvas is a loop: whatever runs over its end comes round to its start.
class Canvas {
public:
    Canvas(double seconds, RandomKey key);

    double seconds() const noexcept { return m_seconds; }

    /// The next of a fixed series of random numbers: even between two values, or Gaussian with a deviation of 1.
    double between(double least, double most) noexcept;
    double normal() noexcept;
    /// Smooth noise with a deviation of about 1, that takes a new turn `rateHz` times a second. Each `series` is
    /// another.
    double drift(int series, double rateHz, double atSeconds) const noexcept;
    /// The same with faster and weaker drifts on top, over `octaves`, as turbulence has.
    double turbulence(int series, double rateHz, int octaves, double atSeconds) const noexcept;
    /// The times of chance events, at a rate that may change but stays under `mostPerSecond`.
    std::vector<double> scatter(double mostPerSecond, const std::function<double(double)> &shareAt);

    /// Adds noise to the bed, with the powers that the function gives for each time.
    void wash(const std::function<BandValues(double)> &powersAt);
    /// Makes each band of the bed so far flutter by itself, with this deviation.
    void ripple(int series, double rateHz, double deviationDb);
    /// Noise that rises, and dies away with this time constant of its power.
    void burst(double atSeconds, double attackSeconds, double decaySeconds, const BandValues &powers);
    /// A crackle, and the ringing in the bed that follows it with `ringShare` of its energy.
    void crackle(double atSeconds, const Hump &hump, double levelDb, double decaySeconds, double ringShare = 0);
    void add(Partial partial) { m_partials.push_back(std::move(partial)); }

    /// `stereoCorrelation` suggests a width, as that of a recording does.
    SoundPtr finish(double stereoCorrelation, std::size_t longBands = kMostLongBands);

private:
    double m_seconds;
    RandomKey m_key;
    std::uint64_t m_draws = 0;
    /// One for each hop. The row at the end is the first again.
    std::vector<BandValues> m_rows;
    double m_hopSeconds;
    std::vector<Crackle> m_crackles;
    std::vector<Partial> m_partials;
};

} // namespace sough
