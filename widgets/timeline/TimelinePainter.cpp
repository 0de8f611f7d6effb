#include "widgets/timeline/TimelinePainter.h"

#include "core/edit/LiveSources.h"
#include "core/models/usable/Circuit.h"
#include "core/scene/Fades.h"
#include "core/scene/Repeats.h"
#include "widgets/Theme.h"

namespace sough {
namespace {

QColor colourOfRow(const PlacedRow &row)
{
    if (row.source == nullptr) {
        return theme::kAccent;
    }
    return row.source->mute ? theme::kEdge.lighter(150) : theme::sourceColour(row.source->id);
}

/// Where on its own axis the row's curve is at the playhead.
double presentPlace(const PlacedRow &row, const TimelineState &state)
{
    const double seconds = state.sceneState.seconds;
    return row.source != nullptr ? placeOn(*row.curve, *row.source, state.scene().listener, seconds) : seconds;
}

} // namespace

void TimelinePainter::paint(const QRect &whole, bool hasFocus)
{
    const QRect plot = whole.adjusted(TimelineState::kGutterPx, 0, 0, 0);
    const QFont font = m_painter.font();
    m_painter.fillRect(whole, theme::kPanel);
    m_painter.fillRect(plot, theme::kCanvas);
    for (const PlacedRow &row : m_map.rows) {
        const Selection &selection = m_state.sceneState.selection;
        const bool isCurrent = row.lane == m_state.current();
        if (row.isBar() ? selection.contains(row.lane.owner) || isCurrent : isCurrent) {
            m_painter.fillRect(row.rect.adjusted(0, 0, -plot.width(), 0),
                               row.isBar() ? theme::kDeepAccent : theme::kControl);
            m_painter.fillRect(row.rect.adjusted(plot.left(), 0, 0, 0), theme::kPanel);
        }
        if (isCurrent && hasFocus) {
            m_painter.fillRect(0, row.rect.top(), 2, row.rect.height(), theme::kAccent);
        }
        m_painter.fillRect(0, row.rect.bottom(), whole.width(), 1, theme::kGrid);
        m_painter.setFont(font);
        row.isBar() ? paintBarHead(row) : paintLaneHead(row);
        paintButton(row);
    }
    m_painter.setClipRect(plot);
    const TimeGrid grid = m_state.grid();
    for (const double seconds : grid.lines(m_map.times, grid.labelSeconds)) {
        m_painter.fillRect(qRound(m_map.times.px(seconds)), 0, 1, whole.height(), theme::kGrid);
    }
    paintMarks(plot);
    for (const PlacedRow &row : m_map.rows) {
        m_painter.setClipRect(plot & row.rect);
        row.isBar() ? paintBar(row) : paintLane(row);
    }
    m_painter.setClipping(false);
}

void TimelinePainter::paintMarks(const QRect &plot)
{
    const auto xOf = [&](double seconds) {
        return qRound(std::clamp(m_map.times.px(seconds), 0.0, plot.right() + 1.0));
    };
    const auto shade = [&](const TimeRange &times, const QColor &colour) {
        const int left = xOf(times.fromSeconds);
        m_painter.fillRect(left, 0, xOf(times.untilSeconds) - left, plot.height(), colour);
    };
    shade({.fromSeconds = m_state.lengthSeconds, .untilSeconds = HUGE_VAL}, theme::faded(Qt::black, 0.3));
    if (const std::optional<TimeRange> &range = m_map.scene->range) {
        shade(*range, theme::faded(theme::kAccent, 0.07));
    }
    for (const Marker &marker : m_map.scene->markers) {
        m_painter.fillRect(xOf(marker.seconds), 0, 1, plot.height(), theme::faded(theme::kWarning, 0.45));
    }
}

void TimelinePainter::paintBarHead(const PlacedRow &row)
{
    const QRect title(22, row.rect.top() + 1, row.buttonRect().left() - 22, 18);
    m_painter.setPen(theme::kText);
    m_painter.drawText(
        title, Qt::AlignVCenter | Qt::TextSingleLine,
        m_painter.fontMetrics().elidedText(m_state.titleOf(row.lane.owner), Qt::ElideRight, title.width()));

    const double faderDb = row.curve->valueAt(m_state.sceneState.seconds);
    const int y = row.faderRect().center().y();
    const int left = qRound(row.values.fromPx);
    const int knob = qRound(row.values.px(std::clamp(row.spec.placeOf(faderDb), 0.0, 1.0)));
    m_painter.fillRect(left, y, qRound(row.values.untilPx) - left, 2, theme::kCanvas);
    m_painter.fillRect(left, y, knob - left, 2, theme::faded(colourOfRow(row), 0.8));
    m_painter.fillRect(knob - 2, y - 3, 4, 8, theme::kText);
    m_painter.setFont(theme::smallFont());
    m_painter.setPen(theme::kDimText);
    m_painter.drawText(QRect(0, y - 6, TimelineState::kGutterPx - 6, 13), Qt::AlignRight | Qt::AlignVCenter,
                       row.spec.format(faderDb));

    const std::vector<LaneId> lanes = lanesOf(*m_map.scene, row.lane.owner);
    if (std::ranges::any_of(lanes, [this](const LaneId &lane) { return m_state.isOpen(lane); })) {
        const QPointF at(11, row.rect.top() + 10);
        const QPolygonF folded{{{-2, -4}, {3, 0}, {-2, 4}}};
        const QPolygonF unfolded{{{-4, -2}, {4, -2}, {0, 3}}};
        m_painter.setRenderHint(QPainter::Antialiasing);
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(theme::kDimText);
        m_painter.drawPolygon((m_state.isFolded(row.lane.owner) ? folded : unfolded).translated(at));
        m_painter.setRenderHint(QPainter::Antialiasing, false);
    }
}

void TimelinePainter::paintLaneHead(const PlacedRow &row)
{
    const QRect title(30, row.rect.top() + 2, row.buttonRect().left() - 30, 16);
    m_painter.fillRect(22, row.rect.top() + 4, 2, row.rect.height() - 9, theme::faded(colourOfRow(row), 0.7));
    m_painter.setPen(theme::kText);
    m_painter.drawText(title, Qt::AlignVCenter,
                       m_painter.fontMetrics().elidedText(row.spec.label, Qt::ElideRight, title.width()));
    m_painter.setFont(theme::smallFont());
    m_painter.setPen(theme::kDimText);
    const auto valueText = [&row](double place) { return row.spec.format(row.spec.valueAt(place)); };
    m_painter.drawText(title.translated(0, 15).adjusted(0, 0, 16, 0), Qt::AlignVCenter,
                       TimelineState::tr("%1 to %2").arg(valueText(row.values.from), valueText(row.values.until)));
}

/// A plus on a bar, and a cross on a lane.
void TimelinePainter::paintButton(const PlacedRow &row)
{
    const QPointF at = QRectF(row.buttonRect()).center() + QPointF(-0.5, 1.5);
    const QPointF arm = row.isBar() ? QPointF(4, 0) : QPointF(3, 3);
    const QPointF other(-arm.y(), arm.x());
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(QPen(theme::kDimText, 1.2));
    m_painter.drawLine(at - arm, at + arm);
    m_painter.drawLine(at - other, at + other);
    m_painter.setRenderHint(QPainter::Antialiasing, false);
}

void TimelinePainter::fill(const PlacedRow &row, const TimeRange &times, const QColor &colour)
{
    const QRectF bar = row.barRect();
    const double left = std::round(m_map.times.px(times.fromSeconds));
    const double right = std::max(std::round(m_map.times.px(times.untilSeconds)), left + 1);
    m_painter.fillRect(QRectF(left, bar.top(), right - left, bar.height()) & bar, colour);
}

void TimelinePainter::paintRepeats(const PlacedRow &row, const QColor &colour)
{
    constexpr double kLeastGapPx = 3;
    const Scene &scene = *m_map.scene;
    const Source &source = *row.source;
    const Scale &times = m_map.times;
    const Gaps gaps = source.every.value_or(Gaps());
    if (gaps.leastSeconds + gaps.mostSeconds < 2 * kLeastGapPx * times.perPx()) {
        fill(row, row.times, theme::faded(colour, 0.2));
        return;
    }
    const std::int64_t first = repeatAt(source, scene.seed, times.from) - static_cast<std::int64_t>(overlapOf(source));
    const std::int64_t last = repeatAt(source, scene.seed, std::min(times.until, row.times.untilSeconds));
    Source played = source;
    for (std::int64_t repeat = std::max<std::int64_t>(first, 0); repeat <= last; ++repeat) {
        shapeRepeat(source, scene.seed, repeat, played);
        const double start = played.startSeconds;
        fill(row, {.fromSeconds = start, .untilSeconds = played.playedOnceSeconds(&scene.listener)},
             theme::faded(colour, 0.2));
        fill(row, {.fromSeconds = start, .untilSeconds = start}, colour);
    }
}

/// A notch wherever a loop, or a live shot that follows shot, comes round.
void TimelinePainter::paintLaps(const PlacedRow &row)
{
    const Scene &scene = *m_map.scene;
    const Source &source = *row.source;
    const Scale &times = m_map.times;
    const bool laps = isLive(source) ? isOneShot(source) && source.runsOn() : source.playback == Playback::Loop;
    if (!laps || !source.sound || !source.stretch.isConstant()) {
        return;
    }
    const double lapSeconds =
        isLive(source) ? source.soundSeconds(&scene.listener) : Circuit(source.sound->layers()).loopSeconds();
    const double passSeconds = lapSeconds * repeatOf(source, scene.seed, 0).stretch.valueAt(0);
    const double firstSeconds =
        source.startSeconds + passSeconds * (1 - std::fmod(source.offsetSeconds, lapSeconds) / lapSeconds);
    const Scale passes{.from = std::max(times.from - firstSeconds, 0.0),
                       .until = std::min(times.until, row.times.untilSeconds) - firstSeconds};
    for (const double seconds : passSeconds > 6 * times.perPx() ? passes.ticks(passSeconds) : std::vector<double>()) {
        m_painter.fillRect(qRound(times.px(firstSeconds + seconds)), row.rect.top() + 3, 1, 6, theme::kText);
    }
}

/// A source's level on the scale of its meter, or the master's gain on that of its fader.
void TimelinePainter::paintLevel(const PlacedRow &row, const QColor &colour)
{
    constexpr double kFloorDb = -66;
    constexpr double kTopDb = -6;
    const QRectF bar = row.barRect();
    const Scale &times = m_map.times;
    const auto column = [&](double fromPx, double untilPx, double share) {
        const int left = qRound(std::clamp(fromPx, bar.left(), bar.right()));
        const int heightPx = qRound(std::clamp(share, 0.0, 1.0) * bar.height());
        m_painter.fillRect(left, qRound(bar.bottom()) - heightPx,
                           qRound(std::clamp(untilPx, bar.left(), bar.right())) - left, heightPx, colour);
    };
    if (row.source == nullptr) {
        const Fades fades{
            .endSeconds = row.times.untilSeconds, .inSeconds = row.fadeInSeconds, .outSeconds = row.fadeOutSeconds};
        for (int x = qRound(times.fromPx); x < times.untilPx; x += 2) {
            const double seconds = times.value(x + 1);
            column(x, x + 2, row.spec.placeOf(row.curve->valueAt(seconds)) * fades.amplitudeAt(seconds));
        }
        return;
    }
    const LevelTraces::Trace trace = m_traces.of(*m_map.scene, row.source->id, row.times, times);
    const double stepPx =
        trace.times.lengthSeconds() / times.perPx() / (static_cast<double>(trace.levelsDb.size()) - 1);
    for (std::size_t index = 0; index < trace.levelsDb.size(); ++index) {
        const double x = times.px(trace.times.fromSeconds) + static_cast<double>(index) * stepPx;
        column(x - stepPx / 2, x + stepPx / 2, (trace.levelsDb[index] - kFloorDb) / (kTopDb - kFloorDb));
    }
}

void TimelinePainter::paintFades(const PlacedRow &row)
{
    constexpr int kSteps = 24;
    const QRectF bar = row.barRect();
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const auto &[edge, handle] :
         {std::pair(BarHandle::Start, BarHandle::FadeIn), std::pair(BarHandle::End, BarHandle::FadeOut)}) {
        if (row.secondsOf(edge) != row.secondsOf(handle)) {
            QPolygonF line;
            for (int step = 0; step <= kSteps; ++step) {
                const double along = step / double{kSteps};
                const double x = m_map.times.px(std::lerp(row.secondsOf(edge), row.secondsOf(handle), along));
                line << QPointF(std::clamp(x, -1e5, 1e5), bar.bottom() - raisedCosine(along) * (bar.height() - 0.5));
            }
            m_painter.setPen(theme::faded(theme::kText, 0.85));
            m_painter.drawPolyline(line);
        }
        if (bar.width() > 18) {
            const QPointF at = row.pixelOf(handle);
            m_painter.fillRect(QRectF(std::round(at.x()) - 3, at.y() - 3, 6, 6), theme::kText);
        }
    }
    m_painter.setRenderHint(QPainter::Antialiasing, false);
}

