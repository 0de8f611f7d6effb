#include "app/window/panels/Spectrograms.h"

#include "app/window/Studio.h"
#include "widgets/sound/BandView.h"

namespace sough {

Spectrograms::Spectrograms(Studio &studio, SpectrogramView &recordingView, SpectrogramView &resultView)
    : QObject(&resultView), m_studio(studio), m_recordingView(recordingView), m_resultView(resultView)
{
    connect(&studio.document, &Document::changed, this, &Spectrograms::loadRecording);
    connect(&studio.soundState, &SoundViewState::pictureChanged, this, &Spectrograms::refresh);
    connect(&studio.takeSupply, &TakeSupply::takesChanged, this, [this] {
        m_askedOfResult = {};
        refresh();
    });
    connect(&recordingView, &SpectrogramView::frameChanged, this, &Spectrograms::refresh);
    connect(&resultView, &SpectrogramView::frameChanged, this, &Spectrograms::refresh);
}

void Spectrograms::loadRecording()
{
    const Source *const source = m_studio.document.current();
    const std::string origin = source != nullptr ? source->origin : std::string();
    const RecordingPart part = source != nullptr ? source->recipe.part : RecordingPart();
    const std::tuple wanted(origin, part.startSeconds, part.durationSeconds, part.channel);
    if (std::exchange(m_loaded, wanted) == wanted) {
        return;
    }
    const QString none = tr("This sound was not made from a recording.");
    m_studio.jobs.abandon(this);
    if (origin.empty() || origin.starts_with(kPresetPrefix)) {
        setRecording(nullptr, none);
        return;
    }
    setRecording(nullptr, tr("Reading the recording…"));
    m_studio.jobs.runLatest(this, [this, origin, part, none](const Progress &progress) -> Jobs::Finish {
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
    m_studio.jobs.abandon(&m_recordingView);
    m_recordingView.setAbsent(reasonForNone);
    m_studio.playback.setRecording(recording);
    refresh();
}

template <class Subject>
void Spectrograms::refreshView(SpectrogramView &view, const Subject &subject,
                               std::pair<Subject, SpectrogramFrame> &asked)
{
    const std::pair wanted(subject, view.frame());
    if (!subject || !view.isVisible() || std::exchange(asked, wanted) == wanted) {
        return;
    }
    m_studio.jobs.runLatest(&view, [&view, wanted](const Progress &progress) {
        return [&view, spectrogram = Spectrogram::of(wanted.first, wanted.second, progress)] {
            view.setSpectrogram(spectrogram);
        };
    });
}

void Spectrograms::refresh()
{
    refreshView(m_recordingView, m_recording, m_askedOfRecording);
    refreshView(m_resultView, m_studio.soundState.sound(), m_askedOfResult);
}

} // namespace sough
