#include "core/render/voices/Motion.h"

#include <limits>

namespace sough {
namespace {

constexpr double kForever = std::numeric_limits<double>::infinity();
/// Pieces are renewed this often, so that a float's seven digits still resolve a slow spin after hours.
constexpr double kLongestPieceSeconds = 64;

} // namespace

void Motion::renew(double seconds) noexcept
{
    fromSeconds = -kForever;
    untilSeconds = kForever;
    for (std::size_t voice = 0; voice < kBatchSize && sources[voice] != nullptr; ++voice) {
        if (seconds < voiceFromSeconds[voice] || seconds >= voiceUntilSeconds[voice]) {
            renewVoice(voice, seconds);
        }
        fromSeconds = std::max(fromSeconds, voiceFromSeconds[voice]);
        untilSeconds = std::min(untilSeconds, voiceUntilSeconds[voice]);
    }
}

void Motion::renewVoice(std::size_t voice, double seconds) noexcept
{
    const Source &source = *sources[voice];
    // A gain that follows the place is added once the place is known.
    const Curve unity;
    const std::array<const Curve *, TrackCount> curves{source.polar ? &source.azimuthDeg : &source.xMetres,
                                                       source.polar ? &source.elevationDeg : &source.yMetres,
                                                       source.polar ? &source.distanceMetres : &source.zMetres,
                                                       source.sized ? &source.sizeMetres : &source.widthDeg,
                                                       &source.correlation,
                                                       source.gainDb.followsPlace() ? &unity : &source.gainDb};
    // Each voice renews on a beat of its own, which spreads the work over the hops.
    const double beatSeconds = static_cast<double>(source.id % 1024) * (kLongestPieceSeconds / 1024);
    double from = beatSeconds + std::floor((seconds - beatSeconds) / kLongestPieceSeconds) * kLongestPieceSeconds;
    double until = from + kLongestPieceSeconds;
    const Curve::Piece trim = source.trimDb.pieceAt(seconds);
    from = std::max(from, trim.from);
    until = std::min(until, trim.until);
    for (std::size_t track = 0; track < TrackCount; ++track) {
        const Curve::Piece piece = curves[track]->pieceAt(seconds);
        from = std::max(from, piece.from);
        until = std::min(until, piece.until);
        slopes[track][voice] = static_cast<float>(piece.slope);
    }
    for (std::size_t track = 0; track < TrackCount; ++track) {
        const double value = curves[track]->valueAt(from);
        values[track][voice] = static_cast<float>(source.polar && track < Third ? std::remainder(value, 360) : value);
    }
    values[Gain][voice] += static_cast<float>(source.trimDb.valueAt(from));
    slopes[Gain][voice] += static_cast<float>(trim.slope);
    polar[voice] = source.polar ? 1 : 0;
    sized[voice] = source.sized ? 1 : 0;
    voiceFromSeconds[voice] = from;
    voiceUntilSeconds[voice] = until;
}

} // namespace sough
