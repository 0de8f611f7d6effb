#include "core/io/CurveJson.h"

#include "core/scene/Scene.h"

namespace sough {
namespace {

constexpr double kFarthestPoint = 1e9;

/// Such as "gain, pitch and morph".
std::string idsThatFollowPlace()
{
    std::string ids;
    std::ptrdiff_t left = std::ranges::count_if(kSourceFields, &FieldSpec::canFollowPlace);
    for (const FieldSpec &field : kSourceFields) {
        if (field.canFollowPlace) {
            --left;
            ids.append(ids.empty() ? "" : (left == 0 ? " and " : ", ")).append(field.id);
        }
    }
    return ids;
}

OrderedJson pointsJson(const std::vector<Curve::Point> &points)
{
    OrderedJson list = OrderedJson::array();
    for (const Curve::Point &point : points) {
        list.push_back({point.at, point.value});
    }
    return list;
}

} // namespace

std::vector<Curve::Point> readPoints(const JsonField &list, double least, double most)
{
    std::vector<Curve::Point> points;
    for (const JsonField &item : list.items()) {
        if (!item.json().is_array() || item.json().size() != 2) {
            throw item.mistake("must be a pair of numbers, such as [0, 1]");
        }
        const std::vector<JsonField> pair = item.items();
        points.push_back({.at = pair[0].number(-kFarthestPoint, kFarthestPoint), .value = pair[1].number(least, most)});
    }
    return points;
}

Curve readCurve(const JsonField &value, const FieldSpec &field, const WarningSink &warnings)
{
    if (value.json().is_number()) {
        return value.number(field.minimum, field.maximum);
    }
    const bool mapped = value.json().is_object();
    if (!mapped && !value.json().is_array()) {
        throw value.mistake("must be a number or a list of [time, value] points");
    }
    if (mapped) {
        value.warnOfUnknown(std::array<std::string_view, 2>{"by", "points"}, warnings);
    }
    const Curve::Axis axis = mapped ? value["by"].choice(kAxisNames) : Curve::Axis::Time;
    if (axis != Curve::Axis::Time && !field.canFollowPlace) {
        throw value.mistake("cannot follow the source's place; only " + idsThatFollowPlace() +
                            " can, and a preset's controls");
    }
    std::vector<Curve::Point> points = readPoints(mapped ? value["points"] : value, field.minimum, field.maximum);
    if (points.empty()) {
        throw value.mistake("needs at least one point");
    }
    return Curve(std::move(points), axis);
}

OrderedJson curveJson(const Curve &curve)
{
    if (curve.isConstant()) {
        return curve.valueAt(0);
    }
    if (curve.followsPlace()) {
        return {{"by", kAxisNames.of(curve.axis())}, {"points", pointsJson(curve.points())}};
    }
    return pointsJson(curve.points());
}

} // namespace sough
