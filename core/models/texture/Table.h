#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace sough {

/// One class of statistics. Its rows are bands, from the lowest up.
struct Table {
    Table() = default;
    Table(std::size_t rowCount, std::size_t columnCount, float fill = 0)
        : rows(rowCount), columns(columnCount), values(rowCount * columnCount, fill)
    {
    }

    float &at(std::size_t index, std::size_t column = 0) noexcept { return values[index * columns + column]; }
    float at(std::size_t index, std::size_t column = 0) const noexcept { return values[index * columns + column]; }
    std::span<float> row(std::size_t index) noexcept { return {&values[index * columns], columns}; }
    std::span<const float> row(std::size_t index) const noexcept { return {&values[index * columns], columns}; }

    /// Adds `gain` times a table of the same shape. An empty table takes on that shape.
    void add(const Table &other, double gain);
    void scale(double gain);
    /// To 0.03%, which leaves half of each number's bits empty for the file to squeeze out.
    void coarsen();
    /// Row n becomes what lay at `positions[n]`, which may be between rows.
    Table rowsFrom(std::span<const double> positions) const;

    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<float> values;
};

using Tables = std::map<std::string, Table, std::less<>>;

/// Where `value` lies among rising `marks`, as a fractional index that stops at both ends.
double positionAmong(std::span<const double> marks, double value);
/// For each of rising `marks`, the position of that mark over `ratio`: where it was before all were multiplied.
std::vector<double> positionsBefore(std::span<const double> marks, double ratio);
/// Straight between every `stride`th value, and level beyond the ends.
float valueAt(std::span<const float> values, double position, std::size_t stride = 1);

/// Equation 4 of Brümmerstedt et al., over the values for which `counts(row, column)` holds. At most 99 dB.
double snrDb(const Table &target, const Table &result, const std::function<bool(std::size_t, std::size_t)> &counts);

} // namespace sough
