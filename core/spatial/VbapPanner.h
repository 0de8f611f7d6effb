#pragma once

#include "core/spatial/Panner.h"
#include "core/spatial/SpeakerMesh.h"

namespace sough {

/// Vector base amplitude panning over triangles of speakers. On the horizon of a ring that is pairwise panning.
class VbapPanner final : public Panner {
public:
    explicit VbapPanner(const std::vector<Speaker> &speakers);

    std::span<ChannelGain> pan(Direction direction, std::span<ChannelGain> room) const noexcept override;

private:
    /// The channel of each speaker of the mesh, which leaves out the LFE.
    std::vector<std::size_t> m_channels;
    SpeakerMesh m_mesh;
};

} // namespace sough
