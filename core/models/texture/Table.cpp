#include "core/models/texture/Table.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace sough {

void Table::add(const Table &other, double gain)
{
    if (values.empty()) {
        *this = Table(other.rows, other.columns);
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        values[index] += static_cast<float>(gain) * other.values[index];
    }
}

void Table::scale(double gain)
{
    std::ranges::for_each(values, [gain](float &value) { value *= static_cast<float>(gain); });
}

void Table::coarsen()
{
    for (float &value : values) {
        value = std::bit_cast<float>((std::bit_cast<std::uint32_t>(value) + 0x800U) & ~0xFFFU);
    }
}

Table Table::rowsFrom(std::span<const double> positions) const
{
    Table result(positions.size(), columns);
    for (std::size_t index = 0; index < result.rows; ++index) {
        for (std::size_t column = 0; column < columns; ++column) {
            result.at(index, column) = valueAt(std::span(values).subspan(column), positions[index], columns);
        }
    }
    return result;
}

double positionAmong(std::span<const double> marks, double value)
{
    const std::size_t after = static_cast<std::size_t>(std::ranges::upper_bound(marks, value) - marks.begin());
    if (after == 0 || after == marks.size()) {
        return after == 0 ? 0 : static_cast<double>(after - 1);
    }
    return static_cast<double>(after - 1) + (value - marks[after - 1]) / (marks[after] - marks[after - 1]);
}

std::vector<double> positionsBefore(std::span<const double> marks, double ratio)
{
    std::vector<double> positions(marks.size());
    std::ranges::transform(marks, positions.begin(), [&](double mark) { return positionAmong(marks, mark / ratio); });
    return positions;
}

float valueAt(std::span<const float> values, double position, std::size_t stride)
{
    const std::size_t last = (values.size() - 1) / stride;
    const double place = std::clamp(position, 0.0, static_cast<double>(last));
    const std::size_t before = static_cast<std::size_t>(place);
    return std::lerp(values[before * stride], values[std::min(before + 1, last) * stride],
                     static_cast<float>(place - static_cast<double>(before)));
}

double snrDb(const Table &target, const Table &result, const std::function<bool(std::size_t, std::size_t)> &counts)
{
    double signal = 1e-30;
    double noise = 0;
    for (std::size_t row = 0; row < target.rows; ++row) {
        for (std::size_t column = 0; column < target.columns; ++column) {
            if (counts(row, column)) {
                const double wanted = target.at(row, column);
                const double error = result.at(row, column) - wanted;
                signal += wanted * wanted;
                noise += error * error;
            }
        }
    }
    return std::clamp(10 * std::log10(signal / std::max(noise, 1e-10 * signal)), -99.0, 99.0);
}

} // namespace sough
