#include "core/presets/Families.h"

#include "core/scene/Repeats.h"

namespace sough {
namespace {

struct Seat {
    double azimuthDeg = 0;
    double distanceMetres = 1;
    double widthDeg = 0;
    /// As the listener hears it: the loss over the distance is made up for.
    double heardDb = 0;
};

Source &place(Scene &scene, std::string name, std::string_view preset, const Seat &seat)
{
    const std::string origin = "preset:" + std::string(preset);
    const SharedList<Source>::Iterator earlier = std::ranges::find(scene.sources, origin, &Source::origin);
    Source source;
    source.name = std::move(name);
    source.setSound(earlier != scene.sources.end() ? earlier->sound : findPreset(preset).sound());
    source.origin = origin;
    source.azimuthDeg = seat.azimuthDeg;
    source.distanceMetres = seat.distanceMetres;
    source.widthDeg = seat.widthDeg;
    source.gainDb = std::round(seat.heardDb + 20 * std::log10(seat.distanceMetres));
    return scene.add(std::move(source));
}

Scene oneMinute()
{
    Scene scene;
    scene.durationSeconds = 60;
    return scene;
}

Scene makeShore()
{
    Scene scene = oneMinute();
    place(scene, "Waves", "waves", {.azimuthDeg = 0, .distanceMetres = 6, .widthDeg = 130, .heardDb = 0});
    place(scene, "Wind", "wind", {.azimuthDeg = 115, .distanceMetres = 4, .widthDeg = 80, .heardDb = -3});
    place(scene, "Pebbles", "pebbles", {.azimuthDeg = -85, .distanceMetres = 3.5, .widthDeg = 45, .heardDb = -7})
        .offsetSeconds = 3;
    return scene;
}

Scene makeStorm()
{
    Scene scene = oneMinute();
    place(scene, "Rain", "downpour", {.azimuthDeg = 0, .distanceMetres = 2.5, .widthDeg = 360, .heardDb = -4});
    place(scene, "Roof", "roof", {.azimuthDeg = -120, .distanceMetres = 4, .widthDeg = 40, .heardDb = -5});
    Source &gale = place(scene, "Gale", "gale", {.azimuthDeg = 0, .distanceMetres = 6, .widthDeg = 70, .heardDb = -4});
    gale.azimuthDeg = Curve({{.at = 0, .value = 110}, {.at = 30, .value = 40}, {.at = 60, .value = 110}});
    const auto strike = [&](std::string name, std::string_view preset, double azimuthDeg, double seconds) {
        Source &thunder = place(scene, std::move(name), preset,
                                {.azimuthDeg = azimuthDeg, .distanceMetres = 9, .widthDeg = 80, .heardDb = -1});
        thunder.playback = Playback::Once;
        thunder.startSeconds = seconds;
    };
    strike("Thunder", "thunder", -45, 3);
    strike("Far thunder", "rumble", 160, 22);
    strike("Thunderclap", "thunderclap", 25, 41);
    return scene;
}

/// Sets one of a preset's controls.
void automate(Source &source, std::string_view control, std::vector<Curve::Point> points)
{
    source.*findField(source.controls(), control)->curve = Curve(std::move(points));
}

Scene makeStormFront()
{
    Scene scene;
    scene.durationSeconds = 120;
    Source &wind =
        place(scene, "Wind", "wind", {.azimuthDeg = 50, .distanceMetres = 5, .widthDeg = 160, .heardDb = -3});
    automate(wind, "speed", {{.at = 0, .value = 4}, {.at = 45, .value = 9}, {.at = 105, .value = 26}});
    automate(wind, "gustiness", {{.at = 0, .value = 0.35}, {.at = 100, .value = 0.75}});
    automate(wind, "whistle", {{.at = 50, .value = 0}, {.at = 110, .value = 0.5}});

    Source &trees =
        place(scene, "Trees", "leaves", {.azimuthDeg = -110, .distanceMetres = 7, .widthDeg = 90, .heardDb = -8});
    automate(trees, "speed", {{.at = 0, .value = 4}, {.at = 105, .value = 16}});

    Source &crickets =
        place(scene, "Crickets", "crickets", {.azimuthDeg = 150, .distanceMetres = 5, .widthDeg = 120, .heardDb = -12});
    automate(crickets, "count", {{.at = 15, .value = 6}, {.at = 45, .value = 1}});
    crickets.gainDb = Curve({{.at = 40, .value = 2}, {.at = 55, .value = -30}, {.at = 56, .value = -150}});

    Source &rain =
        place(scene, "Rain", "rain", {.azimuthDeg = 0, .distanceMetres = 2.5, .widthDeg = 360, .heardDb = -2});
    rain.startSeconds = 35;
    rain.gainDb = Curve({{.at = 35, .value = -20}, {.at = 50, .value = 6}});
    automate(rain, "rainfall",
             {{.at = 45, .value = 0.5}, {.at = 70, .value = 5}, {.at = 90, .value = 20}, {.at = 110, .value = 70}});
    automate(rain, "gustiness", {{.at = 60, .value = 0.1}, {.at = 110, .value = 0.6}});

    Source &thunder =
        place(scene, "Thunder", "thunder", {.azimuthDeg = -30, .distanceMetres = 9, .widthDeg = 80, .heardDb = -5});
    thunder.startSeconds = 8;
    thunder.playback = Playback::Once;
    thunder.every = {.leastSeconds = 11, .mostSeconds = 22};
    automate(thunder, "distance", {{.at = 10, .value = 9}, {.at = 60, .value = 3}, {.at = 105, .value = 0.4}});
    setStray(thunder, kGainField, 2);
    setStray(thunder, kAzimuthField, 60);
    setStray(thunder, *findField(thunder.controls(), "length"), 2);
    return scene;
}

Scene makeCampfire()
{
    Scene scene = oneMinute();
    Source &fire = place(scene, "Fire", "fire", {.azimuthDeg = 0, .distanceMetres = 1.5, .widthDeg = 0, .heardDb = 1});
    fire.sized = true;
    fire.sizeMetres = 0.9;
    place(scene, "Crickets", "crickets", {.azimuthDeg = 130, .distanceMetres = 5, .widthDeg = 120, .heardDb = -11});
    place(scene, "Stream", "stream", {.azimuthDeg = -100, .distanceMetres = 6, .widthDeg = 35, .heardDb = -9});
    place(scene, "Trees", "leaves", {.azimuthDeg = 40, .distanceMetres = 7, .widthDeg = 90, .heardDb = -11});
    return scene;
}

Scene makeMarbles()
{
    Scene scene;
    scene.durationSeconds = 16;
    // Each fades in far off, and passes along a line `aheadMetres` in front of the listener.
    const auto roll = [&](std::string name, double startSeconds, double aheadMetres, std::vector<Curve::Point> course) {
        Source &ball = place(scene, std::move(name), "rolling", {});
        const double endSeconds = course.back().at;
        ball.polar = false;
        ball.xMetres = Curve(std::move(course));
        ball.yMetres = aheadMetres;
        ball.startSeconds = startSeconds;
        ball.playback = Playback::Endless;
        ball.roughness = 0.3;
        ball.gainDb = Curve({{.at = startSeconds, .value = -20},
                             {.at = startSeconds + 0.7, .value = 2},
                             {.at = endSeconds - 1, .value = 2},
                             {.at = endSeconds, .value = -20},
                             {.at = endSeconds + 0.3, .value = -100}});
        return &ball;
    };
    roll("Marble", 0, 1, {{.at = 0, .value = -5}, {.at = 6, .value = 5}});

    // Friction takes the same from its speed each second, and the stretch is the inverse of the speed.
    std::vector<Curve::Point> course;
    std::vector<Curve::Point> stretch;
    for (int step = 0; step <= 10; ++step) {
        const double speed = 1 - 0.097 * step;
        course.push_back({.at = 5.5 + step, .value = std::round(100 * (6.5 * speed * speed - 1.5)) / 100});
        stretch.push_back({.at = 5.5 + step, .value = std::round(80 / speed) / 100});
    }
    Source *const heavy = roll("Heavy ball", 5.5, -1, std::move(course));
    heavy->stretch = Curve(std::move(stretch));
    heavy->pitchSemitones = -9;
    return scene;
}

} // namespace

std::vector<Preset> demoScenes()
{
    return {
        {.name = "shore", .summary = "Waves, pebbles and wind", .family = "Scenes", .makeScene = makeShore},
        {.name = "storm", .summary = "Rain all round, a gale and thunder", .family = "Scenes", .makeScene = makeStorm},
        {.name = "stormfront",
         .summary = "A storm that arrives over two minutes",
         .family = "Scenes",
         .makeScene = makeStormFront},
        {.name = "campfire", .summary = "A fire at night, by a stream", .family = "Scenes", .makeScene = makeCampfire},
        {.name = "marbles",
         .summary = "Balls that roll past, and one that comes to rest",
         .family = "Scenes",
         .makeScene = makeMarbles},
    };
}

} // namespace sough
