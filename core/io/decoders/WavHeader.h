#pragma once

#include <cstdint>
#include <istream>
#include <optional>

namespace sough {

/// Where the samples of a WAV, RF64 or BW64 file really lie, whatever its sizes say.
struct WavHeader {
    enum class Fault : std::uint8_t {
        None,
        /// It was written to a pipe, and holds the largest size in place of the true one.
        Streamed,
        /// More audio follows than it states, as when the recorder lost power.
        Unfinished,
        /// Less follows.
        CutShort,
    };

    /// WAV's own number: 1 is integers, 3 floats, 6 A-law and 7 µ-law.
    unsigned encoding = 0;
    unsigned channelCount = 0;
    unsigned rateHz = 0;
    unsigned frameBytes = 0;
    std::uint64_t dataOffset = 0;
    std::uint64_t dataBytes = 0;
    Fault fault = Fault::None;
};

/// Nothing if it is another kind of file, or its format and its data cannot both be found.
std::optional<WavHeader> readWavHeader(std::istream &file);

} // namespace sough
