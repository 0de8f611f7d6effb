#pragma once

#include "core/presets/Presets.h"

// Each generator takes a value for each of its controls, in their order.
namespace sough {

constexpr PresetControl control(std::string_view id, std::string_view label, std::string_view unit, double minimum,
                                double maximum)
{
    return {.id = id, .label = label, .unit = unit, .minimum = minimum, .maximum = maximum, .initial = minimum};
}

inline constexpr std::array kWindControls{
    control("speed", "Speed", "m/s", 2, 35), control("gustiness", "Gustiness", "", 0, 1),
    control("whistle", "Whistle", "", 0, 1), control("leaves", "Leaves", "", 0, 1)};
SoundPtr makeWind(std::span<const double> values);

inline constexpr std::array kWhooshControls{control("length", "Length", "s", 0.1, 8),
                                            control("pitch", "Pitch", "Hz", 100, 4000),
                                            control("tone", "Tone", "", 0, 1)};
SoundPtr makeWhoosh(std::span<const double> values);

inline constexpr std::array kThunderControls{control("distance", "Distance", "km", 0.2, 10),
                                             control("length", "Length", "s", 3, 20)};
SoundPtr makeThunder(std::span<const double> values);

inline constexpr std::array kWavesControls{control("period", "Period", "s", 1.5, 16),
                                           control("height", "Height", "m", 0.05, 4),
                                           control("pebbles", "Pebbles", "", 0, 1)};
SoundPtr makeWaves(std::span<const double> values);

inline constexpr std::array kRainControls{control("rainfall", "Rainfall", "mm/h", 0.5, 100),
                                          control("hardness", "Hard surface", "", 0, 1),
                                          control("gustiness", "Gustiness", "", 0, 1)};
SoundPtr makeRain(std::span<const double> values);

inline constexpr std::array kStreamControls{control("flow", "Flow", "l/s", 1, 5000),
                                            control("bubbles", "Bubble radius", "mm", 1, 8)};
SoundPtr makeStream(std::span<const double> values);

inline constexpr std::array kFireControls{control("size", "Flame height", "m", 0.05, 5),
                                          control("crackle", "Crackles", "/s", 0, 150),
                                          control("hiss", "Hiss", "", 0, 1)};
SoundPtr makeFire(std::span<const double> values);

inline constexpr std::array kCricketsControls{control("count", "Crickets", "", 1, 12),
                                              control("temperature", "Temperature", "°C", 10, 32)};
SoundPtr makeCrickets(std::span<const double> values);

inline constexpr std::array kApplauseControls{control("people", "People", "", 1, 500),
                                              control("pace", "Pace", "claps/s", 2, 7)};
SoundPtr makeApplause(std::span<const double> values);

constexpr std::array kRollingControls{control("length", "Length", "s", 1, 8),
                                      control("contacts", "Contacts", "/s", 10, 80),
                                      control("thickness", "Plate", "mm", 8, 40), control("ball", "Ball", "mm", 5, 60)};
SoundPtr makeRolling(std::span<const double> values);

Scene makeShore();
Scene makeStorm();
Scene makeCampfire();
Scene makeMarbles();

} // namespace sough
