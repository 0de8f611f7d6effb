#pragma once

#include "core/render/RenderSetup.h"
#include "core/scene/Scene.h"
#include "tests/support/Audio.h"

#include <functional>

namespace sough::test {

/// An `envelope` sound with rows a standard hop apart.
SoundPtr drawnSound(double seconds, const std::function<double(double seconds, std::size_t band)> &levelDb);
/// Steady and white from 20 Hz to 20 kHz, at this total level. Of all spectra it measures with the least scatter.
SoundPtr whiteSound(double levelDb = -20, double seconds = 1);

/// A looping point source 1 m away.
Source sourceAt(double azimuthDeg, double widthDeg = 0, SoundPtr sound = whiteSound());
Scene sceneOf(const std::vector<Source> &sources, std::string_view layout = "stereo");
Curve ramp(double fromSeconds, double fromValue, double untilSeconds, double untilValue);

/// From time 0. 0 seconds is the scene's length.
Audio render(const Scene &scene, double seconds = 0, const RenderSettings &settings = {});
/// Once through, in mono.
Audio render(const SoundPtr &sound, const RenderSettings &settings = {});
/// The setup for a scene. Setups are kept, since loading a head is slow.
RenderSetupPtr setupFor(const Scene &scene, const RenderSettings &settings = {});

} // namespace sough::test
