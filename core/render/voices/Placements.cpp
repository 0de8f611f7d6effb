#include "core/render/voices/Placements.h"

#include "core/scene/Distance.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/render/voices/Placements.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

/// Nearer than this a source has no direction of its own, and is taken to be ahead.
constexpr float kNowhereMetres = 1e-6F;

/// The arc that a ball fills: 180 degrees at its surface, and all the way round from halfway in.
HWY_INLINE Floats arcOfBall(Floats radius, Floats distance)
{
    const Floats outside = hn::Asin(kFloats, hn::Min(radius / distance, all(1))) * all(static_cast<float>(360 / kPi));
    return hn::IfThenElse(distance < radius, hn::Min(all(540) - all(360) * distance / radius, all(360)), outside);
}

/// The law of secondaryShares().
HWY_INLINE void shareOut(Floats widthDeg, std::size_t voice, Placements &placements)
{
    const Floats halfSteps = widthDeg * all(1.0F / 90);
    const Floats perArea = all(0.5F) / hn::Max(halfSteps, all(1e-6F));
    Floats rest = all(1);
    for (std::size_t steps = 1; steps < placements.shares.size(); ++steps) {
        const Floats reached = clamp(halfSteps - all(static_cast<float>(steps - 1)), 0, 2);
        const Floats beyond = hn::Max(reached - all(1), all(0));
        const Floats share = hn::NegMulAdd(beyond, beyond, all(0.5F) * reached * reached) * perArea;
        store(steps == 4 ? share + share : share, &placements.shares[steps][voice]);
        rest = rest - share - share;
    }
    store(rest, &placements.shares[0][voice]);
}

void placeBatch(const Motion &motion, const ListenerPose &listener, double seconds, Placements &placements)
{
    PerVoice<float> elapsed;
    for (std::size_t voice = 0; voice < kBatchSize; ++voice) {
        elapsed[voice] = static_cast<float>(seconds - motion.voiceFromSeconds[voice]);
    }
    for (std::size_t voice = 0; voice < kBatchSize; voice += kStep) {
        std::array<float, Motion::TrackCount * kStep> tracks;
        for (std::size_t track = 0; track < Motion::TrackCount; ++track) {
            store(hn::MulAdd(load(&motion.slopes[track][voice]), load(&elapsed[voice]),
                             load(&motion.values[track][voice])),
                  &tracks[track * kStep]);
        }
        Floats x = load(&tracks[Motion::First * kStep]);
        Floats y = load(&tracks[Motion::Second * kStep]);
        Floats z = load(&tracks[Motion::Third * kStep]);
        if (const Flags polar = load(&motion.polar[voice]) > all(0); !hn::AllFalse(kFloats, polar)) {
            const Phasors azimuth = phasors(x * all(1.0F / 360));
            const Phasors elevation = phasors(y * all(1.0F / 360));
            x = hn::IfThenElse(polar, hn::Neg(z * elevation.cosine * azimuth.sine), x);
            y = hn::IfThenElse(polar, z * elevation.cosine * azimuth.cosine, y);
            z = hn::IfThenElse(polar, z * elevation.sine, z);
        }
        x = x - all(listener.x);
        y = y - all(listener.y);
        z = z - all(listener.z);
        Floats right = hn::MulAdd(x, all(listener.yawCosine), y * all(listener.yawSine));
        Floats ahead = hn::MulSub(y, all(listener.yawCosine), x * all(listener.yawSine));
        const Flags nowhere = hn::Abs(right) + hn::Abs(ahead) < all(kNowhereMetres);
        right = hn::IfThenZeroElse(nowhere, right);
        ahead = hn::IfThenElse(nowhere, all(kNowhereMetres), ahead);

        const Floats levelSquared = hn::MulAdd(right, right, ahead * ahead);
        const Floats distance = hn::Sqrt(hn::MulAdd(z, z, levelSquared));
        const Floats perDistance = all(1) / distance;
        const Floats perLevel = all(1) / hn::Sqrt(levelSquared);
        store(right * perDistance, &placements.x[voice]);
        store(ahead * perDistance, &placements.y[voice]);
        store(z * perDistance, &placements.z[voice]);
        store(hn::Neg(ahead) * perLevel, &placements.leftX[voice]);
        store(right * perLevel, &placements.leftY[voice]);
        store(distance, &placements.distanceMetres[voice]);

        Floats widthDeg = load(&tracks[Motion::Extent * kStep]);
        Floats near = all(kNearMetres);
        if (const Flags sized = load(&motion.sized[voice]) > all(0); !hn::AllFalse(kFloats, sized)) {
            const Floats radius = hn::IfThenElseZero(sized, hn::Max(widthDeg, all(0)) * all(0.5F));
            widthDeg = hn::IfThenElse(sized, arcOfBall(radius, distance), widthDeg);
            near = hn::Max(near, radius);
        }
        const Floats opening = hn::Max(hn::NegMulAdd(distance, all(1 / kHeadMetres), all(1)), all(0));
        widthDeg = clamp(lerp(widthDeg, all(360), opening), 0, 360);
        store(widthDeg, &placements.widthDeg[voice]);
        shareOut(widthDeg, voice, placements);

        const Floats spreading = hn::Log10(kFloats, hn::Min(near * perDistance, all(1)));
        store(hn::MulAdd(spreading, all(20), load(&tracks[Motion::Gain * kStep]) + all(listener.masterGainDb)),
              &placements.gainDb[voice]);
        store(hn::Max(distance - near, all(0)), &placements.airMetres[voice]);
        store(clamp(load(&tracks[Motion::Correlation * kStep]), 0, 1), &placements.correlation[voice]);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(placeBatch);

void placeBatch(const Motion &motion, const ListenerPose &listener, double seconds, Placements &placements) noexcept
{
    HWY_DYNAMIC_DISPATCH(placeBatch)(motion, listener, seconds, placements);
}

ListenerPose ListenerPose::at(const Listener &listener, const SceneLevel &level, double seconds) noexcept
{
    const double fade = level.fades.amplitudeAt(seconds);
    const Position position = listener.positionAt(seconds);
    const double yaw = listener.yawDeg.valueAt(seconds) * kRadiansPerDegree;
    return {.x = static_cast<float>(position.x),
            .y = static_cast<float>(position.y),
            .z = static_cast<float>(position.z),
            .yawCosine = static_cast<float>(std::cos(yaw)),
            .yawSine = static_cast<float>(std::sin(yaw)),
            .masterGainDb = static_cast<float>(level.gainDb.valueAt(seconds) + dbFromPower(fade * fade)),
            .isSilent = fade == 0,
            .sceneDurationSeconds = level.durationSeconds};
}

} // namespace sough
#endif
