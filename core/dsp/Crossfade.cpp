#include "core/dsp/Crossfade.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Fft.h"
#include "core/dsp/Units.h"
#include "core/dsp/Windows.h"

#include <bit>

namespace sough {
namespace {

using Bins = std::vector<std::complex<float>>;

/// Over the 29 frames or more of a fade, two noises hardly ever come to this.
constexpr double kLeastCoherence = 0.75;
constexpr double kOnsetFrames = 96;

/// Noises are independent, and need sine and cosine gains. A tone is in both signals, and those gains would make it
/// cancel or swell. So in the bins where the two cohere, each is turned to meet the other, and scaled.
class Fade {
public:
    Fade(std::span<const float> tail, std::span<const float> head, std::size_t channelCount)
        : m_signals{tail, head},
          m_channelCount(channelCount),
          m_frames(head.size() / channelCount),
          m_fft(std::clamp<std::size_t>(std::bit_floor(m_frames / 8), 4, 2048)),
          m_window(hannWindow(m_fft.size()))
    {
    }

    /// From 0 to 1. It moves only where a whole window fits round the frame.
    double progressAt(std::size_t frame) const noexcept
    {
        const double margin = static_cast<double>(m_fft.size()) / 2;
        return std::clamp((static_cast<double>(frame) - margin) /
                              std::max(static_cast<double>(m_frames) - 2 * margin, 1.0),
                          0.0, 1.0);
    }

    /// What has to be added to the plain fade of one channel.
    std::vector<float> mending(std::size_t channel)
    {
        const std::vector<std::complex<double>> coherences = coherencesOf(channel);
        std::vector<float> sum(m_frames);
        forEachFrame(channel, [&](std::size_t first, const Bins &tail, const Bins &head) {
            const double done = progressAt(first + m_fft.size() / 2);
            const double angle = kPi / 2 * done;
            for (std::size_t bin = 0; bin < tail.size(); ++bin) {
                const double coherence = std::abs(coherences[bin]);
                const double turn = std::arg(coherences[bin]);
                const double level = 1 / std::sqrt(1 + coherence * std::sin(2 * angle));
                const auto change = [level](double gain, double phase) {
                    return std::complex<float>(gain * (std::polar(level, phase) - 1.0));
                };
                m_fft.bins()[bin] = coherence < kLeastCoherence
                                        ? 0
                                        : change(std::cos(angle), turn * done) * tail[bin] +
                                              change(std::sin(angle), turn * (done - 1)) * head[bin];
            }
            m_fft.inverse();
            // Hann's squares sum to 1.5 at this overlap.
            const float scale = 1 / (1.5F * static_cast<float>(m_fft.size()));
            for (std::size_t frame = 0; frame < m_fft.size(); ++frame) {
                sum[first + frame] += scale * m_window[frame] * m_fft.samples()[frame];
            }
        });
        return sum;
    }

private:
    template <class Use> void forEachFrame(std::size_t channel, const Use &use)
    {
        for (std::size_t first = 0; first + m_fft.size() <= m_frames; first += m_fft.size() / kOverlap) {
            std::array<Bins, 2> spectra;
            for (std::size_t side = 0; side < 2; ++side) {
                for (std::size_t frame = 0; frame < m_fft.size(); ++frame) {
                    m_fft.samples()[frame] =
                        m_window[frame] * m_signals[side][(first + frame) * m_channelCount + channel];
                }
                m_fft.forward();
                spectra[side].assign(m_fft.bins().begin(), m_fft.bins().end());
            }
            use(first, spectra[0], spectra[1]);
        }
    }

    /// Their angles are the head's lead over the tail.
    std::vector<std::complex<double>> coherencesOf(std::size_t channel)
    {
        std::vector<std::complex<double>> products(m_fft.bins().size());
        std::vector<std::array<double, 2>> powers(products.size());
        forEachFrame(channel, [&](std::size_t /*first*/, const Bins &tail, const Bins &head) {
            for (std::size_t bin = 0; bin < products.size(); ++bin) {
                products[bin] += std::complex<double>(head[bin]) * std::conj(std::complex<double>(tail[bin]));
                powers[bin][0] += std::norm(std::complex<double>(tail[bin]));
                powers[bin][1] += std::norm(std::complex<double>(head[bin]));
            }
        });
        for (std::size_t bin = 0; bin < products.size(); ++bin) {
            products[bin] /= std::sqrt(powers[bin][0] * powers[bin][1]) + 1e-300;
        }
        // Near half a turn, the bins of one tone must all go round the same way. Each follows its stronger neighbour.
        const auto follow = [&](std::size_t bin, std::size_t other) {
            if (powers[other][1] > powers[bin][1] && std::abs(products[other]) >= kLeastCoherence &&
                std::real(products[bin] * std::conj(products[other])) > 0.5) {
                products[bin] = products[other];
            }
        };
        for (std::size_t bin = 1; bin < products.size(); ++bin) {
            follow(bin, bin - 1);
            follow(products.size() - 1 - bin, products.size() - bin);
        }
        return products;
    }

    std::array<std::span<const float>, 2> m_signals;
    std::size_t m_channelCount;
    std::size_t m_frames;
    Fft m_fft;
    FloatBuffer m_window;
};

} // namespace

void crossfade(std::span<const float> tail, std::span<float> head, std::size_t channelCount, bool keepsLevel)
{
    const double lack = keepsLevel ? std::max(1 - energyOf(tail) / (energyOf(head) + 1e-300), 0.0) : 0;
    Fade fade(tail, head, channelCount);
    for (std::size_t channel = 0; channel < channelCount; ++channel) {
        const std::vector<float> mending = fade.mending(channel);
        for (std::size_t frame = 0; frame < mending.size(); ++frame) {
            const double falling = std::cos(kPi / 2 * fade.progressAt(frame));
            const double madeUp = lack * std::pow(raisedCosine(static_cast<double>(frame) / kOnsetFrames), 2);
            const std::size_t index = frame * channelCount + channel;
            head[index] = static_cast<float>(std::sqrt(1 - (1 - madeUp) * falling * falling) * head[index] +
                                             falling * tail[index] + mending[frame]);
        }
    }
}

} // namespace sough
