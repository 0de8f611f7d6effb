#pragma once

#include "widgets/GestureView.h"
#include "widgets/Scale.h"

namespace sough {

/// The stretch of time that a stack of views shows, and their playhead.
class TimeSpan : public QObject {
    Q_OBJECT
public:
    /// The views keep `gutterPx` on their left for labels.
    explicit TimeSpan(int gutterPx) : m_gutterPx(gutterPx) {}

    double fromSeconds() const { return m_fromSeconds; }
    double untilSeconds() const { return m_untilSeconds; }
    double lengthSeconds() const { return m_lengthSeconds; }
    double playheadSeconds() const { return m_playheadSeconds; }
    int gutterPx() const { return m_gutterPx; }
    Scale scale(int widthPx) const;

    /// What its times are called on the ruler: those from `originSeconds` on, `stretch` times as far apart.
    void setClock(double originSeconds, double stretch);
    double clockAt(double seconds) const { return m_originSeconds + seconds * m_stretch; }

    /// A view of the whole stays a view of the whole.
    void setLength(double seconds);
    void setPlayhead(double seconds);
    /// As near to this as lies within the length.
    void show(double fromSeconds, double spanSeconds);
    void zoom(double aboutSeconds, double factor);
    void fit() { show(0, m_lengthSeconds); }

signals:
    void moved();
    void playheadMoved();

private:
    int m_gutterPx;
    double m_fromSeconds = 0;
    double m_untilSeconds = 1;
    double m_lengthSeconds = 1;
    double m_playheadSeconds = 0;
    double m_originSeconds = 0;
    double m_stretch = 1;
};

/// A view with time along it.
class TimeView : public GestureView {
    Q_OBJECT
public:
    explicit TimeView(TimeSpan &span);

    Scale timeScale() const { return m_span.scale(width()); }
    /// All but the gutter.
    QRect plot() const { return rect().adjusted(m_span.gutterPx(), 0, 0, 0); }

protected:
    TimeSpan &span() const { return m_span; }
    void paintPlayhead(QPainter &painter) const;
    bool zoom(QPointF about, double factor) override;
    bool pan(QPointF byPx) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    void followPlayhead();

    TimeSpan &m_span;
    int m_playheadPx = 0;
};

/// Shows the times, and scrubs.
class TimeRuler : public TimeView {
    Q_OBJECT
public:
    explicit TimeRuler(TimeSpan &span);

signals:
    void scrubbed(double seconds, bool moving);

protected:
    Drag press(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;
};

/// A scroll bar that follows and moves the span.
QWidget *scrollBarFor(TimeSpan &span);

} // namespace sough
