#include "core/models/usable/SplicedRecording.h"

#include "core/dsp/Units.h"

namespace sough {
namespace {

constexpr std::int64_t kSpliceFrames = kReferenceRateHz / 50;
constexpr std::int64_t kStepFrames = 16384;

} // namespace

SplicedRecording::SplicedRecording(Recording &whole, const UsableParts &parts) : m_whole(whole)
{
    for (const TimeRange &range : parts.ranges()) {
        const Piece piece{.firstFrame = std::llround(range.fromSeconds * kReferenceRateHz),
                          .endFrame = std::llround(range.untilSeconds * kReferenceRateHz)};
        if (piece.endFrame - piece.firstFrame > 2 * kSpliceFrames) {
            m_pieces.push_back(piece);
        }
    }
    SplicedRecording::rewind();
}

std::int64_t SplicedRecording::expectedFrames() const
{
    std::int64_t frames = m_pieces.empty() ? 0 : kSpliceFrames;
    for (const Piece &piece : m_pieces) {
        frames += piece.endFrame - piece.firstFrame - kSpliceFrames;
    }
    return frames;
}

void SplicedRecording::rewind()
{
    m_whole.rewind();
    m_piece = 0;
    m_frame = 0;
    m_tail.clear();
    m_ready.clear();
    m_given = 0;
}

/// Padded with silence if the whole ends early.
std::vector<float> SplicedRecording::take(std::int64_t frames)
{
    std::vector<float> samples(static_cast<std::size_t>(frames) * channelCount());
    m_whole.read(samples);
    m_frame += frames;
    return samples;
}

bool SplicedRecording::refill()
{
    if (m_piece == m_pieces.size()) {
        return false;
    }
    const Piece &piece = m_pieces[m_piece];
    while (m_frame < piece.firstFrame) {
        take(std::min(piece.firstFrame - m_frame, kStepFrames));
    }
    const std::int64_t tailFrame = piece.endFrame - (m_piece + 1 < m_pieces.size() ? kSpliceFrames : 0);
    m_ready = take(std::min(tailFrame - m_frame, kStepFrames));
    m_given = 0;
    for (std::size_t index = 0; index < m_tail.size(); ++index) {
        const std::size_t frame = index / channelCount();
        const double angle = kPi / 2 * raisedCosine(static_cast<double>(frame) / kSpliceFrames);
        m_ready[index] = static_cast<float>(std::sin(angle) * m_ready[index] + std::cos(angle) * m_tail[index]);
    }
    m_tail.clear();
    if (m_frame == tailFrame) {
        m_tail = take(piece.endFrame - tailFrame);
        ++m_piece;
    }
    return true;
}

std::size_t SplicedRecording::read(std::span<float> interleaved)
{
    const std::size_t wanted = interleaved.size() - interleaved.size() % channelCount();
    std::size_t filled = 0;
    while (filled < wanted && (m_given < m_ready.size() || refill())) {
        const std::size_t count = std::min(wanted - filled, m_ready.size() - m_given);
        std::copy_n(&m_ready[m_given], count, &interleaved[filled]);
        m_given += count;
        filled += count;
    }
    return filled / channelCount();
}

} // namespace sough
