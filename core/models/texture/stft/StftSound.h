#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"
#include "core/models/texture/TextureSound.h"

namespace sough {

/// The model of Liao et al.: correlations and moments of the subbands of an STFT, and of their envelopes.
class StftSound final : public TextureSound {
public:
    static constexpr std::string_view kModel = "stft";
    /// `full` keeps all lags, as published. That is larger than the recording, and may give it back.
    static constexpr std::array<std::string_view, 2> kVariants{"limited", "full"};

    explicit StftSound(const TextureData &data) : TextureSound(data) {}

    static SoundPtr analyse(Recording &recording, const AnalysisSettings &settings, const Progress &progress);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    SoundPtr withData(TextureData data) const override { return std::make_shared<StftSound>(data); }
    std::span<const StatisticClass> classes() const noexcept override;
    Tables changedTables(const TextureChange &change) const override;

    Take realise(const TakeOrder &order) const override;

private:
    TakePlan planFor(double seconds) const override;
    bool hasAllLags() const noexcept;
    std::size_t takeFrames() const noexcept;
};

} // namespace sough
