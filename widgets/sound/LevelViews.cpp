#include "widgets/sound/LevelViews.h"

#include "core/edit/Brush.h"
#include "core/edit/Levels.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

Scale acrossLevels(const SoundViewState &state, int widthPx)
{
    return {.from = state.topDb() - theme::kRangeDb, .until = state.topDb(), .untilPx = static_cast<double>(widthPx)};
}

/// The bottom of the scale stands for silence.
double levelAt(const Scale &levels, double px)
{
    return levels.value(px) > levels.from ? levels.heldValue(px) : kSilenceDb;
}

} // namespace

LevelCurve::LevelCurve(SoundViewState &state) : TimeView(state.span), m_state(state)
{
    theme::describe(this, tr("Level curve"), tr("The bed's overall level, or one band's. Drag to redraw it."));
    setFixedHeight(58);
    setCursor(Qt::CrossCursor);
    connect(&state, &SoundViewState::pictureChanged, this, qOverload<>(&QWidget::update));
    connect(&state, &SoundViewState::bandChanged, this, qOverload<>(&QWidget::update));
}

Scale LevelCurve::levelScale() const
{
    // 32 equal bands add up to 15 dB more than one.
    const double topDb = m_state.topDb() + (m_state.band() ? 0 : 10);
    return {.from = topDb - theme::kRangeDb, .until = topDb, .fromPx = height() - 1.0, .untilPx = 1};
}

Drag LevelCurve::press(const Pointer &pointer)
{
    const SoundPtr sound = m_state.sound();
    if (pointer.at.x() < plot().left()) {
        return {};
    }
    if (!m_state.isEditable()) {
        return m_state.refusedStroke();
    }
    const auto pointOf = [this](const Pointer &at) {
        return LevelPoint{.seconds = timeScale().heldValue(at.at.x()), .levelDb = levelAt(levelScale(), at.at.y())};
    };
    return {.move = [this, sound, pointOf, bed = drawable(sound->layers().bed),
                     last = pointOf(pointer)](const Pointer &to) mutable {
        drawLevel(bed, m_state.band(), std::exchange(last, pointOf(to)), pointOf(to));
        emit m_state.edited(m_state.band() ? tr("Draw Band") : tr("Draw Level"), withBed(*sound, bed));
    }};
}

void LevelCurve::hover(const Pointer &pointer)
{
    emit pointed(tr("%1   %2 dB")
                     .arg(clockText(std::max(span().clockAt(timeScale().heldValue(pointer.at.x())), 0.0), 3))
                     .arg(levelScale().heldValue(pointer.at.y()), 0, 'f', 1));
}

void LevelCurve::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kPanel);
    painter.fillRect(plot(), theme::kCanvas);
    if (!m_state.sound()) {
        return;
    }
    const Scale levels = levelScale();
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    for (const double levelDb : {levels.until - 10, levels.until - 40, levels.until - 70}) {
        const double y = std::round(levels.px(levelDb));
        painter.fillRect(QRectF(plot().left(), y, width(), 1), theme::kGrid);
        painter.drawText(QRectF(0, y - 7, plot().left() - 6, 14), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(levelDb));
    }
    QPolygonF line;
    int x = plot().left();
    for (const BandValues &levelsDb : m_state.columns(plot().width())) {
        const double y = levels.px(std::clamp(levelOf(levelsDb, m_state.band()), levels.from, levels.until));
        painter.fillRect(QRectF(x, y, 1, height()), theme::faded(theme::kAccent, 0.16));
        line << QPointF(x++ + 0.5, y);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    // A cosmetic pen takes the rasteriser's quick way, however jagged the line.
    painter.setPen(QPen(theme::kAccent, 0));
    painter.drawPolyline(line);
    paintPlayhead(painter);
}

