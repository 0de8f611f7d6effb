#pragma once

#include <QLineEdit>

#include <optional>

namespace sough {

struct NumberSpec {
    QString label;
    QString tip;
    QString unit = {};
    /// What a drag spans.
    double least = 0;
    double most = 1;
    /// If this is infinite it stands for none, and typing nothing goes back to it.
    double initial = 0;
    int decimals = 1;
    /// Equal drags make equal ratios. `least` must be above 0.
    bool logarithmic = false;
    /// What can be typed, where that is more than a drag spans.
    std::optional<double> typedLeast = std::nullopt;
    std::optional<double> typedMost = std::nullopt;
    /// Shown in place of 0.
    QString zeroText = {};
    /// Whether a double click goes back to `initial`.
    bool resets = true;
    /// For a screen reader, where the label is not enough.
    QString name = {};
    /// Whether two values can be typed, as 1..50.
    bool takesRamp = false;

    /// From 0 at `least` to 1 at `most`, and back.
    double placeOf(double value) const;
    double valueAt(double place) const;
    double held(double value) const;
    QString format(double value) const;
};

/// A labelled number with its unit. Drag it (finely with Shift), click and type, use the arrow keys, or double-click
/// to reset it.
class NumberField : public QLineEdit {
    Q_OBJECT
    Q_PROPERTY(double value READ value WRITE setValue USER true)
public:
    explicit NumberField(NumberSpec spec);

    /// For a field that stands for one thing after another. It drops what is being typed.
    void setSpec(NumberSpec spec);
    double value() const { return m_value; }
    /// Emits nothing, and leaves alone what is being typed.
    void setValue(double value);
    /// Where a drag or an arrow key starts from while the value is none.
    void setStandIn(double value) { m_standIn = value; }
    /// Takes what is being typed, if anything is, as Enter would.
    void finishTyping();
    /// Whether it is pressed or dragged, or holds typing that it has not yet taken.
    bool isInUse() const { return m_state == State::Typing ? isModified() : m_state != State::Resting; }
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    /// Any number of these, then one of the other two.
    void changed(double value);
    void gestureFinished();
    void gestureCancelled();
    /// A whole gesture.
    void rampTyped(double from, double to);

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;

private:
    enum class State : std::uint8_t { Resting, Pressed, Dragging, Typing };

    void enter(State state);
    double finiteValue() const;
    void change(double value);
    void commit(double value);

    NumberSpec m_spec;
    State m_state = State::Resting;
    double m_value;
    double m_standIn = 0;
    double m_valueAtPress = 0;
    double m_dragPlace = 0;
    double m_lastX = 0;
};

} // namespace sough
