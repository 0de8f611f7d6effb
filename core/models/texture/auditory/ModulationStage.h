#pragma once

#include "core/models/texture/auditory/Statistics.h"

namespace sough {

/// Where the two auditory models differ: what they measure of the rates in each envelope.
/// Each call is made for every band before the next call is made for any. Bands may run at once.
class ModulationStage {
public:
    virtual ~ModulationStage() = default;

    /// Gives its classes their shapes.
    virtual void shape(Statistics &statistics) const = 0;
    /// `envelope` has a mean of 0 and a variance of 1 over the steps that count.
    virtual void measure(std::size_t band, const FloatBuffer &envelope, Statistics &statistics) = 0;
    virtual void measureAcross(std::size_t /*band*/, Statistics & /*statistics*/) {}
    /// Adds the derivative by each step of that envelope.
    virtual void addGradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                             FloatBuffer &gradient) = 0;

    virtual std::vector<double> ratesHz() const = 0;
    /// A band's modulation power at one of them, over the whole length.
    virtual double meanPower(const Statistics &statistics, std::size_t band, std::size_t rate) const = 0;
};

} // namespace sough
