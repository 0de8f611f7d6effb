#pragma once

#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/Output.h"
#include "core/edit/LiveSources.h"
#include "core/edit/Region.h"
#include "core/render/SceneProbe.h"

#include <QElapsedTimer>
#include <QTimer>

namespace sough {

/// Live playback of the document: what is heard, from where, and on which output. It works without an output too,
/// in silence, and then says why.
class LivePlayback : public QObject {
    Q_OBJECT
public:
    /// The last two are the current source's alone, and share one playhead.
    enum class Hearing : std::uint8_t { Scene, Sound, Recording };

    LivePlayback(const Document &document, Jobs &jobs, OutputOpener opener, PlayerSettings settings);
    ~LivePlayback() override;

    const PlayerSettings &settings() const { return m_settings; }
    void setSettings(PlayerSettings settings);
    void setVolumeDb(double volumeDb);
    /// Renders for headphones whatever the scene's layout is. It is no part of the scene, and touches no export.
    void monitorOnHeadphones(bool isOn);
    bool monitorsOnHeadphones() const { return m_onHeadphones; }
    /// What the output is asked to play.
    const Layout &monitoredLayout() const;
    /// Null while there is no output.
    Transport *transport() const { return m_output ? &m_output->transport() : nullptr; }
    /// Which output plays, or why none does.
    QString status() const;
    bool isSilenced() const { return !m_failure.isEmpty(); }

    Hearing hearing() const { return m_hearing; }
    void hear(Hearing hearing);
    /// The current source's, at the reference rate. Null if it has none.
    void setRecording(const WaveformPtr &recording);
    const WaveformPtr &recording() const { return m_recording; }
    /// What a region of the current sound was made from.
    RecordingPart recordingPartOf(const Region &region) const;

    /// What is heard of a live source alone. It has no sound while the current source is not live.
    void setPage(const LivePage &page);

    bool isPlaying() const { return m_playing; }
    void play();
    void pause();
    void seek(double seconds);
    void rewind() { seek(range().first); }
    bool loops() const { return m_loops; }
    void setLooping(bool loops);
    /// The part of the sound that loops. Equal times stand for all of it.
    void setSoundLoop(double fromSeconds, double untilSeconds);
    /// Seeks, and sounds for as long as the hand keeps moving.
    void scrub(Hearing hearing, double seconds, bool moving);

    /// While it is armed and the scene plays, a drag becomes a path.
    void arm(bool armed);
    bool isArmed() const { return m_armed; }
    bool recordsPaths() const { return m_armed && m_playing && m_hearing == Hearing::Scene; }

    /// Plays another scene once, in place of the document.
    void audition(Scene scene);
    /// Changes the audition as it plays, and keeps one that has a length from ending under the hand.
    void reviseAudition(const SceneChange &change);
    /// The name of the source that the audition has got to. Empty if there is no audition.
    QString auditioned() const;

    double sceneSeconds() const { return m_sceneSeconds; }
    double soundSeconds() const { return m_soundSeconds; }
    /// Of what is heard.
    double seconds() const { return m_hearing == Hearing::Scene ? m_sceneSeconds : m_soundSeconds; }
    double lengthSeconds() const;
    /// One of those two as the ruler has it: a page's times are called by the scene's.
    double clockAt(double seconds) const;
    const Readings &readings() const { return m_readings; }

signals:
    void changed();
    void ticked();

private:
    std::pair<double, double> range() const;
    double &cursor() { return m_hearing == Hearing::Scene ? m_sceneSeconds : m_soundSeconds; }
    SoundPtr loneSound() const { return m_page.sound ? m_page.sound : m_document.currentSound(); }
    void follow();
    void placeSoundPlayhead();
    void open();
    void connectOutput();
    void closeOutput();
    void wake();
    void fail(const QString &reason, bool mayPass);
    void adopt(std::shared_ptr<Output> output, const QString &failure);
    void convertRecording();
    void send();
    void restart();
    void tick();

    const Document &m_document;
    /// Opens and closes the output.
    LatestJob m_deviceJob;
    LatestJob m_conversionJob;
    OutputOpener m_opener;
    PlayerSettings m_settings;
    double m_volumeDb = 0;
    bool m_onHeadphones = false;
    std::shared_ptr<Output> m_output;
    QString m_failure;
    /// The failure may pass. Playback that it cut off still counts as playing, and goes on with the next output.
    bool m_awaitsDevice = false;
    /// What the output was last opened for.
    ScenePtr m_opened;
    /// The status of an output that has been closed for lack of use, until the next one is open. Otherwise empty.
    QString m_restingStatus;
    bool m_resting = false;
    QElapsedTimer m_sinceUse;

    Hearing m_hearing = Hearing::Scene;
    bool m_playing = false;
    bool m_loops = true;
    bool m_armed = false;
    double m_sceneSeconds = 0;
    double m_soundSeconds = 0;
    /// The source that the sound's playhead was last placed for, and whether it played backwards.
    std::pair<SourceId, bool> m_placedFor;
    std::pair<double, double> m_soundLoop;
    LivePage m_page;
    ScenePtr m_audition;
    WaveformPtr m_recording;
    /// At the output's rate.
    WaveformPtr m_playableRecording;
    ScenePtr m_sentScene;
    WaveformPtr m_sentWaveform;

    /// Of the scene while it plays, and of the current source alone.
    std::unique_ptr<SceneProbe> m_probe;
    std::unique_ptr<SceneProbe> m_currentProbe;
    Readings m_readings;
    QTimer m_ticker;
    QTimer m_retry;
    QTimer m_scrubEnd;
};

} // namespace sough
