#pragma once

#include <QWidget>

#include <functional>

namespace sough {

struct Pointer {
    QPointF at;
    Qt::KeyboardModifiers keys = Qt::NoModifier;
    /// Of a pen. A mouse presses fully.
    double pressure = 1;
};

/// What a press has begun.
struct Drag {
    std::function<void(const Pointer &)> move = nullptr;
    /// Runs after the last move, and learns whether the drag was kept or cancelled.
    std::function<void(bool)> end = nullptr;
};

/// The manners that all views share: the left button drags, Esc cancels, the wheel zooms about the pointer, and
/// Shift-wheel and the middle button pan.
class GestureView : public QWidget {
    Q_OBJECT
public:
    GestureView();

    /// As Esc does.
    void cancelDrag() { endDrag(false); }

signals:
    void gestureFinished();
    void gestureCancelled();
    /// What lies under the pointer, in words. Empty when it leaves. The window gets it as a status tip.
    void pointed(const QString &text);

protected:
    /// A drag with no `move` is no drag.
    virtual Drag press(const Pointer &pointer) = 0;
    /// Returns whether it meant anything more than a second press.
    virtual bool doubleClick(const Pointer & /*pointer*/) { return false; }
    virtual void hover(const Pointer & /*pointer*/) {}
    /// These return whether the view has a use for the wheel.
    virtual bool zoom(QPointF /*about*/, double /*factor*/) { return false; }
    virtual bool pan(QPointF /*byPx*/) { return false; }

    bool isDragging() const { return m_drag.move != nullptr; }
    /// Repeats the last move, for a drag that depends on the time.
    void repeatMove();
    /// Says what to do next, in the middle of an empty view.
    void paintHint(QPainter &painter, const QString &text) const;

    bool event(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

private:
    Pointer pointerOf(const QMouseEvent &event) const;
    void endDrag(bool kept);

    Drag m_drag;
    Pointer m_pointer;
    double m_penPressure = 1;
};

} // namespace sough
