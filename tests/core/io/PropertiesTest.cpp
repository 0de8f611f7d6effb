#include "core/io/SceneFile.h"
#include "core/io/SoundFile.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/render/Renderer.h"
#include "core/render/kinds/texture/TakeNeeds.h"
#include "core/scene/Fields.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

/// Draws valid things, with a liking for the ends of their ranges.
class Draws {
public:
    explicit Draws(RandomKey seed) : m_seed(seed) {}

    std::size_t below(std::size_t count) { return static_cast<std::size_t>(next() * static_cast<double>(count)); }
    bool oneIn(std::size_t count) { return below(count) == 0; }

    double within(double least, double most)
    {
        const std::array choices{least,
                                 most,
                                 std::lerp(least, most, next()),
                                 std::clamp(4 * next() - 2, least, most),
                                 std::clamp(100 * next() - 50, least, most),
                                 std::clamp(1e-9 * next(), least, most)};
        return choices.at(below(choices.size()));
    }

    LevelRow levels()
    {
        BandValues levelsDb{};
        const double mostDb = oneIn(8) ? LevelRow::kLoudestDb : 0;
        std::ranges::generate(levelsDb, [&] { return static_cast<float>(within(kSilenceDb, mostDb)); });
        return LevelRow::fromDb(levelsDb);
    }

    std::vector<double> times(std::size_t count, double seconds)
    {
        std::vector<double> list(count);
        std::ranges::generate(list, [&] { return within(0, seconds); });
        std::ranges::sort(list);
        list.back() = seconds;
        return list;
    }

    SoundPtr sound()
    {
        const double seconds = oneIn(4) ? 1e-3 * (1 + next()) : 3 * next() + 0.01;
        const std::size_t rows = 2 + below(40);
        Layers layers{.bed = oneIn(2) ? Envelope(times(rows, seconds))
                                      : Envelope(seconds / static_cast<double>(rows - 1), seconds)};
        for (std::size_t row = 0; row < rows; ++row) {
            layers.bed.append(levels());
        }
        if (oneIn(3)) {
            return std::make_shared<EnvelopeSound>(layers.bed, within(-1, 1));
        }
        layers.longBands = below(kMostLongBands + 1);
        if (oneIn(2)) {
            std::ranges::generate(layers.colourDb.emplace(), [&] { return static_cast<float>(within(-200, 120)); });
        }
        std::vector<Crackle> crackles;
        for (const double onset : times(1 + below(30), seconds)) {
            crackles.push_back({.seconds = onset,
                                .decaySeconds = static_cast<float>(within(0, 1)),
                                .tailShare = static_cast<float>(within(0, 1)),
                                .levels = levels()});
        }
        layers.crackles = Crackles(crackles);
        std::vector<Partial> partials(below(20));
        for (Partial &partial : partials) {
            partial.widthHz = within(0, Partial::kWidestHz);
            for (const double at : times(2 + below(4), seconds * next())) {
                partial.points.push_back({.seconds = at,
                                          .hz = oneIn(4) ? within(1e-3, 1e7) : 20 + 9000 * next(),
                                          .levelDb = within(-200, 100)});
            }
        }
        layers.partials = Partials(partials);
        for (LayerMix &mix : layers.mix) {
            mix = {.gainDb = oneIn(2) ? 0 : within(-150, 60), .mute = oneIn(8), .solo = oneIn(12)};
        }
        return fullSound()->withLayers(layers);
    }

    Transformation transformation()
    {
        Transformation how;
        how.stretch = oneIn(2) ? within(0.2, 2) : 1;
        how.reverse = oneIn(2);
        how.pitchSemitones = within(-kMostSemitones, kMostSemitones);
        how.gainDb = within(-150, 60);
        how.equaliser.points = {{.hz = 300, .gainDb = within(Equaliser::kMostCutDb, Equaliser::kMostBoostDb)},
                                {.hz = 5000, .gainDb = within(Equaliser::kMostCutDb, Equaliser::kMostBoostDb)}};
        return how;
    }

    template <class Owner> Curve curve(const Field<Owner> &field)
    {
        if (oneIn(2)) {
            return oneIn(2) ? field.initial : within(field.minimum, field.maximum);
        }
        std::vector<Curve::Point> points(1 + below(4));
        for (Curve::Point &point : points) {
            point = {.at = oneIn(4) ? within(-1e9, 1e9) : next(), .value = within(field.minimum, field.maximum)};
        }
        return Curve(points, static_cast<Curve::Axis>(field.canFollowPlace ? below(3) : 0));
    }

