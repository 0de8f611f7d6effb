#include "widgets/sound/BandTools.h"

#include "core/edit/Brush.h"
#include "core/edit/Levels.h"
#include "widgets/sound/ChirpStrokes.h"

#include <QLineF>

namespace sough {
namespace {

constexpr Qt::Edges kAllEdges = Qt::LeftEdge | Qt::RightEdge | Qt::TopEdge | Qt::BottomEdge;
constexpr double kGripPx = 5;

Region dragged(Region region, Qt::Edges edges, double bySeconds, int byBands, double soundSeconds)
{
    constexpr int kBands = kBandCount;
    constexpr double kShortestSeconds = 0.001;
    if (edges == kAllEdges) {
        bySeconds = std::max(std::min(bySeconds, soundSeconds - region.untilSeconds), -region.fromSeconds);
        byBands = std::clamp(byBands, -region.firstBand, kBands - region.endBand);
        region.fromSeconds += bySeconds;
        region.untilSeconds += bySeconds;
        region.firstBand += byBands;
        region.endBand += byBands;
        return region;
    }
    if (edges.testFlag(Qt::LeftEdge)) {
        region.fromSeconds =
            std::min(std::max(region.fromSeconds + bySeconds, 0.0), region.untilSeconds - kShortestSeconds);
    } else if (edges.testFlag(Qt::RightEdge)) {
        region.untilSeconds =
            std::max(std::min(region.untilSeconds + bySeconds, soundSeconds), region.fromSeconds + kShortestSeconds);
    }
    if (edges.testFlag(Qt::BottomEdge)) {
        region.firstBand = std::clamp(region.firstBand + byBands, 0, region.endBand - 1);
    } else if (edges.testFlag(Qt::TopEdge)) {
        region.endBand = std::clamp(region.endBand + byBands, region.firstBand + 1, kBands);
    }
    return region;
}

} // namespace

QRectF BandTools::rectOf(const Region &region) const
{
    const QRectF rect(QPointF(m_times.px(region.fromSeconds), m_bands.px(region.endBand)),
                      QPointF(m_times.px(region.untilSeconds), m_bands.px(region.firstBand)));
    const double padX = std::max(kGripPx - rect.width() / 2, 0.0);
    const double padY = std::max(kGripPx - rect.height() / 2, 0.0);
    return rect.adjusted(-padX, -padY, padX, padY);
}

Qt::Edges BandTools::edgesAt(QPointF pixel) const
{
    const std::optional<Region> &region = m_state->region();
    const QRectF rect = region ? rectOf(*region) : QRectF();
    if (!region) {
        return {};
    }
    if (!rect.adjusted(-kGripPx, -kGripPx, kGripPx, kGripPx).contains(pixel)) {
        // A chirp's stroke reaches out of the box round its peak.
        return region->layer == Layer::Chirps && eventAt(pixel) == region ? kAllEdges : Qt::Edges();
    }
    Qt::Edges edges;
    if (rect.width() > 4 * kGripPx) {
        edges.setFlag(Qt::LeftEdge, pixel.x() < rect.left() + kGripPx);
        edges.setFlag(Qt::RightEdge, pixel.x() > rect.right() - kGripPx);
    }
    if (rect.height() > 4 * kGripPx) {
        edges.setFlag(Qt::TopEdge, pixel.y() < rect.top() + kGripPx);
        edges.setFlag(Qt::BottomEdge, pixel.y() > rect.bottom() - kGripPx);
    }
    return !edges ? kAllEdges : edges;
}

Qt::CursorShape BandTools::cursorAt(QPointF pixel) const
{
    const Qt::Edges edges = m_state->tools.tool == Tool::Select ? edgesAt(pixel) : Qt::Edges();
    if (!edges || edges == kAllEdges) {
        return !edges ? Qt::CrossCursor : Qt::SizeAllCursor;
    }
    if (!edges.testAnyFlags(Qt::TopEdge | Qt::BottomEdge)) {
        return Qt::SizeHorCursor;
    }
    if (!edges.testAnyFlags(Qt::LeftEdge | Qt::RightEdge)) {
        return Qt::SizeVerCursor;
    }
    return edges.testFlag(Qt::LeftEdge) == edges.testFlag(Qt::TopEdge) ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
}

Drag BandTools::press(const Pointer &pointer) const
{
    return m_state->tools.tool == Tool::Select ? select(pointer) : paint(pointer);
}

Drag BandTools::paint(const Pointer &start) const
{
    const ToolSettings &tools = m_state->tools;
    const std::array<std::pair<Brush::Kind, QString>, 6> kinds{{{Brush::Kind::Draw, tr("Draw")},
                                                                {Brush::Kind::Draw, tr("Draw Line")},
                                                                {Brush::Kind::Erase, tr("Erase")},
                                                                {Brush::Kind::Raise, tr("Raise")},
                                                                {Brush::Kind::Lower, tr("Lower")},
                                                                {Brush::Kind::Smooth, tr("Smooth")}}};
    const std::pair<Brush::Kind, QString> &kind = kinds[static_cast<std::size_t>(tools.tool) - 1];
    const Brush brush{.kind = kind.first,
                      .radiusSeconds = tools.sizePx / 2 * m_times.perPx(),
                      .radiusBands = -tools.sizePx / 2 * m_bands.perPx(),
                      .softness = tools.softness,
                      .levelDb = tools.levelDb,
                      .stepDb = tools.stepDb};
    const auto pointOf = [times = m_times, bands = m_bands](const Pointer &pointer) {
        return StrokePoint{
            .seconds = times.value(pointer.at.x()), .band = bands.value(pointer.at.y()), .pressure = pointer.pressure};
    };
    const Stroke dot(m_state->sound()->layers().bed, brush, pointOf(start));
    Drag drag{.move = [state = m_state, sound = m_state->sound(), name = kind.second,
                       straight = tools.tool == Tool::Line, dot, stroke = dot, pointOf](const Pointer &to) mutable {
        if (straight) {
            stroke = dot;
        }
        stroke.lineTo(pointOf(to));
        emit state->edited(name, stroke.hasChanged() ? withBed(*sound, stroke.result()) : sound);
    }};
    drag.move(start);
    return drag;
}

std::optional<Region> BandTools::eventAt(QPointF pixel) const
{
    const Layers &layers = m_state->sound()->layers();
    const Region wanted{.layer = m_state->tools.layer};
    std::optional<Region> nearest;
    double nearestPx = kGripPx;
    const auto offer = [&](double px, const Region &region) {
        if (px < nearestPx && (!wanted.layer || wanted.layer == region.layer)) {
            nearestPx = px;
            nearest = region;
        }
    };
    for (const Crackle &crackle :
         layers.crackles.between(m_times.value(pixel.x() - kGripPx), m_times.value(pixel.x() + kGripPx))) {
        offer(QLineF(pixel, {m_times.px(crackle.seconds), m_bands.px(centreBand(crackle))}).length(),
              regionAround(crackle));
    }
    for (const Chirp &chirp :
         layers.chirps.around(m_times.value(pixel.x() - kGripPx), m_times.value(pixel.x() + kGripPx))) {
        offer(ChirpStrokes(m_times, m_bands).distancePx(chirp, pixel), regionAround(chirp));
    }
    for (std::size_t slot = 0; slot < layers.partials.allSlotCount(); ++slot) {
        if (const std::optional<PartialState> state = layers.partials.stateAt(slot, m_times.value(pixel.x()))) {
            offer(std::abs(m_bands.px(bandPosition(state->hz)) - pixel.y()),
                  regionAround(layers.partials.all()[state->index]));
        }
    }
    return nearest;
}

Drag BandTools::select(const Pointer &start) const
{
    const std::optional<Region> before = m_state->region();
    const Qt::Edges edges = edgesAt(start.at);
    const Drag drag = before && edges != Qt::Edges() ? carry(*before, edges, start) : outline(start.at);
    return {.move = drag.move, .end = [state = m_state, before](bool kept) {
                if (!kept) {
                    state->setRegion(before);
                }
            }};
}

/// A click takes the crackle, chirp or partial under it, and a drag takes a box.
Drag BandTools::outline(QPointF start) const
{
    m_state->setRegion(eventAt(start));
    return {.move = [*this, start](const Pointer &to) {
        const QRectF box = QRectF(start, to.at).normalized();
        const bool allBands = to.keys.testFlag(Qt::ShiftModifier);
        const int firstBand = static_cast<int>(std::min(m_bands.heldValue(box.bottom()), kBandCount - 1.0));
        const int endBand = std::max(static_cast<int>(std::ceil(m_bands.heldValue(box.top()))), firstBand + 1);
        const Region region{.fromSeconds = m_times.heldValue(box.left()),
                            .untilSeconds = m_times.heldValue(box.right()),
                            .firstBand = allBands ? 0 : firstBand,
                            .endBand = allBands ? static_cast<int>(kBandCount) : endBand,
                            .layer = m_state->tools.layer};
        if (box.width() > 3 && region.lengthSeconds() > 0) {
            m_state->setRegion(region);
        }
    }};
}

Drag BandTools::carry(const Region &region, Qt::Edges edges, const Pointer &start) const
{
    return {.move = [*this, region, edges, start, sound = m_state->sound()](const Pointer &to) {
        const QPointF by = to.at - start.at;
        const Region target = dragged(region, edges, by.x() * m_times.perPx(), qRound(by.y() * m_bands.perPx()),
                                      sound->durationSeconds());
        m_state->setRegion(target);
        if (start.keys.testFlag(Qt::ControlModifier)) {
            emit m_state->edited(tr("Copy Selection"), pasted(*sound, {.sound = sound, .region = region}, target));
        } else {
            emit m_state->edited(edges == kAllEdges ? tr("Move Selection") : tr("Scale Selection"),
                                 moved(sound, region, target));
        }
    }};
}

} // namespace sough
