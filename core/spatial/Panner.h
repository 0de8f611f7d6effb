#pragma once

#include "core/dsp/CovarianceKernels.h"
#include "core/spatial/Direction.h"
#include "core/spatial/Layout.h"

#include <memory>

namespace sough {

/// Gives a direction its gains on a layout where they do not depend on frequency: all but binaural.
class Panner {
public:
    virtual ~Panner() = default;

    /// Any thread. Lists the channels that the direction reaches, in rising order, in `room`, which has a place for
    /// every channel. On speakers the squares of the gains add up to 1.
    virtual std::span<ChannelGain> pan(Direction direction, std::span<ChannelGain> room) const noexcept = 0;
};

std::unique_ptr<const Panner> makePanner(const Layout &layout);

} // namespace sough
