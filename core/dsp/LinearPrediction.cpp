#include "core/dsp/LinearPrediction.h"

#include "core/dsp/Units.h"

#include <complex>
#include <numeric>

namespace sough {
namespace {

/// By Chebyshev's recurrence, in double precision: a spectrum can span more than a float FFT resolves.
std::vector<double> autocorrelation(std::span<const double> powers, std::size_t order)
{
    const std::vector<double> cosines = binCosines(powers.size());
    std::vector<double> terms(powers.begin(), powers.end());
    terms.front() /= 2;
    terms.back() /= 2;
    std::vector<double> other(terms.size());
    std::ranges::transform(terms, cosines, other.begin(), std::multiplies());
    std::vector<double> lags(order + 1);
    for (double &lag : lags) {
        lag = std::reduce(terms.begin(), terms.end());
        for (std::size_t bin = 0; bin < terms.size(); ++bin) {
            other[bin] = 2 * cosines[bin] * terms[bin] - other[bin];
        }
        terms.swap(other);
    }
    return lags;
}

void raiseOrder(std::vector<double> &taps, double reflection)
{
    taps.push_back(0);
    for (std::size_t low = 0, high = taps.size() - 1; low <= high; ++low, --high) {
        const double lowTap = taps[low] + reflection * taps[high];
        taps[high] += reflection * taps[low];
        taps[low] = lowTap;
    }
}

} // namespace

std::vector<double> binCosines(std::size_t binCount)
{
    std::vector<double> cosines(binCount);
    const std::complex<double> step = std::polar(1.0, kPi / static_cast<double>(binCount - 1));
    std::complex<double> phasor = 1;
    for (double &cosine : cosines) {
        cosine = phasor.real();
        phasor *= step;
    }
    return cosines;
}

std::vector<double> fitAllPole(std::span<const double> powers, std::size_t order)
{
    const std::vector<double> lags = autocorrelation(powers, order);
    std::vector<double> reflections;
    std::vector<double> taps{1};
    // A trace of white noise keeps the equations regular for a pure tone.
    double error = lags[0] * (1 + 1e-10);
    while (reflections.size() < order && error > 0) {
        const double rest = std::inner_product(taps.rbegin(), taps.rend(), lags.begin() + 1, 0.0);
        const double reflection = std::clamp(-rest / error, -kMostReflection, kMostReflection);
        reflections.push_back(reflection);
        raiseOrder(taps, reflection);
        error *= 1 - reflection * reflection;
    }
    return reflections;
}

std::vector<double> predictionErrorTaps(std::span<const double> reflections)
{
    std::vector<double> taps{1};
    for (const double reflection : reflections) {
        raiseOrder(taps, reflection);
    }
    return taps;
}

} // namespace sough
