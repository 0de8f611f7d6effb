#include "widgets/scene/ScenePainter.h"

#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/scene/ImageMarks.h"
#include "widgets/scene/LabelPlacer.h"

#include <QPainter>
#include <QPixmapCache>

namespace sough {
namespace {

/// Circles larger than this are slow to draw, and mostly out of view.
constexpr double kLargestRadiusPx = 20000;

/// A sheet with a row of dots for each colour: unheard, then heard ever louder; and the same again, selected.
constexpr int kDotPx = 16;
constexpr int kDotLevels = 6;

QPixmap dotSheet(double pixelRatio)
{
    QPixmap sheet(QSize(2 * kDotLevels, theme::kSourceColourCount) * kDotPx * pixelRatio);
    sheet.setDevicePixelRatio(pixelRatio);
    sheet.fill(Qt::transparent);
    QPainter painter(&sheet);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::uint32_t row = 0; row < theme::kSourceColourCount; ++row) {
        for (int column = 0; column < 2 * kDotLevels; ++column) {
            const QPointF centre = QPointF(column + 0.5, row + 0.5) * kDotPx;
            const int level = column % kDotLevels;
            const QColor colour = level == 0 ? theme::kEdge : theme::sourceColour(row);
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme::faded(colour, 0.3));
            painter.drawEllipse(centre, 3.0 + level, 3.0 + level);
            painter.setPen(column < kDotLevels ? QPen(Qt::NoPen) : QPen(Qt::white, 1.2));
            painter.setBrush(colour);
            painter.drawEllipse(centre, 4, 4);
        }
    }
    return sheet;
}

} // namespace

bool ScenePainter::isInView(QPointF pixel) const
{
    return QRectF(m_bounds).adjusted(-60, -60, 60, 60).contains(pixel);
}

void ScenePainter::paintRings()
{
    const QPointF centre = m_map.listenerPx;
    const double nearPx = m_map.rangePx(QRectF(m_bounds).center());
    const double reachPx = std::hypot(m_bounds.width(), m_bounds.height()) / 2;
    const Scale metres{.from = std::max(nearPx - reachPx, 1.0) / m_map.pxPerMetre,
                       .until = std::min(nearPx + reachPx, kLargestRadiusPx) / m_map.pxPerMetre,
                       .fromPx = std::max(nearPx - reachPx, 1.0),
                       .untilPx = std::min(nearPx + reachPx, kLargestRadiusPx)};
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setFont(theme::smallFont());
    if (isInView({centre.x(), 0})) {
        m_painter.fillRect(QRectF(std::floor(centre.x()), 0, 1, m_bounds.height()), theme::kGrid);
    }
    if (isInView({0, centre.y()})) {
        m_painter.fillRect(QRectF(0, std::floor(centre.y()), m_bounds.width(), 1), theme::kGrid);
    }
    for (const double radius : metres.ticks(metres.roundStep(42))) {
        m_painter.setPen(theme::kGrid);
        m_painter.drawEllipse(centre, metres.px(radius), metres.px(radius));
        m_painter.setPen(theme::faded(theme::kDimText, 0.7));
        m_painter.drawText(centre + QPointF(metres.px(radius) + 3, 12), tr("%1 m").arg(radius));
    }
    m_painter.setPen(theme::kDimText);
    m_painter.drawText(m_bounds.adjusted(8, 6, 0, 0), Qt::AlignTop | Qt::AlignLeft,
                       tr("Seen from above. Front is up."));
}

void ScenePainter::paintSpeakers()
{
    const Layout &layout = m_state.scene->layout;
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(theme::kDimText);
    if (layout.kind == Layout::Kind::Binaural) {
        m_painter.drawRoundedRect(QRectF(-15, -6, 6, 12), 2.5, 2.5);
        m_painter.drawRoundedRect(QRectF(9, -6, 6, 12), 2.5, 2.5);
    }
    if (layout.kind == Layout::Kind::Binaural || layout.kind == Layout::Kind::Ambisonic) {
        return;
    }
    for (const Speaker &speaker : layout.speakers) {
        if (speaker.role != SpeakerRole::Lfe) {
            // Raised speakers are hollow, and nearer, as they are from above.
            const bool raised = std::abs(speaker.elevationDeg) > 15;
            m_painter.save();
            m_painter.rotate(-speaker.azimuthDeg);
            m_painter.translate(0, -14 - 26 * std::cos(speaker.elevationDeg * kRadiansPerDegree));
            m_painter.setPen(theme::kDimText.darker(130));
            m_painter.setBrush(raised ? theme::kCanvas : theme::kDimText.darker(130));
            m_painter.drawPolygon(QPolygonF({{-2, -4}, {2, -4}, {2, -1}, {4.5, 2.5}, {-4.5, 2.5}, {-2, -1}}));
            m_painter.restore();
        }
    }
}