    Source source(const std::vector<SoundPtr> &sounds)
    {
        constexpr std::array kNames{"", "<b>../x", "Möwe \"1\" \\", "a\nb"};
        Source source{.name = kNames.at(below(kNames.size())),
                      .sound = sounds[below(sounds.size())],
                      .polar = oneIn(2),
                      .sized = oneIn(2)};
        // A file holds only the fields that are in use.
        for (const Field<Source> &field : kSourceFields) {
            if (source.holds(field)) {
                source.*field.curve = curve(field);
            }
        }
        source.mute = oneIn(10);
        source.reverse = oneIn(5);
        source.startSeconds = oneIn(2) ? 0 : within(-86400, 0.1);
        source.offsetSeconds = oneIn(2) ? 0 : within(0, 86400);
        source.playback = static_cast<Playback>(below(4));
        for (std::size_t count = below(3); count > 0; --count) {
            source.equaliser.points.push_back(
                {.hz = within(0, 1e6), .gainDb = within(Equaliser::kMostCutDb, Equaliser::kMostBoostDb)});
        }
        source.morphTo = oneIn(2) ? sounds[below(sounds.size())] : nullptr;
        source.morphKind = static_cast<MorphKind>(below(2));
        return source;
    }

    Scene scene()
    {
        constexpr std::array kLayouts{"mono", "stereo", "5.1", "7.1.4", "ring:3", "ambix2", "binaural"};
        const std::vector<SoundPtr> sounds{sound(), sound(), sound()};
        std::vector<Source> sources(1 + below(20));
        std::ranges::generate(sources, [&] { return source(sounds); });
        Scene scene = sceneOf(sources, kLayouts.at(below(kLayouts.size())));
        for (const Field<Listener> &field : kListenerFields) {
            scene.listener.*field.curve = oneIn(2) ? Curve() : curve(field);
        }
        scene.seed = childKey(m_seed, 0);
        scene.durationSeconds = oneIn(2) ? 0 : within(1e-6, 86400);
        return scene;
    }

private:
    double next() { return uniform(m_seed, m_draws++); }

    RandomKey m_seed;
    std::int64_t m_draws = 0;
};

bool isFinite(const Samples &samples)
{
    return std::ranges::all_of(samples, [](float sample) { return std::isfinite(sample); });
}

Samples excerpt(const Scene &scene, const RenderSettings &settings, std::int64_t firstFrame)
{
    Renderer renderer(setupFor(scene, settings), std::make_shared<Scene>(scene));
    Samples samples(4096 * scene.layout.channelCount());
    renderer.seek(firstFrame);
    renderer.render(samples);
    return samples;
}

} // namespace

class PropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void anySoundSurvivesSavingAndRendersFiniteSamples()
    {
        for (RandomKey seed = 1; seed <= 100; ++seed) {
            const SoundPtr sound = Draws(seed).sound();
            const SoundPtr restored = decodeSound(encodeSound(*sound));
            const Samples samples = excerpt(loneScene(sound), {}, 0);
            QVERIFY2(encodeSound(*restored) == encodeSound(*sound), QByteArray::number(quint64{seed}));
            QVERIFY2(isFinite(samples) && samples == excerpt(loneScene(restored), {}, 0),
                     QByteArray::number(quint64{seed}));
        }
    }

    /// Statistics and contacts cannot be drawn one by one, so these are analyses under any transformation and source.
    void soDoesAnySoundOfAnyModel()
    {
        Samples recording = anyModelsRecording();
        recording.resize(28800);
        for (const Model &model : models()) {
            const SoundPtr analysed = analyse(model.name, recording);
            for (RandomKey seed = 1; seed <= 8; ++seed) {
                const QByteArray label = QByteArray::fromStdString(std::string(model.name) + std::to_string(seed));
                Draws dice(seed);
                const SoundPtr sound = transformed(*analysed, dice.transformation());
                const SoundPtr restored = decodeSound(encodeSound(*sound));
                QVERIFY2(encodeSound(*restored) == encodeSound(*sound), label);
                const Scene scene = sceneOf({dice.source({restored}), sourceAt(0, 90, restored)});
                // A sketch stands for a take, which needs seconds.
                const TakeNeeds needs(sceneOf({scene.sources[1]}));
                needs.sketch();
                QVERIFY2(isFinite(excerpt(scene, {}, 0)), label);
            }
        }
    }

    void anySceneSurvivesSavingAndRendersFiniteSamples()
    {
        for (RandomKey seed = 1; seed <= 150; ++seed) {
            const QByteArray label = QByteArray::number(quint64{seed});
            Draws dice(seed);
            const Scene scene = dice.scene();
            Scene loaded = parseScene(formatScene(scene, "."), {});
            const RenderSettings settings{.rateHz = seed % 5 == 0 ? 8000 : 48000,
                                          .engine = static_cast<EngineKind>(seed % 2)};
            const std::int64_t firstFrame = dice.oneIn(3) ? std::int64_t{86000} * settings.rateHz : 0;
            const Samples samples = excerpt(scene, settings, firstFrame);
            QVERIFY2(isFinite(samples) && std::isfinite(scene.lengthSeconds()), label);
            QVERIFY2(samples == excerpt(loaded, settings, firstFrame), label);
            for (std::size_t index = 0; index < scene.sources.size(); ++index) {
                loaded.sources[index].sound = scene.sources[index].sound;
                loaded.sources[index].morphTo = scene.sources[index].morphTo;
            }
            QVERIFY2(loaded == scene, label);
        }
    }
};

SOUGH_TEST(PropertiesTest)
#include "PropertiesTest.moc"
