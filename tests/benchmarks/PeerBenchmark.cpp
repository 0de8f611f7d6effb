#include "tests/benchmarks/Crowd.h"
#include "tests/benchmarks/Timing.h"

#define AL_ALEXT_PROTOTYPES
#include <AL/alext.h>

#include <numbers>

namespace sough::test {
namespace {

/// OpenAL Soft on its loopback device with HRTFs on: point sources that stand still and play a loop of noise at the
/// output's own rate, which is the least work that it can be given.
double peerSourcesPerCore(int count)
{
    ALCdevice *device = alcLoopbackOpenDeviceSOFT(nullptr);
    const std::array attributes{ALC_FORMAT_CHANNELS_SOFT,
                                ALC_STEREO_SOFT,
                                ALC_FORMAT_TYPE_SOFT,
                                ALC_FLOAT_SOFT,
                                ALC_FREQUENCY,
                                48000,
                                ALC_HRTF_SOFT,
                                ALC_TRUE,
                                ALC_MONO_SOURCES,
                                count,
                                0};
    ALCcontext *context = alcCreateContext(device, attributes.data());
    alcMakeContextCurrent(context);
    ALCint hrtf = ALC_FALSE;
    alcGetIntegerv(device, ALC_HRTF_SOFT, 1, &hrtf);

    const Samples noise = whiteNoise(2, -30);
    ALuint buffer = 0;
    alGenBuffers(1, &buffer);
    alBufferData(buffer, AL_FORMAT_MONO_FLOAT32, noise.data(), static_cast<ALsizei>(noise.size() * sizeof(float)),
                 48000);
    std::vector<ALuint> sources(static_cast<std::size_t>(count));
    alGenSources(count, sources.data());
    for (const ALuint source : sources) {
        const auto angle = static_cast<float>(source) * std::numbers::phi_v<float>;
        alSourcei(source, AL_BUFFER, static_cast<ALint>(buffer));
        alSourcei(source, AL_LOOPING, AL_TRUE);
        alSource3f(source, AL_POSITION, 3 * std::sin(angle), 0, 3 * std::cos(angle));
    }
    alSourcePlayv(count, sources.data());
    if (hrtf != ALC_TRUE || alGetError() != AL_NO_ERROR) {
        throw std::runtime_error("OpenAL Soft did not start with HRTFs and all of its sources");
    }
    Samples block(512);
    const double seconds = bestSecondsFor<ThreadClock>(10, [&] {
        for (int index = 0; index < 20; ++index) {
            alcRenderSamplesSOFT(device, block.data(), 256);
        }
    });
    alDeleteSources(count, sources.data());
    alDeleteBuffers(1, &buffer);
    alcMakeContextCurrent(nullptr);
    alcDestroyContext(context);
    alcCloseDevice(device);
    return count * (20 * 256.0 / 48000) / seconds;
}

const bool kPeerListed = report("peer/binaural", [](benchmark::UserCounters &counters) {
    const double peer = peerSourcesPerCore(1000);
    const double ours = 10000 / coreShare(movingCrowd(10000, "binaural", envelopeSounds()));
    counters["openal_sources_per_core"] = peer;
    counters["sough_sources_per_core"] = ours;
    counters["ratio"] = ours / peer;
});

} // namespace
} // namespace sough::test
