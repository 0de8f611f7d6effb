#pragma once

#include "app/window/Jobs.h"
#include "core/edit/Spectrogram.h"
#include "core/io/RecordingFile.h"

#include "core/models/Recipe.h"
#include <QObject>

namespace sough {

class LivePlayback;
class SoundViewState;
class SpectrogramView;

/// Keeps the current source's recording loaded, and the two spectrograms up to date, all in the background.
class Spectrograms final : public QObject {
    Q_OBJECT
public:
    Spectrograms(const Document &document, const SoundViewState &state, LivePlayback &playback, Jobs &jobs,
                 SpectrogramView &recordingView, SpectrogramView &resultView);

private:
    void loadRecording();
    void setRecording(const WaveformPtr &recording, const QString &reasonForNone);
    void refresh();
    template <class Subject>
    static void refreshView(SpectrogramView &view, LatestJob &job, const Subject &subject,
                            std::pair<Subject, SpectrogramFrame> &asked);

    const Document &m_document;
    const SoundViewState &m_state;
    LivePlayback &m_playback;
    LatestJob m_loadJob;
    LatestJob m_recordingJob;
    LatestJob m_resultJob;
    SpectrogramView &m_recordingView;
    SpectrogramView &m_resultView;
    /// The origin, and the start, length and channel of the part.
    std::tuple<std::string, double, double, std::size_t, ChannelChoice> m_loaded{{}, -1, 0, 0, {}};
    WaveformPtr m_recording;
    std::pair<WaveformPtr, SpectrogramFrame> m_askedOfRecording;
    std::pair<SoundPtr, SpectrogramFrame> m_askedOfResult;
};

} // namespace sough
