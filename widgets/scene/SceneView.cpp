#include "widgets/scene/SceneView.h"

#include "core/edit/Keys.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/scene/ScenePainter.h"

#include <QKeyEvent>
#include <QPainter>

namespace sough {
namespace {

bool isNear(QPointF a, QPointF b, double px)
{
    return QLineF(a, b).length() <= px;
}

bool isNearLine(QPointF pixel, const QPolygonF &line, double px)
{
    return std::ranges::adjacent_find(line, [pixel, px](QPointF from, QPointF to) {
               const QPointF step = to - from;
               const double along =
                   QPointF::dotProduct(pixel - from, step) / std::max(QPointF::dotProduct(step, step), 1e-9);
               return isNear(pixel, from + step * std::clamp(along, 0.0, 1.0), px);
           }) != line.end();
}

bool extendsSelection(const Pointer &pointer)
{
    return pointer.keys.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
}

} // namespace

SceneView::SceneView(SceneViewState &state) : m_state(state)
{
    setAccessibleName(tr("Scene"));
    setMinimumHeight(120);
    connect(&state, &SceneViewState::changed, this, qOverload<>(&QWidget::update));
    connect(&state, &SceneViewState::ticked, this, [this] {
        // A hand that holds still is part of the path too.
        if (m_recordingDrag) {
            repeatMove();
        }
        m_backdrop = QPixmap();
        update();
    });
    connect(&state, &SceneViewState::revealWanted, this, &SceneView::reveal);
    connect(&state, &SceneViewState::drawingChanged, this, [this] {
        setCursor(m_state.drawsPath() ? Qt::CrossCursor : Qt::ArrowCursor);
        update();
    });
}

SceneMap SceneView::map() const
{
    SceneMap map{.originPx = QRectF(rect()).center() - m_middle * m_pxPerMetre,
                 .pxPerMetre = m_pxPerMetre,
                 .seconds = m_state.seconds,
                 .listenerPx = {}};
    const Position listener = m_state.scene->listener.positionAt(m_state.seconds);
    map.listenerPx = map.pixelOf(listener.x, listener.y);
    return map;
}

void SceneView::fit()
{
    const Position listener = m_state.scene->listener.positionAt(m_state.seconds);
    QPointF least(listener.x - 1, -listener.y - 1);
    QPointF most(listener.x + 1, -listener.y + 1);
    const auto take = [&](double x, double y) {
        least = {std::min(least.x(), x), std::min(least.y(), -y)};
        most = {std::max(most.x(), x), std::max(most.y(), -y)};
    };
    for (const Source &source : m_state.scene->sources) {
        const Position place = source.positionAt(m_state.seconds);
        take(place.x, place.y);
        // Room to drag it round towards the other side.
        take(listener.x - (place.x - listener.x) / 2, listener.y - (place.y - listener.y) / 2);
        for (const PathPoint &point : pathLine(source)) {
            take(point.x, point.y);
        }
    }
    m_middle = (least + most) / 2;
    m_pxPerMetre = std::min({std::max(width() - 120, 40) / (most.x() - least.x()),
                             std::max(height() - 70, 40) / (most.y() - least.y()), 80.0});
    m_fitted = true;
    update();
}

void SceneView::reveal(bool onlySelected)
{
    const SceneMap plan = map();
    const auto isInView = [&](const Source &source) {
        const bool selected = m_state.selection.contains(source.id);
        const auto holds = [this](QPointF pixel) { return QRectF(rect()).contains(pixel); };
        // With room for its label.
        return (onlySelected && !selected) ||
               (QRectF(rect()).adjusted(30, 30, -30, -30).contains(plan.pixelOf(source)) &&
                (!selected || std::ranges::all_of(plan.lineOf(source), holds)));
    };
    if (!std::ranges::all_of(m_state.scene->sources, isInView)) {
        fit();
    }
}

void SceneView::resizeEvent(QResizeEvent * /*event*/)
{
    if (m_fitted) {
        fit();
    }
}

bool SceneView::zoom(QPointF about, double factor)
{
    const QPointF offset = about - QRectF(rect()).center();
    const QPointF metres = m_middle + offset / m_pxPerMetre;
    m_pxPerMetre = std::clamp(m_pxPerMetre * factor, 1e-4, 1000.0);
    m_middle = metres - offset / m_pxPerMetre;
    return pan({});
}

bool SceneView::pan(QPointF byPx)
{
    m_middle -= byPx / m_pxPerMetre;
    m_fitted = false;
    update();
    return true;
}

SceneView::Hit SceneView::hitAt(QPointF pixel) const
{
    const SceneMap plan = map();
    Hit hit;
    double nearestPx = 1e9;
    const auto offer = [&](QPointF place, double reachPx, const Hit &candidate) {
        // Measured from the rim, so that the middle of a disc beats a handle or a key beside it.
        if (const double px = QLineF(pixel, place).length() - reachPx; px <= 0 && px <= nearestPx) {
            nearestPx = px;
            hit = candidate;
        }
    };
    offer(plan.listenerPx, SceneMap::kHeadPx, {.part = Hit::Part::Listener});
    offer(plan.along(m_state.scene->listener.yawDeg.valueAt(plan.seconds), SceneMap::kYawHandlePx), 7,
          {.part = Hit::Part::Yaw});
    for (const Source &source : m_state.scene->sources) {
        offer(plan.pixelOf(source), SceneMap::kDiscPx + 3, {.part = Hit::Part::Disc, .source = &source});
        if (m_state.selection.size() <= ScenePainter::kMostDetailed && m_state.selection.contains(source.id)) {
            for (const QPointF &handle : plan.handlesOf(source)) {
                offer(handle, 8, {.part = Hit::Part::Handle, .source = &source});
            }
            if (hit.part == Hit::Part::Nothing && isNearLine(pixel, plan.lineOf(source), 4)) {
                hit = {.part = Hit::Part::Path, .source = &source};
            }
            for (const PathPoint &key : plan.shownKeysOf(source, rect())) {
                offer(plan.pixelOf(key.x, key.y), 6,
                      {.part = Hit::Part::PathKey, .source = &source, .keySeconds = key.seconds});
            }
        }
    }
    return hit;
}

Drag SceneView::press(const Pointer &pointer)
{
    if (m_state.drawsPath()) {
        return drawPath(pointer.at);
    }
    // The hit points into this scene, which a change of selection must not free.
    const ScenePtr scene = m_state.scene;
    const Hit hit = hitAt(pointer.at);
    switch (hit.part) {
    case Hit::Part::Disc:
        return dragSources(*hit.source, pointer);
    case Hit::Part::Path:
        return moveSelected(pointer.at, false);
    case Hit::Part::Handle:
        return dragHandle(*hit.source);
    case Hit::Part::PathKey:
        return {.move = [this, id = hit.source->id, seconds = hit.keySeconds](const Pointer &to) {
            PathPoint point = map().pointAt(to.at);
            point.seconds = seconds;
            emit m_state.edited(tr("Move Path Point"),
                                forSources({id}, [point](Source &source) { setPathKey(source, point); }));
        }};
    case Hit::Part::Listener:
        return dragListener(pointer.at);
    case Hit::Part::Yaw:
        return {.move = [this](const Pointer &to) {
            emit m_state.edited(tr("Turn Listener"), [bearingDeg = std::round(map().bearingOf(to.at)),
                                                      seconds = m_state.seconds](Scene &changed) {
                Curve &yawDeg = changed.listener.yawDeg;
                const double nearDeg = yawDeg.isConstant() ? 0 : yawDeg.valueAt(seconds);
                yawDeg = withValueAt(yawDeg, seconds, nearDeg + std::remainder(bearingDeg - nearDeg, 360));
            });
        }};
    case Hit::Part::Nothing:
        break;
    }
    return dragBox(pointer);
}

Drag SceneView::dragSources(const Source &source, const Pointer &start)
{
    Selection selection = m_state.selection;
    if (extendsSelection(start) && selection.erase(source.id) > 0) {
        emit m_state.selected(selection);
        return {};
    }
    if (!extendsSelection(start) && !selection.contains(source.id)) {
        selection.clear();
    }
    selection.insert(source.id);
    emit m_state.selected(selection);
    return m_state.recording ? recordSources(start.at) : moveSelected(start.at, keysOnDrag(source));
}

bool SceneView::keysOnDrag(const Source &source) const
{
    const bool isAlone = m_state.selection.size() == 1 || !m_state.selection.contains(source.id);
    return isAlone && m_state.readings.empty() && !pathKeys(source).empty();
}

Drag SceneView::moveSelected(QPointF start, bool keys)
{
    return {.move = [this, selection = m_state.selection, start, keys, from = map().pointAt(start),
                     moved = false](const Pointer &to) mutable {
        // A click that trembles only selects.
        moved = moved || !isNear(to.at, start, 2);
        if (moved) {
            emit m_state.edited(keys ? tr("Set Path Point") : tr("Move"),
                                forSources(selection, [from, keys, point = map().pointAt(to.at)](Source &each) {
                                    const Position place = each.positionAt(from.seconds);
                                    (keys ? setPathKey : moveThrough)(each, {.seconds = from.seconds,
                                                                             .x = place.x + point.x - from.x,
                                                                             .y = place.y + point.y - from.y});
                                }));
        }
    }};
}

Drag SceneView::drawPath(QPointF start)
{
    m_stroke = {map().pointAt(start)};
    m_stroke[0].seconds = 0;
    return {.move =
                [this](const Pointer &to) {
                    PathPoint point = map().pointAt(to.at);
                    const PathPoint &last = m_stroke.back();
                    point.seconds = last.seconds + std::hypot(point.x - last.x, point.y - last.y);
                    // Shorter steps would follow the pixels, and not the hand.
                    if ((point.seconds - last.seconds) * m_pxPerMetre > 3) {
                        m_stroke.push_back(point);
                        update();
                    }
                },
            .end =
                [this](bool kept) {
                    const std::vector<PathPoint> stroke = simplified(std::exchange(m_stroke, {}), 1.5 / m_pxPerMetre);
                    m_state.setDrawsPath(false);
                    if (kept && stroke.size() > 1) {
                        emit m_state.pathDrawn(stroke);
                    }
                }};
}

void SceneView::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Escape && m_state.drawsPath()) {
        m_state.setDrawsPath(false);
    } else {
        GestureView::keyPressEvent(event);
    }
}

