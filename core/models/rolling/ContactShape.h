#pragma once

#include "core/dsp/Convolution.h"
#include "core/dsp/FineBands.h"
#include "core/dsp/FirKernels.h"
#include "core/models/rolling/ContactModel.h"
#include "core/models/rolling/GainCurve.h"

namespace sough {

/// A contact's model with the waveform that it gives. That is made once, so the audio thread only adds it up.
struct ContactShape {
    /// Where in the waveform the contact's time lies. The filter bank rings a little before it.
    static constexpr std::size_t kOnsetFrame = Varispeed::kMarginFrames + 96;
    static constexpr std::size_t kBlockFrames = 256;

    ContactModel model;
    /// At the reference rate, with the margins that Varispeed needs.
    std::vector<float> waveform;
    /// The sum of the waveform's squares, and its share in each fine band and each block of time from the onset on.
    double energy = 0;
    FineValues bandShares = {};
    std::vector<float> blockShares = {};
};

using ShapePtr = std::shared_ptr<const ContactShape>;

/// Resynthesises contacts: equations 15 to 17 of Lee, Depalle and Scavone. For one thread.
class ContactSynthesiser {
public:
    /// Of the spectra that a surface is fitted to and made from.
    static constexpr std::size_t kSurfaceBins = 4097;

    ShapePtr shape(ContactModel model);
    /// The same, from what bare() gave for the model.
    ShapePtr shape(ContactModel model, std::vector<float> bareWaveform);
    /// The waveform before its surface and its trimming.
    std::vector<float> bare(const ContactModel &model);
    /// Adds the squared magnitudes of any waveform to kSurfaceBins powers.
    void addPowers(std::span<const float> waveform, std::span<double> powers);

    /// Sets the bass curve of a phase so that each of its knots has the share of the energy that `wanted` has.
    void fitBass(ContactModel &model, std::size_t phase, std::span<const double> wanted);

private:
    /// A band's source through its filter, at any level.
    static std::vector<float> ring(const ContactModel &model, std::size_t phase, std::size_t band);
    const GainCurve &bassCurve(std::size_t sampleCount);
    Convolver &filterOf(const std::shared_ptr<const Surface> &surface);
    void measure(ContactShape &shape);

    Spectra m_spectra;
    std::map<std::size_t, GainCurve> m_bassCurves;
    std::map<std::shared_ptr<const Surface>, Convolver> m_surfaces;
};

} // namespace sough
