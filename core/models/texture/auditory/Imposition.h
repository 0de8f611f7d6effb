#pragma once

#include "core/models/texture/auditory/AuditoryModel.h"

namespace sough {

constexpr std::size_t kOutlineSteps = 10;

struct AuditoryTarget {
    AuditoryKind kind = AuditoryKind::LongTerm;
    Circle circle;
    /// The mean square in each fine band, over the steps that count.
    FineValues spectrum{};
    Statistics statistics;
    TextureControls controls;
    /// Modulation power is the same for a swell and a dip, and sees nothing under 1 Hz. So a search along a time line
    /// starts from each band's mean envelope in every kOutlineSteps round the circle, and goes on from there.
    Table outline = {};
};

constexpr std::size_t kNoiseSteps = 2000;
/// Of white Gaussian noise, kNoiseSteps long.
const Statistics &noiseStatistics(AuditoryKind kind);

/// Moves every bin of a noise at once, until all classes reach the goal or the iterations run out.
Take impose(AuditoryTarget target, const TakeOrder &order);

} // namespace sough