void ScenePainter::paintListener()
{
    m_painter.save();
    m_painter.translate(m_map.listenerPx);
    m_painter.rotate(-m_state.scene->listener.yawDeg.valueAt(m_map.seconds));
    m_painter.setPen(QPen(theme::kText, 1.3));
    m_painter.setBrush(theme::kText);
    m_painter.drawPolygon(QPolygonF({{-4, -10}, {0, -16}, {4, -10}}));
    m_painter.setBrush(theme::kControl);
    m_painter.drawEllipse(QPointF(), SceneMap::kHeadPx - 1, SceneMap::kHeadPx);
    m_painter.setPen(QPen(theme::kDimText, 1.2));
    m_painter.drawEllipse(QPointF(0, -SceneMap::kYawHandlePx), 3, 3);
    paintSpeakers();
    m_painter.restore();
}

void ScenePainter::paintExtent(const Source &source, const QColor &colour)
{
    const QPointF centre = m_map.pixelOf(source);
    const double glow = m_state.loudnessOf(source.id);
    const double radiusPx =
        source.sized ? source.sizeMetres.valueAt(m_map.seconds) / 2 * m_map.pxPerMetre : m_map.arcRadiusPx(source);
    if (radiusPx > kLargestRadiusPx) {
        return;
    }
    if (source.sized) {
        m_painter.setPen(theme::faded(colour, 0.6));
        m_painter.setBrush(theme::faded(colour, 0.08 + 0.1 * glow));
        m_painter.drawEllipse(centre, radiusPx, radiusPx);
    } else if (const double widthDeg = source.widthDeg.valueAt(m_map.seconds); widthDeg > 0) {
        const QRectF circle(m_map.listenerPx - QPointF(radiusPx, radiusPx), QSizeF(2 * radiusPx, 2 * radiusPx));
        const int start = qRound(16 * (90 + m_map.bearingOf(centre) - widthDeg / 2));
        m_painter.setPen(QPen(theme::faded(colour, 0.13), 7 + 12 * glow, Qt::SolidLine, Qt::RoundCap));
        m_painter.drawArc(circle, start, qRound(16 * widthDeg));
        m_painter.setPen(QPen(theme::faded(colour, 0.8), 2, Qt::SolidLine, Qt::RoundCap));
        m_painter.drawArc(circle, start, qRound(16 * widthDeg));
    }
}

/// The lows lie inside the arc, and the highs outside it.
void ScenePainter::paintImage(const Source &source, const QColor &colour, double soundSeconds)
{
    constexpr double kDepthPx = 40;
    const QPointF centre = m_map.pixelOf(source);
    const double radiusPx = m_map.arcRadiusPx(source);
    const double ballRatio = source.sizeMetres.valueAt(m_map.seconds) / 2 * m_map.pxPerMetre / radiusPx;
    const double widthDeg = !source.sized   ? source.widthDeg.valueAt(m_map.seconds)
                            : ballRatio > 1 ? std::min(540 - 360 / ballRatio, 360.0)
                                            : 2 * std::asin(ballRatio) / kRadiansPerDegree;
    m_painter.setPen(Qt::NoPen);
    for (const ImageMark &mark : imageMarksOf(source, m_map.seconds, soundSeconds)) {
        const QPointF pixel = m_map.along(m_map.bearingOf(centre) + mark.along * widthDeg / 2,
                                          radiusPx + (mark.pitch - 0.5) * std::min(kDepthPx, radiusPx));
        if (mark.strength > 0.05 && isInView(pixel)) {
            m_painter.setBrush(theme::faded(mark.isEvent ? Qt::white : colour.lighter(125), mark.strength));
            m_painter.drawEllipse(pixel, mark.isEvent ? 1.6 : 2.4, mark.isEvent ? 1.6 : 2.4);
        }
    }
    m_painter.setBrush(Qt::NoBrush);
}

