#pragma once

#include "core/edit/rolling/Contacts.h"
#include "widgets/GestureView.h"
#include "widgets/Scale.h"

namespace sough {

/// One contact's spectrum with its peaks and notches. Frequency runs up, as in the spectrogram beside it.
class ContactSpectrumView final : public GestureView {
    Q_OBJECT
public:
    ContactSpectrumView();

    /// Null for none.
    void setContact(const Contact *contact);
    const ContactSpectrum &spectrum() const { return m_spectrum; }
    QPointF pixelOf(const ContactSpectrum::Point &point) const;

private:
    Scale levelScale() const;
    Scale bandScale() const;
    void paintGrid(QPainter &painter) const;
    void paintMarks(QPainter &painter) const;

    Drag press(const Pointer & /*pointer*/) override { return {}; }
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    ContactSpectrum m_spectrum;
    double m_pitchRatio = 1;
    double m_topDb = 0;
};

} // namespace sough