Drag SceneView::recordSources(QPointF start)
{
    const std::shared_ptr<std::vector<PathPoint>> trace = std::make_shared<std::vector<PathPoint>>();
    trace->push_back(map().pointAt(start));
    const auto record = [this, trace, selection = m_state.selection](bool unfinished) {
        const SceneChange change =
            forSources(selection, [unfinished, path = simplified(*trace, 2.5 / m_pxPerMetre)](Source &source) {
                const Position place = source.positionAt(path.front().seconds);
                recordPath(source, shiftedPath(path, place.x - path.front().x, place.y - path.front().y), unfinished);
            });
        emit m_state.edited(tr("Record Path"), change);
    };
    m_recordingDrag = true;
    return {.move =
                [this, trace, record, start](const Pointer &to) {
                    // The take ends where a loop goes back.
                    const PathPoint point = map().pointAt(to.at);
                    if (point.seconds > trace->back().seconds && (trace->size() > 1 || !isNear(to.at, start, 2))) {
                        trace->push_back(point);
                        record(true);
                    } else if (trace->size() == 1) {
                        trace->front().seconds = point.seconds;
                    }
                },
            .end =
                [this, trace, record](bool kept) {
                    m_recordingDrag = false;
                    if (kept && trace->size() > 1) {
                        record(false);
                    }
                }};
}

