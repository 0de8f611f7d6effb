#include "core/edit/Sources.h"

#include "core/dsp/Random.h"
#include "core/edit/Keys.h"
#include "core/edit/Paths.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/scene/Repeats.h"

#include <utility>

namespace sough {
namespace {

/// Adds sources under names of their own, in a time that does not grow with the square of their number.
class Adder {
public:
    explicit Adder(Scene &scene) : m_scene(scene), m_lastId(scene.highestId())
    {
        for (const Source &source : scene.sources) {
            m_names.insert(source.name);
        }
    }

    SourceId add(Source source)
    {
        const std::size_t space = source.name.find_last_not_of("0123456789");
        const bool numbered = space != std::string::npos && source.name[space] == ' ';
        const std::string stem = numbered ? source.name.substr(0, space) : source.name;
        m_number = stem == m_stem ? m_number : 1;
        m_stem = stem;
        while (!m_names.insert(source.name).second) {
            source.name = stem + " " + std::to_string(++m_number);
        }
        source.id = ++m_lastId;
        m_scene.sources.push_back(std::move(source));
        return m_lastId;
    }

private:
    Scene &m_scene;
    std::set<std::string> m_names;
    std::string m_stem;
    int m_number = 1;
    SourceId m_lastId;
};

void addGain(Source &source, double gainDb)
{
    source.gainDb = mapped(source.gainDb, [gainDb](double beforeDb) {
        return std::clamp(beforeDb + gainDb, kGainField.minimum, kGainField.maximum);
    });
}

} // namespace

const Source *findSource(const Scene &scene, SourceId id) noexcept
{
    const std::optional<std::size_t> index = scene.indexOf(id);
    return index ? &scene.sources[*index] : nullptr;
}

SceneChange forSources(Selection ids, std::function<void(Source &)> change)
{
    return [ids = std::move(ids), change = std::move(change)](Scene &scene) {
        for (const SourceId id : ids) {
            if (const std::optional<std::size_t> index = scene.indexOf(id)) {
                change(scene.sources[*index]);
            }
        }
    };
}

void takeAnalysis(Source &source, SoundPtr sound)
{
    const Spread before = source.sound ? spreadOf(*source.sound) : Spread();
    if (source.sound && !source.sized && source.widthDeg.is(before.widthDeg) &&
        source.correlation.is(before.correlation)) {
        const Spread after = spreadOf(*sound);
        source.widthDeg = after.widthDeg;
        source.correlation = after.correlation;
        if (source.sound->layers().image.empty() && !sound->layers().image.empty()) {
            source.image = 1;
        }
    }
    source.setSound(std::move(sound));
}

void setPlayback(Source &source, Playback playback)
{
    source.playback = playback;
    if (playback != Playback::Once) {
        source.every.reset();
    }
}

void startRepeating(Scene &scene, const Selection &ids)
{
    constexpr double kRoomSeconds = 60;
    double wantedSeconds = 0;
    forSources(ids, [&](Source &source) {
        source.playback = Playback::Once;
        const double seconds = std::clamp(std::ceil(firstEndSeconds(scene, source) - source.startSeconds), 1.0, 3600.0);
        source.every = source.every.value_or(Gaps{.leastSeconds = seconds, .mostSeconds = 2 * seconds});
        wantedSeconds = std::max(wantedSeconds, source.startSeconds + std::max(kRoomSeconds, 4 * seconds));
    })(scene);
    if (scene.durationSeconds == 0 && scene.lengthSeconds() < wantedSeconds) {
        scene.durationSeconds = std::min(std::ceil(wantedSeconds), kMaxRenderSeconds);
    }
}

double firstEndSeconds(const Scene &scene, const Source &source)
{
    return source.vary.empty() || (source.stops() && source.runsOn())
               ? source.endSeconds(&scene.listener)
               : repeatOf(source, scene.seed, 0).endSeconds(&scene.listener);
}

void moveInTime(Source &source, double seconds)
{
    seconds = std::clamp(seconds, kStartField.minimum, kStartField.maximum);
    const double bySeconds = seconds - std::exchange(source.startSeconds, seconds);
    if (source.stops()) {
        source.stopSeconds = std::clamp(source.stopSeconds + bySeconds, kEndField.minimum, kEndField.maximum);
    }
    const auto moveKeys = [&](const Field<Source> &field) {
        if (Curve &curve = source.*field.curve; !curve.isConstant() && !curve.followsPlace()) {
            std::vector<Curve::Point> keys = curve.points();
            for (Curve::Point &key : keys) {
                key.at += bySeconds;
            }
            curve = Curve(std::move(keys));
        }
    };
    std::ranges::for_each(kSourceFields, moveKeys);
    std::ranges::for_each(source.controls(), moveKeys);
}

bool hasControl(const Source &source, const FieldSpec &field) noexcept
{
    return findField(source.controls(), field.id) == &field;
}

bool canVary(const Source &source, const Field<Source> &field) noexcept
{
    if (field.group == FieldGroup::Controls) {
        return hasControl(source, field);
    }
    return (source.holds(field) || field.id == kAzimuthField.id) &&
           (field.id == kPitchField.id || findField(source.controls(), field.id) == nullptr);
}

void dropIdleStrays(Source &source)
{
    for (const Field<Source> *const field : kVariedFields) {
        if (!source.vary.empty() && !canVary(source, *field)) {
            setStray(source, *field, strayRangeOf(*field).none);
        }
    }
}

SceneChange morphingTo(Selection ids, SoundPtr sound, std::string origin)
{
    return forSources(std::move(ids), [sound = std::move(sound), origin = std::move(origin)](Source &source) {
        source.morphTo = sound;
        source.morphOrigin = origin;
        source.morph = !sound ? Curve() : (source.morph.is(0) ? Curve(0.5) : source.morph);
    });
}

bool SourceWatch::differs(const Scene &scene, const Likeness &alike)
{
    const std::optional<SharedList<Source>> seen = std::exchange(m_seen, scene.sources);
    if (!seen || seen->size() != scene.sources.size()) {
        return true;
    }
    const SharedList<Source> &before = *seen;
    bool same = true;
    scene.sources.forEachUnshared(before, [&](std::size_t index) {
        same = same && before[index].id == scene.sources[index].id && alike(before[index], scene.sources[index]);
    });
    return !same;
}

bool isSameButForPlacing(const Source &one, const Source &other)
{
    Source placed = other;
    placed.name = one.name;
    placed.polar = one.polar;
    placed.sized = one.sized;
    placed.startSeconds = one.startSeconds;
    for (const Field<Source> &field : kSourceFields) {
        if (field.group == FieldGroup::Level || field.group == FieldGroup::Place || field.group == FieldGroup::Extent) {
            placed.*field.curve = one.*field.curve;
        }
    }
    return placed == one;
}

SourceId addSource(Scene &scene, Source source)
{
    return Adder(scene).add(std::move(source));
}

Selection addSources(Scene &scene, std::vector<Source> sources)
{
    Adder adder(scene);
    Selection added;
    for (Source &source : sources) {
        added.insert(added.end(), adder.add(std::move(source)));
    }
    return added;
}

Selection duplicateSources(Scene &scene, const Selection &ids)
{
    Adder adder(scene);
    Selection copies;
    const SharedList<Source> originals = scene.sources;
    for (const Source &original : originals) {
        if (ids.contains(original.id)) {
            Source copy = original;
            const Position place = copy.positionAt(0);
            // 25 degrees to the right, which is clear of the original however far away that is.
            moveThrough(copy, {.seconds = 0, .x = 0.9 * place.x + 0.43 * place.y, .y = 0.9 * place.y - 0.43 * place.x});
            copies.insert(adder.add(std::move(copy)));
        }
    }
    return copies;
}

Selection scatterSource(Scene &scene, SourceId id, const Scatter &scatter)
{
    const double shareDb = scatter.keepLevel ? -dbFromPower(scatter.copies + 1) : 0;
    forSources({id}, [shareDb](Source &source) { addGain(source, shareDb); })(scene);
    const Source *const found = findSource(scene, id);
    if (found == nullptr) {
        return {};
    }
    const Source original = *found;
    Adder adder(scene);
    Selection copies;
    for (int index = 0; index < scatter.copies; ++index) {
        // A sunflower's seeds, each shaken within its own share of the area.
        const RandomKey key = childKey(scatter.seed, index);
        const double radius = std::sqrt((index + uniform(key, 0)) / scatter.copies) / 2;
        const double turns = index * std::numbers::phi + uniform(scatter.seed, -1) + 0.12 * uniform(key, 1);
        Source copy = original;
        moveThrough(copy, {.seconds = 0,
                           .x = scatter.centre.x + scatter.widthMetres * radius * std::cos(2 * kPi * turns),
                           .y = scatter.centre.y + scatter.depthMetres * radius * std::sin(2 * kPi * turns)});
        addGain(copy, scatter.gainSpreadDb * (2 * uniform(key, 2) - 1));
        if (copy.sound && copy.playback != Playback::Once) {
            copy.offsetSeconds = uniform(key, 3) * copy.soundSeconds(&scene.listener);
        }
        copies.insert(adder.add(std::move(copy)));
    }
    return copies;
}

Scene speakerTest(const Layout &layout)
{
    BandValues levelsDb{};
    levelsDb.fill(-40);
    const SoundPtr burst = std::make_shared<EnvelopeSound>(Envelope::steady(levelsDb, 0.8));
    Scene scene;
    scene.layout = layout;
    const auto add = [&](const std::string &name, double azimuthDeg, double elevationDeg) {
        Source source = sourceFor(burst, name);
        source.azimuthDeg = azimuthDeg;
        source.elevationDeg = elevationDeg;
        source.playback = Playback::Once;
        source.startSeconds = static_cast<double>(scene.sources.size());
        scene.add(std::move(source));
    };
    if (layout.kind == Layout::Kind::Ambisonic || layout.kind == Layout::Kind::Binaural) {
        add("Left", 90, 0);
        add("Front", 0, 0);
        add("Right", -90, 0);
        add("Back", 180, 0);
        return scene;
    }
    for (std::size_t channel = 0; channel < layout.channelCount(); ++channel) {
        const Speaker &speaker = layout.speakers[channel];
        if (speaker.role != SpeakerRole::Lfe) {
            const double sideDeg = channel == 0 ? 90 : -90;
            add(layout.channelLabel(channel), layout.kind == Layout::Kind::Stereo ? sideDeg : speaker.azimuthDeg,
                speaker.elevationDeg);
        }
    }
    return scene;
}

} // namespace sough
