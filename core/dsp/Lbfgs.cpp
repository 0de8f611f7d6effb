#include "core/dsp/Lbfgs.h"

#include "core/dsp/ArrayKernels.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

constexpr std::size_t kPairs = 8;
constexpr int kMostTrials = 10;
/// Of the point's own length: the first step, and the longest.
constexpr float kFirstStep = 0.03F;
constexpr float kLongestStep = 0.5F;

float product(const FloatBuffer &a, const FloatBuffer &b)
{
    return dot(a.data(), b.data(), a.size());
}

void add(const FloatBuffer &part, float gain, FloatBuffer &sum)
{
    addScaled(part.data(), gain, part.size(), sum.data());
}

} // namespace

Lbfgs::Lbfgs(Objective objective, FloatBuffer start)
    : m_objective(std::move(objective)), m_point(std::move(start)), m_gradient(m_point.size())
{
    refresh();
}

void Lbfgs::refresh()
{
    m_value = m_objective.value(m_point);
    m_objective.gradient(m_gradient);
}

/// It points uphill.
void Lbfgs::chooseDirection()
{
    m_direction = m_gradient;
    for (std::size_t index = m_pairs.size(); index-- > 0;) {
        Pair &pair = m_pairs[index];
        pair.share = product(pair.move, m_direction) / pair.curvature;
        add(pair.gradientChange, -pair.share, m_direction);
    }
    const float scale =
        m_pairs.empty()
            ? kFirstStep * std::sqrt(product(m_point, m_point) / std::max(product(m_gradient, m_gradient), 1e-30F))
            : m_pairs.back().curvature / product(m_pairs.back().gradientChange, m_pairs.back().gradientChange);
    std::ranges::for_each(m_direction, [scale](float &value) { value *= scale; });
    for (const Pair &pair : m_pairs) {
        add(pair.move, pair.share - product(pair.gradientChange, m_direction) / pair.curvature, m_direction);
    }
}

bool Lbfgs::search()
{
    chooseDirection();
    const double slope = product(m_gradient, m_direction);
    double length = std::min(1.0F, kLongestStep * std::sqrt(product(m_point, m_point) /
                                                            std::max(product(m_direction, m_direction), 1e-30F)));
    for (int trial = 0; trial < kMostTrials && slope > 0; ++trial) {
        m_trial = m_point;
        add(m_direction, static_cast<float>(-length), m_trial);
        const double value = m_objective.value(m_trial);
        if (value <= m_value - 1e-4 * length * slope) {
            m_value = value;
            return true;
        }
        // To the bottom of the parabola through what is known.
        const double share = length * slope / (2 * (value - m_value + length * slope));
        length *= std::isfinite(share) ? std::clamp(share, 0.1, 0.5) : 0.1;
    }
    return false;
}

bool Lbfgs::step()
{
    if (!search()) {
        m_pairs.clear();
        if (!search()) {
            refresh();
            return false;
        }
    }
    Pair pair;
    if (m_pairs.size() == kPairs) {
        pair = std::move(m_pairs.front());
        m_pairs.pop_front();
    }
    pair.move = m_trial;
    add(m_point, -1, pair.move);
    m_point.swap(m_trial);
    m_trial.swap(m_gradient);
    m_objective.gradient(m_gradient);
    pair.gradientChange = m_gradient;
    add(m_trial, -1, pair.gradientChange);
    pair.curvature = product(pair.move, pair.gradientChange);
    if (pair.curvature > 0) {
        m_pairs.push_back(std::move(pair));
    }
    return true;
}

} // namespace sough
