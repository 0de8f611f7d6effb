#pragma once

#include "core/scene/Timecode.h"

#include <QLineEdit>

namespace sough {

/// A time to type, as 90, 1:30.5, 250ms or a timecode. Up and Down step it.
class TimeField final : public QLineEdit {
    Q_OBJECT
public:
    TimeField();

    /// `label` is drawn inside it, and may be empty.
    void describe(const QString &label, const QString &name, const QString &tip);
    /// A timecode can be typed whether or not it is shown.
    void setTimecode(const Timecode &timecode, bool isShown);
    /// Emits nothing, and leaves alone what is being typed.
    void setSeconds(double seconds);
    /// Takes what is being typed, if anything is, as Enter would.
    void finishTyping();
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

    int decimals = 3;

signals:
    void entered(double seconds);

private:
    bool event(QEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void showSeconds();

    QString m_label;
    Timecode m_timecode;
    bool m_showsTimecode = false;
    double m_seconds = 0;
};

/// As a timecode if there is one, and otherwise as minutes and seconds.
QString timeText(double seconds, const Timecode *timecode, int decimals);

} // namespace sough
