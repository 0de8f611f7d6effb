#include "core/models/texture/stft/Subbands.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Windows.h"

namespace sough {
namespace {

constexpr std::size_t kWindow = kSubbandWindowFrames;
constexpr std::size_t kBins = paddedCount(kWindow / 2 + 1);
/// Hops are turned into rows this many at a time, so that whole cache lines move.
constexpr std::size_t kRunHops = kVectorFloats;
/// The mean square of a Hann window is 3/8, and a bin stands for its mirror image too.
const float kScale = std::sqrt(16.0F / 3) / kWindow;

/// A carrier advances by a quarter turn for each bin and hop.
Complex carrier(std::size_t bin, std::size_t hop) noexcept
{
    static constexpr std::array<Complex, 4> kTurns{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return kTurns[bin * hop % kTurns.size()];
}

const FloatBuffer &window()
{
    static const FloatBuffer hann = hannWindow(kWindow);
    return hann;
}

} // namespace

void splitIntoSubbands(const FloatBuffer &samples, ThreadPool &workers, Rows &subbands)
{
    FloatBuffer wrapped(samples.size() + kWindow);
    std::copy_n(samples.begin(), kWindow, std::ranges::copy(samples, wrapped.begin()).out);
    workers.forEach(subbands.length / kRunHops, [&](std::size_t run, std::size_t /*worker*/) {
        FloatBuffer frame(kWindow);
        ComplexBuffer bins(kRunHops * kBins);
        for (std::size_t hop = 0; hop < kRunHops; ++hop) {
            std::ranges::transform(window(), std::span(wrapped).subspan((run * kRunHops + hop) * kSubbandHopFrames),
                                   frame.begin(), [](float gain, float sample) { return kScale * gain * sample; });
            realFft(frame.data(), &bins[hop * kBins], kWindow);
        }
        for (std::size_t bin = 0; bin < kSubbandCount; ++bin) {
            Complex *const row = subbands[bin] + run * kRunHops;
            for (std::size_t hop = 0; hop < kRunHops; ++hop) {
                row[hop] = times(bins[hop * kBins + bin], std::conj(carrier(bin, hop)));
            }
        }
    });
}

FloatBuffer joinSubbands(const Rows &subbands, ThreadPool &workers)
{
    // The windows' squares add up to 3/2.
    const float scale = 1 / (1.5F * kScale * kWindow);
    std::vector<FloatBuffer> runs(subbands.length / kRunHops, FloatBuffer(kSubbandUnitFrames + kWindow));
    workers.forEach(runs.size(), [&](std::size_t run, std::size_t /*worker*/) {
        FloatBuffer frame(kWindow);
        ComplexBuffer bins(kRunHops * kBins);
        for (std::size_t bin = 0; bin < kSubbandCount; ++bin) {
            const Complex *const row = subbands[bin] + run * kRunHops;
            for (std::size_t hop = 0; hop < kRunHops; ++hop) {
                bins[hop * kBins + bin] = times(row[hop], carrier(bin, hop));
            }
        }
        for (std::size_t hop = 0; hop < kRunHops; ++hop) {
            inverseRealFft(&bins[hop * kBins], frame.data(), kWindow);
            float *const sum = &runs[run][hop * kSubbandHopFrames];
            for (std::size_t index = 0; index < kWindow; ++index) {
                frame[index] *= window()[index];
            }
            addScaled(frame.data(), scale, kWindow, sum);
        }
    });
    FloatBuffer samples(subbands.length * kSubbandHopFrames);
    for (std::size_t run = 0; run < runs.size(); ++run) {
        addScaled(runs[run].data(), 1, kSubbandUnitFrames, &samples[run * kSubbandUnitFrames]);
        addScaled(&runs[run][kSubbandUnitFrames], 1, kWindow, &samples[(run + 1) % runs.size() * kSubbandUnitFrames]);
    }
    return samples;
}

} // namespace sough
