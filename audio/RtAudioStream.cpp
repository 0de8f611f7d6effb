#include "audio/OutputStream.h"

#include "audio/RtAudioAccess.h"
#include "core/base/Error.h"

#include <numeric>
#include <thread>

namespace sough {
namespace {

constexpr std::size_t kBlockFrames = 1024;

/// RtAudio 5 gives its error callback no context, so faults are counted for the whole program.
std::atomic<unsigned> faultCount = 0;

/// For each channel of the device, the channel of the layout that feeds it. An index past the last means silence.
std::vector<std::size_t> routing(const AudioDevice &device, const Layout &layout)
{
    if (layout.channelCount() == 1) {
        return std::vector<std::size_t>(std::min<std::size_t>(device.channelCount, 2), 0);
    }
    std::vector<std::size_t> channels(layout.channelCount());
    std::iota(channels.begin(), channels.end(), 0);
    if (device.system == "alsa" && layout.hasRoles() && channels.size() > 4) {
        using enum SpeakerRole;
        constexpr std::array kAlsaOrder{Left, Right, BackLeft, BackRight, Centre, Lfe};
        channels.resize(std::max(channels.size(), std::min(kAlsaOrder.size(), device.channelCount)));
        for (std::size_t slot = 0; slot < std::min(channels.size(), kAlsaOrder.size()); ++slot) {
            channels[slot] = static_cast<std::size_t>(
                std::ranges::find(layout.speakers, kAlsaOrder[slot], &Speaker::role) - layout.speakers.begin());
        }
    }
    return channels;
}

class RtAudioStream final : public OutputStream {
public:
    RtAudioStream(const AudioDevice &device, unsigned bufferFrames, std::shared_ptr<Transport> transport)
        : m_transport(std::move(transport)),
          m_routing(routing(device, m_transport->setup().layout)),
          m_block(kBlockFrames * m_transport->setup().channelCount()),
          m_system(openSystem(RtAudio::getCompiledApiByName(device.system)))
    {
        RtAudio::StreamParameters output;
        output.nChannels = static_cast<unsigned>(m_routing.size());
        const std::vector<RtOutput> outputs = outputsOf(*m_system);
        const std::vector<RtOutput>::const_iterator found =
            std::ranges::find(outputs, device.name, [](const RtOutput &candidate) { return candidate.info.name; });
        if (found == outputs.end()) {
            throw Error("it has gone");
        }
        output.deviceId = found->id;
        RtAudio::StreamOptions options;
        options.streamName = "Sough";
        // Left at 0, PulseAudio queues 200 ms.
        options.numberOfBuffers = 3;
        const unsigned rateHz = static_cast<unsigned>(m_transport->setup().settings.rateHz);
#ifdef SOUGH_RTAUDIO_6
        if (m_system->openStream(&output, nullptr, RTAUDIO_FLOAT32, rateHz, &bufferFrames, fill, this, &options) !=
            RTAUDIO_NO_ERROR) {
            throw Error(m_system->getErrorText());
        }
        m_system->setErrorCallback([](RtAudioErrorType, const std::string &) { ++faultCount; });
        m_system->showWarnings(true);
        m_system->startStream();
#else
        try {
            m_system->openStream(&output, nullptr, RTAUDIO_FLOAT32, rateHz, &bufferFrames, fill, this, &options,
                                 [](RtAudioError::Type, const std::string &) { ++faultCount; });
            m_system->startStream();
        } catch (const RtAudioError &error) {
            throw Error(error.getMessage());
        }
#endif
    }

    /// Only closes: stopping first can hang or crash once the server has gone.
    ~RtAudioStream() override
    {
        if (m_system->isStreamOpen()) {
            m_system->closeStream();
        }
    }

    bool isGone() const noexcept override { return faultCount != m_faultsBefore || !m_system->isStreamOpen(); }

private:
    static int fill(void *output, void * /*input*/, unsigned frames, double /*seconds*/, RtAudioStreamStatus /*status*/,
                    void *self)
    {
        RtAudioStream &stream = *static_cast<RtAudioStream *>(self);
        const std::span<float> samples(static_cast<float *>(output), frames * stream.m_routing.size());
        if (faultCount == stream.m_faultsBefore) {
            stream.route(samples);
        } else {
            // With its server gone RtAudio calls back without pause. There is no deadline left to keep.
            std::ranges::fill(samples, 0.0F);
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        return 0;
    }

    void route(std::span<float> output) noexcept
    {
        const std::size_t channelCount = m_transport->setup().channelCount();
        while (!output.empty()) {
            const std::size_t frames = std::min(output.size() / m_routing.size(), kBlockFrames);
            m_transport->process(std::span(m_block).first(frames * channelCount));
            for (std::size_t frame = 0; frame < frames; ++frame) {
                for (std::size_t slot = 0; slot < m_routing.size(); ++slot) {
                    output[slot] = m_routing[slot] < channelCount ? m_block[frame * channelCount + m_routing[slot]] : 0;
                }
                output = output.subspan(m_routing.size());
            }
        }
    }

    std::shared_ptr<Transport> m_transport;
    std::vector<std::size_t> m_routing;
    std::vector<float> m_block;
    unsigned m_faultsBefore = faultCount;
    std::unique_ptr<RtAudio> m_system;
};

} // namespace

std::unique_ptr<OutputStream> openRtAudioStream(const AudioDevice &device, unsigned bufferFrames,
                                                std::shared_ptr<Transport> transport)
{
    return std::make_unique<RtAudioStream>(device, bufferFrames, std::move(transport));
}

} // namespace sough
