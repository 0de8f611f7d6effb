#include "core/spatial/Panner.h"

#include "core/spatial/AmbisonicPanner.h"
#include "core/spatial/VbapPanner.h"

namespace sough {
namespace {

class MonoPanner final : public Panner {
public:
    std::span<ChannelGain> pan(Direction /*direction*/, std::span<ChannelGain> room) const noexcept override
    {
        room[0] = {.channel = 0, .gain = 1};
        return room.first(1);
    }
};

/// The sine-cosine law over the lateral angle, so that front, back and overhead all fall in the centre.
class StereoPanner final : public Panner {
public:
    std::span<ChannelGain> pan(Direction direction, std::span<ChannelGain> room) const noexcept override
    {
        const float rightShare = std::clamp(0.5F + 0.5F * direction.x, 0.0F, 1.0F);
        room[0] = {.channel = 0, .gain = std::sqrt(1 - rightShare)};
        room[1] = {.channel = 1, .gain = std::sqrt(rightShare)};
        return room.first(2);
    }
};

} // namespace

std::unique_ptr<const Panner> makePanner(const Layout &layout)
{
    if (layout.channelCount() == 1) {
        return std::make_unique<MonoPanner>();
    }
    if (layout.kind == Layout::Kind::Speakers) {
        return std::make_unique<VbapPanner>(layout.speakers);
    }
    if (layout.kind == Layout::Kind::Ambisonic) {
        return std::make_unique<AmbisonicPanner>(layout.channelCount());
    }
    return std::make_unique<StereoPanner>();
}

} // namespace sough
