#pragma once

#include "core/models/Models.h"
#include "tests/support/Scenes.h"

namespace sough::test {

SoundPtr analyse(std::string_view model, const Audio &recording, const AnalysisSettings &settings = {});
SoundPtr analyse(std::string_view model, const Samples &recording, const AnalysisSettings &settings = {});

/// Noise with nothing outside the band.
Samples bandNoise(double seconds, double lowHz, double highHz, double levelDb, unsigned seed = 1);
/// Bursts of noise 1 ms long, each at this level while it lasts.
Samples clicks(double seconds, const std::vector<double> &onsets, double levelDb);
/// Unevenly spaced, about `perSecond` of them, and none near an end.
std::vector<double> clickTimes(double seconds, double perSecond);
/// The share of the energy that lies from 2 ms before an onset to 3 ms after one.
double shareNearOnsets(std::span<const float> samples, const std::vector<double> &onsets);

/// Three seconds that every model can analyse: ringing knocks in soft noise.
Samples anyModelsRecording();

/// A silent bed with only these layers.
SoundPtr cracklesAt(double seconds, const std::vector<double> &onsets);
SoundPtr toneAt(double seconds, double hz, double levelDb = -20, double widthHz = 0);
SoundPtr chirpsAt(double seconds, std::vector<Chirp> chirps);
/// A steady pulse train with this many equal harmonics, or with noise over their range.
SoundPtr trainAt(double seconds, double hz, std::size_t groups, double sharpness, bool noisy, double levelDb = -20);
/// Two seconds with all the layers, both kinds of train, and long bands.
SoundPtr fullSound();
/// With a surround image that circles, half diffuse, and a bearing for each event.
SoundPtr withCirclingImage(const SoundPtr &sound);
/// Uses every field of a scene, with automation, in all kinds of playback.
Scene busyScene(std::string_view layout);

} // namespace sough::test
