#include "widgets/NumberField.h"

#include "core/base/Text.h"
#include "widgets/Theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QRegularExpression>

#include <cmath>

namespace sough {
namespace {

/// A time as parseSeconds() takes it, or else the number at the start of what was typed, with a point or a comma in any
/// locale.
std::optional<double> parseTyped(QString text, const QString &unit)
{
    text.replace(',', '.').replace(QChar(0x2212), '-');
    if (unit == "s" || text.contains(':')) {
        return parseSeconds(text.toStdString());
    }
    static const QRegularExpression pattern(R"(^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[^\d.]*$)");
    bool isNumber = false;
    const double value = pattern.match(text).captured(1).toDouble(&isNumber);
    return isNumber && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool startsNumber(const QKeyEvent &event)
{
    return (event.key() == Qt::Key_Backspace ||
            (event.text().size() == 1 && QString("0123456789+-.,").contains(event.text()))) &&
           !event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
}

} // namespace

double NumberSpec::placeOf(double value) const
{
    return logarithmic ? std::log(std::max(value, 1e-3 * least) / least) / std::log(most / least)
                       : (value - least) / (most - least);
}

double NumberSpec::valueAt(double place) const
{
    return logarithmic ? least * std::pow(most / least, place) : std::lerp(least, most, place);
}

double NumberSpec::held(double value) const
{
    return std::isinf(value) && value == initial
               ? value
               : std::clamp(value, typedLeast.value_or(least), typedMost.value_or(most));
}

QString NumberSpec::format(double value) const
{
    if (value == 0 && !zeroText.isEmpty()) {
        return zeroText;
    }
    if (std::isinf(value)) {
        return NumberField::tr("none");
    }
    const QString gap = unit.isEmpty() || unit == "°" || unit == "×" ? "" : " ";
    const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10, -decimals);
    return QString::number(roundsToZero ? 0 : value, 'f', decimals) + gap + unit;
}

NumberField::NumberField(NumberSpec spec) : m_value(spec.initial)
{
    setProperty("number", true);
    setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setAcceptDrops(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    setSpec(std::move(spec));
}

void NumberField::setSpec(NumberSpec spec)
{
    m_spec = std::move(spec);
    QString help = m_spec.resets ? tr("Drag, or click and type. Double-click resets.") : tr("Drag, or click and type.");
    if (m_spec.takesRamp) {
        help += '\n' + tr("Type two values, as 1..50, to go from one to the other over its whole length.");
    }
    theme::describe(this, m_spec.name.isEmpty() ? m_spec.label : m_spec.name, m_spec.tip + '\n' + help);
    enter(m_state == State::Typing ? State::Resting : m_state);
    updateGeometry();
    update();
}

QSize NumberField::minimumSizeHint() const
{
    const QFontMetrics metrics = fontMetrics();
    const int valuePx = std::max(metrics.horizontalAdvance(m_spec.format(m_spec.least)),
                                 metrics.horizontalAdvance(m_spec.format(m_spec.most)));
    return {metrics.horizontalAdvance(m_spec.label) + valuePx + 20, metrics.height() + 8};
}

QSize NumberField::sizeHint() const
{
    return minimumSizeHint() + QSize(8, 0);
}

void NumberField::setValue(double value)
{
    if (value != m_value) {
        m_value = value;
        if (m_state != State::Typing) {
            setText(m_spec.format(value));
        }
    }
}

void NumberField::enter(State state)
{
    m_state = state;
    setReadOnly(state != State::Typing);
    setCursor(state == State::Typing ? Qt::IBeamCursor : Qt::SizeHorCursor);
    setText(m_spec.format(m_value));
    if (state == State::Typing) {
        selectAll();
    }
}

double NumberField::finiteValue() const
{
    return std::isinf(m_value) ? m_standIn : m_value;
}

void NumberField::change(double value)
{
    setValue(m_spec.held(value));
    emit changed(m_value);
}

void NumberField::commit(double value)
{
    enter(State::Resting);
    change(value);
    emit gestureFinished();
}

void NumberField::finishTyping()
{
    if (m_state != State::Typing) {
        return;
    }
    const QStringList parts = isModified() ? text().split("..") : QStringList();
    std::vector<double> values;
    for (const QString &part : parts) {
        if (const std::optional<double> typed = parseTyped(part, m_spec.unit)) {
            values.push_back(m_spec.held(*typed));
        }
    }
    const bool clears = isModified() && std::isinf(m_spec.initial) &&
                        (text().trimmed().isEmpty() || text().trimmed() == m_spec.format(m_spec.initial));
    enter(State::Resting);
    if (clears || (parts.size() == 1 && values.size() == 1)) {
        commit(clears ? m_spec.initial : values[0]);
    } else if (m_spec.takesRamp && parts.size() == 2 && values.size() == 2) {
        emit rampTyped(values[0], values[1]);
    }
}

bool NumberField::event(QEvent *event)
{
    if (event->type() == QEvent::ShortcutOverride) {
        // Space always reaches the transport, and the other shortcuts do unless a number is being typed.
        const QKeyEvent &key = *static_cast<QKeyEvent *>(event);
        const bool escapes = key.key() == Qt::Key_Escape && m_state != State::Resting;
        if (escapes || key.key() == Qt::Key_Space || m_state != State::Typing) {
            event->setAccepted(escapes || startsNumber(key));
            return true;
        }
    }
    const bool losesRelease = event->type() == QEvent::Hide || event->type() == QEvent::WindowBlocked;
    if (losesRelease && (m_state == State::Pressed || m_state == State::Dragging)) {
        const bool dragged = m_state == State::Dragging;
        enter(State::Resting);
        if (dragged) {
            emit gestureFinished();
        }
    }
    return QLineEdit::event(event);
}

void NumberField::paintEvent(QPaintEvent *event)
{
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(isEnabled() ? 1 : 0.4);
        painter.setPen(Qt::NoPen);
        painter.setBrush(m_state == State::Typing ? theme::kCanvas : theme::kControl);
        painter.drawRoundedRect(rect(), 4, 4);
        const auto xOf = [this](double value) {
            return 3 + (width() - 6) * std::clamp(m_spec.placeOf(value), 0.0, 1.0);
        };
        painter.fillRect(
            QRectF(QPointF(xOf(0), height() - 2), QPointF(xOf(std::isinf(m_value) ? 0 : m_value), height()))
                .normalized(),
            theme::faded(theme::kAccent, 0.6));
        painter.setPen(theme::kDimText);
        const int roomPx = width() - fontMetrics().horizontalAdvance(text()) - 14;
        painter.drawText(rect().adjusted(7, 0, 0, 0), Qt::AlignVCenter,
                         fontMetrics().elidedText(m_spec.label, Qt::ElideRight, roomPx));
    }
    QLineEdit::paintEvent(event);
}

void NumberField::mousePressEvent(QMouseEvent *event)
{
    if (m_state == State::Typing) {
        QLineEdit::mousePressEvent(event);
    } else if (event->button() == Qt::LeftButton) {
        enter(State::Pressed);
        m_valueAtPress = m_value;
        m_dragPlace = m_spec.placeOf(finiteValue());
        m_lastX = event->position().x();
    }
}

void NumberField::mouseMoveEvent(QMouseEvent *event)
{
    constexpr double kSpanPx = 250;
    const double stepPx = event->position().x() - m_lastX;
    if (m_state == State::Typing) {
        QLineEdit::mouseMoveEvent(event);
    } else if (m_state == State::Dragging || (m_state == State::Pressed && std::abs(stepPx) > 3)) {
        m_state = State::Dragging;
        m_lastX = event->position().x();
        const double step = stepPx / kSpanPx * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
        // A typed value outside the span can be dragged back, but no further out.
        m_dragPlace = std::clamp(m_dragPlace + step, std::min(m_dragPlace, 0.0), std::max(m_dragPlace, 1.0));
        const double unit = std::pow(10, m_spec.decimals);
        change(std::round(m_spec.valueAt(m_dragPlace) * unit) / unit);
    }
}

void NumberField::mouseReleaseEvent(QMouseEvent *event)
{
    if (m_state == State::Dragging) {
        enter(State::Resting);
        emit gestureFinished();
    } else if (m_state == State::Pressed) {
        enter(State::Typing);
    } else {
        QLineEdit::mouseReleaseEvent(event);
    }
}

void NumberField::mouseDoubleClickEvent(QMouseEvent * /*event*/)
{
    if (m_spec.resets) {
        commit(m_spec.initial);
    }
}

void NumberField::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    if (key == Qt::Key_Escape && m_state != State::Resting) {
        const bool dragged = m_state == State::Dragging;
        enter(State::Resting);
        if (dragged) {
            change(m_valueAtPress);
            emit gestureCancelled();
        }
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const int fineness = event->modifiers().testFlag(Qt::ShiftModifier) ? 0 : 1;
        commit(finiteValue() + (key == Qt::Key_Up ? 1 : -1) * std::pow(10, std::min(fineness - m_spec.decimals, 0)));
    } else if (m_state == State::Typing && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        finishTyping();
    } else if (m_state == State::Typing || startsNumber(*event)) {
        if (m_state != State::Typing) {
            enter(State::Typing);
        }
        QLineEdit::keyPressEvent(event);
    } else {
        event->ignore();
    }
}

void NumberField::focusOutEvent(QFocusEvent *event)
{
    finishTyping();
    QLineEdit::focusOutEvent(event);
}

} // namespace sough
