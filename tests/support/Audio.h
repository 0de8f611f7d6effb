#pragma once

#include <complex>
#include <span>
#include <vector>

// Measurements of sound. Of the product they use the FFT alone.
namespace sough::test {

using Samples = std::vector<float>;

struct Audio {
    Samples interleaved;
    std::size_t channelCount = 1;
    int rateHz = 48000;

    std::size_t frames() const { return interleaved.size() / channelCount; }
    double seconds() const { return static_cast<double>(frames()) / rateHz; }
    Samples channel(std::size_t index) const;
    Audio between(double fromSeconds, double untilSeconds) const;
    /// Of one channel, and of the channels' powers added up.
    double levelDb(std::size_t index) const;
    double levelDb() const;
};

double decibels(double power);
double meanProduct(std::span<const float> a, std::span<const float> b);
double levelDb(std::span<const float> samples);
double correlation(std::span<const float> a, std::span<const float> b);
double peakDifference(std::span<const float> a, std::span<const float> b);

/// The mean square between two frequencies, from one transform of the whole.
double bandLevelDb(std::span<const float> samples, double lowHz, double highHz, int rateHz = 48000);
/// The same for each band between a list of edges.
std::vector<double> bandLevelsDb(std::span<const float> samples, const std::vector<double> &edgesHz,
                                 int rateHz = 48000);
/// The power-weighted mean of time, and of log frequency from 20 Hz up.
double centreSeconds(std::span<const float> samples, int rateHz = 48000);
double centreHz(std::span<const float> samples, int rateHz = 48000);
/// The level of each stretch of `frames`.
std::vector<double> contourDb(std::span<const float> samples, std::size_t frames);

/// Welch's cross-spectrum, a times the conjugate of b, over frames of 1024 samples.
std::vector<std::complex<double>> crossSpectrum(std::span<const float> a, std::span<const float> b);
/// The mean over bins of the magnitude of the coherence.
double coherence(const Audio &ears, double lowHz, double highHz);
/// By how much the first channel leads, from the peak of the cross-correlation within a band.
double leadMs(const Audio &ears, double lowHz, double highHz);
/// The Frobenius norm of the difference of the channel covariances, over that of the first.
double covarianceError(const Audio &reference, const Audio &other);

Samples whiteNoise(double seconds, double levelDb, unsigned seed = 1, int rateHz = 48000);
Samples sine(double seconds, double hz, double amplitude, int rateHz = 48000);
Samples sum(Samples a, std::span<const float> b);
Audio interleave(const std::vector<Samples> &channels, int rateHz = 48000);

} // namespace sough::test