void ScenePainter::paintPath(const Source &source, const QColor &colour, bool selected)
{
    constexpr double kArrowGapPx = 150;
    const QPolygonF line = m_map.lineOf(source);
    m_painter.setPen(QPen(theme::faded(colour, selected ? 0.9 : 0.35), 1));
    m_painter.drawPolyline(line);
    if (!selected) {
        return;
    }
    // Arrows say which way it goes. A path that goes round and round has them on its first stretch only.
    int arrowsLeft = 6;
    double nextPx = kArrowGapPx / 3;
    for (qsizetype index = 1; index < line.size() && arrowsLeft > 0; ++index) {
        const QLineF piece(line[index - 1], line[index]);
        for (; arrowsLeft > 0 && nextPx < piece.length(); --arrowsLeft) {
            const QPointF tip = piece.pointAt(nextPx / piece.length());
            const auto barb = [&](double turnDeg) { return tip + QLineF::fromPolar(7, piece.angle() + turnDeg).p2(); };
            m_painter.drawPolyline(QPolygonF({barb(150), tip, barb(-150)}));
            nextPx += kArrowGapPx;
        }
        nextPx -= piece.length();
    }
    m_painter.setBrush(theme::kCanvas);
    for (const PathPoint &key : m_map.shownKeysOf(source, m_bounds)) {
        m_painter.drawRect(QRectF(m_map.pixelOf(key.x, key.y) - QPointF(2.5, 2.5), QSizeF(5, 5)));
    }
}

