#pragma once

#include <QString>

#include <string_view>
#include <vector>

namespace sough {

/// One straight mapping between values and pixels, which drawing, hit-testing and rulers share.
struct Scale {
    double from = 0;
    double until = 1;
    double fromPx = 0;
    double untilPx = 1;

    double px(double value) const noexcept { return fromPx + (value - from) / perPx(); }
    double value(double px) const noexcept { return from + (px - fromPx) * perPx(); }
    /// The value at the nearest pixel that is on the scale.
    double heldValue(double px) const noexcept;
    double perPx() const noexcept { return (until - from) / (untilPx - fromPx); }

    /// 1, 2 or 5 times a power of ten, and at least this many pixels long.
    double roundStep(double leastPx) const noexcept;
    /// The same for seconds, but from 20 up it follows the clock.
    double clockStep() const noexcept;
    /// The multiples of a step that lie on the scale.
    std::vector<double> ticks(double step) const;
};

/// Minutes and seconds, such as 1:02.5.
QString clockText(double seconds, int decimals);
/// Such as 250 or 1.5k.
QString hertzText(double hz);

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// With a capital first letter.
QString capitalised(std::string_view text);

} // namespace sough
