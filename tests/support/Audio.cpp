#include "tests/support/Audio.h"

#include "core/dsp/Fft.h"

#include <algorithm>
#include <bit>
#include <numbers>
#include <random>

namespace sough::test {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr std::size_t kWelchFrames = 1024;

/// The mean square in each bin of one transform, with the ends of the samples faded.
std::vector<double> binPowers(std::span<const float> samples)
{
    Fft fft(std::bit_ceil(samples.size()));
    const double fade = std::min(1000.0, static_cast<double>(samples.size()) / 50);
    double energy = 0;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const double edge = static_cast<double>(std::min(index + 1, samples.size() - index));
        const double gain = 0.5 - 0.5 * std::cos(kTurn / 2 * std::min(edge / fade, 1.0));
        fft.samples()[index] = static_cast<float>(samples[index] * gain);
        energy += gain * gain;
    }
    fft.forward();
    std::vector<double> powers;
    for (const std::complex<double> bin : fft.bins()) {
        powers.push_back(2 * std::norm(bin) / (energy * static_cast<double>(fft.size())));
    }
    return powers;
}

std::size_t binAt(double hz, std::size_t binCount, int rateHz)
{
    return std::min(static_cast<std::size_t>(std::ceil(hz * 2 * static_cast<double>(binCount - 1) / rateHz)), binCount);
}

} // namespace

Samples Audio::channel(std::size_t index) const
{
    Samples samples(frames());
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        samples[frame] = interleaved[frame * channelCount + index];
    }
    return samples;
}

Audio Audio::between(double fromSeconds, double untilSeconds) const
{
    const auto at = [&](double time) {
        const auto frame = std::min(static_cast<std::size_t>(std::lround(time * rateHz)), frames());
        return interleaved.begin() + static_cast<std::ptrdiff_t>(frame * channelCount);
    };
    return {.interleaved = Samples(at(fromSeconds), at(untilSeconds)), .channelCount = channelCount, .rateHz = rateHz};
}

double Audio::levelDb(std::size_t index) const
{
    return test::levelDb(channel(index));
}

double Audio::levelDb() const
{
    return test::levelDb(interleaved) + decibels(static_cast<double>(channelCount));
}

double decibels(double power)
{
    return 10 * std::log10(power + 1e-30);
}

double meanProduct(std::span<const float> a, std::span<const float> b)
{
    double total = 0;
    for (std::size_t index = 0; index < a.size(); ++index) {
        total += double{a[index]} * b[index];
    }
    return total / static_cast<double>(a.size());
}

double levelDb(std::span<const float> samples)
{
    return decibels(meanProduct(samples, samples));
}

double correlation(std::span<const float> a, std::span<const float> b)
{
    return meanProduct(a, b) / std::sqrt(meanProduct(a, a) * meanProduct(b, b));
}

double peakDifference(std::span<const float> a, std::span<const float> b)
{
    double peak = a.size() == b.size() && !a.empty() ? 0 : HUGE_VAL;
    for (std::size_t index = 0; index < std::min(a.size(), b.size()); ++index) {
        const double difference = std::abs(double{a[index]} - b[index]);
        peak = std::isnan(difference) ? HUGE_VAL : std::max(peak, difference);
    }
    return peak;
}

std::vector<double> bandLevelsDb(std::span<const float> samples, const std::vector<double> &edgesHz, int rateHz)
{
    const auto powers = binPowers(samples);
    std::vector<double> levels;
    for (std::size_t band = 0; band + 1 < edgesHz.size(); ++band) {
        double power = 0;
        for (auto bin = binAt(edgesHz[band], powers.size(), rateHz);
             bin < binAt(edgesHz[band + 1], powers.size(), rateHz); ++bin) {
            power += powers[bin];
        }
        levels.push_back(decibels(power));
    }
    return levels;
}

double bandLevelDb(std::span<const float> samples, double lowHz, double highHz, int rateHz)
{
    return bandLevelsDb(samples, {lowHz, highHz}, rateHz)[0];
}

double centreSeconds(std::span<const float> samples, int rateHz)
{
    double moment = 0;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        moment += static_cast<double>(index) * samples[index] * samples[index];
    }
    return moment / (meanProduct(samples, samples) * static_cast<double>(samples.size()) * rateHz);
}

double centreHz(std::span<const float> samples, int rateHz)
{
    const auto powers = binPowers(samples);
    double moment = 0;
    double total = 0;
    for (auto bin = binAt(20, powers.size(), rateHz); bin < powers.size(); ++bin) {
        moment +=
            powers[bin] * std::log(static_cast<double>(bin) * rateHz / (2 * static_cast<double>(powers.size() - 1)));
        total += powers[bin];
    }
    return std::exp(moment / total);
}

