#include "widgets/Scale.h"

#include <algorithm>
#include <cmath>

namespace sough {

double Scale::heldValue(double px) const noexcept
{
    return std::clamp(value(px), from, until);
}

double Scale::roundStep(double leastPx) const noexcept
{
    const double least = std::max(std::abs(perPx()) * leastPx, 1e-9);
    const double decade = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * decade >= least) {
            return factor * decade;
        }
    }
    return 10 * decade;
}

double Scale::clockStep() const noexcept
{
    const double step = roundStep(70);
    if (step <= 10) {
        return step;
    }
    return step <= 50 ? 30 * std::ceil(step / 30) : 1.2 * step;
}

std::vector<double> Scale::ticks(double step) const
{
    constexpr int kMostTicks = 1000;
    std::vector<double> values;
    const double first = std::ceil(from / step - 1e-9);
    for (int index = 0; index < kMostTicks && (first + index) * step <= until + 1e-9 * step; ++index) {
        values.push_back((first + index) * step);
    }
    return values;
}

QString clockText(double seconds, int decimals)
{
    const double unit = std::pow(10, decimals);
    const double rounded = std::round(std::max(seconds, 0.0) * unit) / unit;
    const double minutes = std::floor(rounded / 60);
    return QString("%1:%2")
        .arg(minutes, 0, 'f', 0)
        .arg(rounded - 60 * minutes, decimals > 0 ? decimals + 3 : 2, 'f', decimals, '0');
}

QString hertzText(double hz)
{
    return hz < 999.5 ? QString::number(std::round(hz)) : QString::number(std::round(hz / 100) / 10) + 'k';
}

QString capitalised(std::string_view text)
{
    const QString word = toQt(text);
    return word.left(1).toUpper() + word.mid(1);
}

} // namespace sough
