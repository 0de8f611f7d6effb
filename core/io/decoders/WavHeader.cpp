#include "core/io/decoders/WavHeader.h"

#include "core/io/decoders/FileBytes.h"

#include <algorithm>

namespace sough {
namespace {

constexpr std::uint64_t kChunkHeadBytes = 8;
constexpr unsigned kExtensible = 0xFFFE;
/// sox writes about this much into a pipe, and ffmpeg 0xFFFFFFFF.
constexpr std::uint64_t kLeastPlaceholder = 0x7FFF0000;
constexpr int kMostChunks = 1000;

/// Whether a chunk or a tag starts here. Samples seldom pass for four letters and a size that fits.
bool isMetadata(std::istream &file, std::uint64_t offset, std::uint64_t fileBytes)
{
    const std::string head = bytesAt(file, offset, kChunkHeadBytes);
    const bool named =
        std::all_of(head.begin(), head.begin() + 4, [](char letter) { return letter >= ' ' && letter <= '~'; });
    return (named && offset + kChunkHeadBytes + wordAt<std::uint32_t>(head, 4) <= fileBytes + 1) ||
           head.starts_with("ID3") || head.starts_with("TAG") || head == "APETAGEX";
}

void measureData(std::istream &file, std::uint64_t fileBytes, std::uint64_t statedFileBytes, WavHeader &header)
{
    using enum WavHeader::Fault;
    const std::uint64_t stated = header.dataBytes;
    const std::uint64_t present = fileBytes - header.dataOffset;
    const std::uint64_t end = header.dataOffset + stated;
    if (stated > present) {
        header.fault = stated >= kLeastPlaceholder ? Streamed : CutShort;
    } else if (present - stated > std::max<std::uint64_t>(header.frameBytes, kChunkHeadBytes) &&
               // Whatever follows the data in a file that states its own size rightly was put there on purpose.
               (stated == 0 || statedFileBytes != fileBytes) && !isMetadata(file, end, fileBytes) &&
               !isMetadata(file, end + stated % 2, fileBytes)) {
        header.fault = Unfinished;
    }
    header.dataBytes = header.fault == None ? stated : present;
}

} // namespace

std::optional<WavHeader> readWavHeader(std::istream &file)
{
    const std::string start = bytesAt(file, 0, 12);
    if (!(start.starts_with("RIFF") || start.starts_with("RF64") || start.starts_with("BW64")) ||
        !start.ends_with("WAVE")) {
        return std::nullopt;
    }
    const std::uint64_t fileBytes = sizeOf(file);
    std::uint64_t riffBytes = wordAt<std::uint32_t>(start, 4);
    std::optional<std::uint64_t> longDataBytes;
    WavHeader header;
    std::uint64_t offset = start.size();
    for (int count = 0; count < kMostChunks && offset + kChunkHeadBytes <= fileBytes; ++count) {
        const std::string chunk = bytesAt(file, offset, 40);
        const std::uint64_t size = wordAt<std::uint32_t>(chunk, 4);
        if (chunk.starts_with("ds64")) {
            riffBytes = wordAt<std::uint64_t>(chunk, 8);
            longDataBytes = wordAt<std::uint64_t>(chunk, 16);
        } else if (chunk.starts_with("fmt ")) {
            header.encoding = wordAt<std::uint16_t>(chunk, wordAt<std::uint16_t>(chunk, 8) == kExtensible ? 32 : 8);
            header.channelCount = wordAt<std::uint16_t>(chunk, 10);
            header.rateHz = wordAt<std::uint32_t>(chunk, 12);
            header.frameBytes = wordAt<std::uint16_t>(chunk, 20);
        } else if (chunk.starts_with("data")) {
            header.dataOffset = offset + kChunkHeadBytes;
            header.dataBytes = size == 0xFFFFFFFF ? longDataBytes.value_or(size) : size;
            measureData(file, fileBytes, riffBytes + kChunkHeadBytes, header);
            const bool usable = header.channelCount > 0 && header.rateHz > 0 && header.frameBytes > 0;
            return usable ? std::optional(header) : std::nullopt;
        }
        offset += kChunkHeadBytes + size + size % 2;
    }
    return std::nullopt;
}

} // namespace sough
