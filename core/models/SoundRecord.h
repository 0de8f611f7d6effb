#pragma once

#include "core/models/Envelope.h"

#include <map>
#include <string>

namespace sough {

/// A sound as named numbers and arrays: all that a file needs to know of any model.
/// The getters throw Error when what they are asked for is missing or out of range.
struct SoundRecord {
    std::string model;
    std::map<std::string, double> numbers;
    std::map<std::string, std::vector<LevelRow>> levels;
    std::map<std::string, std::vector<double>> series;

    double number(const std::string &name, double least, double most) const;
    /// Empty if it is missing.
    const std::vector<double> &values(const std::string &name, double least, double most) const;

    void putEnvelope(const std::string &name, const Envelope &envelope);
    Envelope envelope(const std::string &name) const;
};

} // namespace sough
