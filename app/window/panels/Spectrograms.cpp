#include "app/window/panels/Spectrograms.h"

#include "app/window/Document.h"
#include "app/window/LivePlayback.h"
#include "widgets/Scale.h"
#include "widgets/sound/BandView.h"

namespace sough {

Spectrograms::Spectrograms(const Document &document, const SoundViewState &state, LivePlayback &playback, Jobs &jobs,
                           SpectrogramView &recordingView, SpectrogramView &resultView)
    : QObject(&resultView),
      m_document(document),
      m_state(state),
      m_playback(playback),
      m_loadJob(jobs),
      m_recordingJob(jobs),
      m_resultJob(jobs),
      m_recordingView(recordingView),
      m_resultView(resultView)
{
    connect(&m_document, &Document::changed, this, &Spectrograms::loadRecording);
    connect(&m_state, &SoundViewState::pictureChanged, this, &Spectrograms::refresh);
    connect(&state, &SoundViewState::renditionChanged, this, [this] {
        m_askedOfResult = {};
        refresh();
    });
    connect(&state, &SoundViewState::leavingSound, this, [this] {
        m_resultJob.abandon();
        m_askedOfResult = {};
    });
    connect(&recordingView, &SpectrogramView::frameChanged, this, &Spectrograms::refresh);
    connect(&resultView, &SpectrogramView::frameChanged, this, &Spectrograms::refresh);
}

void Spectrograms::loadRecording()
{
    const Source *const source = m_document.current();
    const std::string origin = source != nullptr ? source->origin : std::string();
    const RecordingPart part = source != nullptr ? source->recipe.part : RecordingPart();
    const std::tuple wanted(origin, part.startSeconds, part.durationSeconds, part.channel, part.channels);
    if (std::exchange(m_loaded, wanted) == wanted) {
        return;
    }
    const QString none = tr("This sound was not made from a recording.");
    m_loadJob.abandon();
    if (origin.empty() || origin.starts_with(kPresetPrefix)) {
        setRecording(nullptr, none);
        return;
    }
    setRecording(nullptr, tr("Reading the recording…"));
    m_loadJob.run([this, origin, part, none](const Progress &progress) -> Jobs::Finish {
        try {
            if (kindOf(origin) != InputKind::Recording) {
                return [this, none] { setRecording(nullptr, none); };
            }
            RecordingFile file(origin, part);
            return [this, recording = std::make_shared<Waveform>(Waveform::read(file, progress))] {
                setRecording(recording, {});
            };
        } catch (const Error &error) {
            return [this, reason = std::string(error.what())] {
                setRecording(nullptr, tr("%1. The sound does not need it.").arg(toQt(reason)));
            };
        }
    });
}

void Spectrograms::setRecording(const WaveformPtr &recording, const QString &reasonForNone)
{
    m_recording = recording;
    m_askedOfRecording = {};
    m_recordingJob.abandon();
    m_recordingView.setAbsent(reasonForNone);
    m_playback.setRecording(recording);
    refresh();
}

template <class Subject>
void Spectrograms::refreshView(SpectrogramView &view, LatestJob &job, const Subject &subject,
                               std::pair<Subject, SpectrogramFrame> &asked)
{
    const std::pair wanted(subject, view.frame());
    if (!subject || !view.isVisible() || std::exchange(asked, wanted) == wanted) {
        return;
    }
    job.run([&view, wanted](const Progress &progress) {
        return [&view, spectrogram = Spectrogram::of(wanted.first, wanted.second, progress)] {
            view.setSpectrogram(spectrogram);
        };
    });
}

void Spectrograms::refresh()
{
    refreshView(m_recordingView, m_recordingJob, m_recording, m_askedOfRecording);
    refreshView(m_resultView, m_resultJob, m_state.sound(), m_askedOfResult);
}

} // namespace sough
