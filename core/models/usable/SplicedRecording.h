#pragma once

#include "core/models/Recording.h"
#include "core/models/UsableParts.h"

namespace sough {

/// The usable parts of another recording, one after the other. Each join is a crossfade of 20 ms, or it would click.
class SplicedRecording final : public Recording {
public:
    /// `whole` must outlive it. `parts` are set.
    SplicedRecording(Recording &whole, const UsableParts &parts);

    std::size_t channelCount() const override { return m_whole.channelCount(); }
    std::int64_t expectedFrames() const override;
    void rewind() override;
    std::size_t read(std::span<float> interleaved) override;

private:
    struct Piece {
        std::int64_t firstFrame;
        std::int64_t endFrame;
    };

    /// Reads on through the whole until it has something to give. False at the end.
    bool refill();
    std::vector<float> take(std::int64_t frames);

    Recording &m_whole;
    std::vector<Piece> m_pieces;
    std::size_t m_piece = 0;
    /// In the whole.
    std::int64_t m_frame = 0;
    /// The end of the piece before, which fades out under the start of the present one.
    std::vector<float> m_tail;
    std::vector<float> m_ready;
    std::size_t m_given = 0;
};

} // namespace sough