Drag SceneView::dragHandle(const Source &source)
{
    return {.move = [this, source](const Pointer &to) {
        const SceneMap plan = map();
        const QPointF centre = plan.pixelOf(source);
        const double offDeg = std::abs(std::remainder(plan.bearingOf(to.at) - plan.bearingOf(centre), 360));
        const double widthDeg = offDeg > 177 ? 360 : std::round(2 * offDeg);
        const double sizeMetres = std::min(2 * QLineF(centre, to.at).length() / plan.pxPerMetre, kFarthestMetres);
        const double value = source.sized ? sizeMetres : widthDeg;
        Curve Source::*const curve = source.sized ? &Source::sizeMetres : &Source::widthDeg;
        emit m_state.edited(
            source.sized ? tr("Change Size") : tr("Change Width"),
            forSources({source.id},
                       [curve, seconds = plan.seconds, value = isNear(centre, to.at, SceneMap::kDiscPx) ? 0 : value](
                           Source &each) { each.*curve = withValueAt(each.*curve, seconds, value); }));
    }};
}

Drag SceneView::dragListener(QPointF start)
{
    return {.move = [this, from = map().pointAt(start)](const Pointer &to) {
        emit m_state.edited(tr("Move Listener"), [from, point = map().pointAt(to.at)](Scene &scene) {
            const auto shift = [](Curve &curve, double byMetres) {
                curve = mapped(curve, [byMetres](double metres) {
                    return std::clamp(metres + byMetres, -kFarthestMetres, kFarthestMetres);
                });
            };
            shift(scene.listener.xMetres, point.x - from.x);
            shift(scene.listener.yMetres, point.y - from.y);
        });
    }};
}

Drag SceneView::dragBox(const Pointer &start)
{
    const Selection kept = extendsSelection(start) ? m_state.selection : Selection();
    emit m_state.selected(kept);
    return {.move =
                [this, kept, start](const Pointer &to) {
                    m_box = QRectF(start.at, to.at).normalized();
                    const SceneMap plan = map();
                    Selection selection = kept;
                    for (const Source &source : m_state.scene->sources) {
                        if (m_box.contains(plan.pixelOf(source))) {
                            selection.insert(source.id);
                        }
                    }
                    emit m_state.selected(selection);
                    update();
                },
            .end = [this](bool /*kept*/) { m_box = {}; }};
}

