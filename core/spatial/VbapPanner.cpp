#include "core/spatial/VbapPanner.h"

#include <limits>

namespace sough {
namespace {

/// Gains under this are rounding error on a triangle's edge.
constexpr float kLeastGain = 1e-5F;

std::vector<Speaker> withoutLfe(std::vector<Speaker> speakers)
{
    std::erase_if(speakers, [](const Speaker &speaker) { return speaker.role == SpeakerRole::Lfe; });
    return speakers;
}

} // namespace

VbapPanner::VbapPanner(const std::vector<Speaker> &speakers) : m_mesh(withoutLfe(speakers))
{
    for (std::size_t channel = 0; channel < speakers.size(); ++channel) {
        if (speakers[channel].role != SpeakerRole::Lfe) {
            m_channels.push_back(channel);
        }
    }
}

std::span<ChannelGain> VbapPanner::pan(Direction direction, std::span<ChannelGain> room) const noexcept
{
    const SpeakerMesh::Triangle *holder = m_mesh.triangles.data();
    std::array<float, 3> cornerGains{};
    float bestLeast = std::numeric_limits<float>::lowest();
    for (const SpeakerMesh::Triangle &triangle : m_mesh.triangles) {
        std::array<float, 3> gains{};
        std::ranges::transform(triangle.inverse, gains.begin(), [&](const std::array<float, 3> &row) {
            return row[0] * direction.x + row[1] * direction.y + row[2] * direction.z;
        });
        if (const float least = std::ranges::min(gains); least > bestLeast) {
            bestLeast = least;
            holder = &triangle;
            cornerGains = gains;
        }
        if (bestLeast > -kLeastGain) {
            break;
        }
    }

    for (std::size_t speaker = 0; speaker < m_channels.size(); ++speaker) {
        room[speaker] = {.channel = m_channels[speaker], .gain = 0};
    }
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const std::vector<std::size_t> &players = m_mesh.points[holder->corners[corner]];
        if (cornerGains[corner] > kLeastGain) {
            const float gain = cornerGains[corner] / std::sqrt(static_cast<float>(players.size()));
            for (const std::size_t speaker : players) {
                room[speaker].gain += gain;
            }
        }
    }
    const std::span<ChannelGain> every = room.first(m_channels.size());
    const std::span<ChannelGain> reached(every.begin(), std::ranges::remove(every, 0.0F, &ChannelGain::gain).begin());
    float power = 0;
    for (const ChannelGain &speaker : reached) {
        power += speaker.gain * speaker.gain;
    }
    for (ChannelGain &speaker : reached) {
        speaker.gain /= std::sqrt(power);
    }
    return reached;
}

} // namespace sough
