#include "core/models/texture/stft/Moments.h"

#include "core/dsp/ArrayKernels.h"

#include <algorithm>
#include <cmath>

namespace sough {

Moments standardise(FloatBuffer &values)
{
    const std::size_t count = values.size();
    const float share = 1 / static_cast<float>(count);
    FloatBuffer squares(count, share);
    const float mean = dot(values.data(), squares.data(), count);
    std::ranges::for_each(values, [mean](float &value) { value -= mean; });
    const float deviation = std::sqrt(share * dot(values.data(), values.data(), count) + 1e-12F);
    const float scale = 1 / deviation;
    for (std::size_t index = 0; index < count; ++index) {
        values[index] *= scale;
        squares[index] = values[index] * values[index];
    }
    return {.mean = mean,
            .deviation = deviation,
            .skew = share * dot(squares.data(), values.data(), count),
            .kurtosis = share * dot(squares.data(), squares.data(), count)};
}

FloatBuffer shapeGradient(Shape shape, const FloatBuffer &values, const Moments &moments)
{
    const float share = 1 / static_cast<float>(values.size());
    FloatBuffer gradient(values.size());
    if (shape == Shape::Skew) {
        // As printed, equation 14 lacks the factor x in its middle term.
        std::ranges::transform(values, gradient.begin(),
                               [share, moments](float x) { return 3 * share * (x * (x - moments.skew) - 1); });
    } else {
        std::ranges::transform(values, gradient.begin(), [share, moments](float x) {
            return 4 * share * (x * (x * x - moments.kurtosis) - moments.skew);
        });
    }
    return gradient;
}

void stepTowards(Shape shape, float target, FloatBuffer &values, Moments &moments)
{
    // Of the values' own length. A longer step would leave the range in which the moment is near to linear.
    constexpr float kLongestStep = 0.2F;
    const FloatBuffer gradient = shapeGradient(shape, values, moments);
    const float steepness = dot(gradient.data(), gradient.data(), gradient.size()) + 1e-12F;
    const float longest = kLongestStep * std::sqrt(static_cast<float>(values.size()) / steepness);
    addScaled(gradient.data(), std::clamp((target - moments.of(shape)) / steepness, -longest, longest), values.size(),
              values.data());
    moments = standardise(values);
}

} // namespace sough