SpectrumBars::SpectrumBars(SoundViewState &state) : m_state(state)
{
    theme::describe(this, tr("Levels at the playhead"),
                    tr("The 32 levels at the playhead. Drag to set them, for the width of the brush around it."));
    setCursor(Qt::SizeHorCursor);
    connect(&state, &SoundViewState::pictureChanged, this, qOverload<>(&QWidget::update));
    connect(&state.span, &TimeSpan::playheadMoved, this, qOverload<>(&QWidget::update));
}

Scale SpectrumBars::levelScale() const
{
    return acrossLevels(m_state, width());
}

Scale SpectrumBars::bandScale() const
{
    return {.from = 0, .until = kBandCount, .fromPx = static_cast<double>(height()), .untilPx = 0};
}

int SpectrumBars::bandAt(double y) const
{
    return static_cast<int>(std::min(bandScale().heldValue(y), kBandCount - 1.0));
}

Drag SpectrumBars::press(const Pointer &pointer)
{
    const SoundPtr sound = m_state.sound();
    if (!m_state.isEditable()) {
        return m_state.refusedStroke();
    }
    const Envelope before = drawable(sound->layers().bed);
    const double seconds = m_state.span.playheadSeconds();
    const double reachSeconds = m_state.tools.sizePx * m_state.span.scale(parentWidget()->width() - width()).perPx();
    Drag drag{.move = [=, this, bed = before, last = bandAt(pointer.at.y())](const Pointer &to) mutable {
        const int band = bandAt(to.at.y());
        // A quick hand skips bands.
        do {
            last += std::clamp(band - last, -1, 1);
            pullBand(bed, before, last, {.seconds = seconds, .levelDb = levelAt(levelScale(), to.at.x())},
                     reachSeconds);
        } while (last != band);
        emit m_state.edited(tr("Set Levels"), withBed(*sound, bed));
    }};
    drag.move(pointer);
    return drag;
}

void SpectrumBars::hover(const Pointer &pointer)
{
    if (const SoundPtr &sound = m_state.sound()) {
        const int band = bandAt(pointer.at.y());
        emit pointed(tr("%1 Hz   %2 dB")
                         .arg(qRound(bandCentreHz(band)))
                         .arg(sound->layers().bed.levelsDbAt(m_state.span.playheadSeconds())[band], 0, 'f', 1));
    }
}

void SpectrumBars::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    if (const SoundPtr &sound = m_state.sound()) {
        const Scale bands = bandScale();
        double band = 0;
        for (const float levelDb : sound->layers().bed.levelsDbAt(m_state.span.playheadSeconds())) {
            const double bottom = std::round(bands.px(band)) - (height() > 100 ? 1 : 0);
            const QPointF corner(std::max(levelScale().px(levelDb), 0.0), std::round(bands.px(++band)));
            painter.fillRect(QRectF(QPointF(0, corner.y()), QPointF(corner.x(), bottom)),
                             QColor(m_state.colourOf(levelDb)));
            painter.fillRect(QRectF(corner, QPointF(corner.x() + 1, bottom)), theme::kDimText);
        }
    }
}

ColourLegend::ColourLegend(SoundViewState &state) : m_state(state)
{
    theme::describe(this, tr("Colour scale"), tr("The level of a band, in dB under full scale"));
    setFixedHeight(24);
    connect(&state, &SoundViewState::pictureChanged, this, qOverload<>(&QWidget::update));
}

void ColourLegend::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const Scale levels = acrossLevels(m_state, width());
    for (int x = 0; x < width(); ++x) {
        painter.fillRect(x, 0, 1, 8, QColor(m_state.colourOf(static_cast<float>(levels.value(x)))));
    }
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    painter.drawText(rect(), Qt::AlignLeft | Qt::AlignBottom, QString::number(levels.from));
    painter.drawText(rect(), Qt::AlignHCenter | Qt::AlignBottom, tr("dB"));
    painter.drawText(rect(), Qt::AlignRight | Qt::AlignBottom, QString::number(levels.until));
}

} // namespace sough
