#pragma once

#include "core/edit/Spectrogram.h"
#include "widgets/sound/SoundViewState.h"

#include <QPixmap>

namespace sough {

/// Time against the ERB scale, in colour. The tools work in any of them, and always on the sound.
class BandView : public TimeView {
    Q_OBJECT
public:
    BandView(SoundViewState &state, const QString &title);

    Scale bandScale() const;

protected:
    /// What lies under the cursors and the selection. It is kept until repaintPicture().
    virtual void paintPicture(QPainter &painter) = 0;
    virtual double levelDbAt(double seconds, double band) const = 0;
    /// What else the status line says of that place.
    virtual QString detailAt(double /*seconds*/, double /*band*/) const { return {}; }
    void repaintPicture();
    SoundViewState &state() const { return m_state; }

    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void renewPicture();
    void paintAxis(QPainter &painter) const;
    void paintSelection(QPainter &painter, const Region &region) const;

    SoundViewState &m_state;
    QPixmap m_picture;
    bool m_stale = true;
    QPointF m_hoverAt;
};

/// The bed's 32 bands, with the crackles, chirps and partials over them. A pulse train is dotted, at its rate.
class EnvelopeView final : public BandView {
    Q_OBJECT
public:
    explicit EnvelopeView(SoundViewState &state);

private:
    void paintPicture(QPainter &painter) override;
    double levelDbAt(double seconds, double band) const override;
    void paintCrackles(QPainter &painter, const Layers &layers) const;
    void paintPartials(QPainter &painter, const Layers &layers) const;
    void paintCourse(QPainter &painter, const Partials &partials, std::size_t slot) const;
};

class SpectrogramView : public BandView {
    Q_OBJECT
public:
    using BandView::BandView;

    /// What it wants to be given.
    SpectrogramFrame frame() const;
    const Spectrogram &spectrogram() const { return m_spectrogram; }
    /// One of another frame is stretched to lie where it belongs.
    void setSpectrogram(Spectrogram spectrogram);
    /// Shows why there is none.
    void setAbsent(const QString &reason);

signals:
    /// It has been shown or resized.
    void frameChanged();

protected:
    bool event(QEvent *event) override;

private:
    void paintPicture(QPainter &painter) override;
    double levelDbAt(double seconds, double band) const override { return m_spectrogram.levelDbAt(seconds, band); }

    Spectrogram m_spectrogram;
    QString m_reason;
};

} // namespace sough
