#include "core/models/image/Covariance.h"

#include <algorithm>
#include <numeric>

namespace sough {

double Covariance::power() const noexcept
{
    double sum = 0;
    for (std::size_t channel = 0; channel < m_count; ++channel) {
        sum += at(channel, channel);
    }
    return sum;
}

void Covariance::clear() noexcept
{
    std::ranges::fill(m_entries, 0.0);
}

void Covariance::add(std::span<const std::complex<float>> amplitudes, double weight) noexcept
{
    double *entry = m_entries.data();
    for (const std::complex<float> row : amplitudes) {
        const double real = weight * row.real();
        const double imaginary = weight * row.imag();
        for (const std::complex<float> column : amplitudes) {
            *entry++ += real * column.real() + imaginary * column.imag();
        }
    }
}

void Covariance::add(const Covariance &other, double weight) noexcept
{
    std::ranges::transform(m_entries, other.m_entries, m_entries.begin(),
                           [weight](double own, double added) { return own + weight * added; });
}

void Covariance::scale(double factor) noexcept
{
    std::ranges::for_each(m_entries, [factor](double &entry) { entry *= factor; });
}

double Covariance::dot(const Covariance &other) const noexcept
{
    return std::inner_product(m_entries.begin(), m_entries.end(), other.m_entries.begin(), 0.0);
}

} // namespace sough
