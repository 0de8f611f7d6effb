#pragma once

#include <RtAudio.h>

#include <memory>

// What differs between RtAudio 5 and 6.
#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6
#define SOUGH_RTAUDIO_6
#endif

namespace sough {

struct RtOutput {
    unsigned id = 0;
    RtAudio::DeviceInfo info;
};

/// With its own warnings, and those of ALSA and JACK, kept off standard error.
std::unique_ptr<RtAudio> openSystem(RtAudio::Api api);

std::vector<RtOutput> outputsOf(RtAudio &system);

} // namespace sough
