#include "core/render/kinds/contacts/ContactKind.h"

#include "core/render/kinds/contacts/ContactQueue.h"

namespace sough {
namespace {

/// An arc has seats about this far apart. The contacts of one seat share a transform.
constexpr float kSeatDeg = 15;
constexpr std::size_t kMostSeats = 8;

/// These follow the draws of the queue.
enum class SeatDraw : std::uint8_t { Place = 16, Flips };

} // namespace

ContactKind::ContactKind(const RenderSetup &setup, Panning &panning)
    : m_setup(setup), m_panning(panning), m_room(2 * setup.hopFrames + 2 * Varispeed::kMarginFrames)
{
}

bool ContactKind::join(Voice &voice, std::uint64_t /*seed*/)
{
    if (std::ranges::none_of(voice.sounds,
                             [](const PlayedSound &played) { return RollingSound::of(*played.sound) != nullptr; })) {
        return false;
    }
    voice.parts.push_back(std::make_unique<ContactQueue>(voice));
    voice.cost += 120;
    return true;
}

void ContactKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) { add(voices[index], index, moment); });
}

std::span<float> ContactKind::piece() noexcept
{
    return std::span(m_room).subspan(Varispeed::kMarginFrames, 2 * m_setup.hopFrames);
}

void ContactKind::gather(const Strike &strike, std::int64_t firstFrame) noexcept
{
    const double first = ContactShape::kOnsetFrame + static_cast<double>(firstFrame - strike.onsetFrame) * strike.step;
    m_varispeed.add(strike.shape->waveform, first, strike.step, strike.gain, piece());
}

void ContactKind::send(Direction direction, RandomKey key, double flipChance) noexcept
{
    const Spectrum &spectrum = m_panning.pieces.transform(piece());
    m_panning.addPiece(direction, [&](std::size_t channel, const auto &addToChannel) {
        addToChannel(spectrum, uniform(key, channel) < flipChance ? -1.0F : 1.0F);
    });
    std::ranges::fill(m_room, 0.0F);
}

void ContactKind::add(Voice &voice, std::size_t index, const Moment &moment) noexcept
{
    const Placements &placements = moment.placements;
    const std::int64_t frameIndex = moment.hop.index;
    ContactQueue &queue = *voice.part<ContactQueue>();
    queue.advance(voice, moment.listener, frameIndex, m_setup.hopFrames, m_setup.settings.rateHz);
    const std::int64_t firstFrame = (frameIndex - 1) * static_cast<std::int64_t>(m_setup.hopFrames);
    std::array<const Strike *, ContactQueue::kMostStrikes> room;
    std::size_t count = 0;
    queue.forEach(firstFrame, firstFrame + std::ssize(piece()), [&](const Strike &strike) { room[count++] = &strike; });
    if (count == 0) {
        return;
    }
    m_panning.pieces.setPath(voice.equaliserGains(), placements.gainDb[index], placements.airMetres[index]);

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
