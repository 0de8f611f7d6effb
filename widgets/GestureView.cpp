#include "widgets/GestureView.h"

#include "widgets/Theme.h"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace sough {

GestureView::GestureView()
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(this, &GestureView::pointed, this, [this](const QString &text) {
        QStatusTipEvent tip(text);
        QCoreApplication::sendEvent(this, &tip);
    });
}

void GestureView::paintHint(QPainter &painter, const QString &text) const
{
    painter.setFont(font());
    painter.setPen(theme::kDimText);
    painter.drawText(rect().adjusted(50, 0, -50, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

Pointer GestureView::pointerOf(const QMouseEvent &event) const
{
    return {.at = event.position(), .keys = event.modifiers(), .pressure = m_penPressure};
}

void GestureView::repeatMove()
{
    if (isDragging()) {
        m_drag.move(m_pointer);
    }
}

void GestureView::endDrag(bool kept)
{
    if (!isDragging()) {
        return;
    }
    if (const Drag drag = std::exchange(m_drag, {}); drag.end) {
        drag.end(kept);
    }
    emit(kept ? gestureFinished() : gestureCancelled());
    update();
}

bool GestureView::event(QEvent *event)
{
    switch (event->type()) {
    case QEvent::TabletPress:
    case QEvent::TabletMove:
        // Qt follows a pen event that nobody accepts with a mouse event.
        m_penPressure = static_cast<QTabletEvent *>(event)->pressure();
        break;
    case QEvent::TabletRelease:
        m_penPressure = 1;
        break;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
        if (isDragging() && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape) {
            if (event->type() == QEvent::KeyPress) {
                endDrag(false);
            }
            event->accept();
            return true;
        }
        break;
    case QEvent::WindowBlocked:
    case QEvent::Hide:
        // The release will never arrive.
        endDrag(true);
        break;
    case QEvent::Leave:
        m_penPressure = 1;
        emit pointed({});
        update();
        break;
    default:
        break;
    }
    return QWidget::event(event);
}

void GestureView::mousePressEvent(QMouseEvent *event)
{
    m_pointer = pointerOf(*event);
    if (event->button() == Qt::LeftButton) {
        endDrag(true);
        m_drag = press(m_pointer);
        update();
    }
}

void GestureView::mouseDoubleClickEvent(QMouseEvent *event)
{
    endDrag(true);
    if (event->button() == Qt::LeftButton && doubleClick(pointerOf(*event))) {
        emit gestureFinished();
    } else {
        mousePressEvent(event);
    }
}

void GestureView::mouseMoveEvent(QMouseEvent *event)
{
    const QPointF step = event->position() - m_pointer.at;
    m_pointer = pointerOf(*event);
    if (event->buttons().testFlag(Qt::MiddleButton)) {
        pan(step);
    } else if (!step.isNull()) {
        repeatMove();
    }
    hover(m_pointer);
}

void GestureView::mouseReleaseEvent(QMouseEvent *event)
{
    if (event->button() == Qt::LeftButton) {
        endDrag(true);
    }
}

void GestureView::wheelEvent(QWheelEvent *event)
{
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    const bool sideways =
        event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y());
    event->setAccepted(sideways ? pan({60 * (notches.x() + notches.y()), 0})
                                : zoom(event->position(), std::pow(1.25, notches.y())));
}

} // namespace sough
