#pragma once

#include "core/render/voices/Motion.h"
#include "core/render/voices/SceneLevel.h"
#include "core/spatial/Direction.h"
#include "core/spatial/Width.h"

#include <complex>

namespace sough {

/// What all the sources of a scene have in common at one instant.
struct ListenerPose {
    float x = 0;
    float y = 0;
    float z = 0;
    float yawCosine = 1;
    float yawSine = 0;
    float masterGainDb = 0;
    /// A master fade has run out.
    bool isSilent = false;
    double sceneDurationSeconds = 0;

    static ListenerPose at(const Listener &listener, const SceneLevel &level, double seconds) noexcept;
};

/// A batch of sources at one instant, as the listener hears them. Both engines, and every layer, start from this.
struct alignas(kVectorBytes) Placements {
    /// The unit vector towards the source.
    PerVoice<float> x;
    PerVoice<float> y;
    PerVoice<float> z;
    /// The level unit vector a quarter turn to the left of it.
    PerVoice<float> leftX;
    PerVoice<float> leftY;
    /// As secondaryShares().
    std::array<PerVoice<float>, 5> shares;
    PerVoice<float> widthDeg;
    PerVoice<float> correlation;
    /// The source's own gain and the master's, less the spreading loss.
    PerVoice<float> gainDb;
    PerVoice<float> distanceMetres;
    /// The length of the way along which the air absorbs.
    PerVoice<float> airMetres;
    /// The channels describe a sound field, as ambiX does, and loosening them would make that false.
    bool isField = false;
    /// A bit for each voice that has not ended or faded to nothing.
    std::uint16_t heard = 0;

    /// Carries a voice to the left round the listener.
    void turn(std::size_t voice, double angleDeg) noexcept
    {
        const std::complex<float> factor = std::polar(1.0F, static_cast<float>(angleDeg * kRadiansPerDegree));
        for (const auto &[first, second] : {std::pair(&x[voice], &y[voice]), std::pair(&leftX[voice], &leftY[voice])}) {
            const std::complex<float> turned = factor * std::complex(*first, *second);
            *first = turned.real();
            *second = turned.imag();
        }
    }

    /// The direction at an angle to the left along the source's great circle, given its cosine and sine.
    Direction turned(std::size_t voice, float cosine, float sine) const noexcept
    {
        return {.x = cosine * x[voice] + sine * leftX[voice],
                .y = cosine * y[voice] + sine * leftY[voice],
                .z = cosine * z[voice]};
    }

    Direction secondary(std::size_t voice, std::size_t index) const noexcept
    {
        return turned(voice, kSecondaryCosines[index], kSecondarySines[index]);
    }

    /// One direction within the arc, for a `fraction` from 0 to 1.
    Direction within(std::size_t voice, double fraction) const noexcept
    {
        const float angle = static_cast<float>((fraction - 0.5) * kRadiansPerDegree) * widthDeg[voice];
        return turned(voice, std::cos(angle), std::sin(angle));
    }

    /// `along` runs from -1 at the right end of the arc to 1 at the left. Heights shrink with the width, as all else
    /// does.
    Direction onArc(std::size_t voice, float along, float elevationDeg) const noexcept
    {
        const Direction level = within(voice, (1 + along) / 2);
        if (elevationDeg == 0) {
            return level;
        }
        const float angle = elevationDeg * static_cast<float>(kRadiansPerDegree / 360) * widthDeg[voice];
        const float cosine = std::cos(angle);
        const float sine = std::sin(angle);
        // Up is ahead times left.
        return {.x = cosine * level.x - sine * z[voice] * leftY[voice],
                .y = cosine * level.y + sine * z[voice] * leftX[voice],
                .z = cosine * level.z + sine * (x[voice] * leftY[voice] - y[voice] * leftX[voice])};
    }

    /// How far the channels of an image may differ by more than their levels: from 0 at a point to 1 at half a circle.
    float openness(std::size_t voice) const noexcept { return isField ? 0 : std::min(widthDeg[voice] / 180, 1.0F); }

    float share(std::size_t voice, std::size_t index) const noexcept { return shares[(index + 1) / 2][voice]; }

    /// The value of a curve that may follow the voice's place.
    double valueOf(const Curve &curve, std::size_t voice, double seconds) const noexcept
    {
        return curve.followsPlace() ? curve.valueFor(seconds, distanceMetres[voice], secondary(voice, 0).azimuthDeg())
                                    : curve.valueAt(seconds);
    }

    /// How many of the secondaries hold power.
    std::size_t secondaryCount(std::size_t voice) const noexcept
    {
        const std::size_t reach = static_cast<std::size_t>(shares[1][voice] > 0) + (shares[2][voice] > 0 ? 1 : 0) +
                                  (shares[3][voice] > 0 ? 1 : 0);
        return 1 + 2 * reach + (shares[4][voice] > 0 ? 1 : 0);
    }
};

/// `motion` must have been moved to `seconds`.
void placeBatch(const Motion &motion, const ListenerPose &listener, double seconds, Placements &placements) noexcept;

} // namespace sough
