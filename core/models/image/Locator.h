#pragma once

#include "core/models/Recording.h"
#include "core/models/image/Covariance.h"
#include "core/models/image/Image.h"

namespace sough {

/// Reads directions from the covariance of a recording's channels, given what those are.
class Locator {
public:
    explicit Locator(const ChannelPicture &picture);

    ImageShape shape() const noexcept;
    /// Not set for silence.
    Bearing locate(const Covariance &covariance) const;
    /// The same, and counts `weight` times what is diffuse in it towards the seats of that band.
    Bearing locateNoise(const Covariance &covariance, std::size_t band, double weight);
    /// Their shares are in proportion only.
    std::vector<Image::Seat> seats() const;

private:
    /// `seatShares` is empty, or has a place for each seat.
    Bearing read(const Covariance &covariance, std::span<double> seatShares) const;
    Bearing readSpeakers(const Covariance &covariance, std::span<double> seatShares) const;
    Bearing readField(const Covariance &covariance, std::span<double> seatShares) const;

    ChannelPicture::Kind m_kind;
    std::vector<Bearing> m_seats;
    /// For each band, then for each seat.
    std::vector<std::vector<double>> m_seatPowers;
};

} // namespace sough
