#include "widgets/sound/BandView.h"

#include "widgets/Theme.h"
#include "widgets/sound/BandTools.h"
#include "widgets/sound/ChirpStrokes.h"
#include "widgets/sound/UsableBar.h"

#include <QPainter>

namespace sough {

BandView::BandView(SoundViewState &state, const QString &title) : TimeView(state.span), m_state(state)
{
    setAccessibleName(title);
    setMinimumHeight(44);
    connect(&state, &SoundViewState::pictureChanged, this, &BandView::repaintPicture);
    connect(&state, &SoundViewState::bandChanged, this, &BandView::repaintPicture);
    connect(&state, &SoundViewState::regionChanged, this, qOverload<>(&QWidget::update));
}

Scale BandView::bandScale() const
{
    return {.from = 0, .until = kBandCount, .fromPx = static_cast<double>(height()), .untilPx = 0};
}

void BandView::repaintPicture()
{
    m_stale = true;
    update();
}

Drag BandView::press(const Pointer &pointer)
{
    if (!m_state.sound()) {
        return {};
    }
    if (pointer.at.x() < plot().left()) {
        const std::size_t band =
            std::min(static_cast<std::size_t>(bandScale().heldValue(pointer.at.y())), kBandCount - 1);
        m_state.setBand(m_state.band() == band ? std::nullopt : std::optional(band));
        return {};
    }
    if (m_state.isEditable()) {
        return BandTools(m_state, timeScale(), bandScale()).press(pointer);
    }
    if (m_state.isLive() && m_state.tools.tool != Tool::Select) {
        return m_state.refusedStroke();
    }
    m_state.setRegion(std::nullopt);
    return {.move = [this, from = timeScale().heldValue(pointer.at.x())](const Pointer &to) {
        if (const double until = timeScale().heldValue(to.at.x()); until != from) {
            m_state.setRegion(Region{.fromSeconds = std::min(from, until), .untilSeconds = std::max(from, until)});
        }
    }};
}

void BandView::hover(const Pointer &pointer)
{
    m_hoverAt = pointer.at;
    update();
    if (!m_state.sound()) {
        return;
    }
    if (pointer.at.x() < plot().left() && !isDragging()) {
        setCursor(Qt::PointingHandCursor);
        emit pointed(tr("Click a band to show its curve"));
        return;
    }
    setCursor(m_state.isEditable() ? BandTools(m_state, timeScale(), bandScale()).cursorAt(pointer.at)
                                   : Qt::ArrowCursor);
    const double seconds = timeScale().heldValue(pointer.at.x());
    const double band = std::min(bandScale().heldValue(pointer.at.y()), kBandCount - 1e-6);
    const double levelDb = levelDbAt(seconds, band);
    emit pointed(tr("%1   %2 Hz   %3")
                     .arg(clockText(std::max(span().clockAt(seconds), 0.0), 3))
                     .arg(qRound(hzAtBandPosition(band)))
                     .arg(levelDb > kSilenceDb ? tr("%1 dB").arg(levelDb, 0, 'f', 1) : tr("silence")) +
                 detailAt(seconds, band));
}

void BandView::paintAxis(QPainter &painter) const
{
    const Scale bands = bandScale();
    const int gutterPx = plot().left();
    painter.fillRect(0, 0, gutterPx, height(), theme::kPanel);
    if (const std::optional<std::size_t> band = m_state.band()) {
        const double bottom = static_cast<double>(*band);
        painter.fillRect(QRectF(QPointF(0, bands.px(bottom + 1)), QPointF(gutterPx, bands.px(bottom))),
                         theme::kDeepAccent);
    }
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    std::vector<double> taken{-8, height() + 8.0};
    for (const double hz : {1000, 10000, 100, 5000, 2000, 500, 200}) {
        const double y = std::round(bands.px(bandPosition(hz)));
        if (std::ranges::all_of(taken, [y](double other) { return std::abs(other - y) >= 13; })) {
            taken.push_back(y);
            painter.fillRect(QRectF(gutterPx - 3, y, 3, 1), theme::kDimText);
            painter.drawText(QRectF(0, y - 7, gutterPx - 6, 14), Qt::AlignRight | Qt::AlignVCenter, hertzText(hz));
        }
    }
    const QString title = m_state.isBackwards()
                              ? tr("%1. The scene plays it backwards, from right to left").arg(accessibleName())
                              : accessibleName();
    const QRect tag(gutterPx + 3, 3, painter.fontMetrics().horizontalAdvance(title) + 10, 15);
    painter.fillRect(tag, theme::faded(theme::kCanvas, 0.7));
    painter.setPen(theme::kText);
    painter.drawText(tag, Qt::AlignCenter, title);
}

void BandView::renewPicture()
{
    if (m_picture.size() != size() * devicePixelRatio()) {
        m_picture = QPixmap(size() * devicePixelRatio());
        m_picture.setDevicePixelRatio(devicePixelRatio());
    } else if (!m_stale) {
        return;
    }
    m_stale = false;
    m_picture.fill(theme::kCanvas);
    QPainter painter(&m_picture);
    if (m_state.sound()) {
        painter.save();
        paintPicture(painter);
        painter.restore();
        paintExcluded(painter, m_state, *this);
    } else {
        paintHint(painter, tr("No sound to edit. Add one from the library, drop a recording here, choose "
                              "Sound > New Blank Sound, or relink one that is missing."));
    }
    paintAxis(painter);
}

void BandView::paintSelection(QPainter &painter, const Region &region) const
{
    const QRectF box = BandTools(m_state, timeScale(), bandScale())
                           .rectOf(region)
                           .adjusted(0, 0, -1, -1)
                           .intersected(rect().adjusted(-4, -4, 4, 4));
    painter.setPen(theme::kAccent);
    painter.setBrush(theme::faded(Qt::white, 0.12));
    painter.drawRect(box);
    if (box.width() > 20 && box.height() > 20) {
        for (const QPointF &corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()}) {
            painter.fillRect(QRectF(corner - QPointF(2, 2), QSizeF(5, 5)), theme::kAccent);
        }
    }
}

