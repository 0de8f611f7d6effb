#include "core/models/Models.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/models/SoundRecord.h"
#include "core/models/envelope/EnvelopeAnalysis.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/models/layered/LayeredAnalysis.h"
#include "core/models/layered/LayeredSound.h"

namespace sough {
namespace {

constexpr std::array kModels{
    Model{.name = LayeredSound::kModel,
          .summary = "a bed of noise with its fine colour, crackles and whistles: for almost anything",
          .analyse = analyseLayered,
          .restore = LayeredSound::restore},
    Model{.name = EnvelopeSound::kModel,
          .summary = "32 band levels over time, as published: small and quick, for surf and wind",
          .analyse = analyseEnvelope,
          .restore = EnvelopeSound::restore},
};

} // namespace

std::span<const Model> models()
{
    return kModels;
}

const Model &findModel(std::string_view name)
{
    std::string names;
    for (const Model &model : kModels) {
        if (model.name == name) {
            return model;
        }
        names.append(names.empty() ? "" : ", ").append(model.name);
    }
    throw Error("unknown model " + inQuotes(name) + "; this version has " + names);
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
