#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"
#include "core/models/texture/TextureSound.h"

namespace sough {

/// The long-term auditory model of McDermott and Simoncelli: a few thousand numbers, whatever the length.
class LongTermSound final : public TextureSound {
public:
    static constexpr std::string_view kModel = "texture";

    explicit LongTermSound(const TextureData &data) : TextureSound(data) {}

    static SoundPtr analyse(Recording &recording, const AnalysisSettings &settings, const Progress &progress);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    SoundPtr withData(TextureData data) const override { return std::make_shared<LongTermSound>(data); }
    std::span<const StatisticClass> classes() const noexcept override;
    Tables changedTables(const TextureChange &change) const override;

    Take realise(const TakeOrder &order) const override;

private:
    TakePlan planFor(double seconds) const override;
};

} // namespace sough
