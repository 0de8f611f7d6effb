#pragma once

#include "app/window/Jobs.h"
#include "app/window/panels/ModelPanel.h"
#include "core/edit/Spectrogram.h"

class QBoxLayout;
class QLabel;

namespace sough {

class Choice;
class ContactSpectrumView;
class ContactView;
class LivePlayback;
class Notices;
class NumberField;
class SoundViewState;

/// The editor of a rolling sound: its contacts over a spectrogram, and the selected one's spectrum.
class ContactPanel final : public ModelPanel {
    Q_OBJECT
public:
    ContactPanel(Document &document, SoundViewState &state, LivePlayback &playback, Jobs &jobs, Notices &notices);

    bool suits(const Sound &sound) const override;
    bool deleteSelected() override;

private:
    void addControls(QBoxLayout *row, Document &document);
    void showCurrent();
    void refreshSpectrogram();

    const SoundViewState &m_state;
    const LivePlayback &m_playback;
    LatestJob m_pictureJob;
    ContactView *m_view;
    ContactSpectrumView *m_spectrum;
    NumberField *m_time = nullptr;
    NumberField *m_level = nullptr;
    Choice *m_picture = nullptr;
    QLabel *m_count;
    /// One of the first two is null.
    std::tuple<SoundPtr, WaveformPtr, SpectrogramFrame> m_asked;
};

} // namespace sough
