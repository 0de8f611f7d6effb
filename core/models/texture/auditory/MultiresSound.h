#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"
#include "core/models/texture/TextureSound.h"

namespace sough {

/// The multi-resolution model of Brümmerstedt et al., whose modulation statistics follow the recording's time line.
class MultiresSound final : public TextureSound {
public:
    static constexpr std::string_view kModel = "multires";
    /// The paper's conditions. Each only chooses which classes start switched on.
    static constexpr std::array<std::string_view, 4> kVariants{"standard", "no-correlations", "moments", "power"};
    /// Its statistics and its take set grow with its length, by about 0.3 MB a second.
    static constexpr double kMostSeconds = 300;

    explicit MultiresSound(const TextureData &data);

    static SoundPtr analyse(Recording &recording, const AnalysisSettings &settings, const Progress &progress);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    SoundPtr withData(TextureData data) const override { return std::make_shared<MultiresSound>(data); }
    std::span<const StatisticClass> classes() const noexcept override;
    Tables changedTables(const TextureChange &change) const override;

    Take realise(const TakeOrder &order) const override;

private:
    TakePlan planFor(double seconds) const override;
};

} // namespace sough
