#include "core/dsp/Convolution.h"
#include "core/dsp/FirKernels.h"
#include "core/dsp/QmfTree.h"
#include "tests/support/Audio.h"
#include "tests/support/Check.h"

#include <hwy/targets.h>

using namespace sough;
using namespace sough::test;

namespace {

Samples padded(Samples samples, std::size_t frames)
{
    samples.insert(samples.begin(), frames, 0);
    samples.resize(samples.size() + frames);
    return samples;
}

double errorDb(const Samples &wanted, Samples got)
{
    got.resize(wanted.size());
    std::ranges::transform(got, wanted, got.begin(), std::minus());
    return levelDb(got) - levelDb(wanted);
}

/// 512 samples from the middle of a sine.
Samples readAt(double hz, double first, double step)
{
    Samples room(512 + 2 * Varispeed::kMarginFrames);
    const auto piece = std::span(room).subspan(Varispeed::kMarginFrames, 512);
    Varispeed().add(padded(sine(0.2, hz, 1), Varispeed::kMarginFrames), first + Varispeed::kMarginFrames, step, 0.5,
                    piece);
    return {piece.begin(), piece.end()};
}

} // namespace

class FiltersTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void theFilterBankReconstructsWithoutDelay()
    {
        std::vector<Samples> inputs{whiteNoise(0.2, -20), {1}, {0, 0, 0, 1}};
        for (const double hz : {100, 2900, 3000, 3200, 6000, 11500, 12000, 23000}) {
            inputs.push_back(sine(0.05, hz, 1));
        }
        double worstDb = -200;
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const Samples &signal : inputs) {
                const Samples whole = padded(signal, kQmfReachFrames);
                worstDb = std::max(worstDb, errorDb(whole, mergeSubbands(splitSubbands(whole))));
            }
        }
        qInfo("worst reconstruction error: %.1f dB", worstDb);
        CHECK_BELOW(worstDb, -60);
    }

    void eachBandHoldsItsOwnFrequenciesWhereWeSay()
    {
        for (const double hz : {700, 4300, 8000, 15000}) {
            const QmfBands bands = splitSubbands(sine(0.2, hz, 1));
            for (std::size_t band = 0; band < kQmfBandCount; ++band) {
                const auto middle = std::span(bands[band]).subspan(200, 900);
                if ((hz < subbandHz(band, 0)) == (hz < subbandHz(band, kPi))) {
                    CHECK_BELOW(levelDb(middle), -63); // The filters are designed for 60 dB or more.
                    continue;
                }
                CHECK_NEAR(levelDb(middle), -3.01, 0.02); // A part of a period is left over.
                // The correlation of a sine with itself one sample on is the cosine of its frequency.
                CHECK_NEAR(subbandHz(band, std::acos(correlation(middle.first(899), middle.last(899)))), hz, 10);
            }
        }
    }

    void aWaveformIsReadAtAnySpeed()
    {
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const double step : {0.07, 0.8, 1.0, 1.088, 5.3}) {
                const double first = step == 1 ? 300 : 300.37;
                Samples wanted(512);
                for (std::size_t frame = 0; frame < wanted.size(); ++frame) {
                    wanted[frame] = static_cast<float>(
                        0.5 * std::sin(2 * kPi * 2000 / 48000 * (first + static_cast<double>(frame) * step)));
                }
                CHECK_BELOW(errorDb(wanted, readAt(2000, first, step)), -65); // The sinc's ripple is 75 dB down.
            }
            CHECK_BELOW(levelDb(readAt(15000, 300, 2.5)), -75); // It would alias to 10.5 kHz.
        }
    }

    void fastConvolutionIsConvolution()
    {
        const Samples taps = whiteNoise(0.003, -20, 2);
        const Samples signal = whiteNoise(0.1, -20);
        Samples wanted(signal.size() + taps.size() - 1);
        for (std::size_t frame = 0; frame < signal.size(); ++frame) {
            for (std::size_t tap = 0; tap < taps.size(); ++tap) {
                wanted[frame + tap] += signal[frame] * taps[tap];
            }
        }
        CHECK_BELOW(errorDb(wanted, Convolver(taps).apply(signal)), -110); // Rounding.
    }

    void theGainsOfAMinimumPhaseFilterGiveItBack()
    {
        Samples logGains(129);
        for (std::size_t bin = 0; bin < logGains.size(); ++bin) {
            logGains[bin] =
                static_cast<float>(std::log(std::abs(1.0 - std::polar(0.6, kPi * static_cast<double>(bin) / 128))));
        }
        Samples impulse{1, 0, 0, 0, 0, 0};
        Spectra().filterMinimumPhase(impulse, logGains);
        CHECK_BELOW(errorDb({1, -0.6F, 0, 0, 0, 0}, impulse), -110); // Rounding.
    }
};

SOUGH_TEST(FiltersTest)
#include "FiltersTest.moc"
