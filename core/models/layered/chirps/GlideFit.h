#pragma once

#include "core/dsp/Aligned.h"
#include "core/dsp/GlideKernels.h"
#include "core/models/layered/chirps/ChirpSeeds.h"

#include <span>

namespace sough {

/// Finds the glide that takes most energy out of some samples, near a seed. For one thread.
class GlideFit {
public:
    /// No fit reads or writes farther from its seed than this.
    static constexpr std::size_t kReachFrames = 1U << 14;

    /// Starts from the seed's own window.
    void start(const ChirpSeed &seed, std::span<const float> samples);
    /// Climbs from where it is, in the samples that it was last given.
    void refine(std::span<const float> samples);
    /// Takes up another channel's samples.
    void moveTo(std::span<const float> samples) noexcept { m_best.measure(samples); }

    Glide glide() const noexcept { return m_best.shape.glide(); }
    /// In the samples that it was last given.
    float energy() const noexcept { return m_best.energy; }
    float energyIn(std::span<const float> samples) const noexcept;
    /// Whether it would have been shorter or longer than a chirp can be.
    bool isClick() const noexcept;
    bool goesOn() const noexcept;

    /// Takes its projection out of the samples, and returns the mean square of that at its peak.
    double subtractFrom(std::span<float> samples) const noexcept;

private:
    /// A glide, told by the centre of its energy, about which its numbers hardly depend on each other.
    struct Shape {
        double centreFrame = 0;
        double halfFrames = 1;
        /// From -1, all rise, to 1, all fall.
        double lean = 0;
        double turnsPerFrame = 0;
        double slope = 0;

        Glide glide() const noexcept;
    };

    /// A shape, drawn and held against the samples.
    struct Trial {
        Shape shape;
        std::size_t firstFrame = 0;
        std::size_t count = 0;
        FloatBuffer cosines;
        FloatBuffer sines;
        GlideMoments moments{};
        float energy = 0;

        void draw(const Shape &wanted);
        /// The first of the moments.
        std::complex<float> productWith(std::span<const float> samples) const noexcept;
        void measure(std::span<const float> samples) noexcept;
        /// The sum of the squares of its envelope.
        double norm() const noexcept { return 2 * Glide::kMeanPower * shape.halfFrames; }
    };

    Shape nextShape(double stride) const noexcept;
    bool isAllowed(const Shape &shape) const noexcept;

    ChirpSeed m_seed;
    Trial m_best;
    Trial m_trial;
};

} // namespace sough
