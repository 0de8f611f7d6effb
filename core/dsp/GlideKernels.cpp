#include "core/dsp/GlideKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/GlideKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

void drawGlide(const Glide &glide, std::int64_t firstFrame, std::size_t count, float *cosines, float *sines)
{
    // A float holds the phase of so many frames to 90 dB.
    constexpr std::size_t kRunFrames = 128;
    const Floats perRise = all(static_cast<float>(1 / glide.riseFrames));
    const Floats perFall = all(static_cast<float>(1 / glide.fallFrames));
    const Floats halfSlope = all(static_cast<float>(glide.slope / 2));
    for (std::size_t run = 0; run < count; run += kRunFrames) {
        const double since = static_cast<double>(firstFrame) + static_cast<double>(run) - glide.peakFrame;
        const double turns = (glide.turnsPerFrame + glide.slope / 2 * since) * since;
        const Floats firstTurns = all(static_cast<float>(turns - std::floor(turns)));
        const Floats firstPace = all(static_cast<float>(glide.turnsPerFrame + glide.slope * since));
        const Floats firstSince = all(static_cast<float>(since));
        Floats steps = hn::Iota(kFloats, 0);
        for (std::size_t index = run; index < std::min(run + kRunFrames, count); index += kStep) {
            const Floats frames = firstSince + steps;
            const Floats place = frames * hn::IfThenElse(frames < all(0), perRise, perFall);
            const Floats base = hn::Max(hn::NegMulAdd(place, place, all(1)), all(0));
            const Floats meanPace = hn::MulAdd(halfSlope, steps, firstPace);
            const Floats pace = hn::MulAdd(halfSlope, steps, meanPace);
            // A fade of 12 Hz at the bottom, and of 1.2 kHz at the top, at the reference rate.
            const Floats within = clamp(hn::Min(pace * all(4000), (all(0.5F) - pace) * all(40)), 0, 1);
            const Floats amplitude = base * base * base * within;
            const Phasors tone = phasors(hn::MulAdd(meanPace, steps, firstTurns));
            store(amplitude * tone.cosine, cosines + index);
            store(amplitude * tone.sine, sines + index);
            steps = steps + all(kStep);
        }
    }
}

void glideMoments(const float *samples, const float *cosines, const float *sines, std::size_t count, float firstPlace,
                  float step, GlideMoments &moments)
{
    Phasors zeroth{.cosine = all(0), .sine = all(0)};
    Phasors first = zeroth;
    Phasors second = zeroth;
    Phasors third = zeroth;
    Floats steps = hn::Iota(kFloats, 0);
    for (std::size_t index = 0; index < count; index += kStep) {
        const Floats place = hn::MulAdd(steps, all(step), all(firstPlace));
        const Phasors tone{.cosine = load(cosines + index), .sine = load(sines + index)};
        Floats weight = load(samples + index);
        const auto add = [&](Phasors &sum) HWY_ATTR {
            sum = {.cosine = hn::MulAdd(weight, tone.cosine, sum.cosine),
                   .sine = hn::NegMulAdd(weight, tone.sine, sum.sine)};
            weight = weight * place;
        };
        add(zeroth);
        add(first);
        add(second);
        add(third);
        steps = steps + all(kStep);
    }
    const auto total = [](const Phasors &sum) HWY_ATTR {
        return std::complex(hn::GetLane(hn::SumOfLanes(kFloats, sum.cosine)),
                            hn::GetLane(hn::SumOfLanes(kFloats, sum.sine)));
    };
    moments = {total(zeroth), total(first), total(second), total(third)};
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(drawGlide);
HWY_EXPORT(glideMoments);

void drawGlide(const Glide &glide, std::int64_t firstFrame, std::size_t count, float *cosines, float *sines) noexcept
{
    HWY_DYNAMIC_DISPATCH(drawGlide)(glide, firstFrame, count, cosines, sines);
}

GlideMoments glideMoments(const float *samples, const float *cosines, const float *sines, std::size_t count,
                          float firstPlace, float step) noexcept
{
    GlideMoments moments;
    HWY_DYNAMIC_DISPATCH(glideMoments)(samples, cosines, sines, count, firstPlace, step, moments);
    return moments;
}

} // namespace sough
#endif
