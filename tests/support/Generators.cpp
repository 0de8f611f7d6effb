#include "tests/support/Generators.h"

#include "core/presets/Presets.h"
#include "core/scene/Repeats.h"
#include "core/scene/generator/GeneratedSound.h"
#include "tests/support/Sounds.h"

namespace sough::test {
namespace {

constexpr ControlFields kKnownControls{
    {.id = "bed", .minimum = kSilenceDb, .maximum = 0},
    {.id = "tone", .minimum = kSilenceDb, .maximum = 0},
    {.id = "clicks", .maximum = 200},
    {.id = "beats", .maximum = 20, .setsPace = true},
};
constexpr std::array kKnownWidthsHz{0.0};

constexpr Generator kKnownGenerator{
    .controls = kKnownControls,
    .lengthSeconds = [](const ControlValues &) noexcept { return 8.0; },
    .pace = [](const ControlValues &values) noexcept { return values[3]; },
    .drawRow =
        [](const Instant &now, Row &row) noexcept {
            row.add({.centreHz = 300, .fallDbPerOctave = 30}, now.controls[0]);
            row.setTone(0, 1000, now.controls[1]);
        },
    .toneWidthsHz = kKnownWidthsHz,
    .longBands = 0,
    .drawEvents =
        [](const Instant &now, Cell &cell) noexcept {
            cell.scatter(0, now.controls[2], [&](double seconds, Dice &) {
                cell.add(seconds,
                         Crack{.hump = {.centreHz = 8000}, .levelDb = -20, .decaySeconds = 1e-4, .tailShare = 0});
            });
            cell.beat(1, 0.5, [&](double seconds, std::int64_t) {
                cell.add(seconds, Ring{.hz = 5000, .riseSeconds = 0.005, .fallSeconds = 0.03, .levelDb = -20});
            });
        },
    .mostEvents = 24,
    .reachSeconds = 0.04,
};

} // namespace

SoundPtr knownGenerator(double bedDb, double toneDb, double clicksPerSecond, double beatsPerSecond)
{
    return std::make_shared<GeneratedSound>("known", kKnownGenerator,
                                            ControlValues{bedDb, toneDb, clicksPerSecond, beatsPerSecond});
}

void setControl(Source &source, std::string_view id, const Curve &curve)
{
    source.*findField(source.controls(), id)->curve = curve;
}

Scene liveScene(std::string_view layout)
{
    const SoundPtr known = knownGenerator(-35, -40, 30, 6);
    Source passing = sourceAt(40, 90, known);
    passing.distanceMetres = ramp(0, 1, 5, 4);
    setControl(passing, "beats", Curve({{.at = 1, .value = 12}, {.at = 4, .value = 3}}, Curve::Axis::Distance));
    setControl(passing, "clicks", ramp(0, 5, 4, 90));

    Source backwards = sourceAt(-60, 30, known);
    backwards.reverse = true;
    backwards.stretch = ramp(0, 0.2, 4, 3);
    backwards.pitchSemitones = ramp(0, -3, 3, 4);
    backwards.morphTo = fullSound();
    backwards.morph = 0.4;

    Source shots = sourceAt(0, 20, findPreset("whoosh").sound());
    Source knocks = sourceAt(120, 0, fullSound());
    knocks.polar = false;
    knocks.xMetres = 2;
    knocks.stretch = ramp(0, 0.5, 5, 0.7);
    for (Source *const source : {&shots, &knocks}) {
        source->playback = Playback::Once;
        source->every = {.leastSeconds = 0.3, .mostSeconds = 0.9};
        source->gainDb = -6;
        varyBy(*source, 0.7);
        setStray(*source, kAzimuthField, 50);
    }
    return sceneOf({passing, backwards, shots, knocks}, layout);
}

} // namespace sough::test
