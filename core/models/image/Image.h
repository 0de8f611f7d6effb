#pragma once

#include "core/models/Envelope.h"
#include "core/models/image/Bearing.h"

#include <functional>
#include <span>

namespace sough {

/// The band that a change of pitch by `ratio` brings to this one.
std::size_t bandBeforeShift(std::size_t band, double ratio) noexcept;

/// Where each band of a sound's bed lies over time. Copies share their rows.
class Image {
public:
    using Row = std::array<Bearing, kBandCount>;

    /// One of the directions that the diffuse part of a surround image comes from, with its share in each band.
    struct Seat {
        Bearing direction;
        BandValues shares{};
    };

    static constexpr std::size_t kHopFrames = 2048;
    static constexpr double kHopSeconds = static_cast<double>(kHopFrames) / kReferenceRateHz;
    static constexpr std::size_t kMostSeats = 64;

    /// No image at all.
    Image() = default;
    /// Append Envelope::rowsFor() rows, kHopSeconds apart.
    Image(ImageShape shape, double durationSeconds);
    /// From what planes() gave: two for stereo, and three for surround, all with their rows at the same times.
    explicit Image(std::vector<Envelope> planes) : m_planes(std::move(planes)) {}
    static Image sampled(ImageShape shape, double durationSeconds, const std::function<Row(double seconds)> &rowAt);

    bool empty() const noexcept { return m_planes.empty(); }
    ImageShape shape() const noexcept { return m_planes.size() > 2 ? ImageShape::Surround : ImageShape::Stereo; }
    /// x, y and z, each as an envelope that holds percent in place of decibels.
    const std::vector<Envelope> &planes() const noexcept { return m_planes; }
    /// It runs straight between rows.
    Row at(double seconds) const noexcept;

    /// With none, the diffuse part lies evenly over the arc. In each band their shares add up to 1.
    std::span<const Seat> seats() const noexcept { return m_seats; }
    void setSeats(std::vector<Seat> seats);

    void append(const Row &row);
    /// Lets `change` rewrite each row between two times.
    void rewrite(double fromSeconds, double untilSeconds, const std::function<void(double seconds, Row &)> &change);
    /// Gives each plane what `move` makes of it, which may move its rows in time.
    void retime(const std::function<Envelope(const Envelope &)> &move);
    /// Follows a sound whose frequencies are multiplied by `ratio`.
    void transpose(double ratio);

private:
    std::vector<Envelope> m_planes;
    std::vector<Seat> m_seats;
};

} // namespace sough
