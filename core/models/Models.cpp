#include "core/models/Models.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/models/SoundRecord.h"
#include "core/models/envelope/EnvelopeAnalysis.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/models/layered/LayeredAnalysis.h"
#include "core/models/layered/LayeredSound.h"
#include "core/models/rolling/RollingAnalysis.h"
#include "core/models/rolling/RollingSound.h"
#include "core/models/texture/auditory/LongTermSound.h"
#include "core/models/texture/auditory/MultiresSound.h"
#include "core/models/texture/stft/StftSound.h"

namespace sough {
namespace {

constexpr std::array kModels{
    Model{.name = LayeredSound::kModel,
          .summary = "a bed of noise with its fine colour, crackles and whistles: for almost anything",
          .analyse = analyseLayered,
          .restore = LayeredSound::restore,
          .usesWindow = true},
    Model{.name = EnvelopeSound::kModel,
          .summary = "32 band levels over time, as published: small and quick, for surf and wind",
          .analyse = analyseEnvelope,
          .restore = EnvelopeSound::restore,
          .usesWindow = true},
    Model{.name = LongTermSound::kModel,
          .summary = "long-term auditory statistics, for steady applause, insects and bubbling water",
          .analyse = LongTermSound::analyse,
          .restore = LongTermSound::restore},
    Model{.name = MultiresSound::kModel,
          .summary = "auditory statistics that follow the recording's time line, for thunder and breaking waves",
          .analyse = MultiresSound::analyse,
          .restore = MultiresSound::restore,
          .variants = MultiresSound::kVariants},
    Model{.name = StftSound::kModel,
          .summary = "correlations of narrow subbands: the quickest statistical texture, with the softest clicks",
          .analyse = StftSound::analyse,
          .restore = StftSound::restore,
          .variants = StftSound::kVariants},
    Model{.name = RollingSound::kModel,
          .summary = "a row of contacts, each with its resonances and notches: for balls and marbles",
          .analyse = analyseRolling,
          .restore = RollingSound::restore,
          .variants = kRollingVariants,
          .findsContacts = true},
};

} // namespace

std::span<const Model> models()
{
    return kModels;
}

const Model &findModel(std::string_view name)
{
    std::vector<std::string_view> names;
    for (const Model &model : kModels) {
        if (model.name == name) {
            return model;
        }
        names.push_back(model.name);
    }
    throw Error("unknown model " + inQuotes(name) + "; this version has " + joined(names));
}

const Model &modelOf(const Recipe &recipe)
{
    return recipe.model.empty() ? kModels.front() : findModel(recipe.model);
}

void checkSettings(const Model &model, const AnalysisSettings &settings)
{
    const std::string name = "the model " + inQuotes(model.name);
    if (!settings.variant.empty() && std::ranges::count(model.variants, settings.variant) == 0) {
        throw Error(name + " has no variant " + inQuotes(settings.variant) +
                    (model.variants.empty() ? "" : "; it has " + joined(model.variants)));
    }
    if (!model.usesWindow && (settings.windowFrames != 0 || settings.hopFrames != 0)) {
        throw Error(name + " has windows of its own, so it takes no window or hop");
    }
    if (!model.findsContacts &&
        (settings.cutoffHz != 0 || settings.thresholdDb != 0 || settings.lpcOrders != AnalysisSettings().lpcOrders)) {
        throw Error(name + " finds no contacts, so it takes no cutoff, threshold or orders");
    }
}

void checkRecipe(const Recipe &recipe)
{
    checkSettings(modelOf(recipe), recipe.analysis);
    if (recipe.part.channel > 0 && recipe.part.channels != ChannelChoice::Auto) {
        throw Error("one channel cannot be " + std::string(kChannelChoiceNames.of(recipe.part.channels)) +
                    "; give channel or channels, not both");
    }
}

SoundRecord storeSound(const Sound &sound)
{
    SoundRecord record;
    record.model = sound.model();
    record.numbers["stereo_correlation"] = sound.stereoCorrelation();
    sound.store(record);
    return record;
}

SoundPtr restoreSound(const SoundRecord &record)
{
    return findModel(record.model).restore(record, record.number("stereo_correlation", -1, 1));
}

} // namespace sough
