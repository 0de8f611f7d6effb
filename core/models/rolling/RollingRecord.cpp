#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/dsp/FlushDenormals.h"
#include "core/dsp/LinearPrediction.h"
#include "core/models/SoundRecord.h"
#include "core/models/rolling/RollingSound.h"

// How a rolling sound is kept in a record: as flat series, each in the order in which it is read back.
namespace sough {
namespace {

constexpr double kMostEnergy = 1e30;
/// What a phase and a shape cost in memory, in samples, however short they are.
constexpr std::size_t kLeastPhaseCost = 200;
constexpr std::size_t kShapeCost = 4000;
/// The longest recording, with a contact every 5 ms: 2 GB.
constexpr double kMostShapeFrames = RollingSound::kLongestSeconds * (kReferenceRateHz + 200 * kShapeCost);

class SeriesWriter {
public:
    explicit SeriesWriter(SoundRecord &record) : m_record(record) {}

    template <class Number> void put(const char *name, Number value)
    {
        m_record.series[name].push_back(static_cast<double>(value));
    }

private:
    SoundRecord &m_record;
};

class SeriesReader {
public:
    explicit SeriesReader(const SoundRecord &record) : m_record(record) {}

    std::size_t countOf(const char *name) const { return m_record.values(name, -HUGE_VAL, HUGE_VAL).size(); }

    template <class Number = double> Number take(const char *name, double least, double most)
    {
        const std::map<std::string, std::vector<double>>::const_iterator series = m_record.series.find(name);
        const std::size_t index = m_taken[name]++;
        if (series == m_record.series.end() || index >= series->second.size() ||
            std::clamp(series->second[index], least, most) != series->second[index]) {
            throw Error("it is damaged: " + inQuotes(name) + " is too short or out of range");
        }
        return static_cast<Number>(series->second[index]);
    }

private:
    const SoundRecord &m_record;
    std::map<std::string_view, std::size_t> m_taken;
};

void storePhase(const ContactPhase &phase, SeriesWriter &writer)
{
    writer.put("phases.steps", phase.frames / kDecimations[0]);
    std::ranges::for_each(phase.bassDb, [&](float gainDb) { writer.put("phases.bass", gainDb); });
    for (const BandModel &band : phase.bands) {
        writer.put("bands.energies", std::min(band.energy, kMostEnergy));
        writer.put("bands.strikes", band.strikeShare);
        writer.put("bands.falls", band.fallNepers);
        writer.put("bands.orders", band.filter.reflections.size());
        writer.put("bands.notches", band.filter.notches.size());
        std::ranges::for_each(band.filter.reflections, [&](double value) { writer.put("reflections", value); });
        for (const Notch &notch : band.filter.notches) {
            writer.put("notches.centres", notch.centre);
            writer.put("notches.widths", notch.width);
        }
    }
}

ContactPhase restorePhase(SeriesReader &reader, std::size_t mostFrames)
{
    const std::size_t mostSteps = mostFrames / kDecimations[0];
    ContactPhase phase{.frames =
                           kDecimations[0] *
                           reader.take<std::size_t>("phases.steps", 1, std::max(static_cast<double>(mostSteps), 1.0))};
    for (float &gainDb : phase.bassDb) {
        gainDb = reader.take<float>("phases.bass", -ContactPhase::kMostBassDb, ContactPhase::kMostBassDb);
    }
    for (BandModel &band : phase.bands) {
        band.energy = reader.take("bands.energies", 0, kMostEnergy);
        band.strikeShare = reader.take<float>("bands.strikes", 0, 1);
        band.fallNepers = reader.take<float>("bands.falls", -BandModel::kMostFallNepers, BandModel::kMostFallNepers);
        band.filter.reflections.resize(reader.take<std::size_t>("bands.orders", 0, BandFilter::kHighestOrder));
        band.filter.notches.resize(reader.take<std::size_t>("bands.notches", 0, BandFilter::kMostNotches));
        for (double &reflection : band.filter.reflections) {
            reflection = reader.take("reflections", -kMostReflection, kMostReflection);
        }
        for (Notch &notch : band.filter.notches) {
            notch.centre = reader.take<float>("notches.centres", 0, kPi);
            notch.width = reader.take<float>("notches.widths", Notch::kNarrowest, Notch::kWidest);
        }
    }
    return phase;
}

/// The first is null, for a shape that has none.
std::vector<std::shared_ptr<const Surface>> restoreSurfaces(SeriesReader &reader)
{
    std::vector<std::shared_ptr<const Surface>> surfaces(1);
    for (std::size_t left = reader.countOf("surfaces") / Surface::kKnots; left > 0; --left) {
        Surface surface;
        for (float &gainDb : surface.gainsDb) {
            gainDb = reader.take<float>("surfaces", -Surface::kMostDb, Surface::kMostDb);
        }
        surfaces.push_back(std::make_shared<const Surface>(surface));
    }
    return surfaces;
}

std::vector<ShapePtr> restoreShapes(SeriesReader &reader)
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::vector<std::shared_ptr<const Surface>> surfaces = restoreSurfaces(reader);
    if (reader.countOf("shapes.keys") > reader.countOf("contacts.times")) {
        throw Error("it is damaged: it has more shapes than contacts");
    }
    std::vector<ContactModel> models(reader.countOf("shapes.keys"));
    std::size_t cost = models.size() * kShapeCost;
    for (ContactModel &model : models) {
        model.key = reader.take<std::uint32_t>("shapes.keys", 0, UINT32_MAX);
        model.surface =
            surfaces[reader.take<std::size_t>("shapes.surfaces", 0, static_cast<double>(surfaces.size() - 1))];
        for (std::size_t left = reader.take<std::size_t>("shapes.phases", 1, 128); left > 0; --left) {
            const std::size_t room =
                ContactModel::kLongestFrames - std::min(model.frames(), ContactModel::kLongestFrames);
            cost += std::max(model.phases.emplace_back(restorePhase(reader, room)).frames, kLeastPhaseCost);
        }
        if (static_cast<double>(cost) > kMostShapeFrames) {
            throw Error("its contacts would not fit in memory");
        }
    }
    ContactSynthesiser synthesiser;
    std::vector<ShapePtr> shapes(models.size());
    std::ranges::transform(models, shapes.begin(),
                           [&](ContactModel &model) { return synthesiser.shape(std::move(model)); });
    return shapes;
}

} // namespace