void BandView::paintEvent(QPaintEvent * /*event*/)
{
    renewPicture();
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_picture);
    if (!m_state.sound()) {
        return;
    }
    painter.setClipRect(plot());
    if (const std::optional<Region> &region = m_state.region()) {
        paintSelection(painter, *region);
    }
    paintPlayhead(painter);
    if (underMouse() && m_state.isEditable() && m_state.tools.tool != Tool::Select && m_hoverAt.x() >= plot().left()) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(theme::faded(Qt::white, 0.7));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(m_hoverAt, m_state.tools.sizePx / 2, m_state.tools.sizePx / 2);
    }
}

EnvelopeView::EnvelopeView(SoundViewState &state) : BandView(state, tr("Envelope")) {}

double EnvelopeView::levelDbAt(double seconds, double band) const
{
    return state().sound()->layers().bed.levelsDbAt(seconds)[static_cast<std::size_t>(band)];
}

void EnvelopeView::paintPicture(QPainter &painter)
{
    const Layers &layers = state().sound()->layers();
    const std::vector<BandValues> &columns = state().columns(plot().width());
    QImage image(static_cast<int>(columns.size()), kBandCount, QImage::Format_RGB32);
    bool silent = layers.crackles.empty() && layers.chirps.empty() && layers.partials.empty();
    for (int row = 0; row < image.height(); ++row) {
        QRgb *pixel = reinterpret_cast<QRgb *>(image.scanLine(row));
        for (const BandValues &levelsDb : columns) {
            *pixel++ = state().colourOf(levelsDb[kBandCount - 1 - row]);
            silent = silent && levelsDb[kBandCount - 1 - row] <= kSilenceDb;
        }
    }
    painter.setOpacity(layers.powerGain(Layer::Bed) > 0 ? 1 : 0.25);
    painter.drawImage(plot(), image);
    paintCrackles(painter, layers);
    painter.setOpacity(layers.powerGain(Layer::Chirps) > 0 ? 1 : 0.25);
    ChirpStrokes(timeScale(), bandScale()).paint(painter, layers.chirps, state().topDb());
    paintPartials(painter, layers);
    if (silent && !state().isLive()) {
        painter.setOpacity(1);
        paintHint(painter, tr("Silence. Drag here to draw: time runs across and pitch runs up."));
    }
}

