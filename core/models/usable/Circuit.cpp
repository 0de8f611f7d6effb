#include "core/models/usable/Circuit.h"

namespace sough {
namespace {

/// The windows of analysis and of synthesis smear a flaw about this far past its edge.
constexpr double kGuardSeconds = 0.05;
constexpr double kLegFadeSeconds = 0.25;
constexpr double kRoomyShare = 0.85;

/// The index of the last item whose key is at most `value`, or 0.
template <class Item, class Key> std::size_t lastUpTo(const std::vector<Item> &items, double value, Key key) noexcept
{
    return std::max<std::ptrdiff_t>(std::ranges::upper_bound(items, value, {}, key) - items.begin(), 1) - 1;
}

} // namespace

Circuit::Circuit(const Layers &layers)
{
    const double durationSeconds = layers.bed.durationSeconds();
    const UsableParts parts = layers.usable.orWhole(durationSeconds);
    for (TimeRange range : parts.ranges()) {
        const double guard = std::min(kGuardSeconds, range.lengthSeconds() / 4);
        range.fromSeconds += range.fromSeconds > 0 ? guard : 0;
        range.untilSeconds -= range.untilSeconds < durationSeconds ? guard : 0;
        m_legs.push_back({.range = range});
        m_usableSeconds += range.lengthSeconds();
    }
    const auto fadeBetween = [&](std::size_t index, std::size_t next) {
        const double shorter = std::min(m_legs[index].range.lengthSeconds(), m_legs[next].range.lengthSeconds());
        return parts.excludesAny() ? std::min(kLegFadeSeconds, shorter / 3) : 0;
    };
    for (std::size_t index = 0; index < m_legs.size(); ++index) {
        const std::size_t next = (index + 1) % m_legs.size();
        m_legs[index].startSeconds = m_loopSeconds;
        m_legs[next].fadeSeconds = fadeBetween(index, next);
        m_loopSeconds += m_legs[index].range.lengthSeconds() - m_legs[next].fadeSeconds;
    }
    findRooms();
}

void Circuit::findRooms()
{
    std::vector<double> lengths(m_legs.size());
    std::ranges::transform(m_legs, lengths.begin(), [](const Leg &leg) { return leg.range.lengthSeconds(); });
    std::ranges::sort(lengths, std::greater());
    double heldSeconds = 0;
    for (std::size_t index = 0; index < lengths.size() && heldSeconds <= kRoomyShare * m_usableSeconds; ++index) {
        m_roomSeconds = lengths[index];
        heldSeconds += lengths[index];
    }
    double beforeSeconds = 0;
    for (const Leg &leg : m_legs) {
        if (leg.range.lengthSeconds() >= m_roomSeconds) {
            m_rooms.push_back({.range = leg.range, .beforeSeconds = beforeSeconds});
            beforeSeconds += leg.range.lengthSeconds();
        }
    }
}

std::size_t Circuit::legInLoop(double seconds) const noexcept
{
    return lastUpTo(m_legs, seconds, &Leg::startSeconds);
}

std::size_t Circuit::legInSound(double seconds) const noexcept
{
    return lastUpTo(m_legs, seconds, [](const Leg &leg) { return leg.range.fromSeconds; });
}

double Circuit::place(double fraction, double lengthSeconds) const noexcept
{
    const double along = fraction * (m_rooms.back().beforeSeconds + m_rooms.back().range.lengthSeconds());
    const Room &room = m_rooms[lastUpTo(m_rooms, along, &Room::beforeSeconds)];
    const double start = room.range.fromSeconds + (along - room.beforeSeconds) - lengthSeconds / 2;
    return std::max(std::min(start, room.range.untilSeconds - lengthSeconds), room.range.fromSeconds);
}

} // namespace sough
