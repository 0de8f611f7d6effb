#pragma once

#include "core/models/Sound.h"

#include <optional>

// Reading and redrawing an envelope's levels as curves. The edits take a drawable() envelope.
namespace sough {

SoundPtr blankSound(double durationSeconds);
/// The sound with another bed, and its other layers as they were.
SoundPtr withBed(const Sound &sound, Envelope bed);

/// Of one band or, with none, of all together.
double levelOf(const BandValues &levelsDb, std::optional<std::size_t> band = std::nullopt) noexcept;

/// The highest level of each band in each of `count` equal stretches of time, so that no burst hides between pixels.
std::vector<BandValues> peakColumns(const Envelope &envelope, double fromSeconds, double untilSeconds,
                                    std::size_t count);

struct LevelPoint {
    double seconds = 0;
    double levelDb = 0;
};

/// Makes one band run straight between two points or, with none, the overall level. That keeps each row's spectrum,
/// and gives a silent row a flat one.
void drawLevel(Envelope &envelope, std::optional<std::size_t> band, LevelPoint from, LevelPoint to);

/// Brings a band to a level at one time. The change fades out over `reachSeconds` on either side.
void pullBand(Envelope &envelope, const Envelope &before, std::size_t band, LevelPoint point, double reachSeconds);

} // namespace sough
