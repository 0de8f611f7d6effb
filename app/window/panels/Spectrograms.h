#pragma once

#include "core/edit/Spectrogram.h"
#include "core/io/RecordingFile.h"

#include <QObject>

namespace sough {

class SpectrogramView;
class Studio;

/// Keeps the current source's recording loaded, and the two spectrograms up to date, all in the background.
class Spectrograms final : public QObject {
    Q_OBJECT
public:
    Spectrograms(Studio &studio, SpectrogramView &recordingView, SpectrogramView &resultView);

private:
    void loadRecording();
    void setRecording(const WaveformPtr &recording, const QString &reasonForNone);
    void refresh();
    template <class Subject>
    void refreshView(SpectrogramView &view, const Subject &subject, std::pair<Subject, SpectrogramFrame> &asked);

    Studio &m_studio;
    SpectrogramView &m_recordingView;
    SpectrogramView &m_resultView;
    /// The origin, and the start, length and channel of the part.
    std::tuple<std::string, double, double, std::size_t> m_loaded{{}, -1, 0, 0};
    WaveformPtr m_recording;
    std::pair<WaveformPtr, SpectrogramFrame> m_askedOfRecording;
    std::pair<SoundPtr, SpectrogramFrame> m_askedOfResult;
};

} // namespace sough
