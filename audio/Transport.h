#pragma once

#include "audio/Limiter.h"
#include "audio/LiveLoudness.h"
#include "audio/Mailbox.h"
#include "audio/Meters.h"
#include "core/edit/Waveform.h"
#include "core/render/Renderer.h"
#include "core/render/SceneFeed.h"

#include <limits>

namespace sough {

/// All that the audio callback does, with no device: play, pause, seek and loop a scene that can change at any time.
/// One control thread makes every call but process().
class Transport {
public:
    Transport(const RenderSetupPtr &setup, const ScenePtr &scene);

    const RenderSetup &setup() const noexcept { return m_renderer.setup(); }

    /// Heard from the next hop on. The layout stays the setup's.
    void setScene(ScenePtr scene) { m_feed.setScene(std::move(scene)); }
    /// As SceneFeed::set().
    bool set(std::uint32_t id, std::string_view field, double value) { return m_feed.set(id, field, value); }
    const SceneFeed &feed() const noexcept { return m_feed; }
    /// Heard in place of the scene, at the same playhead and as loud as its lone sound. It has the setup's rate.
    /// Null goes back to the scene.
    void setWaveform(WaveformPtr waveform);
    void play() noexcept { m_playing = true; }
    void pause() noexcept { m_playing = false; }
    void seek(double seconds) noexcept;
    /// Playback stops at `untilSeconds` or, if it loops, goes back to `fromSeconds`. At first it has no end.
    void setRange(double fromSeconds, double untilSeconds, bool loops) noexcept;
    /// Touches neither the meters nor exports.
    void setVolumeDb(double volumeDb) noexcept;
    /// Frees what the audio thread has done with.
    void collect();

    bool isPlaying() const noexcept { return m_playing; }
    double positionSeconds() const noexcept;
    std::vector<ChannelLevel> takeLevels() { return m_meters.take(); }
    /// Of what has played, before the volume. Pauses do not count.
    LiveLoudness &loudness() noexcept { return m_loudness; }
    /// The share of real time that recent callbacks took.
    double load() const noexcept { return m_load; }
    /// All that the device has asked for, silence too. It stands still when the device does.
    std::int64_t framesProcessed() const noexcept { return m_framesProcessed; }

    /// Audio thread. Overwrites any whole number of frames, and never allocates, frees, locks or waits.
    void process(std::span<float> interleaved) noexcept;

private:
    static constexpr std::int64_t kNoSeek = -1;

    std::int64_t frameAt(double seconds) const noexcept;
    void render(std::span<float> interleaved) noexcept;
    void leaveFor(std::int64_t frame) noexcept;
    void jumpTo(std::int64_t frame) noexcept;
    void obey() noexcept;
    void fade(std::span<float> interleaved) noexcept;

    SceneFeed m_feed;
    Mailbox<WaveformPtr> m_waveforms;
    std::atomic<bool> m_playing = false;
    std::atomic<std::int64_t> m_seekFrame = kNoSeek;
    std::atomic<std::int64_t> m_fromFrame = 0;
    std::atomic<std::int64_t> m_untilFrame = std::numeric_limits<std::int64_t>::max();
    std::atomic<bool> m_loops = false;
    std::atomic<float> m_volume = 1;
    std::atomic<std::int64_t> m_positionFrame = 0;
    std::atomic<std::int64_t> m_framesProcessed = 0;
    std::atomic<double> m_load = 0;
    Meters m_meters;
    LiveLoudness m_loudness;

    // The audio thread's own. Every start, stop and jump is a crossfade: of one hop or, in a scene too heavy
    // to seek within one callback, the renderer's own.
    Renderer m_renderer;
    std::unique_ptr<WaveformPtr> m_waveform = std::make_unique<WaveformPtr>();
    Limiter m_limiter;
    bool m_sounding = false;
    /// What would have followed, fading out.
    std::vector<float> m_tail;
    std::size_t m_tailFramesLeft = 0;
    std::size_t m_riseFramesLeft = 0;
    /// Until the renderer's own crossfade has brought in the new place.
    std::size_t m_settleFramesLeft = 0;
};

} // namespace sough
