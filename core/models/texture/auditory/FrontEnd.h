#pragma once

#include "core/dsp/FftBatch.h"
#include "core/dsp/FineBands.h"

#include <map>

namespace sough {

enum class AuditoryKind : std::uint8_t {
    /// McDermott and Simoncelli: half-cosine bands, and modulation over the whole length.
    LongTerm,
    /// Brümmerstedt et al.: gammatone bands, and modulation in windows.
    Multiresolution,
};

/// At the papers' spacing, carried on to 20 kHz.
std::vector<double> auditoryCentresHz(AuditoryKind kind);

/// The ear's first stages, and their adjoint: a filter bank, Hilbert envelopes, compression, and a rate of 400 Hz.
/// After the auditory bands come two wide ones without envelopes, which see whether a click is sharp.
/// Calls for different bands may run at once, on different workers.
class FrontEnd {
public:
    static constexpr std::size_t kWideCount = 2;
    /// On power, so 0.3 on amplitude.
    static constexpr float kCompression = 0.15F;
    /// Added before it, 30 dB under the band's own power. The search is as slow as the compression is steep near 0.
    static constexpr float kFloorPower = 1e-3F;

    struct Band {
        std::size_t firstBin = 0;
        /// Scaled so that the spectrum which the front end was made for gives a power of 1.
        ComplexBuffer gains;
        /// What that spectrum gives before the scaling.
        double referencePower = 0;
        /// The analytic signal has this many samples in each step: only as many as the band's width needs.
        std::size_t phases = 0;
        /// A row of steps for each phase.
        ComplexBuffer analytic;
        FloatBuffer compressionSlopes;
        // For each step.
        FloatBuffer envelope;
        FloatBuffer power;
        FloatBuffer squaredPower;
    };

    /// `steps` is a multiple of 16. Time is circular.
    FrontEnd(AuditoryKind kind, std::size_t steps, const FineValues &spectrum, std::size_t workers);

    std::size_t bandCount() const noexcept { return m_bands.size() - kWideCount; }
    const Band &band(std::size_t index) const noexcept { return m_bands[index]; }

    void forward(std::size_t index, const ComplexBuffer &bins, std::size_t worker);
    /// From the derivatives by each step of the envelope, and by the power and its square summed with `weights`.
    /// Spoils the analytic signal.
    void backward(std::size_t index, const FloatBuffer &envelopeSlopes, const FloatBuffer &weights, float powerSlope,
                  float squareSlope, std::size_t worker);
    /// Adds what backward() found for every band, within a range of bins.
    void addGradient(std::size_t firstBin, std::size_t endBin, ComplexBuffer &gradient) const;

private:
    /// What bands with as many phases share.
    struct Polyphase {
        ComplexBuffer twiddles;
        /// The low-pass filter before 400 Hz, as kShortTaps for each phase.
        std::vector<float> taps;
    };

    struct Scratch {
        ComplexBuffer first;
        ComplexBuffer second;
        FloatBuffer wrapped;
        FloatBuffer factors;
    };

    template <class Response> void addBand(double lowHz, double highHz, double leastRateHz, const Response &response);
    Polyphase polyphase(std::size_t phases) const;
    void wrapEnds(FloatBuffer &wrapped) const noexcept;

    std::size_t m_steps;
    std::vector<Band> m_bands;
    std::map<std::size_t, Polyphase> m_polyphases;
    std::vector<Scratch> m_scratch;
};

} // namespace sough
