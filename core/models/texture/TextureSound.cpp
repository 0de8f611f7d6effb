#include "core/models/texture/TextureSound.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/models/SoundRecord.h"

namespace sough {
namespace {

constexpr double kMostStatistic = 1e15;
constexpr std::size_t kSteadyVariants = 6;

Envelope steadyPicture(const TextureData &data)
{
    return Envelope::steady(LevelRow::fromPowers(joinBands(data.spectrum)).levelsDb(), data.durationSeconds,
                            data.durationSeconds / 16);
}

void restoreValues(const SoundRecord &record, const std::string &name, double least, double most, std::span<float> to)
{
    const std::vector<double> &values = record.values(name, least, most);
    if (values.size() != to.size()) {
        throw Error("it is damaged: " + inQuotes(name) + " has the wrong size");
    }
    std::ranges::transform(values, to.begin(), [](double value) { return static_cast<float>(value); });
}

} // namespace

TextureSound::TextureSound(TextureData data, Envelope picture)
    : Sound({.bed = std::move(picture), .usable = data.usable}, data.stereoCorrelation), m_data(std::move(data))
{
}

TextureSound::TextureSound(const TextureData &data) : TextureSound(data, steadyPicture(data)) {}

SoundPtr TextureSound::withLayers(Layers /*layers*/) const
{
    throw Error("a " + inQuotes(model()) + " sound is statistics, and has no envelope or layers to edit");
}

std::string TextureSound::morphObjection(const Sound &other) const
{
    if (other.model() == model()) {
        return {};
    }
    return "cannot morph between the models " + inQuotes(model()) + " and " + inQuotes(other.model()) +
           ": a statistical texture morphs only with its own kind, so analyse both with one model";
}

std::vector<SoundFact> TextureSound::facts() const
{
    std::vector<std::string_view> without;
    for (std::size_t index = 0; index < classes().size(); ++index) {
        if (!imposes(index)) {
            without.push_back(classes()[index].name);
        }
    }
    return {{.name = "density", .value = m_data.controls.density}, {.name = "without", .value = without}};
}

SoundPtr TextureSound::withControls(TextureControls controls) const
{
    TextureData changed = m_data;
    changed.controls = {.density = std::clamp(controls.density, -1.0, 1.0), .classesOff = controls.classesOff};
    return withData(std::move(changed));
}

std::uint32_t TextureSound::bitOfClass(std::string_view name) const
{
    std::vector<std::string_view> names;
    for (std::size_t index = 0; index < classes().size(); ++index) {
        if (const StatisticClass &each = classes()[index]; each.optional) {
            if (each.name == name) {
                return 1U << index;
            }
            names.push_back(each.name);
        }
    }
    throw Error("a " + inQuotes(model()) + " sound can do without " + joined(names) + ", but not " + inQuotes(name));
}

void TextureSound::store(SoundRecord &record) const
{
    record.numbers["duration"] = m_data.durationSeconds;
    record.numbers["density"] = m_data.controls.density;
    record.numbers["classes_off"] = m_data.controls.classesOff;
    record.series["spectrum"].assign(m_data.spectrum.begin(), m_data.spectrum.end());
    for (const auto &[name, table] : m_data.tables) {
        record.series[name].assign(table.values.begin(), table.values.end());
    }
}

TextureData TextureSound::restoreData(const SoundRecord &record, double stereoCorrelation)
{
    TextureData data{.durationSeconds = record.number("duration", 1e-5, kMaxSoundSeconds),
                     .stereoCorrelation = stereoCorrelation,
                     .controls = {.density = record.number("density", -1, 1),
                                  .classesOff = static_cast<std::uint32_t>(record.number("classes_off", 0, 0xFFFF))}};
    restoreValues(record, "spectrum", 0, powerFromDb(LevelRow::kLoudestDb), data.spectrum);
    return data;
}

Tables TextureSound::restoreTables(const SoundRecord &record, Tables shapes)
{
    for (auto &[name, table] : shapes) {
        restoreValues(record, name, -kMostStatistic, kMostStatistic, table.values);
    }
    return shapes;
}

double TextureSound::steadyTakeSeconds() const noexcept
{
    return std::clamp(m_data.durationSeconds, 2.0, 5.0);
}

TakePlan TextureSound::steadyPlan(std::size_t takeFrames) noexcept
{
    return {.variants = kSteadyVariants, .stepSeconds = static_cast<double>(takeFrames) / kReferenceRateHz};
}

void TextureSound::requireEvenTime(const TextureChange &change) const
{
    if (change.warps) {
        throw Error("a " + inQuotes(model()) + " sound has no time line to warp; stretch it, or analyse as multires");
    }
}

} // namespace sough
