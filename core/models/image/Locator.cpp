#include "core/models/image/Locator.h"

#include <numeric>

namespace sough {
namespace {

/// The diffuse part of an ambisonic field sits on a ring and at the two poles, which is enough for its first order.
constexpr std::size_t kRingSeats = 8;

Bearing towards(double azimuthDeg, double elevationDeg)
{
    const double level = std::cos(elevationDeg * kRadiansPerDegree);
    return {.x = static_cast<float>(-level * std::sin(azimuthDeg * kRadiansPerDegree)),
            .y = static_cast<float>(level * std::cos(azimuthDeg * kRadiansPerDegree)),
            .z = static_cast<float>(std::sin(elevationDeg * kRadiansPerDegree))};
}

double lengthOf(Bearing bearing)
{
    return std::hypot(bearing.x, bearing.y, bearing.z);
}

/// One noise that reaches all channels. The squares of its gains add up to 1.
struct Component {
    double power = 0;
    std::vector<double> gains;
};

/// The strongest that is left once `known` is taken out, by power iteration.
Component strongestBeside(const Covariance &covariance, const Component &known)
{
    constexpr int kIterations = 12;
    const std::size_t count = covariance.channelCount();
    const auto entry = [&](std::size_t row, std::size_t column) {
        return covariance.at(row, column) - known.power * known.gains[row] * known.gains[column];
    };
    std::size_t loudest = 0;
    for (std::size_t channel = 1; channel < count; ++channel) {
        loudest = entry(channel, channel) > entry(loudest, loudest) ? channel : loudest;
    }
    Component found{.gains = std::vector<double>(count)};
    found.gains[loudest] = 1;
    std::vector<double> next(count);
    for (int iteration = 0; iteration < kIterations; ++iteration) {
        for (std::size_t row = 0; row < count; ++row) {
            next[row] = 0;
            for (std::size_t column = 0; column < count; ++column) {
                next[row] += entry(row, column) * found.gains[column];
            }
        }
        found.power = std::sqrt(std::inner_product(next.begin(), next.end(), next.begin(), 0.0));
        if (found.power == 0) {
            break;
        }
        std::ranges::transform(next, found.gains.begin(), [&](double gain) { return gain / found.power; });
    }
    return found;
}

} // namespace

Locator::Locator(const ChannelPicture &picture) : m_kind(picture.kind)
{
    for (const ChannelPicture::Place &speaker : picture.speakers) {
        m_seats.push_back(towards(speaker.azimuthDeg, speaker.elevationDeg));
    }
    if (m_kind == ChannelPicture::Kind::Ambisonic) {
        for (std::size_t seat = 0; seat < kRingSeats; ++seat) {
            m_seats.push_back(towards(360.0 * static_cast<double>(seat) / kRingSeats, 0));
        }
        m_seats.insert(m_seats.end(), {{.z = 1}, {.z = -1}});
    }
    m_seatPowers.assign(kBandCount, std::vector<double>(m_seats.size()));
}

ImageShape Locator::shape() const noexcept
{
    return m_kind == ChannelPicture::Kind::Stereo ? ImageShape::Stereo : ImageShape::Surround;
}

/// What the strongest component has over the next is one source, which lies where VBAP would have panned it from.
Bearing Locator::readSpeakers(const Covariance &covariance, std::span<double> seatShares) const
{
    const Component first = strongestBeside(covariance, {.gains = std::vector<double>(m_seats.size())});
    const double excess = std::max(first.power - strongestBeside(covariance, first).power, 0.0);
    Bearing sum;
    double concentration = 0;
    for (std::size_t speaker = 0; speaker < m_seats.size(); ++speaker) {
        sum = sum + m_seats[speaker] * static_cast<float>(std::abs(first.gains[speaker]));
        concentration += std::pow(first.gains[speaker], 4);
    }
    // A pan reaches three speakers at most, and never two that face each other. Anything wider has no one direction.
    const double length = std::max(lengthOf(sum), 1e-6);
    const double direct = excess * std::clamp(4 - 1 / concentration, 0.0, 1.0) * std::min(length / 0.4, 1.0);
    for (std::size_t speaker = 0; speaker < seatShares.size(); ++speaker) {
        seatShares[speaker] =
            (covariance.at(speaker, speaker) - direct * std::pow(first.gains[speaker], 2)) / covariance.power();
    }
    return sum * static_cast<float>(direct / covariance.power() / length);
}

/// The intensity over the energy, as in directional audio coding. The channels are W, Y, Z and X.
Bearing Locator::readField(const Covariance &covariance, std::span<double> seatShares) const
{
    const double energy = covariance.power() / 2;
    const Bearing bearing{.x = static_cast<float>(-covariance.at(0, 1) / energy),
                          .y = static_cast<float>(covariance.at(0, 3) / energy),
                          .z = static_cast<float>(covariance.at(0, 2) / energy)};
    // The second moments of what is left without the direct part.
    const double length = std::max(lengthOf(bearing), 1e-6);
    const double across = covariance.at(1, 1) / energy - bearing.x * bearing.x / length;
    const double ahead = covariance.at(3, 3) / energy - bearing.y * bearing.y / length;
    const double diagonal = -covariance.at(1, 3) / energy - bearing.x * bearing.y / length;
    const double upright = covariance.at(2, 2) / energy - bearing.z * bearing.z / length;
    for (std::size_t seat = 0; seat < seatShares.size(); ++seat) {
        const Bearing way = m_seats[seat];
        const double along = across * way.x * way.x + 2 * diagonal * way.x * way.y + ahead * way.y * way.y;
        seatShares[seat] = seat < kRingSeats ? (4 * along - across - ahead) / kRingSeats : upright / 2;
    }
    return bearing;
}

Bearing Locator::read(const Covariance &covariance, std::span<double> seatShares) const
{
    const double power = covariance.power();
    if (!std::isnormal(power)) {
        return {};
    }
    if (m_kind == ChannelPicture::Kind::Speakers) {
        return readSpeakers(covariance, seatShares);
    }
    if (m_kind == ChannelPicture::Kind::Ambisonic) {
        return readField(covariance, seatShares);
    }
    return {.x = static_cast<float>((covariance.at(1, 1) - covariance.at(0, 0)) / power),
            .y = static_cast<float>(2 * covariance.at(0, 1) / power)};
}

Bearing Locator::locate(const Covariance &covariance) const
{
    return read(covariance, {});
}

Bearing Locator::locateNoise(const Covariance &covariance, std::size_t band, double weight)
{
    std::vector<double> shares(m_seats.size());
    const Bearing bearing = read(covariance, shares);
    for (std::size_t seat = 0; seat < shares.size(); ++seat) {
        m_seatPowers[band][seat] += weight * shares[seat];
    }
    return bearing;
}

std::vector<Image::Seat> Locator::seats() const
{
    std::vector<Image::Seat> seats(m_seats.size());
    for (std::size_t seat = 0; seat < seats.size(); ++seat) {
        seats[seat].direction = m_seats[seat];
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const double power = m_seatPowers[band][seat];
            seats[seat].shares[band] = power > 0 ? static_cast<float>(power / std::ranges::max(m_seatPowers[band])) : 0;
        }
    }
    return seats;
}

} // namespace sough
