#pragma once

#include "core/dsp/Fft.h"
#include "core/dsp/ThreadPool.h"
#include "core/models/layered/Excerpt.h"
#include "core/models/layered/trains/RateCourse.h"

#include <array>

namespace sough {

/// How the power of five bands, from 560 Hz to 11 kHz, swings faster than the bed's rows can follow.
class Flutter {
public:
    static constexpr std::size_t kBands = 5;
    /// Row n is centred on n times this frame.
    static constexpr std::size_t kRowFrames = 32;
    /// Means are taken over blocks, and rates are found for each.
    static constexpr std::size_t kBlockRows = 32;

    /// Of the samples as they are now. Both must outlive it.
    Flutter(Excerpt &excerpt, ThreadPool &pool);

    /// For each row, a band's power over its mean of the 100 ms round it, less 1.
    const std::vector<float> &swings(std::size_t band) const noexcept { return m_swings[band]; }

    /// The Partial::sharpness that goes with its swings at that rate, if all of the sound were the train's.
    double depthAlong(const RateCourse &course) const;
    /// Takes as much out of the samples as a train of noise needs in order to give those swings back, and makes the
    /// rest even. Returns that train's sharpness, or 0 if the swings are too slight and nothing was taken.
    double takeOut(const RateCourse &course);

private:
    /// The swings at the rate, and at its next three multiples.
    static constexpr std::size_t kOrders = 4;
    using Orders = std::array<std::complex<float>, kOrders>;

    struct Rhythm {
        std::size_t firstBlock = 0;
        /// By row from the first block on: the turning of the pulses' phase.
        std::vector<std::complex<float>> phasors = {};
        /// By block, then band: the Fourier coefficients of the swings.
        std::vector<std::array<Orders, kBands>> orders = {};

        /// The root mean square over time, with the window's loss made up for.
        double depth(std::size_t band, std::size_t order, double hz) const noexcept;
    };

    void transform(std::size_t channel, std::size_t row, Fft &fft) const;
    Rhythm rhythmAlong(const RateCourse &course) const;
    std::array<float, kBands> gainsAt(const Rhythm &rhythm, std::size_t row, double hz, double sharpness) const;

    Excerpt &m_excerpt;
    ThreadPool &m_pool;
    std::vector<std::vector<float>> m_highs;
    FloatBuffer m_window;
    std::deque<Fft> m_ffts;
    std::array<std::vector<float>, kBands> m_swings;
};

} // namespace sough
