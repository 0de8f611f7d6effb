#pragma once

#include "core/dsp/Fft.h"

#include <map>

namespace sough {

/// A long FIR filter, applied by overlap-add. For one thread.
class Convolver {
public:
    explicit Convolver(std::span<const float> taps);

    /// The whole convolution, which is longer than the signal by all taps but one.
    std::vector<float> apply(std::span<const float> signal);

private:
    std::size_t m_tapCount;
    Fft m_fft;
    std::vector<std::complex<float>> m_response;
};

/// Spectra of signals of any length, which keeps an FFT for each size. For one thread.
/// A spectrum's bins run from 0 to half the rate, and `size` is a power of two.
class Spectra {
public:
    /// Adds the squared magnitudes of a signal that is at most twice as long as `powers` less one.
    void addPowers(std::span<const float> signal, std::span<double> powers);
    /// The same for a signal of any length, through overlapping windows that weigh all its samples alike.
    void addLongPowers(std::span<const float> signal, std::span<double> powers);
    /// Filters `signal` by the minimum-phase filter with these gains, in nepers. It must end in enough silence for
    /// the filter to ring in, and its length is as for addPowers().
    void filterMinimumPhase(std::span<float> signal, std::span<const float> logGains);

private:
    Fft &fftFor(std::size_t binCount);

    std::map<std::size_t, Fft> m_ffts;
};

} // namespace sough
