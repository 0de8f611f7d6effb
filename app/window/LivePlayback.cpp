#include "app/window/LivePlayback.h"

#include "widgets/Scale.h"

namespace sough {
namespace {

constexpr int kPlayingTickMs = 25;
constexpr int kRestingTickMs = 500;
/// How often a device that has failed is looked for.
constexpr int kRetryMs = 2000;
/// An open stream wakes the sound server for every buffer, even of silence, so one that is unused this long is closed.
constexpr int kRestAfterMs = 10'000;

} // namespace

LivePlayback::LivePlayback(const Document &document, Jobs &jobs, OutputOpener opener, PlayerSettings settings)
    : m_document(document),
      m_deviceJob(jobs),
      m_conversionJob(jobs),
      m_opener(std::move(opener)),
      m_settings(std::move(settings))
{
    connect(&document, &Document::changed, this, &LivePlayback::follow);
    connect(&document, &Document::wasReset, this, [this] {
        m_hearing = Hearing::Scene;
        m_sceneSeconds = 0;
        m_soundSeconds = 0;
        m_playing = false;
        m_audition = nullptr;
        m_currentProbe.reset();
        if (m_placedFor.second) {
            placeSoundPlayhead();
        }
        restart();
    });
    connect(&m_ticker, &QTimer::timeout, this, &LivePlayback::tick);
    m_retry.setSingleShot(true);
    connect(&m_retry, &QTimer::timeout, this, &LivePlayback::connectOutput);
    m_scrubEnd.setSingleShot(true);
    connect(&m_scrubEnd, &QTimer::timeout, this, &LivePlayback::pause);
}

LivePlayback::~LivePlayback() = default;

void LivePlayback::follow()
{
    const Scene &scene = *m_document.scene();
    if (!m_opened || monitoredLayout() != m_opened->layout || scene.hrtf != m_opened->hrtf) {
        open();
    }
    wake();
    if (m_probe) {
        m_probe->setScene(m_document.scene());
    }
    if (m_hearing != Hearing::Scene && !m_document.currentSound()) {
        hear(Hearing::Scene);
    }
    send();
    // Before the scene has been played, a sound that goes forwards waits at its start.
    const Source *const source = m_document.current();
    const std::pair<SourceId, bool> current(source != nullptr ? source->id : 0, source != nullptr && source->reverse);
    if (const std::pair<SourceId, bool> before = std::exchange(m_placedFor, current);
        before != current && (m_sceneSeconds > 0 || before.second || current.second)) {
        placeSoundPlayhead();
        emit ticked();
    }
}

/// An edit at the sound's playhead must land on what the scene plays at its own, which for a source that plays
/// backwards is the mirrored time. While the scene plays, the readings see to that.
void LivePlayback::placeSoundPlayhead()
{
    const Source *const current = m_document.current();
    if (m_hearing != Hearing::Scene || current == nullptr) {
        return;
    }
    if (m_page.sound) {
        m_soundSeconds = m_page.soundSecondsAt(m_sceneSeconds);
        return;
    }
    const std::shared_ptr<Scene> alone = std::make_shared<Scene>();
    alone->seed = m_document.scene()->seed;
    alone->sources.push_back(*current).mute = false;
    if (!m_currentProbe) {
        m_currentProbe = std::make_unique<SceneProbe>(alone);
    }
    m_currentProbe->setScene(alone);
    if (const Readings readings = m_currentProbe->read(m_sceneSeconds); !readings.empty()) {
        m_soundSeconds = readings.begin()->second.soundSeconds;
    }
}

void LivePlayback::setPage(const LivePage &page)
{
    m_page = page;
    placeSoundPlayhead();
    send();
}

double LivePlayback::clockAt(double seconds) const
{
    return m_hearing != Hearing::Scene && m_page.sound ? std::max(m_page.sceneSecondsAt(seconds), 0.0) : seconds;
}

void LivePlayback::setSettings(PlayerSettings settings)
{
    m_settings = std::move(settings);
    open();
}

void LivePlayback::monitorOnHeadphones(bool isOn)
{
    m_onHeadphones = isOn;
    if (m_opened && monitoredLayout() != m_opened->layout) {
        open();
    }
}

const Layout &LivePlayback::monitoredLayout() const
{
    static const Layout headphones = Layout::named("binaural");
    return m_onHeadphones ? headphones : m_document.scene()->layout;
}

void LivePlayback::open()
{
    m_failure.clear();
    m_awaitsDevice = false;
    m_resting = false;
    m_deviceJob.abandon();
    connectOutput();
    emit changed();
}

void LivePlayback::connectOutput()
{
    m_retry.stop();
    const std::shared_ptr<Scene> monitored = std::make_shared<Scene>(*m_document.scene());
    monitored->layout = monitoredLayout();
    m_opened = monitored;
    m_deviceJob.run([this, opener = m_opener, scene = m_opened, settings = m_settings,
                     old = std::make_shared<std::shared_ptr<Output>>(std::move(m_output))](
                        const Progress & /*progress*/) -> Jobs::Finish {
        // A device may take only one stream at a time, and closing can be slow.
        old->reset();
        try {
            return [this, output = std::shared_ptr<Output>(opener(scene, settings))] { adopt(output, {}); };
        } catch (const Error &error) {
            return [this, reason = toQt(error.what()), mayPass = dynamic_cast<const DeviceError *>(&error) != nullptr] {
                fail(reason, mayPass);
            };
        }
    });
}

void LivePlayback::closeOutput()
{
    // Closing may wait for a frozen server, so a job does it.
    m_deviceJob.run(
        [old = std::make_shared<std::shared_ptr<Output>>(std::move(m_output))](const Progress & /*progress*/) {
            old->reset();
            return [] {};
        });
}

void LivePlayback::wake()
{
    m_sinceUse.start();
    if (m_resting) {
        open();
    }
}

void LivePlayback::fail(const QString &reason, bool mayPass)
{
    if (mayPass) {
        m_retry.start(kRetryMs);
    }
    // The first reason stands, and so does playback that was cut off.
    if (!m_awaitsDevice || !mayPass) {
        m_playing = false;
        adopt(nullptr, reason);
    }
    m_awaitsDevice = mayPass;
}

void LivePlayback::adopt(std::shared_ptr<Output> output, const QString &failure)
{
    m_output = std::move(output);
    m_failure = failure;
    m_restingStatus.clear();
    m_sinceUse.start();
    m_awaitsDevice = false;
    m_sentScene = nullptr;
    m_sentWaveform = nullptr;
    if (!m_output && std::exchange(m_audition, nullptr)) {
        m_playing = false;
    }
    setVolumeDb(m_volumeDb);
    convertRecording();
    restart();
}

QString LivePlayback::status() const
{
    if (!m_restingStatus.isEmpty()) {
        return m_restingStatus;
    }
    if (!m_output) {
        return isSilenced() ? tr("No sound: %1").arg(m_failure) : tr("Opening the audio device…");
    }
    const RenderSetup &setup = m_output->transport().setup();
    const QString device = tr("%1, %2 kHz").arg(toQt(m_output->name())).arg(setup.settings.rateHz / 1000.0);
    return setup.layout == m_opened->layout
               ? device
               : tr("Playing in stereo, as the device has too few channels: %1").arg(device);
}

void LivePlayback::setVolumeDb(double volumeDb)
{
    m_volumeDb = volumeDb;
    if (m_output) {
        m_output->transport().setVolumeDb(volumeDb);
    }
}

void LivePlayback::setRecording(const WaveformPtr &recording)
{
    m_recording = recording;
    convertRecording();
    hear(!recording && m_hearing == Hearing::Recording ? Hearing::Sound : m_hearing);
}

RecordingPart LivePlayback::recordingPartOf(const Region &region) const
{
    RecordingPart part = m_document.current()->recipe.part;
    // The sound may have been stretched since.
    const double pace = m_recording && m_recording->seconds() < Waveform::kLongestSeconds
                            ? m_recording->seconds() / m_document.currentSound()->durationSeconds()
                            : 1;
    part.startSeconds += pace * region.fromSeconds;
    part.durationSeconds = pace * region.lengthSeconds();
    return part;
}

void LivePlayback::convertRecording()
{
    const int rateHz = m_output ? m_output->transport().setup().settings.rateHz : kReferenceRateHz;
    m_conversionJob.abandon();
    m_playableRecording = m_recording;
    if (m_recording && m_recording->rateHz != rateHz) {
        m_playableRecording = std::make_shared<Waveform>();
        m_conversionJob.run([this, recording = m_recording, rateHz](const Progress & /*progress*/) {
            return [this, converted = std::make_shared<Waveform>(recording->atRate(rateHz))] {
                m_playableRecording = converted;
                send();
            };
        });
    }
}

double LivePlayback::lengthSeconds() const
{
    const SoundPtr sound = loneSound();
    return m_hearing == Hearing::Scene || !sound ? m_document.lengthSeconds() : sound->durationSeconds();
}

std::pair<double, double> LivePlayback::range() const
{
    if (m_audition) {
        return {0, m_audition->lengthSeconds()};
    }
    if (const std::optional<TimeRange> &own = m_document.scene()->range;
        own && m_loops && m_hearing == Hearing::Scene && own->fromSeconds + 0.02 < lengthSeconds()) {
        return {own->fromSeconds, std::min(own->untilSeconds, lengthSeconds())};
    }
    const bool part = m_hearing != Hearing::Scene && m_loops && m_soundLoop.second - m_soundLoop.first > 0.02;
    return part ? m_soundLoop : std::pair(0.0, lengthSeconds());
}

/// Brings the transport up to date in all but its place and whether it runs.
void LivePlayback::send()
{
    if (!m_output) {
        return;
    }
    Transport &transport = m_output->transport();
    ScenePtr scene = m_audition ? m_audition : m_document.scene();
    if (const SoundPtr sound = loneSound(); sound && !m_audition && m_hearing != Hearing::Scene) {
        scene = std::make_shared<Scene>(loneScene(sound));
    }
    if (scene != std::exchange(m_sentScene, scene)) {
        transport.setScene(scene);
    }
    const WaveformPtr waveform = !m_audition && m_hearing == Hearing::Recording ? m_playableRecording : nullptr;
    if (waveform != std::exchange(m_sentWaveform, waveform)) {
        transport.setWaveform(waveform);
    }
    const auto [fromSeconds, untilSeconds] = range();
    transport.setRange(fromSeconds, untilSeconds, m_loops && !m_audition);
}

void LivePlayback::restart()
{
    m_scrubEnd.stop();
    m_readings.clear();
    m_probe.reset();
    if (m_output) {
        Transport &transport = m_output->transport();
        transport.pause();
        send();
        transport.seek(m_audition ? 0 : seconds());
        if (m_playing) {
            transport.play();
        }
    }
    m_ticker.start(m_playing && m_output ? kPlayingTickMs : kRestingTickMs);
    emit changed();
    emit ticked();
}

void LivePlayback::hear(Hearing hearing)
{
    if (!m_audition && (hearing == Hearing::Scene) == (m_hearing == Hearing::Scene)) {
        // A and B share their playhead, which must not move.
        m_hearing = hearing;
        send();
        emit changed();
        return;
    }
    m_hearing = hearing;
    m_playing = m_playing && !m_audition;
    m_audition = nullptr;
    restart();
}

void LivePlayback::play()
{
    if (isSilenced()) {
        open();
    }
    wake();
    if (const auto [fromSeconds, untilSeconds] = range(); !m_audition && seconds() >= untilSeconds - 0.01) {
        cursor() = fromSeconds;
    }
    m_playing = true;
    restart();
}

void LivePlayback::pause()
{
    if (m_output && m_playing && !m_audition) {
        cursor() = m_output->transport().positionSeconds();
        placeSoundPlayhead();
    }
    m_playing = false;
    m_audition = nullptr;
    m_sinceUse.start();
    restart();
}

void LivePlayback::seek(double seconds)
{
    wake();
    if (m_audition) {
        pause();
    }
    cursor() = std::clamp(seconds, 0.0, lengthSeconds());
    placeSoundPlayhead();
    if (m_output) {
        m_output->transport().seek(cursor());
    }
    emit ticked();
}

void LivePlayback::scrub(Hearing hearing, double seconds, bool moving)
{
    constexpr int kGrainMs = 150;
    if ((hearing == Hearing::Scene) != (m_hearing == Hearing::Scene)) {
        hear(hearing);
    }
    seek(seconds);
    if (moving && m_output && !m_playing) {
        m_output->transport().play();
        m_scrubEnd.start(kGrainMs);
    }
}

void LivePlayback::setLooping(bool loops)
{
    m_loops = loops;
    send();
    emit changed();
}

void LivePlayback::setSoundLoop(double fromSeconds, double untilSeconds)
{
    m_soundLoop = {fromSeconds, untilSeconds};
    send();
}

void LivePlayback::arm(bool armed)
{
    m_armed = armed;
    emit changed();
}

void LivePlayback::audition(Scene scene)
{
    m_audition = std::make_shared<Scene>(std::move(scene));
    play();
}

void LivePlayback::reviseAudition(const SceneChange &change)
{
    constexpr double kLeastLeftSeconds = 5;
    if (!m_audition || !m_output) {
        return;
    }
    const std::shared_ptr<Scene> scene = std::make_shared<Scene>(*m_audition);
    change(*scene);
    if (scene->durationSeconds > 0) {
        scene->durationSeconds =
            std::max(scene->durationSeconds, m_output->transport().positionSeconds() + kLeastLeftSeconds);
    }
    m_audition = scene;
    send();
}

QString LivePlayback::auditioned() const
{
    QString name;
    for (std::size_t index = 0; m_audition && m_output && index < m_audition->sources.size(); ++index) {
        if (m_audition->sources[index].startSeconds <= m_output->transport().positionSeconds()) {
            name = toQt(m_audition->sources[index].name);
        }
    }
    return name;
}

void LivePlayback::tick()
{
    if (!m_output) {
        return;
    }
    if (const std::optional<std::string> failure = m_output->poll()) {
        closeOutput();
        adopt(nullptr, toQt(*failure));
        m_awaitsDevice = true;
        m_retry.start(kRetryMs);
    } else if (m_playing && !m_output->transport().isPlaying()) {
        pause();
    } else if (m_playing) {
        if (!m_audition) {
            cursor() = m_output->transport().positionSeconds();
        }
        if (!m_audition && m_hearing == Hearing::Scene) {
            if (!m_probe) {
                m_probe = std::make_unique<SceneProbe>(m_document.scene());
            }
            m_readings = m_probe->read(m_sceneSeconds, &m_output->transport().feed());
            if (m_page.sound) {
                placeSoundPlayhead();
            } else if (const Source *const source = m_document.current();
                       source != nullptr && m_readings.contains(source->id)) {
                m_soundSeconds = m_readings[source->id].soundSeconds;
            }
        }
        emit ticked();
    } else if (m_output->mayRest() && m_sinceUse.hasExpired(kRestAfterMs)) {
        m_restingStatus = status();
        m_resting = true;
        closeOutput();
    }
}

} // namespace sough
