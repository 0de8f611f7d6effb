#pragma once

#include "core/models/Sound.h"

namespace sough {

/// The model of Verron et al.: noise shaped by 32 band levels over time.
class EnvelopeSound final : public Sound {
public:
    static constexpr std::string_view kModel = "envelope";

    explicit EnvelopeSound(Envelope envelope, double stereoCorrelation = 1);
    /// `plain` has no layer but the bed.
    EnvelopeSound(Layers plain, double stereoCorrelation);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    /// With more than a bed, the result is `layered`.
    SoundPtr withLayers(Layers layers) const override;
    void store(SoundRecord &record) const override;
};

} // namespace sough