/// The keys of the lanes that are out of sight.
void TimelinePainter::paintKeyTicks(const PlacedRow &row)
{
    for (const LaneId &lane : lanesOf(*m_map.scene, row.lane.owner)) {
        const Curve &curve = *curveOf(*m_map.scene, lane);
        if (curve.isConstant() || curve.followsPlace() || (!m_state.isFolded(lane.owner) && m_state.isOpen(lane))) {
            continue;
        }
        double lastPx = m_map.times.fromPx - 3;
        for (const Curve::Point &key : curve.points()) {
            if (const double x = m_map.times.px(key.at); x >= lastPx + 3 && x <= m_map.times.untilPx) {
                m_painter.fillRect(qRound(x) - 1, row.rect.bottom() - 7, 2, 5, Qt::white);
                lastPx = x;
            }
        }
    }
}

void TimelinePainter::paintBar(const PlacedRow &row)
{
    const QRectF bar = row.barRect();
    const Source *const source = row.source;
    const QColor colour = source != nullptr ? colourOfRow(row) : theme::kDimText;
    const bool repeats = source != nullptr && source->repeats();
    if (source == nullptr && row.times.lengthSeconds() <= 0) {
        return;
    }
    m_painter.fillRect(bar, theme::faded(colour, repeats || source == nullptr ? 0.09 : 0.25));
    paintLevel(row, theme::faded(colour, source != nullptr ? 0.62 : 0.25));
    if (source != nullptr) {
        repeats ? paintRepeats(row, colour) : paintLaps(row);
        if (m_state.sceneState.selection.contains(source->id)) {
            m_painter.fillRect(QRectF(bar.left(), bar.top(), bar.width(), 1), colour);
            m_painter.fillRect(QRectF(bar.left(), bar.bottom() - 1, bar.width(), 1), colour);
        }
        m_painter.fillRect(QRectF(bar.left(), bar.top(), 2, bar.height()), colour);
    }
    // What runs on has no edge there.
    if (source == nullptr || source->stops() || !source->runsOn()) {
        m_painter.fillRect(QRectF(bar.right() - 2, bar.top(), 2, bar.height()), colour);
    }
    paintKeyTicks(row);
    paintFades(row);
}