bool SceneView::doubleClick(const Pointer &pointer)
{
    const Hit hit = hitAt(pointer.at);
    if (hit.part == Hit::Part::PathKey) {
        emit m_state.edited(tr("Remove Path Point"),
                            forSources({hit.source->id},
                                       [seconds = hit.keySeconds](Source &source) { removePathKey(source, seconds); }));
    }
    return hit.part == Hit::Part::PathKey;
}

void SceneView::hover(const Pointer &pointer)
{
    const SceneMap plan = map();
    const Hit hit = isDragging() || m_state.drawsPath() ? Hit() : hitAt(pointer.at);
    const double azimuthDeg = plan.bearingOf(pointer.at) - m_state.scene->listener.yawDeg.valueAt(plan.seconds);
    QString discText = tr("Drag to record a path");
    if (hit.part == Hit::Part::Disc && !m_state.recording) {
        discText =
            (keysOnDrag(*hit.source) ? tr("%1. Drag to set its path's point at the playhead") : tr("%1. Drag to move"))
                .arg(toQt(hit.source->name));
    }
    const std::array<QString, 7> texts{
        tr("%1°   %2 m")
            .arg(qRound(std::remainder(azimuthDeg, 360)))
            .arg(plan.rangePx(pointer.at) / m_pxPerMetre, 0, 'f', 1),
        discText,
        tr("Drag to widen"),
        tr("Path point at %1. Drag to move, double-click to remove").arg(clockText(hit.keySeconds, 2)),
        tr("Drag to move the listener"),
        tr("Drag to turn the listener"),
        tr("Drag to move the whole path")};
    emit pointed(texts[static_cast<std::size_t>(hit.part)]);
    if (!isDragging() && !m_state.drawsPath()) {
        setCursor(hit.part == Hit::Part::Nothing ? Qt::ArrowCursor : Qt::PointingHandCursor);
    }
}

void SceneView::refreshBackdrop(const SceneMap &plan)
{
    if (m_rings.size() != size() * devicePixelRatio() || plan.listenerPx != m_ringsMap.listenerPx ||
        plan.originPx != m_ringsMap.originPx || plan.pxPerMetre != m_ringsMap.pxPerMetre) {
        m_backdrop = QPixmap();
        m_ringsMap = plan;
        m_rings = QPixmap(size() * devicePixelRatio());
        m_rings.setDevicePixelRatio(devicePixelRatio());
        m_rings.fill(theme::kCanvas);
        QPainter painter(&m_rings);
        ScenePainter(painter, m_state, plan, rect()).paintRings();
    }
    const bool dotsDiffer =
        m_backdropSources.differs(*m_state.scene, [this](const Source &before, const Source &after) {
            return before.solo == after.solo && ScenePainter::isDetailed(m_state, after.id);
        });
    if (dotsDiffer || m_backdrop.isNull() || m_backdropSelection != m_state.selection) {
        m_backdropSelection = m_state.selection;
        m_anySolo = m_state.scene->anySolo();
        m_backdrop = m_rings;
        if (m_state.scene->sources.size() > ScenePainter::kMostDetailed) {
            QPainter painter(&m_backdrop);
            ScenePainter(painter, m_state, plan, rect()).paintDots(m_anySolo);
        }
    }
}

void SceneView::paintEvent(QPaintEvent * /*event*/)
{
    const SceneMap plan = map();
    refreshBackdrop(plan);
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_backdrop);
    ScenePainter(painter, m_state, plan, rect()).paintDetails(m_anySolo);
    if (m_state.scene->sources.empty()) {
        painter.translate(0, height() / 3.0);
        paintHint(painter, tr("Drop a recording here, or drag a sound in from the library."));
    } else if (m_state.drawsPath()) {
        QPolygonF line;
        for (const PathPoint &point : m_stroke) {
            line << plan.pixelOf(point.x, point.y);
        }
        painter.setPen(QPen(theme::kAccent, 1.5));
        painter.drawPolyline(line);
        painter.drawText(rect().adjusted(8, 0, 0, -6), Qt::AlignBottom, tr("Drag to draw the path. Esc cancels."));
    } else if (!m_box.isEmpty()) {
        painter.setPen(theme::kAccent);
        painter.setBrush(theme::faded(theme::kAccent, 0.1));
        painter.drawRect(m_box);
    }
}

} // namespace sough
