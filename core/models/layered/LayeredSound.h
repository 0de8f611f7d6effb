#pragma once

#include "core/models/Sound.h"

namespace sough {

/// A bed of noise with a fine colour, crackles, chirps and partials.
class LayeredSound final : public Sound {
public:
    static constexpr std::string_view kModel = "layered";

    explicit LayeredSound(Layers layers, double stereoCorrelation = 1);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    SoundPtr withLayers(Layers layers) const override;
    void store(SoundRecord &record) const override;
};

} // namespace sough
