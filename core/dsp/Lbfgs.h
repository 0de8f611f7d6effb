#pragma once

#include "core/dsp/Aligned.h"

#include <deque>
#include <functional>

namespace sough {

/// Limited-memory BFGS with a backtracking line search (Nocedal and Wright, Numerical Optimization, chapter 7).
class Lbfgs {
public:
    struct Objective {
        std::function<double(const FloatBuffer &point)> value;
        /// At the point whose value was taken last.
        std::function<void(FloatBuffer &gradient)> gradient;
    };

    Lbfgs(Objective objective, FloatBuffer start);

    /// Moves downhill, to the point whose value was taken last. Returns false, and stays, if it finds no way down.
    bool step();
    /// Call it when the objective has changed a little. What is known of the curvature is kept.
    void refresh();

    const FloatBuffer &point() const noexcept { return m_point; }
    double value() const noexcept { return m_value; }

private:
    struct Pair {
        FloatBuffer move;
        FloatBuffer gradientChange;
        float curvature = 0;
        float share = 0;
    };

    void chooseDirection();
    bool search();

    Objective m_objective;
    FloatBuffer m_point;
    FloatBuffer m_gradient;
    FloatBuffer m_direction;
    FloatBuffer m_trial;
    double m_value = 0;
    /// The newest is last.
    std::deque<Pair> m_pairs;
};

} // namespace sough
