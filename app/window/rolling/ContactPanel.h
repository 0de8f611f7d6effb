#pragma once

#include "core/edit/Spectrogram.h"

#include <QWidget>

class QBoxLayout;
class QLabel;

namespace sough {

class Choice;
class ContactSpectrumView;
class ContactView;
class NumberField;
class Studio;

/// The editor of a rolling sound: its contacts over a spectrogram, and the selected one's spectrum.
class ContactPanel final : public QWidget {
    Q_OBJECT
public:
    explicit ContactPanel(Studio &studio);

private:
    void addControls(QBoxLayout *row);
    void showCurrent();
    void refreshSpectrogram();

    Studio &m_studio;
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
