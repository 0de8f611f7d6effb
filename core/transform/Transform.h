#pragma once

#include "core/models/Sound.h"
#include "core/transform/Equaliser.h"
#include "core/transform/Morph.h"
#include "core/transform/Retime.h"

namespace sough {

constexpr double kLeastStretch = 0.01;
constexpr double kMostStretch = 1000;
constexpr double kMostSemitones = 48;

/// Applied in this order.
struct Transformation {
    /// Null for no morph.
    SoundPtr morphTo;
    double morphAmount = 0.5;
    MorphKind morphKind = MorphKind::Travel;
    std::vector<WarpPoint> warp;
    double stretch = 1;
    bool reverse = false;
    double pitchSemitones = 0;
    Equaliser equaliser;
    double gainDb = 0;
};

/// An `envelope` sound stays one, unless it is morphed with a sound that has more layers.
/// Throws Error if the warp runs backwards or the result would be longer than the limit.
SoundPtr transformed(const Sound &sound, const Transformation &transformation);

} // namespace sough
