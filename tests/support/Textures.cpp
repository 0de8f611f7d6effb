#include "tests/support/Textures.h"

#include "core/dsp/Fft.h"
#include "core/models/texture/TextureSound.h"

namespace sough::test {
namespace {

using Bins = std::vector<std::complex<float>>;

Bins spectrumOf(const Samples &samples, std::size_t size)
{
    Fft fft(size);
    std::ranges::copy(samples, fft.samples().begin());
    fft.forward();
    return {fft.bins().begin(), fft.bins().end()};
}

Samples inverseOf(const Bins &bins)
{
    Fft fft(2 * (bins.size() - 1));
    std::ranges::copy(bins, fft.bins().begin());
    fft.inverse();
    return {fft.samples().begin(), fft.samples().end()};
}

Samples bandOf(const Samples &samples, double lowHz, double highHz)
{
    const std::size_t size = samples.size() & ~std::size_t{1};
    Bins bins = spectrumOf({samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(size)}, size);
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        const double hz = static_cast<double>(bin) * 48000 / static_cast<double>(size);
        bins[bin] *= hz >= lowHz && hz < highHz ? 1 / static_cast<float>(size) : 0;
    }
    return inverseOf(bins);
}

Samples withGain(Samples samples, const std::function<double(double)> &gain)
{
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] *= static_cast<float>(gain(static_cast<double>(index) / 48000));
    }
    return samples;
}

/// In each 10 ms, less its mean.
Samples centredLevels(const Samples &samples)
{
    const std::vector<double> levels = contourDb(samples, 480);
    double mean = 0;
    for (const double level : levels) {
        mean += level / static_cast<double>(levels.size());
    }
    Samples centred(levels.size());
    std::ranges::transform(levels, centred.begin(), [mean](double level) { return static_cast<float>(level - mean); });
    return centred;
}

} // namespace

Samples noiseWithGain(double seconds, const std::function<double(double)> &gain, unsigned seed)
{
    return withGain(bandNoise(seconds, 30, 19000, -26, seed), gain);
}

Samples applause(double seconds)
{
    return noiseWithGain(seconds, [](double time) {
        constexpr double kSlotSeconds = 0.04;
        const int present = static_cast<int>(time / kSlotSeconds);
        double power = 0.1;
        for (int clap = present - 4; clap <= present; ++clap) {
            if (const double age = time - (clap + 2 * uniform(1, clap)) * kSlotSeconds; age >= 0) {
                power += 20 * std::pow(uniform(2, clap), 3) * std::exp(-age / 0.006);
            }
        }
        return std::sqrt(power);
    });
}

Samples thunder(double seconds)
{
    const auto decay = [seconds](double share) {
        return [=](double time) {
            const double age = time / seconds - 0.2;
            return 0.03 + (age > 0 ? std::exp(-age / share) : 0);
        };
    };
    return sum(withGain(bandNoise(seconds, 30, 400, -16, 1), decay(0.3)),
               withGain(bandNoise(seconds, 400, 12000, -20, 2), decay(0.08)));
}

Samples breakingWave(double seconds)
{
    const auto swell = [seconds](double peak) {
        return [=](double time) { return 0.08 + std::exp(-std::pow((time / seconds - peak) / 0.15, 2)); };
    };
    return sum(withGain(bandNoise(seconds, 60, 1500, -20, 1), swell(0.4)),
               withGain(bandNoise(seconds, 1500, 16000, -24, 2), swell(0.6)));
}

double contourErrorDb(const Samples &reference, const Samples &other)
{
    double squares = 0;
    int count = 0;
    for (const double lowHz : {100, 500, 2500}) {
        const std::vector<double> wanted = contourDb(bandOf(reference, lowHz, 5 * lowHz), 4800);
        const std::vector<double> found = contourDb(bandOf(other, lowHz, 5 * lowHz), 4800);
        for (std::size_t cell = 0; cell < std::min(wanted.size(), found.size()); ++cell) {
            if (wanted[cell] > std::ranges::max(wanted) - 40) {
                squares += std::pow(found[cell] - wanted[cell], 2);
                ++count;
            }
        }
    }
    return std::sqrt(squares / count);
}

double coupling(const Samples &samples)
{
    std::vector<Samples> levels;
    double total = 0;
    for (const double lowHz : {700, 1800, 4500, 11000}) {
        levels.push_back(centredLevels(bandOf(samples, lowHz, 1.3 * lowHz)));
        for (std::size_t other = 0; other + 1 < levels.size(); ++other) {
            total += correlation(levels[other], levels.back());
        }
    }
    return total / 6;
}

double fluctuationDb(const Samples &samples)
{
    const Samples levels = centredLevels(samples);
    return std::sqrt(meanProduct(levels, levels));
}

double fluctuationRateHz(const Samples &samples)
{
    const Bins bins = spectrumOf(centredLevels(samples), 1000);
    double octaves = 0;
    double weights = 0;
    for (std::size_t bin = 10; bin < 400; ++bin) {
        const double weight = std::pow(double{std::norm(bins[bin])}, 2);
        octaves += weight * std::log2(static_cast<double>(bin) / 10);
        weights += weight;
    }
    return std::exp2(octaves / weights);
}

double kurtosis(const Samples &samples)
{
    Samples squares = samples;
    std::ranges::transform(samples, samples, squares.begin(), std::multiplies());
    return meanProduct(squares, squares) / std::pow(meanProduct(samples, samples), 2);
}

double peakCorrelation(const Samples &a, const Samples &b)
{
    const std::size_t size = 2 * std::max(a.size(), b.size());
    Bins cross = spectrumOf(a, size);
    std::ranges::transform(cross, spectrumOf(b, size), cross.begin(),
                           [](std::complex<float> first, std::complex<float> second) {
                               return first * std::conj(second) / (std::abs(first) * std::abs(second) + 1e-20F);
                           });
    // From 200 Hz to 8 kHz. An empty band would hold only the cuts at both ends, which are always alike.
    std::ranges::fill(std::span(cross).first(size / 240), 0);
    std::ranges::fill(std::span(cross).subspan(size / 6), 0);
    const Samples shifts = inverseOf(cross);
    return std::max(std::ranges::max(shifts), -std::ranges::min(shifts)) / (static_cast<double>(size) * 7800 / 24000);
}

Take takeOf(const SoundPtr &sound, RandomKey key)
{
    return TextureSound::of(*sound)->realise({.key = key, .threads = 1});
}

Samples samplesOf(const Take &take)
{
    return {take.samples.begin(), take.samples.end()};
}

} // namespace sough::test
