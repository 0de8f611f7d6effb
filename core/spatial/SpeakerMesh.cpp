#include "core/spatial/SpeakerMesh.h"

#include "core/dsp/Units.h"

#include <Eigen/Geometry>

#include <map>
#include <set>

namespace sough {
namespace {

using Point = Eigen::Vector3d;
using Corners = std::vector<std::size_t>;

constexpr double kFlat = 1e-7;
/// A face nearer to the listener than this spans over 170 degrees, which is too wide to pan across.
constexpr double kLeastFaceDistance = 0.08;

struct Face {
    Corners corners;
    Point outward;
    double distance;
};

/// The points on the plane, if none lies beyond it.
Corners supportedBy(const std::vector<Point> &points, const Point &outward, double distance)
{
    Corners corners;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const double height = outward.dot(points[index]) - distance;
        if (height > kFlat) {
            return {};
        }
        if (height > -kFlat) {
            corners.push_back(index);
        }
    }
    return corners;
}

/// Tries every plane through three points. A flat set has two faces, one on each side.
std::vector<Face> hullFaces(const std::vector<Point> &points)
{
    std::vector<Face> faces;
    for (std::size_t a = 0; a < points.size(); ++a) {
        for (std::size_t b = a + 1; b < points.size(); ++b) {
            for (std::size_t c = b + 1; c < points.size(); ++c) {
                const Point normal = (points[b] - points[a]).cross(points[c] - points[a]).normalized();
                for (const Point &outward : {normal, Point(-normal)}) {
                    const double distance = outward.dot(points[a]);
                    Corners corners = supportedBy(points, outward, distance);
                    if (corners.size() >= 3 && corners[0] == a && corners[1] == b && corners[2] == c) {
                        faces.push_back({.corners = std::move(corners), .outward = outward, .distance = distance});
                    }
                }
            }
        }
    }
    return faces;
}

/// Adds imaginary points until the hull holds the listener well inside.
std::vector<Face> enclosingFaces(std::vector<Point> &points)
{
    if (points.size() == 2) {
        const Point across = points[0].cross(points[1]);
        const Point fallback = std::abs(points[0].z()) < kFlat ? Point::UnitZ() : points[0].unitOrthogonal();
        const Point pole = across.norm() > kFlat ? across.normalized() : fallback;
        points.insert(points.end(), {pole, -pole});
    }
    while (true) {
        std::vector<Face> faces = hullFaces(points);
        const std::size_t before = points.size();
        const double least = std::ranges::min(faces, {}, &Face::distance).distance;
        for (const Face &face : faces) {
            // Only the worst faces each round, and all that tie, so that a symmetrical layout stays so.
            const bool taken = std::ranges::any_of(points, [&](const Point &p) { return p.dot(face.outward) > 0.99; });
            if (least < kLeastFaceDistance && face.distance < least + kFlat && !taken) {
                points.push_back(face.outward);
            }
        }
        if (points.size() == before) {
            return faces;
        }
    }
}

SpeakerMesh::Triangle triangle(const std::vector<Point> &points, const std::array<std::size_t, 3> &corners)
{
    const double volume = points[corners[0]].dot(points[corners[1]].cross(points[corners[2]]));
    SpeakerMesh::Triangle result{.corners = corners, .inverse = {}};
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const Point row = points[corners[(corner + 1) % 3]].cross(points[corners[(corner + 2) % 3]]) / volume;
        result.inverse[corner] = {static_cast<float>(row.x()), static_cast<float>(row.y()),
                                  static_cast<float>(row.z())};
    }
    return result;
}

/// Cuts a face of more than three corners into a fan round a new imaginary point.
void addFan(const Face &face, std::vector<Point> &points, std::vector<SpeakerMesh::Triangle> &triangles)
{
    Point middle = Point::Zero();
    for (const std::size_t corner : face.corners) {
        middle += points[corner] / static_cast<double>(face.corners.size());
    }
    const Point first = points[face.corners[0]] - middle;
    std::map<double, std::size_t> byAngle;
    for (const std::size_t corner : face.corners) {
        const Point spoke = points[corner] - middle;
        byAngle[std::atan2(face.outward.dot(first.cross(spoke)), first.dot(spoke))] = corner;
    }
    points.push_back(middle.normalized());
    std::size_t previous = byAngle.rbegin()->second;
    for (const auto &[angle, corner] : byAngle) {
        triangles.push_back(triangle(points, {points.size() - 1, previous, corner}));
        previous = corner;
    }
}

} // namespace

SpeakerMesh::SpeakerMesh(std::span<const Speaker> speakers)
{
    std::vector<Point> places;
    for (const Speaker &speaker : speakers) {
        const double azimuth = speaker.azimuthDeg * kRadiansPerDegree;
        const double elevation = speaker.elevationDeg * kRadiansPerDegree;
        places.emplace_back(-std::sin(azimuth) * std::cos(elevation), std::cos(azimuth) * std::cos(elevation),
                            std::sin(elevation));
    }
    for (const Face &face : enclosingFaces(places)) {
        if (face.corners.size() == 3) {
            triangles.push_back(triangle(places, {face.corners[0], face.corners[1], face.corners[2]}));
        } else {
            addFan(face, places, triangles);
        }
    }
    for (std::size_t point = 0; point < places.size(); ++point) {
        std::set<std::size_t> players;
        for (const Triangle &around : triangles) {
            if (point >= speakers.size() && std::ranges::count(around.corners, point) > 0) {
                std::ranges::copy_if(around.corners, std::inserter(players, players.end()),
                                     [&](std::size_t corner) { return corner < speakers.size(); });
            }
        }
        if (players.empty()) {
            const std::span<const Point> real(places.data(), speakers.size());
            const auto nearness = [&](const Point &place) { return place.dot(places[point]); };
            players.insert(static_cast<std::size_t>(std::ranges::max_element(real, {}, nearness) - real.begin()));
        }
        points.emplace_back(players.begin(), players.end());
    }
}

} // namespace sough