void TimelinePainter::paintLane(const PlacedRow &row)
{
    const Curve &curve = *row.curve;
    const QColor colour = colourOfRow(row);
    const Scale &times = m_map.times;
    if (!row.isOverTime()) {
        m_painter.fillRect(row.rect.adjusted(0, 0, 0, -1), theme::kCanvas);
        m_painter.setFont(theme::smallFont());
        m_painter.setPen(theme::kDimText);
        const bool byDistance = curve.axis() == Curve::Axis::Distance;
        for (const double place : row.places.ticks(byDistance ? row.places.roundStep(70) : 90)) {
            m_painter.fillRect(qRound(row.places.px(place)), row.rect.top(), 1, row.rect.height(), theme::kGrid);
            m_painter.drawText(QPointF(row.places.px(place) + 3, row.rect.bottom() - 3), row.placeText(place, nullptr));
        }
        const double x = row.places.px(std::clamp(presentPlace(row, m_state), row.places.from, row.places.until));
        m_painter.fillRect(qRound(x), row.rect.top(), 1, row.rect.height(), theme::kAccent);
    }
    const auto edgeAt = [&](double x) {
        return row.pixelOf({row.places.value(x), curve.valueAt(row.places.value(x))});
    };
    const KeySelection::const_iterator chosen = m_state.chosen().keys.find(row.lane);
    std::vector<std::pair<QPointF, bool>> dots;
    QPolygonF line{{edgeAt(times.fromPx)}};
    const auto reach = [&](double x) {
        // Straight lines of the value bend on a scale of ratios.
        while (row.spec.logarithmic && line.back().x() + 4 < x) {
            line << edgeAt(line.back().x() + 4);
        }
    };
    for (const Curve::Point &point : curve.points()) {
        const KeyAt key(point.at, point.value);
        const QPointF at = row.pixelOf(key);
        if (at.x() < times.fromPx - 0.5 || at.x() > times.untilPx) {
            continue;
        }
        reach(at.x());
        if ((at - line.back()).manhattanLength() >= 1) {
            line << at;
        }
        // Keys that crowd get no more dots than can be told apart.
        const bool isChosen = chosen != m_state.chosen().keys.end() && chosen->second.contains(key);
        if (dots.empty() || isChosen != dots.back().second || (at - dots.back().first).manhattanLength() >= 7) {
            dots.emplace_back(at, isChosen);
        }
    }
    reach(times.untilPx);
    line << edgeAt(times.untilPx);
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(QPen(theme::faded(colour, curve.isConstant() ? 0.5 : 1), 1));
    m_painter.drawPolyline(line);
    for (const auto &[at, isChosen] : dots) {
        m_painter.setBrush(isChosen ? QColor(Qt::white) : theme::kCanvas);
        m_painter.drawEllipse(at, 3.5, 3.5);
    }
    m_painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace sough
