#include "audio/Transport.h"

#include "core/dsp/FlushDenormals.h"

#include <chrono>

namespace sough {

Transport::Transport(const RenderSetupPtr &setup, const ScenePtr &scene)
    : m_feed(scene),
      m_meters(setup->channelCount(), setup->settings.rateHz),
      m_loudness(setup->layout, setup->settings.rateHz),
      m_renderer(setup, m_feed),
      m_limiter(setup->channelCount(), setup->settings.rateHz),
      m_tail(setup->channelCount() * setup->hopFrames)
{
}

void Transport::setWaveform(WaveformPtr waveform)
{
    m_waveforms.post(std::make_unique<WaveformPtr>(std::move(waveform)));
}

void Transport::collect()
{
    m_feed.collect();
    m_waveforms.collect();
}

std::int64_t Transport::frameAt(double seconds) const noexcept
{
    return std::llround(std::clamp(seconds, 0.0, 1e9) * setup().settings.rateHz);
}

void Transport::seek(double seconds) noexcept
{
    m_seekFrame = frameAt(seconds);
}

void Transport::setRange(double fromSeconds, double untilSeconds, bool loops) noexcept
{
    m_fromFrame = frameAt(fromSeconds);
    m_untilFrame = frameAt(untilSeconds);
    m_loops = loops;
}

void Transport::setVolumeDb(double volumeDb) noexcept
{
    m_volume = static_cast<float>(amplitudeFromDb(volumeDb));
}

double Transport::positionSeconds() const noexcept
{
    const std::int64_t pending = m_seekFrame;
    return static_cast<double>(pending == kNoSeek ? m_positionFrame.load() : pending) / setup().settings.rateHz;
}

void Transport::render(std::span<float> interleaved) noexcept
{
    const Waveform *const waveform = m_waveform->get();
    if (waveform == nullptr) {
        m_renderer.render(interleaved);
        return;
    }
    // The first two channels share the power. Of ambiX only W is used.
    const std::size_t channelCount = setup().channelCount();
    const std::size_t used =
        setup().layout.kind == Layout::Kind::Ambisonic ? 1 : std::min<std::size_t>(channelCount, 2);
    const float gain = 1 / std::sqrt(static_cast<float>(used));
    std::int64_t frame = m_renderer.position();
    std::ranges::fill(interleaved, 0.0F);
    for (std::size_t first = 0; first < interleaved.size(); first += channelCount, ++frame) {
        for (std::size_t channel = 0; channel < used; ++channel) {
            interleaved[first + channel] = gain * waveform->sample(frame, channel % waveform->channelCount);
        }
    }
    m_renderer.seek(frame);
}

void Transport::leaveFor(std::int64_t frame) noexcept
{
    if (m_sounding) {
        render(m_tail);
        m_tailFramesLeft = setup().hopFrames;
    }
    m_renderer.seek(frame);
    m_positionFrame = frame;
    m_sounding = false;
}

void Transport::jumpTo(std::int64_t frame) noexcept
{
    if (!m_sounding || !m_playing || *m_waveform || m_renderer.seeksCheaply()) {
        leaveFor(frame);
        return;
    }
    m_renderer.crossfadeTo(frame);
    m_positionFrame = frame;
    m_settleFramesLeft = setup().standard.window.size();
}

/// Acts on what the control thread has asked for, and on reaching the end of the range.
void Transport::obey() noexcept
{
    // A jump waits for the last crossfade to end, so that scrubbing never cuts one short.
    if (m_sounding && m_riseFramesLeft > 0) {
        return;
    }
    m_waveforms.receive([this](std::unique_ptr<WaveformPtr> waveform) {
        leaveFor(m_renderer.position());
        m_waveform.swap(waveform);
        return waveform;
    });
    if (std::int64_t frame = m_seekFrame; frame != kNoSeek && (m_settleFramesLeft == 0 || !m_sounding)) {
        jumpTo(frame);
        m_seekFrame.compare_exchange_strong(frame, kNoSeek);
    }
    if (m_playing && m_renderer.position() >= m_untilFrame) {
        if (m_loops && m_fromFrame < m_untilFrame) {
            jumpTo(m_fromFrame);
        } else {
            leaveFor(m_renderer.position());
            m_playing = false;
        }
    }
    const bool playing = m_playing;
    if (m_sounding && !playing) {
        leaveFor(m_renderer.position());
    } else if (!m_sounding && playing) {
        m_sounding = true;
        m_riseFramesLeft = setup().hopFrames;
        if (!m_renderer.seeksCheaply()) {
            m_renderer.crossfadeTo(m_renderer.position());
        }
    }
}

void Transport::fade(std::span<float> interleaved) noexcept
{
    const std::size_t channelCount = setup().channelCount();
    const std::size_t fadeFrames = setup().hopFrames;
    const auto angle = [&](std::size_t left) {
        return static_cast<float>(kPi / 2 * static_cast<double>(left) / static_cast<double>(fadeFrames));
    };
    for (std::size_t first = 0; first < interleaved.size() && m_riseFramesLeft + m_tailFramesLeft > 0;
         first += channelCount) {
        const float rise = std::cos(angle(m_riseFramesLeft));
        const float fall = std::sin(angle(m_tailFramesLeft));
        const std::size_t tailFirst = std::min(fadeFrames - m_tailFramesLeft, fadeFrames - 1) * channelCount;
        for (std::size_t channel = 0; channel < channelCount; ++channel) {
            interleaved[first + channel] = rise * interleaved[first + channel] + fall * m_tail[tailFirst + channel];
        }
        m_riseFramesLeft -= m_riseFramesLeft > 0 ? 1 : 0;
        m_tailFramesLeft -= m_tailFramesLeft > 0 ? 1 : 0;
    }
}

void Transport::process(std::span<float> interleaved) noexcept
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
    const std::size_t channelCount = setup().channelCount();
    m_renderer.takeEdits();

    for (std::span<float> rest = interleaved; rest.size() >= channelCount;) {
        obey();
        std::size_t frames = rest.size() / channelCount;
        if (m_sounding) {
            const std::int64_t toEnd = std::max<std::int64_t>(m_untilFrame - m_renderer.position(), 1);
            frames = std::min(frames, m_riseFramesLeft > 0 ? m_riseFramesLeft : static_cast<std::size_t>(toEnd));
            render(rest.first(frames * channelCount));
            m_positionFrame = m_renderer.position();
            m_settleFramesLeft -= std::min(frames, m_settleFramesLeft);
        } else {
            std::ranges::fill(rest, 0.0F);
        }
        fade(rest.first(frames * channelCount));
        rest = rest.subspan(frames * channelCount);
    }
    if (!std::ranges::all_of(interleaved, [](float sample) { return std::isfinite(sample); })) {
        std::ranges::fill(interleaved, 0.0F);
    }
    m_meters.add(interleaved);
    if (m_sounding) {
        m_loudness.add(interleaved);
    }
    m_limiter.process(interleaved, m_volume);

    if (const std::size_t frames = interleaved.size() / channelCount; frames > 0) {
        const double dueSeconds = static_cast<double>(frames) / setup().settings.rateHz;
        const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
        m_load = std::lerp(m_load.load(), took.count() / dueSeconds, std::min(dueSeconds / 0.3, 1.0));
        m_framesProcessed += static_cast<std::int64_t>(frames);
    }
}

} // namespace sough
