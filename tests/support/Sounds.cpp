#include "tests/support/Sounds.h"

#include "core/dsp/Fft.h"
#include "core/dsp/Random.h"
#include "core/models/layered/LayeredSound.h"
#include "tests/support/Plates.h"

namespace sough::test {
namespace {

Envelope silence(double seconds)
{
    return Envelope::steady(LevelRow::silent().levelsDb(), seconds);
}

Partial line(double seconds, double fromHz, double toHz, double levelDb, double widthHz)
{
    return {.points = {{.seconds = 0, .hz = fromHz, .levelDb = levelDb},
                       {.seconds = seconds, .hz = toHz, .levelDb = levelDb}},
            .widthHz = widthHz};
}

} // namespace

SoundPtr analyse(std::string_view model, const Audio &recording, const AnalysisSettings &settings)
{
    MemoryRecording memory(recording.interleaved, recording.channelCount);
    return findModel(model).analyse(memory, settings, {});
}

SoundPtr analyse(std::string_view model, const Samples &recording, const AnalysisSettings &settings)
{
    return analyse(model, Audio{.interleaved = recording}, settings);
}

Samples bandNoise(double seconds, double lowHz, double highHz, double levelDb, unsigned seed)
{
    Samples samples = whiteNoise(seconds, 0, seed);
    Fft fft(samples.size());
    std::ranges::copy(samples, fft.samples().begin());
    fft.forward();
    for (std::size_t bin = 0; bin < fft.bins().size(); ++bin) {
        const double hz = static_cast<double>(bin) / seconds;
        fft.bins()[bin] *= hz >= lowHz && hz < highHz ? 1 : 0;
    }
    fft.inverse();
    const auto gain = static_cast<float>(amplitudeFromDb(levelDb - test::levelDb(fft.samples())));
    std::ranges::transform(fft.samples(), samples.begin(), [gain](float sample) { return gain * sample; });
    return samples;
}

Samples clicks(double seconds, const std::vector<double> &onsets, double levelDb)
{
    const Samples noise = whiteNoise(seconds, levelDb, 77);
    Samples samples(noise.size());
    for (const double onset : onsets) {
        const auto first = std::lround(onset * 48000);
        std::copy_n(noise.begin() + first, 48, samples.begin() + first);
    }
    return samples;
}

std::vector<double> clickTimes(double seconds, double perSecond)
{
    std::vector<double> times;
    for (int index = 1; index + 1 < seconds * perSecond; ++index) {
        times.push_back((index + 0.6 * uniform(5, index)) / perSecond);
    }
    return times;
}

double shareNearOnsets(std::span<const float> samples, const std::vector<double> &onsets)
{
    double energy = 0;
    for (const double onset : onsets) {
        const auto near = samples.subspan(static_cast<std::size_t>((onset - 0.002) * 48000), 240);
        energy += 240 * meanProduct(near, near);
    }
    return energy / (static_cast<double>(samples.size()) * meanProduct(samples, samples));
}

Samples anyModelsRecording()
{
    Samples samples = clicks(3, clickTimes(3, 40), -15);
    for (std::size_t index = 2; index < samples.size(); ++index) {
        samples[index] += 0.6F * samples[index - 1] - 0.3F * samples[index - 2];
    }
    return sum(samples, bandNoise(3, 100, 3000, -36));
}

SoundPtr cracklesAt(double seconds, const std::vector<double> &onsets)
{
    std::vector<Crackle> crackles;
    crackles.reserve(onsets.size());
    for (const double onset : onsets) {
        crackles.push_back({.seconds = onset, .levels = whiteSound(-15, 0.01)->layers().bed.row(0)});
    }
    return std::make_shared<LayeredSound>(Layers{.bed = silence(seconds), .crackles = Crackles(crackles)});
}

SoundPtr toneAt(double seconds, double hz, double levelDb, double widthHz)
{
    return std::make_shared<LayeredSound>(
        Layers{.bed = silence(seconds), .partials = Partials({line(seconds, hz, hz, levelDb, widthHz)})});
}

SoundPtr chirpsAt(double seconds, std::vector<Chirp> chirps)
{
    return std::make_shared<LayeredSound>(Layers{.bed = silence(seconds), .chirps = Chirps(std::move(chirps))});
}

SoundPtr trainAt(double seconds, double hz, std::size_t groups, double sharpness, bool noisy, double levelDb)
{
    Partial train = line(seconds, hz, hz, levelDb, noisy ? Partial::kWidestHz : 0);
    train.sharpness = sharpness;
    BandValues powers{};
    for (std::size_t group = 0; group < groups; ++group) {
        powers[group] = static_cast<float>(powerFromDb(levelDb) * static_cast<double>(harmonicsInGroup(group)) /
                                           static_cast<double>(kHarmonicGroupStarts[groups] - 1));
    }
    std::ranges::for_each(train.points, [&](Partial::Point &point) { point.setHarmonics(powers); });
    return std::make_shared<LayeredSound>(Layers{.bed = silence(seconds), .partials = Partials({train})});
}

SoundPtr fullSound()
{
    Layers layers = cracklesAt(2, clickTimes(2, 30))->layers();
    layers.bed =
        drawnSound(
            2, [](double time, std::size_t band) { return -42 + 4 * std::sin(5 * time + static_cast<double>(band)); })
            ->layers()
            .bed;
    layers.longBands = 6;
    FineValues colour{};
    for (std::size_t fine = 0; fine < colour.size(); ++fine) {
        colour[fine] = static_cast<float>(fine % 3) - 1;
    }
    layers.colourDb = layers.crackleColourDb = colour;
    layers.partials = Partials({line(2, 700, 900, -32, 0), line(1.5, 2100, 2000, -34, 20),
                                trainAt(1.2, 130, 6, 0.7, false, -38)->layers().partials.all()[0],
                                trainAt(1.7, 55, 26, 0.8, true, -38)->layers().partials.all()[0]});
    std::vector<Chirp> chirps;
    for (const double peak : clickTimes(2, 9)) {
        chirps.push_back({.seconds = peak,
                          .hz = static_cast<float>(1500 + 900 * peak),
                          .glideHzPerSecond = 8000,
                          .riseSeconds = 0.01F,
                          .fallSeconds = static_cast<float>(0.02 + 0.05 * peak),
                          .levelDb = -30});
    }
    layers.chirps = Chirps(chirps);
    return std::make_shared<LayeredSound>(layers, 0.8);
}

SoundPtr withCirclingImage(const SoundPtr &sound)
{
    const auto bearingAt = [](double radians) {
        return Bearing{.x = static_cast<float>(0.5 * std::sin(radians)),
                       .y = static_cast<float>(0.5 * std::cos(radians)),
                       .z = 0.125F};
    };
    Layers layers = sound->layers();
    layers.image = Image::sampled(ImageShape::Surround, sound->durationSeconds(), [&](double seconds) {
        Image::Row row;
        for (std::size_t band = 0; band < kBandCount; ++band) {
            row[band] = bearingAt(3 * seconds + static_cast<double>(band) / 8);
        }
        return row;
    });
    layers.image.setSeats({{.direction = {.x = 1}}, {.direction = {.y = -1}}, {.direction = {.z = 1}}});
    const auto placed = [&](auto events) {
        std::ranges::for_each(events, [&](auto &event) { event.bearing = bearingAt(5 * event.seconds); });
        return events;
    };
    layers.crackles = Crackles(placed(layers.crackles.all()));
    layers.chirps = Chirps(placed(layers.chirps.all()));
    std::vector<Partial> partials = layers.partials.all();
    std::ranges::for_each(partials, [&](Partial &partial) { partial.points = placed(partial.points); });
    layers.partials = Partials(partials);
    return sound->withLayers(layers);
}

Scene busyScene(std::string_view layout)
{
    const SoundPtr full = withCirclingImage(fullSound());
    std::vector<Source> sources(20, sourceAt(0, 200, whiteSound(-45, 0.7)));
    for (std::size_t index = 0; index < sources.size(); ++index) {
        sources[index].name = "Source " + std::to_string(index);
        sources[index].azimuthDeg = ramp(0, 37.0 * static_cast<double>(index), 5, 400);
        sources[index].elevationDeg = static_cast<double>(index % 3) * 25;
        sources[index].playback = static_cast<Playback>(index % 4);
        sources[index].correlation = index % 5 == 0 ? 0.5 : 1;
        sources[index].sound = index < 6 ? full : sources[index].sound;
    }
    sources[0].stretch = ramp(0, 0.5, 3, 4);
    sources[1].pitchSemitones = ramp(1, -3, 4, 7.5);
    sources[2].pitchSemitones = Curve({{.at = -90, .value = -2}, {.at = 90, .value = 2}}, Curve::Axis::Azimuth);
    sources[2].equaliser.points = {{.hz = 100, .gainDb = -6}, {.hz = 5000, .gainDb = 3}};
    sources[3].morphTo = toneAt(1.3, 300, -30);
    sources[3].morph = ramp(0, 0, 5, 1);
    sources[5].morphTo = sources[10].sound;
    sources[5].morph = 0.3;
    sources[5].morphKind = MorphKind::Linear;
    sources[6].gainDb = Curve({{.at = 1, .value = 0}, {.at = 3, .value = -9}}, Curve::Axis::Distance);
    sources[6].startSeconds = 0.31;
    sources[6].offsetSeconds = 0.2;
    sources[7] = {.name = "Passing",
                  .sound = full,
                  .polar = false,
                  .xMetres = ramp(0, -3, 4, 3),
                  .sized = true,
                  .sizeMetres = ramp(0, 0, 4, 2)};
    sources[8].mute = true;
    sources[9].sound = withCirclingImage(sources[9].sound);
    sources[1].image = sources[3].image = sources[9].image = 1;
    sources[7].image = ramp(0, 0, 4, 1);
    for (const std::size_t index : {13, 14, 15}) {
        sources[index].sound = rollingSound();
        sources[index].gainDb = -18;
    }
    sources[13].stretch = ramp(0, 0.7, 5, 6);
    sources[13].roughness = ramp(0, 0, 4, 1);
    sources[14].pitchSemitones = sources[2].pitchSemitones;
    sources[15].morphTo = full;
    sources[15].morph = ramp(0, 0, 5, 1);
    Scene scene = sceneOf(sources, layout);
    scene.listener.yawDeg = ramp(0, 0, 5, 90);
    scene.listener.yMetres = ramp(2, 0, 5, 0.5);
    scene.seed = 7;
    scene.durationSeconds = 5;
    return scene;
}

} // namespace sough::test
