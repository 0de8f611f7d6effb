#include "core/presets/Generators.h"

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
    const std::vector<Source>::iterator earlier = std::ranges::find(scene.sources, origin, &Source::origin);
    Source source;
    source.name = std::move(name);
    source.sound = earlier != scene.sources.end() ? earlier->sound : findPreset(preset).sound();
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

} // namespace

Scene makeShore()
{
    Scene scene = oneMinute();
    place(scene, "Waves", "waves", {.azimuthDeg = 0, .distanceMetres = 6, .widthDeg = 130, .heardDb = 0});
    place(scene, "Wind", "wind", {.azimuthDeg = 115, .distanceMetres = 4, .widthDeg = 80, .heardDb = -3}).playback =
        Playback::Endless;
    place(scene, "Pebbles", "pebbles", {.azimuthDeg = -85, .distanceMetres = 3.5, .widthDeg = 45, .heardDb = -7})
        .offsetSeconds = 3;
    return scene;
}

Scene makeStorm()
{
    Scene scene = oneMinute();
    place(scene, "Rain", "downpour", {.azimuthDeg = 0, .distanceMetres = 2.5, .widthDeg = 360, .heardDb = -4})
        .playback = Playback::Endless;
    place(scene, "Roof", "roof", {.azimuthDeg = -120, .distanceMetres = 4, .widthDeg = 40, .heardDb = -5}).playback =
        Playback::Endless;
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

Scene makeCampfire()
{
    Scene scene = oneMinute();
    Source &fire = place(scene, "Fire", "fire", {.azimuthDeg = 0, .distanceMetres = 1.5, .widthDeg = 0, .heardDb = 1});
    fire.sized = true;
    fire.sizeMetres = 0.9;
    place(scene, "Crickets", "crickets", {.azimuthDeg = 130, .distanceMetres = 5, .widthDeg = 120, .heardDb = -11});
    place(scene, "Stream", "stream", {.azimuthDeg = -100, .distanceMetres = 6, .widthDeg = 35, .heardDb = -9});
    place(scene, "Trees", "leaves", {.azimuthDeg = 40, .distanceMetres = 7, .widthDeg = 90, .heardDb = -11});
    for (Source &source : scene.sources) {
        source.playback = source.name == "Crickets" ? Playback::Loop : Playback::Endless;
    }
    return scene;
}

} // namespace sough
