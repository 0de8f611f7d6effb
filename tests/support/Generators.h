#pragma once

#include "core/scene/Scene.h"

namespace sough::test {

/// A live sound whose answers are known, 8 s long. Its controls are `bed` and `tone` (dB, of noise round 300 Hz and of
/// a tone at 1 kHz), `clicks` (a second, by chance) and `beats` (a second, which is its pace: chirps at 5 kHz).
SoundPtr knownGenerator(double bedDb, double toneDb, double clicksPerSecond, double beatsPerSecond);
/// Sets a control by its name.
void setControl(Source &source, std::string_view id, const Curve &curve);
/// Live sounds, repeats and strays of every kind, with automation by time and by distance.
Scene liveScene(std::string_view layout);

} // namespace sough::test