void ScenePainter::paintDisc(const Source &source, const QColor &colour, bool selected)
{
    const QPointF centre = m_map.pixelOf(source);
    if (selected) {
        m_painter.setPen(QPen(colour, 1.5));
        m_painter.setBrush(theme::kCanvas);
        for (const QPointF &handle : m_map.handlesOf(source)) {
            m_painter.drawEllipse(handle, 4, 4);
        }
    }
    if (!isInView(centre)) {
        return;
    }
    if (const double glow = m_state.loudnessOf(source.id); glow > 0) {
        QRadialGradient halo(centre, SceneMap::kDiscPx + 26 * glow);
        halo.setColorAt(0, theme::faded(colour, 0.7));
        halo.setColorAt(1, theme::faded(colour, 0));
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(halo);
        m_painter.drawEllipse(centre, halo.radius(), halo.radius());
    }
    m_painter.setPen(QPen(selected ? Qt::white : theme::kCanvas, selected ? 2 : 1));
    m_painter.setBrush(colour);
    m_painter.drawEllipse(centre, SceneMap::kDiscPx, SceneMap::kDiscPx);

    if (const int elevationDeg = elevationDegOf(source); elevationDeg != 0) {
        const double tip = elevationDeg > 0 ? -3 : 3;
        m_painter.setPen(QPen(theme::kCanvas, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        m_painter.drawPolyline(QPolygonF({{-4, -tip / 2}, {0, tip}, {4, -tip / 2}}).translated(centre));
    }
}

int ScenePainter::elevationDegOf(const Source &source) const
{
    const double riseMetres =
        source.positionAt(m_map.seconds).z - m_state.scene->listener.zMetres.valueAt(m_map.seconds);
    return qRound(std::atan2(riseMetres, m_map.rangePx(m_map.pixelOf(source)) / m_map.pxPerMetre) / kRadiansPerDegree);
}

QString ScenePainter::nameOf(const Source &source) const
{
    QString name = m_painter.fontMetrics().elidedText(toQt(source.name), Qt::ElideRight, 140);
    if (const int elevationDeg = elevationDegOf(source); elevationDeg != 0) {
        name += (elevationDeg > 0 ? tr(", %1° up") : tr(", %1° down")).arg(std::abs(elevationDeg));
    }
    return source.missingOrigin() != nullptr ? tr("%1 (missing)").arg(name) : name;
}

std::vector<ScenePainter::Label> ScenePainter::labels() const
{
    LabelPlacer placer(m_bounds);
    const auto keepClear = [&placer](QPointF centre, double radiusPx) {
        placer.keepClear({centre - QPointF(radiusPx, radiusPx), centre + QPointF(radiusPx, radiusPx)});
    };
    keepClear(m_map.listenerPx, SceneMap::kHeadPx + 4);
    // The caption, and the rings' distances.
    placer.keepClear({0, 0, 170, 20});
    placer.keepClear({m_map.listenerPx + QPointF(0, 3), QSizeF(kLargestRadiusPx, 10)});
    std::vector<const Source *> sources = detailedSources();
    for (const Source *const source : sources) {
        keepClear(m_map.pixelOf(*source), SceneMap::kDiscPx - 1);
        if (m_state.selection.contains(source->id)) {
            for (const QPointF &handle : m_map.handlesOf(*source)) {
                keepClear(handle, 4);
            }
        }
    }
    std::ranges::stable_partition(sources,
                                  [this](const Source *source) { return m_state.selection.contains(source->id); });
    std::vector<Label> placed;
    for (const Source *const source : sources) {
        const QPointF centre = m_map.pixelOf(*source);
        const QString text = nameOf(*source);
        const QSizeF size(m_painter.fontMetrics().horizontalAdvance(text) + 6, m_painter.fontMetrics().height());
        if (const std::optional<QRectF> box = placer.place(centre, centre - m_map.listenerPx, size)) {
            placed.push_back({.source = source, .text = text, .box = *box});
        }
    }
    return placed;
}

void ScenePainter::paintLabel(const Label &label)
{
    const QPointF centre = m_map.pixelOf(*label.source);
    const QLineF leader(centre, QPointF(std::clamp(centre.x(), label.box.left(), label.box.right()),
                                        std::clamp(centre.y(), label.box.top(), label.box.bottom())));
    if (leader.length() > 2 * SceneMap::kDiscPx) {
        m_painter.setPen(theme::faded(theme::sourceColour(label.source->id), 0.7));
        m_painter.drawLine(leader.pointAt(SceneMap::kDiscPx / leader.length()), leader.p2());
    }
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(theme::faded(theme::kCanvas, 0.7));
    m_painter.drawRoundedRect(label.box, 3, 3);
    // In a crowd its colour says whose it is.
    const QColor plain =
        m_state.selection.contains(label.source->id) ? Qt::white : theme::sourceColour(label.source->id).lighter(115);
    m_painter.setPen(label.source->missingOrigin() != nullptr ? theme::kWarning : plain);
    m_painter.drawText(label.box, Qt::AlignCenter, label.text);
}

bool ScenePainter::isDetailed(const SceneViewState &state, SourceId id)
{
    return state.scene->sources.size() <= kMostDetailed ||
           (state.selection.size() <= kMostDetailed && state.selection.contains(id));
}

void ScenePainter::paintDots(bool anySolo)
{
    const double pixelRatio = m_painter.device()->devicePixelRatio();
    QPixmap dots;
    if (const QString key = QString("dots %1").arg(pixelRatio); !QPixmapCache::find(key, &dots)) {
        dots = dotSheet(pixelRatio);
        QPixmapCache::insert(key, dots);
    }
    for (const Source &source : m_state.scene->sources) {
        if (const QPointF centre = m_map.pixelOf(source); isInView(centre) && !isDetailed(m_state, source.id)) {
            const bool selected = m_state.selection.contains(source.id);
            const int level =
                source.isHeard(anySolo) ? 1 + qRound(m_state.loudnessOf(source.id) * (kDotLevels - 2)) : 0;
            const QPointF cell(level + (selected ? kDotLevels : 0), source.id % theme::kSourceColourCount);
            m_painter.drawPixmap(centre.toPoint() - QPoint(kDotPx, kDotPx) / 2, dots,
                                 QRectF(cell * kDotPx * pixelRatio, QSizeF(kDotPx, kDotPx) * pixelRatio));
        }
    }
}

std::vector<const Source *> ScenePainter::detailedSources() const
{
    const Scene &scene = *m_state.scene;
    std::vector<const Source *> detailed;
    if (scene.sources.size() <= kMostDetailed) {
        for (const Source &source : scene.sources) {
            detailed.push_back(&source);
        }
    } else if (m_state.selection.size() <= kMostDetailed) {
        for (const SourceId id : m_state.selection) {
            if (const Source *const source = findSource(scene, id)) {
                detailed.push_back(source);
            }
        }
    }
    return detailed;
}

void ScenePainter::paintDetails(bool anySolo)
{
    const std::vector<const Source *> detailed = detailedSources();
    const auto colourOf = [anySolo](const Source &source) {
        return source.isHeard(anySolo) ? theme::sourceColour(source.id) : theme::kEdge.lighter(130);
    };
    std::vector<const Source *> imaged;
    std::ranges::copy_if(detailed, std::back_inserter(imaged),
                         [this](const Source *source) { return showsImage(*source, m_map.seconds); });
    const Readings places = m_state.placesOf(imaged);
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const Source *const source : detailed) {
        paintExtent(*source, colourOf(*source));
        if (const Readings::const_iterator place = places.find(source->id); place != places.end()) {
            paintImage(*source, colourOf(*source), place->second.soundSeconds);
        }
        paintPath(*source, colourOf(*source), m_state.selection.contains(source->id));
    }
    if (isInView(m_map.listenerPx)) {
        paintListener();
    }
    for (const Source *const source : detailed) {
        paintDisc(*source, colourOf(*source), m_state.selection.contains(source->id));
    }
    for (const Label &label : labels()) {
        paintLabel(label);
    }
}

} // namespace sough
