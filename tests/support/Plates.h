#pragma once

#include "core/presets/Plate.h"
#include "tests/support/Sounds.h"

namespace sough::test {

/// A ball's crossing of a plate as a microphone would give it, with hiss `hissDb` under its mean level.
Samples recordCrossing(const Crossing &crossing, const Plate &plate = {}, double hissDb = 60);
/// One second of the usual plate, analysed. It is made once.
const SoundPtr &rollingSound();
std::vector<double> contactTimes(const Sound &sound);
/// The share of `times` that have one of `others` within 1 ms.
double shareMatched(const std::vector<double> &times, const std::vector<double> &others);
/// The contacts that a new analysis finds in a render.
std::vector<double> heardContacts(const Audio &audio);

} // namespace sough::test