std::vector<double> contourDb(std::span<const float> samples, std::size_t frames)
{
    std::vector<double> levels;
    for (std::size_t first = 0; first + frames <= samples.size(); first += frames) {
        levels.push_back(levelDb(samples.subspan(first, frames)));
    }
    return levels;
}

std::vector<std::complex<double>> crossSpectrum(std::span<const float> a, std::span<const float> b)
{
    Fft first(kWelchFrames);
    Fft second(kWelchFrames);
    std::vector<std::complex<double>> cross(first.bins().size());
    for (std::size_t start = 0; start + kWelchFrames <= a.size(); start += kWelchFrames / 2) {
        for (std::size_t index = 0; index < kWelchFrames; ++index) {
            const auto gain = static_cast<float>(1 - std::cos(kTurn * static_cast<double>(index) / kWelchFrames));
            first.samples()[index] = gain * a[start + index];
            second.samples()[index] = gain * b[start + index];
        }
        first.forward();
        second.forward();
        for (std::size_t bin = 0; bin < cross.size(); ++bin) {
            cross[bin] += first.bins()[bin] * std::conj(second.bins()[bin]);
        }
    }
    return cross;
}

double coherence(const Audio &ears, double lowHz, double highHz)
{
    const auto left = ears.channel(0);
    const auto right = ears.channel(1);
    const auto cross = crossSpectrum(left, right);
    const auto leftPower = crossSpectrum(left, left);
    const auto rightPower = crossSpectrum(right, right);
    const auto first = binAt(lowHz, cross.size(), ears.rateHz);
    const auto last = binAt(highHz, cross.size(), ears.rateHz);
    double total = 0;
    for (auto bin = first; bin < last; ++bin) {
        total += std::abs(cross[bin]) / std::sqrt(leftPower[bin].real() * rightPower[bin].real());
    }
    return total / static_cast<double>(last - first);
}

double leadMs(const Audio &ears, double lowHz, double highHz)
{
    const auto cross = crossSpectrum(ears.channel(0), ears.channel(1));
    double bestMs = 0;
    double bestFit = 0;
    for (int step = -150; step <= 150; ++step) {
        double fit = 0;
        for (auto bin = binAt(lowHz, cross.size(), ears.rateHz); bin < binAt(highHz, cross.size(), ears.rateHz);
             ++bin) {
            fit += (cross[bin] *
                    std::polar(1.0, -kTurn * static_cast<double>(bin) * ears.rateHz / kWelchFrames * step * 1e-5))
                       .real();
        }
        if (fit > bestFit) {
            bestFit = fit;
            bestMs = step * 0.01;
        }
    }
    return bestMs;
}

double covarianceError(const Audio &reference, const Audio &other)
{
    std::vector<Samples> wanted;
    std::vector<Samples> got;
    double error = 0;
    double size = 0;
    for (std::size_t row = 0; row < reference.channelCount; ++row) {
        wanted.push_back(reference.channel(row));
        got.push_back(other.channel(row));
        for (std::size_t column = 0; column <= row; ++column) {
            const double entry = meanProduct(wanted[row], wanted[column]);
            const double count = row == column ? 1 : 2;
            error += count * std::pow(meanProduct(got[row], got[column]) - entry, 2);
            size += count * entry * entry;
        }
    }
    return std::sqrt(error / size);
}

Samples whiteNoise(double seconds, double levelDb, unsigned seed, int rateHz)
{
    std::mt19937 random(seed);
    const auto fraction = [&] { return (static_cast<double>(random()) + 1) * 0x1p-32; };
    const double amplitude = std::pow(10, levelDb / 20);
    Samples samples(static_cast<std::size_t>(std::lround(seconds * rateHz)));
    for (float &sample : samples) {
        const double magnitude = std::sqrt(-2 * std::log(fraction()));
        sample = static_cast<float>(amplitude * magnitude * std::cos(kTurn * fraction()));
    }
    return samples;
}

Samples sine(double seconds, double hz, double amplitude, int rateHz)
{
    Samples samples(static_cast<std::size_t>(std::lround(seconds * rateHz)));
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] = static_cast<float>(amplitude * std::sin(kTurn * hz * static_cast<double>(index) / rateHz));
    }
    return samples;
}

Samples sum(Samples a, std::span<const float> b)
{
    std::ranges::transform(a, b, a.begin(), std::plus());
    return a;
}

Audio interleave(const std::vector<Samples> &channels, int rateHz)
{
    Audio audio{.interleaved = {}, .channelCount = channels.size(), .rateHz = rateHz};
    for (std::size_t frame = 0; frame < channels[0].size(); ++frame) {
        for (const Samples &channel : channels) {
            audio.interleaved.push_back(channel[frame]);
        }
    }
    return audio;
}

} // namespace sough::test
