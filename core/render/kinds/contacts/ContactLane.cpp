#include "core/render/kinds/contacts/ContactLane.h"

#include "core/render/kinds/contacts/ContactQueue.h"

namespace sough {
namespace {

/// An arc has seats about this far apart. The contacts of one seat share a transform.
constexpr float kSeatDeg = 15;
constexpr std::size_t kMostSeats = 8;

/// These follow the draws of the queue.
enum class SeatDraw : std::uint8_t { Place = 16, Flips };

} // namespace

ContactLane::ContactLane(const RenderSetup &setup, PieceFilter &pieces)
    : m_setup(setup),
      m_steering(setup, setup.standard),
      m_room(2 * setup.hopFrames + 2 * Varispeed::kMarginFrames),
      m_pieces(pieces)
{
}

std::span<float> ContactLane::piece() noexcept
{
    return std::span(m_room).subspan(Varispeed::kMarginFrames, 2 * m_setup.hopFrames);
}

void ContactLane::gather(const Strike &strike, std::int64_t firstFrame) noexcept
{
    const double first = ContactShape::kOnsetFrame + static_cast<double>(firstFrame - strike.onsetFrame) * strike.step;
    m_varispeed.add(strike.shape->waveform, first, strike.step, strike.gain, piece());
}

void ContactLane::send(Direction direction, RandomKey key, double flipChance) noexcept
{
    const Spectrum &spectrum = m_pieces.transform(piece());
    for (const ChannelGain &channel : m_steering.aim(direction)) {
        m_steering.mix(spectrum, uniform(key, channel.channel) < flipChance ? -1.0F : 1.0F, channel,
                       m_pieces.frame().spectra());
    }
    std::ranges::fill(m_room, 0.0F);
}

void ContactLane::add(Voice &voice, const Listener &listener, const Placements &placements, std::size_t index,
                      std::int64_t frameIndex) noexcept
{
    voice.contacts->advance(voice, listener, frameIndex, m_setup.hopFrames, m_setup.settings.rateHz);
    const std::int64_t firstFrame = (frameIndex - 1) * static_cast<std::int64_t>(m_setup.hopFrames);
    std::array<const Strike *, ContactQueue::kMostStrikes> room;
    std::size_t count = 0;
    voice.contacts->forEach(firstFrame, firstFrame + std::ssize(piece()),
                            [&](const Strike &strike) { room[count++] = &strike; });
    if (count == 0) {
        return;
    }
    m_pieces.setPath(voice, placements, index);

    const bool spatial = m_setup.channelCount() > 1;
    const float widthDeg = spatial ? placements.widthDeg[index] : 0;
    const std::size_t seats = std::min(1 + static_cast<std::size_t>(std::ceil(widthDeg / kSeatDeg)), kMostSeats);
    // Two channels that each flip with the chance p keep (1 - 2 p)^2 of their correlation. Turning the phase, as for a
    // crackle, would smear the bass past the ends of the frame.
    const double flipChance = spatial ? (1 - std::sqrt(placements.correlation[index])) / 2 : 0;
    for (std::size_t seat = 0; seat < seats; ++seat) {
        const Direction direction =
            placements.within(index, (static_cast<double>(seat) + 0.5) / static_cast<double>(seats));
        bool waiting = false;
        for (const Strike *const strike : std::span(room).first(count)) {
            if (static_cast<std::size_t>(uniform(strike->key, SeatDraw::Place) * static_cast<double>(seats)) == seat) {
                gather(*strike, firstFrame);
                waiting = flipChance == 0;
                if (!waiting) {
                    send(direction, childKey(strike->key, SeatDraw::Flips), flipChance);
                }
            }
        }
        if (waiting) {
            send(direction, 0, 0);
        }
    }
}

} // namespace sough
