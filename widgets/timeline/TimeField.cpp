#include "widgets/timeline/TimeField.h"

#include "core/base/Text.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace sough {

QString timeText(double seconds, const Timecode *timecode, int decimals)
{
    if (timecode != nullptr) {
        return toQt(timecode->format(seconds));
    }
    return (seconds <= -0.0005 ? "-" : "") + clockText(std::abs(seconds), decimals);
}

TimeField::TimeField()
{
    setProperty("number", true);
    setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setAcceptDrops(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

void TimeField::describe(const QString &label, const QString &name, const QString &tip)
{
    if (name != accessibleName()) {
        m_label = label;
        theme::describe(this, name, tip + '\n' + tr("Type such as 90, 1:30.5 or 00:01:30:12."));
        setModified(false);
        updateGeometry();
        update();
    }
}

void TimeField::setTimecode(const Timecode &timecode, bool isShown)
{
    m_timecode = timecode;
    if (std::exchange(m_showsTimecode, isShown) != isShown) {
        updateGeometry();
    }
}

void TimeField::setSeconds(double seconds)
{
    m_seconds = seconds;
    if (!isModified()) {
        showSeconds();
    }
}

void TimeField::showSeconds()
{
    setModified(false);
    if (const QString shown = timeText(m_seconds, m_showsTimecode ? &m_timecode : nullptr, decimals); shown != text()) {
        setText(shown);
    }
    if (hasFocus()) {
        selectAll();
    }
}

QSize TimeField::sizeHint() const
{
    const QString widest = m_label + (m_showsTimecode ? "00:00:00:00" : "00:00." + QString(decimals, '0'));
    return {fontMetrics().horizontalAdvance(widest) + (m_label.isEmpty() ? 14 : 22), fontMetrics().height() + 8};
}

void TimeField::finishTyping()
{
    if (!isModified()) {
        return;
    }
    const QString typed = text().trimmed();
    const std::optional<double> frame = m_timecode.secondsOf(typed.toStdString());
    const std::optional<double> seconds = frame ? frame : parseSeconds(typed.toStdString());
    showSeconds();
    if (seconds && std::isfinite(*seconds)) {
        emit entered(*seconds);
    } else {
        QStatusTipEvent tip(tr("“%1” is not a time. Type such as 90, 1:30.5, or a timecode at %2 frames a second.")
                                .arg(typed, toQt(m_timecode.rate.name())));
        QCoreApplication::sendEvent(this, &tip);
    }
}

bool TimeField::event(QEvent *event)
{
    if (event->type() == QEvent::ShortcutOverride) {
        // Space always reaches the transport, and the other shortcuts do until typing has begun.
        const QKeyEvent &key = *static_cast<QKeyEvent *>(event);
        const bool edits = key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace ||
                           key.matches(QKeySequence::SelectAll) ||
                           (key.matches(QKeySequence::Paste) && !QGuiApplication::clipboard()->text().isEmpty());
        if (key.key() == Qt::Key_Space || (!isModified() && !edits)) {
            event->ignore();
            return true;
        }
    }
    return QLineEdit::event(event);
}

void TimeField::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        finishTyping();
        emit returnPressed();
    } else if (key == Qt::Key_Escape && isModified()) {
        showSeconds();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const bool fine = event->modifiers().testFlag(Qt::ShiftModifier);
        const double stepSeconds = m_showsTimecode ? 1 / m_timecode.rate.perSecond() : (fine ? 0.01 : 1);
        finishTyping();
        emit entered(m_seconds + (key == Qt::Key_Up ? stepSeconds : -stepSeconds));
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void TimeField::mouseReleaseEvent(QMouseEvent *event)
{
    QLineEdit::mouseReleaseEvent(event);
    if (!isModified() && !hasSelectedText()) {
        selectAll();
    }
}

void TimeField::focusOutEvent(QFocusEvent *event)
{
    finishTyping();
    QLineEdit::focusOutEvent(event);
}

void TimeField::paintEvent(QPaintEvent *event)
{
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        QPainterPath shape;
        shape.addRoundedRect(rect(), 4, 4);
        painter.fillPath(shape, hasFocus() ? theme::kCanvas : theme::kControl);
        painter.setPen(theme::kDimText);
        painter.drawText(rect().adjusted(7, 0, 0, 0), Qt::AlignVCenter, m_label);
    }
    QLineEdit::paintEvent(event);
}

} // namespace sough
