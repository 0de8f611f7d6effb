#include "widgets/timeline/TimelineMap.h"

#include "widgets/timeline/TimeField.h"

#include <QLineF>

namespace sough {
namespace {

void placeBar(PlacedRow &row, const Scene &scene, double sceneSeconds)
{
    const Source *const source = row.source;
    row.times = source != nullptr ? barOf(scene, sceneSeconds, *source) : TimeRange{.untilSeconds = sceneSeconds};
    row.fadeInSeconds = source != nullptr ? source->fadeInSeconds : scene.master.fadeInSeconds;
    row.fadeOutSeconds = source != nullptr ? source->fadeOutSeconds : scene.master.fadeOutSeconds;
    row.values = {.fromPx = row.faderRect().left() + 4.0, .untilPx = row.faderRect().right() - 4.0};
}

/// A lane spans what a drag of its number does, and widens to hold its keys.
void placeLane(PlacedRow &row)
{
    constexpr double kRoomMetres = 4;
    const Curve &curve = *row.curve;
    row.values = {.fromPx = row.rect.bottom() - 6.0, .untilPx = row.rect.top() + 6.0};
    // Most paths keep near the listener.
    if (row.lane.field->use == FieldUse::Cartesian) {
        row.values.from = row.spec.placeOf(-kRoomMetres);
        row.values.until = row.spec.placeOf(kRoomMetres);
    }
    const auto hold = [&row](double value) {
        row.values.from = std::min(row.values.from, row.spec.placeOf(value));
        row.values.until = std::max(row.values.until, row.spec.placeOf(value));
    };
    hold(curve.valueAt(0));
    for (const Curve::Point &point : curve.points()) {
        hold(point.value);
    }
    if (curve.followsPlace()) {
        const bool byDistance = curve.axis() == Curve::Axis::Distance;
        const double last = curve.points().back().at;
        row.places = {.from = std::min(curve.points().front().at, byDistance ? 0.0 : -180),
                      .until = byDistance ? std::max(25.0, 25 * std::ceil(last / 25)) : std::max(last, 180.0),
                      .fromPx = row.places.fromPx + 8,
                      .untilPx = row.places.untilPx - 16};
    }
}

TimelineMap::Spot spotInGutter(const PlacedRow &row, QPoint pixel)
{
    using enum TimelineMap::Part;
    TimelineMap::Part part = row.buttonRect().contains(pixel) ? Button : Title;
    if (!row.isBar()) {
        part = pixel.y() > row.rect.bottom() - 4 ? Foot : part;
    } else if (row.foldRect().contains(pixel)) {
        part = Fold;
    } else if (pixel.y() >= row.faderRect().top()) {
        part = Fader;
    }
    return {.part = part, .row = &row};
}

TimelineMap::Spot spotOnBar(const PlacedRow &row, QPointF pixel)
{
    constexpr double kReachPx = 6;
    const QRectF bar = row.barRect();
    // A bar that is too short for handles can still be moved.
    if (bar.width() < 2 * kReachPx) {
        const bool isOn = std::abs(pixel.x() - bar.center().x()) <= kReachPx;
        return {.part = isOn ? TimelineMap::Part::Bar : TimelineMap::Part::Nothing, .row = &row};
    }
    const auto apartPx = [&](BarHandle handle) { return std::abs(row.pixelOf(handle).x() - pixel.x()); };
    const BarHandle fade =
        apartPx(BarHandle::FadeIn) < apartPx(BarHandle::FadeOut) ? BarHandle::FadeIn : BarHandle::FadeOut;
    if (pixel.y() < bar.top() + 9 && bar.width() > 3 * kReachPx && apartPx(fade) < kReachPx) {
        return {.part = TimelineMap::Part::Handle, .row = &row, .handle = fade};
    }
    const BarHandle edge = pixel.x() < bar.center().x() ? BarHandle::Start : BarHandle::End;
    const bool isInside = pixel.x() >= bar.left() && pixel.x() <= bar.right();
    if (apartPx(edge) < std::min(kReachPx, isInside ? bar.width() / 4 : kReachPx) &&
        (row.source != nullptr || edge == BarHandle::End)) {
        return {.part = TimelineMap::Part::Handle, .row = &row, .handle = edge};
    }
    return {.part = isInside ? TimelineMap::Part::Bar : TimelineMap::Part::Nothing, .row = &row};
}

TimelineMap::Spot spotInLane(const PlacedRow &row, QPointF pixel)
{
    TimelineMap::Spot spot{.part = TimelineMap::Part::Lane, .row = &row};
    double nearestPx = 7;
    for (const Curve::Point &point : row.curve->points()) {
        if (const double px = QLineF(pixel, row.pixelOf({point.at, point.value})).length(); px < nearestPx) {
            nearestPx = px;
            spot = {.part = TimelineMap::Part::Key, .row = &row, .key = {point.at, point.value}};
        }
    }
    return spot;
}

} // namespace

QPointF PlacedRow::pixelOf(const KeyAt &key) const
{
    return {places.px(key.first), values.px(spec.placeOf(key.second))};
}

double PlacedRow::valueAt(double px) const
{
    const double unit = std::pow(10, spec.decimals);
    return spec.held(std::round(spec.valueAt(values.value(px)) * unit) / unit);
}

QRectF PlacedRow::barRect() const
{
    // Far out of view, the painter's whole numbers would overflow.
    const auto pxOf = [this](double seconds) { return std::round(std::clamp(places.px(seconds), -1e5, 1e5)); };
    const double left = pxOf(times.fromSeconds);
    return {left, rect.top() + 3.0, std::max(pxOf(times.untilSeconds) - left, 3.0), rect.height() - 6.0};
}

QPointF PlacedRow::pixelOf(BarHandle handle) const
{
    const QRectF bar = barRect();
    const double x = places.px(secondsOf(handle));
    if (handle == BarHandle::Start || handle == BarHandle::End) {
        return {handle == BarHandle::Start ? bar.left() : bar.right(), bar.center().y()};
    }
    return {std::max(std::min(x, bar.right() - 3), bar.left() + 3), bar.top() + 3};
}

QString PlacedRow::placeText(double place, const Timecode *timecode) const
{
    if (isOverTime()) {
        return timeText(place, timecode, 2);
    }
    return curve->axis() == Curve::Axis::Distance ? TimelineState::tr("%1 m").arg(place, 0, 'g', 3)
                                                  : TimelineState::tr("%1°").arg(place, 0, 'f', 0);
}

LaneId faderLane(SourceId owner)
{
    return {.owner = owner,
            .field = owner == kMasterId ? static_cast<const FieldSpec *>(&kMasterGainField)
                                        : findField(kSourceFields, kTrimField.id)};
}

TimelineMap::TimelineMap(TimelineState &state, QSize size, int scrollPx, const TimelineMap *held)
    : scene(state.sceneState.scene), times(state.span.scale(size.width()))
{
    const std::vector<TimelineState::Row> &all = state.rows();
    for (std::vector<TimelineState::Row>::const_iterator each =
             std::ranges::upper_bound(all, std::max(scrollPx, 0), {}, &TimelineState::Row::topPx) - 1;
         each != all.end() && each->topPx < scrollPx + size.height(); ++each) {
        const LaneId shown = each->lane.field != nullptr ? each->lane : faderLane(each->lane.owner);
        PlacedRow row{.lane = each->lane,
                      .rect = QRect(0, each->topPx - scrollPx, size.width(), each->heightPx),
                      .source = shown.owner != kMasterId ? findSource(*scene, shown.owner) : nullptr,
                      .curve = curveOf(*scene, shown),
                      .spec = state.specOf(shown),
                      .places = times};
        if (row.curve == nullptr) {
            continue;
        }
        row.isBar() ? placeBar(row, *scene, state.lengthSeconds) : placeLane(row);
        if (const PlacedRow *const before = held != nullptr ? held->find(row.lane) : nullptr;
            before != nullptr && !row.isBar()) {
            row.values.from = before->values.from;
            row.values.until = before->values.until;
            row.places = row.isOverTime() ? times : before->places;
        }
        rows.push_back(std::move(row));
    }
}

const PlacedRow *TimelineMap::find(const LaneId &lane) const
{
    const std::vector<PlacedRow>::const_iterator found = std::ranges::find(rows, lane, &PlacedRow::lane);
    return found != rows.end() ? &*found : nullptr;
}

TimelineMap::Spot TimelineMap::spotAt(QPointF pixel) const
{
    for (const PlacedRow &row : rows) {
        if (pixel.y() < row.rect.top() || pixel.y() >= row.rect.bottom() + 1) {
            continue;
        }
        if (pixel.x() < times.fromPx) {
            return spotInGutter(row, pixel.toPoint());
        }
        return row.isBar() ? spotOnBar(row, pixel) : spotInLane(row, pixel);
    }
    return {};
}

} // namespace sough
