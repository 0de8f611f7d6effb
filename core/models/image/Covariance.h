#pragma once

#include <complex>
#include <span>
#include <vector>

namespace sough {

/// The real part of the covariance between a recording's channels.
class Covariance {
public:
    explicit Covariance(std::size_t channelCount) : m_count(channelCount), m_entries(channelCount * channelCount) {}

    std::size_t channelCount() const noexcept { return m_count; }
    double at(std::size_t row, std::size_t column) const noexcept { return m_entries[row * m_count + column]; }
    /// The sum of the channels' powers.
    double power() const noexcept;

    void clear() noexcept;
    /// One complex amplitude for each channel.
    void add(std::span<const std::complex<float>> amplitudes, double weight) noexcept;
    void add(const Covariance &other, double weight = 1) noexcept;
    void scale(double factor) noexcept;
    /// The sum of the products of their entries.
    double dot(const Covariance &other) const noexcept;

private:
    std::size_t m_count;
    std::vector<double> m_entries;
};

} // namespace sough
