#pragma once

#include "core/io/AtomicFile.h"
#include "core/io/AudioFormat.h"

#include <memory>

struct sf_private_tag;

namespace sough {

/// Encodes frames into a file, with the channel order and labels that its container wants.
/// Integer samples saturate, and 16-bit ones get triangular dither. Failures throw Error, naming the file.
class AudioWriter {
public:
    /// `file` must outlive it. The dither depends on `firstFrame`, so that the parts of a split render match the whole.
    AudioWriter(AtomicFile &file, AudioFormat format, std::int64_t firstFrame = 0);

    void write(std::span<const float> interleaved);
    /// Completes the file, which is then ready to commit.
    void finish();

    /// How many went past full scale and were held there. A float file keeps them as they are.
    std::int64_t clippedSamples() const noexcept { return m_clippedSamples; }

    /// libsndfile overlooks some failed writes, so it writes through this.
    struct Stream {
        int descriptor;
        int errorNumber;
    };

private:
    void writeChannelMask();
    int quantise(float sample, std::int64_t sampleIndex);
    void check(bool succeeded) const;

    AtomicFile &m_file;
    AudioFormat m_format;
    std::vector<std::size_t> m_order;
    Stream m_stream;
    std::string m_layoutChunk;
    std::unique_ptr<sf_private_tag, int (*)(sf_private_tag *)> m_encoder;
    std::int64_t m_nextSample;
    std::int64_t m_clippedSamples = 0;
    std::vector<float> m_floats;
    std::vector<int> m_integers;
};

} // namespace sough