void RollingSound::store(SoundRecord &record) const
{
    record.numbers["duration"] = durationSeconds();
    record.numbers["cutoff"] = m_data.detection.cutoffHz;
    record.numbers["threshold"] = m_data.detection.thresholdDb;
    SeriesWriter writer(record);
    std::map<const ContactShape *, std::size_t> shapes;
    std::map<const Surface *, std::size_t> surfaces{{nullptr, 0}};
    for (const Contact &contact : contacts()) {
        const ContactModel &model = contact.shape->model;
        if (surfaces.try_emplace(model.surface.get(), surfaces.size()).second) {
            std::ranges::for_each(model.surface->gainsDb, [&](float gainDb) { writer.put("surfaces", gainDb); });
        }
        if (shapes.try_emplace(contact.shape.get(), shapes.size()).second) {
            writer.put("shapes.keys", model.key);
            writer.put("shapes.surfaces", surfaces[model.surface.get()]);
            writer.put("shapes.phases", model.phases.size());
            std::ranges::for_each(model.phases, [&](const ContactPhase &phase) { storePhase(phase, writer); });
        }
        writer.put("contacts.times", contact.seconds);
        writer.put("contacts.shapes", shapes[contact.shape.get()]);
        writer.put("contacts.gains", contact.gain);
        writer.put("contacts.pitches", contact.pitchRatio);
    }
}

SoundPtr RollingSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    RollingData data{.durationSeconds = record.number("duration", 1e-9, kMaxSoundSeconds),
                     .stereoCorrelation = stereoCorrelation,
                     .detection = {.cutoffHz = record.number("cutoff", 0, kReferenceRateHz),
                                   .thresholdDb = record.number("threshold", -1000, 1000)}};
    SeriesReader reader(record);
    const std::vector<ShapePtr> shapes = restoreShapes(reader);
    data.contacts.resize(reader.countOf("contacts.times"));
    if (shapes.empty() || data.contacts.empty()) {
        throw Error("it is damaged: it has no contacts");
    }
    for (Contact &contact : data.contacts) {
        contact = {
            .seconds = reader.take("contacts.times", 0, data.durationSeconds),
            .shape = shapes[reader.take<std::size_t>("contacts.shapes", 0, static_cast<double>(shapes.size() - 1))],
            .gain = reader.take("contacts.gains", 0, Contact::kMostGain),
            .pitchRatio = reader.take("contacts.pitches", 1 / Contact::kMostPitchRatio, Contact::kMostPitchRatio)};
    }
    return make(std::move(data));
}

} // namespace sough
