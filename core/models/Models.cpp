#include "core/models/Models.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/models/SoundRecord.h"
#include "core/models/envelope/EnvelopeAnalysis.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/models/image/ImageAnalysis.h"
#include "core/models/image/ImageRecord.h"
#include "core/models/layered/LayeredAnalysis.h"
#include "core/models/layered/LayeredSound.h"
#include "core/models/rolling/RollingAnalysis.h"
#include "core/models/rolling/RollingParts.h"
#include "core/models/rolling/RollingSound.h"
#include "core/models/texture/TextureParts.h"
#include "core/models/texture/auditory/LongTermSound.h"
#include "core/models/texture/auditory/MultiresSound.h"
#include "core/models/texture/stft/StftSound.h"
#include "core/models/usable/PartFinder.h"
#include "core/models/usable/SplicedRecording.h"

namespace sough {
namespace {

constexpr const char *kUsableSeries = "usable";

SoundPtr layersWithUsable(const Sound &sound, UsableParts parts)
{
    Layers layers = sound.layers();
    layers.usable = std::move(parts);
    return sound.withLayers(std::move(layers));
}

constexpr std::array kModels{
    Model{.name = LayeredSound::kModel,
          .summary = "a bed of noise with its fine colour, crackles and whistles: for almost anything",
          .analyse = analyseLayered,
          .restore = LayeredSound::restore,
          .withUsable = layersWithUsable,
          .usesWindow = true},
    Model{.name = EnvelopeSound::kModel,
          .summary = "32 band levels over time, as published: small and quick, for surf and wind",
          .analyse = analyseEnvelope,
          .restore = EnvelopeSound::restore,
          .withUsable = layersWithUsable,
          .usesWindow = true},
    Model{.name = LongTermSound::kModel,
          .summary = "long-term auditory statistics, for steady applause, insects and bubbling water",
          .analyse = LongTermSound::analyse,
          .restore = LongTermSound::restore,
          .withUsable = textureWithUsable,
          .fromSpliced = textureFromSpliced},
    Model{.name = MultiresSound::kModel,
          .summary = "auditory statistics that follow the recording's time line, for thunder and breaking waves",
          .analyse = MultiresSound::analyse,
          .restore = MultiresSound::restore,
          .withUsable = textureWithUsable,
          .variants = MultiresSound::kVariants},
    Model{.name = StftSound::kModel,
          .summary = "correlations of narrow subbands: the quickest statistical texture, with the softest clicks",
          .analyse = StftSound::analyse,
          .restore = StftSound::restore,
          .withUsable = textureWithUsable,
          .variants = StftSound::kVariants,
          .fromSpliced = stftFromSpliced},
    Model{.name = RollingSound::kModel,
          .summary = "a row of contacts, each with its resonances and notches: for balls and marbles",
          .analyse = analyseRolling,
          .restore = RollingSound::restore,
          .withUsable = rollingWithUsable,
          .variants = kRollingVariants,
          .findsContacts = true},
};

UsableParts usablePartsFor(const Model &model, const RecordingPart &part, const LevelContour &contour)
{
    // A steady model loses what it leaves out for good, even when played once. A fade is only a guess, so it must be
    // asked.
    const Exclusion::Search search = part.exclusion.search;
    UsableParts parts = findUsableParts(contour, search, model.isSteady() && search != Exclusion::Search::Auto);
    bool touches = part.exclusion.ranges.empty();
    for (const TimeRange &range : part.exclusion.ranges) {
        const TimeRange own{.fromSeconds = range.fromSeconds - part.startSeconds,
                            .untilSeconds = range.untilSeconds - part.startSeconds};
        touches = touches || (own.untilSeconds > 0 && own.fromSeconds < contour.durationSeconds);
        parts = parts.excluding(own);
    }
    // Those outside a part that was chosen may be meant for the rest of the file.
    if (!touches && part.startSeconds == 0 && part.durationSeconds == 0) {
        throw Error("it ends at " + formatNumber(contour.durationSeconds, 3) + " s, before what was to be excluded");
    }
    return parts;
}

SoundPtr analyseWithParts(Recording &recording, const Recipe &recipe, const Progress &progress)
{
    constexpr double kSearchShare = 0.05;
    const Model &model = modelOf(recipe);
    const Progress rest = progress.part(kSearchShare, 1);
    const auto search = [&](const Progress &step) {
        return usablePartsFor(model, recipe.part, measureContour(recording, step));
    };
    // A model that has a limit on length refuses at once, so the search goes first only where it must.
    if (!model.isSteady() && recipe.part.exclusion.ranges.empty()) {
        const SoundPtr sound = model.analyse(recording, recipe.analysis, progress.part(0, 1 - kSearchShare));
        return withUsableParts(*sound, search(progress.part(1 - kSearchShare, 1)));
    }
    const UsableParts parts = search(progress.part(0, kSearchShare));
    if (model.isSteady() && parts.excludesAny()) {
        SplicedRecording spliced(recording, parts);
        return model.fromSpliced(*model.analyse(spliced, recipe.analysis, rest), parts, recipe.analysis);
    }
    return withUsableParts(*model.analyse(recording, recipe.analysis, rest), parts);
}

UsableParts restoreUsable(const SoundRecord &record, double durationSeconds)
{
    const std::vector<double> &times = record.values(kUsableSeries, 0, durationSeconds + UsableParts::kShortestSeconds);
    if (times.empty() || times.size() % 2 != 0 ||
        std::ranges::adjacent_find(times, std::greater_equal()) != times.end()) {
        throw Error("it is damaged: its usable parts are not pairs of times in order");
    }
    std::vector<TimeRange> ranges;
    for (std::size_t index = 0; index < times.size(); index += 2) {
        ranges.push_back({.fromSeconds = times[index], .untilSeconds = times[index + 1]});
    }
    return {std::move(ranges), durationSeconds};
}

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

SoundPtr analyseRecording(Recording &recording, const Recipe &recipe, const Progress &progress)
{
    const double imageShare = recording.picture().kind == ChannelPicture::Kind::None ? 0 : 0.1;
    return withImageOf(recording, analyseWithParts(recording, recipe, progress.part(0, 1 - imageShare)),
                       progress.part(1 - imageShare, 1));
}

UsableParts usablePartsOf(const Sound &sound)
{
    return sound.layers().usable.orWhole(sound.durationSeconds());
}

SoundPtr withUsableParts(const Sound &sound, const UsableParts &parts)
{
    return findModel(sound.model()).withUsable(sound, parts.isSet() ? parts.orWhole(sound.durationSeconds()) : parts);
}

SoundRecord storeSound(const Sound &sound)
{
    SoundRecord record;
    record.model = sound.model();
    record.numbers["stereo_correlation"] = sound.stereoCorrelation();
    sound.store(record);
    storeImage(sound.layers(), record);
    if (sound.layers().usable.isSet()) {
        const UsableParts parts = usablePartsOf(sound);
        for (const TimeRange &range : parts.ranges()) {
            record.series[kUsableSeries].push_back(range.fromSeconds);
            record.series[kUsableSeries].push_back(range.untilSeconds);
        }
    }
    return record;
}

SoundPtr restoreSound(const SoundRecord &record)
{
    SoundPtr sound = findModel(record.model).restore(record, record.number("stereo_correlation", -1, 1));
    if (holdsImage(record)) {
        sound = sound->withLayers(withStoredImage(sound->layers(), record));
    }
    return record.series.contains(kUsableSeries)
               ? withUsableParts(*sound, restoreUsable(record, sound->durationSeconds()))
               : sound;
}

} // namespace sough
