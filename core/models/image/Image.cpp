#include "core/models/image/Image.h"

namespace sough {
namespace {

constexpr float kPercent = 100;
constexpr std::array<float Bearing::*, 3> kAxes{&Bearing::x, &Bearing::y, &Bearing::z};

LevelRow planeRowOf(const Image::Row &row, std::size_t axis) noexcept
{
    BandValues percents{};
    std::ranges::transform(row, percents.begin(), [axis](Bearing bearing) { return kPercent * bearing.*kAxes[axis]; });
    return LevelRow::fromDb(percents);
}

} // namespace

std::size_t bandBeforeShift(std::size_t band, double ratio) noexcept
{
    return ratio == 1
               ? band
               : static_cast<std::size_t>(std::clamp(bandPosition(bandCentreHz(band) / ratio), 0.0, kBandCount - 1.0));
}

Image::Image(ImageShape shape, double durationSeconds)
    : m_planes(shape == ImageShape::Stereo ? 2 : 3, Envelope(kHopSeconds, durationSeconds))
{
}

Image Image::sampled(ImageShape shape, double durationSeconds, const std::function<Row(double seconds)> &rowAt)
{
    Image image(shape, durationSeconds);
    for (std::size_t row = 0; row < Envelope::rowsFor(kHopSeconds, durationSeconds); ++row) {
        image.append(rowAt(static_cast<double>(row) * kHopSeconds));
    }
    return image;
}

Image::Row Image::at(double seconds) const noexcept
{
    Row row{};
    for (std::size_t axis = 0; axis < m_planes.size(); ++axis) {
        const BandValues percents = m_planes[axis].levelsDbAt(seconds);
        for (std::size_t band = 0; band < kBandCount; ++band) {
            row[band].*kAxes[axis] = percents[band] / kPercent;
        }
    }
    return row;
}

void Image::setSeats(std::vector<Seat> seats)
{
    for (std::size_t band = 0; band < kBandCount; ++band) {
        float total = 0;
        for (const Seat &seat : seats) {
            total += seat.shares[band];
        }
        // Shares that are whole already stay as they are, so that a sound comes back from its file unchanged.
        for (Seat &seat : std::span(seats).first(std::abs(total - 1) > 1e-4F ? seats.size() : 0)) {
            seat.shares[band] = total > 0 ? seat.shares[band] / total : 1 / static_cast<float>(seats.size());
        }
    }
    m_seats = std::move(seats);
}

void Image::append(const Row &row)
{
    for (std::size_t axis = 0; axis < m_planes.size(); ++axis) {
        m_planes[axis].append(planeRowOf(row, axis));
    }
}

void Image::rewrite(double fromSeconds, double untilSeconds, const std::function<void(double seconds, Row &)> &change)
{
    if (empty()) {
        return;
    }
    if (!m_planes[0].isEven() || m_planes[0].hopSeconds() > 1.01 * kHopSeconds) {
        retime([](const Envelope &plane) { return plane.resampled(kHopSeconds); });
    }
    const Envelope &first = m_planes[0];
    const std::size_t last = static_cast<std::size_t>(std::round(first.rowAt(untilSeconds)));
    for (std::size_t index = static_cast<std::size_t>(std::round(first.rowAt(fromSeconds))); index <= last; ++index) {
        Row row = at(first.timeOf(index));
        change(std::clamp(first.timeOf(index), fromSeconds, std::max(fromSeconds, untilSeconds)), row);
        for (std::size_t axis = 0; axis < m_planes.size(); ++axis) {
            m_planes[axis].setRow(index, planeRowOf(row, axis));
        }
    }
}

void Image::retime(const std::function<Envelope(const Envelope &)> &move)
{
    std::ranges::transform(m_planes, m_planes.begin(), move);
}

void Image::transpose(double ratio)
{
    std::array<std::size_t, kBandCount> before{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        before[band] = bandBeforeShift(band, ratio);
    }
    const auto shifted = [&before]<class Values>(const Values &values) {
        Values result{};
        std::ranges::transform(before, result.begin(), [&](std::size_t band) { return values[band]; });
        return result;
    };
    for (Envelope &plane : m_planes) {
        for (std::size_t row = 0; row < plane.rowCount(); ++row) {
            plane.setRow(row, {.steps = shifted(plane.row(row).steps)});
        }
    }
    for (Seat &seat : m_seats) {
        seat.shares = shifted(seat.shares);
    }
}

} // namespace sough