void EnvelopeView::paintCrackles(QPainter &painter, const Layers &layers) const
{
    const Scale times = timeScale();
    const Scale bands = bandScale();
    const std::span<const Crackle> crackles = layers.crackles.between(times.from, times.until);
    // More than this would hide the bed. Zooming in shows the rest.
    const std::size_t stride = 1 + crackles.size() / (2UL * std::max(plot().width(), 1));
    painter.setOpacity(layers.powerGain(Layer::Crackles) > 0 ? 1 : 0.25);
    for (std::size_t index = 0; index < crackles.size(); index += stride) {
        const double strength = std::clamp(1 + (crackles[index].levelDb() - state().topDb() - 20) / 50, 0.0, 1.0);
        const double heightPx = std::round(3 + 7 * strength);
        painter.fillRect(QRectF(std::round(times.px(crackles[index].seconds)) - 1,
                                std::round(bands.px(centreBand(crackles[index])) - heightPx / 2), 2, heightPx),
                         theme::faded(Qt::white, 0.3 + 0.7 * strength));
    }
}

void EnvelopeView::paintPartials(QPainter &painter, const Layers &layers) const
{
    const Partials &partials = layers.partials;
    painter.setOpacity(layers.powerGain(Layer::Partials) > 0 ? 1 : 0.25);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t slot = 0; slot < partials.allSlotCount(); ++slot) {
        const bool isTrain = slot >= partials.slotCount();
        painter.setPen(QPen(theme::kAccent.lighter(130), isTrain ? 2 : 1, isTrain ? Qt::DotLine : Qt::SolidLine));
        paintCourse(painter, partials, slot);
    }
}

void EnvelopeView::paintCourse(QPainter &painter, const Partials &partials, std::size_t slot) const
{
    const Scale times = timeScale();
    const Scale bands = bandScale();
    QPolygonF line;
    std::size_t index = 0;
    for (int x = plot().left(); x <= width() + 2; x += 2) {
        const std::optional<PartialState> state = partials.stateAt(slot, times.value(x));
        if (!line.isEmpty() && (!state || state->index != index || x > width())) {
            painter.drawPolyline(line << line.last() + QPointF(1, 0));
            line.clear();
        }
        if (state) {
            index = state->index;
            line << QPointF(x, bands.px(bandPosition(state->hz)));
        }
    }
}

SpectrogramFrame SpectrogramView::frame() const
{
    return {.fromSeconds = span().fromSeconds(),
            .untilSeconds = span().untilSeconds(),
            .columnCount = static_cast<std::size_t>(std::max(plot().width(), 1))};
}

void SpectrogramView::setSpectrogram(Spectrogram spectrogram)
{
    m_spectrogram = std::move(spectrogram);
    repaintPicture();
}

void SpectrogramView::setAbsent(const QString &reason)
{
    m_reason = reason;
    setSpectrogram({});
}

void SpectrogramView::paintPicture(QPainter &painter)
{
    if (m_spectrogram.levelsDb.empty()) {
        paintHint(painter, m_reason);
        return;
    }
    const SpectrogramFrame &held = m_spectrogram.frame;
    QImage image(static_cast<int>(held.columnCount), Spectrogram::kRowCount, QImage::Format_RGB32);
    for (int row = 0; row < image.height(); ++row) {
        QRgb *const pixels = reinterpret_cast<QRgb *>(image.scanLine(row));
        for (std::size_t column = 0; column < held.columnCount; ++column) {
            pixels[column] = state().colourOf(m_spectrogram.levelsDb[(column + 1) * Spectrogram::kRowCount - 1 - row]);
        }
    }
    const Scale columns{
        .from = held.fromSeconds, .until = held.untilSeconds, .untilPx = static_cast<double>(image.width())};
    const auto between = [&](const Scale &scale, int heightPx) {
        return QRectF(QPointF(scale.px(std::max(held.fromSeconds, span().fromSeconds())), 0),
                      QPointF(scale.px(std::min(held.untilSeconds, span().untilSeconds())), heightPx));
    };
    if (between(columns, 1).width() > 0) {
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(between(timeScale(), height()), image, between(columns, image.height()));
    }
}

bool SpectrogramView::event(QEvent *event)
{
    if (event->type() == QEvent::Show || event->type() == QEvent::Resize) {
        emit frameChanged();
    }
    return BandView::event(event);
}

} // namespace sough
