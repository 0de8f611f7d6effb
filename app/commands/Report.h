#pragma once

#include "app/commands/Console.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <iostream>

namespace sough {

using Report = nlohmann::ordered_json;

inline double rounded(double value, int decimals)
{
    const double scale = std::pow(10, decimals);
    return std::round(value * scale) / scale;
}

inline void printJson(const Report &report)
{
    clearProgress();
    std::cout << report.dump(2, ' ', false, Report::error_handler_t::replace) << '\n';
}

} // namespace sough
