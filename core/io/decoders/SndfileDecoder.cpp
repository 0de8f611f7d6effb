#include "core/base/Text.h"
#include "core/io/decoders/Decoder.h"
#include "core/io/decoders/LabelReader.h"
#include "core/io/decoders/WavHeader.h"

#include <sndfile.h>

#include <array>
#include <fstream>
#include <mutex>

namespace sough {
namespace {

namespace fs = std::filesystem;

using Handle = std::unique_ptr<SNDFILE, int (*)(SNDFILE *)>;

/// libsndfile's name for these samples without their header. 0 if they are compressed.
int rawFormat(const WavHeader &wav)
{
    struct Encoding {
        unsigned number;
        unsigned sampleBytes;
        int format;
    };
    constexpr std::array<Encoding, 8> kEncodings{{{.number = 1, .sampleBytes = 1, .format = SF_FORMAT_PCM_U8},
                                                  {.number = 1, .sampleBytes = 2, .format = SF_FORMAT_PCM_16},
                                                  {.number = 1, .sampleBytes = 3, .format = SF_FORMAT_PCM_24},
                                                  {.number = 1, .sampleBytes = 4, .format = SF_FORMAT_PCM_32},
                                                  {.number = 3, .sampleBytes = 4, .format = SF_FORMAT_FLOAT},
                                                  {.number = 3, .sampleBytes = 8, .format = SF_FORMAT_DOUBLE},
                                                  {.number = 6, .sampleBytes = 1, .format = SF_FORMAT_ALAW},
                                                  {.number = 7, .sampleBytes = 1, .format = SF_FORMAT_ULAW}}};
    for (const Encoding &encoding : kEncodings) {
        if (encoding.number == wav.encoding && encoding.sampleBytes * wav.channelCount == wav.frameBytes) {
            return encoding.format | SF_FORMAT_RAW | SF_ENDIAN_LITTLE;
        }
    }
    return 0;
}

Handle openHandle(const fs::path &path, SF_INFO &header, std::string &reason)
{
    // libsndfile keeps the reason for a failure to open in a global.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    Handle file(sf_open(path.c_str(), SFM_READ, &header), sf_close);
    if (!file) {
        reason = sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT
                     ? "it is not audio in a format that Sough reads, such as WAV, FLAC, AIFF, Ogg or MP3"
                     : "it cannot be read as audio: " + std::string(trimmed(sf_strerror(nullptr)));
    }
    return file;
}

class SndfileDecoder final : public Decoder {
public:
    /// With `raw`, the file's own header is passed over.
    SndfileDecoder(fs::path path, const SF_INFO &header, const std::optional<WavHeader> &raw)
        : m_path(std::move(path)), m_header(header), m_raw(raw)
    {
        SF_FORMAT_INFO container{
            .format = raw ? SF_FORMAT_WAV : header.format & SF_FORMAT_TYPEMASK, .name = nullptr, .extension = nullptr};
        sf_command(nullptr, SFC_GET_FORMAT_INFO, &container, sizeof container);
        const sf_count_t frames = raw ? static_cast<sf_count_t>(raw->dataBytes / raw->frameBytes) : header.frames;
        m_info = {.format = container.name != nullptr ? container.name : "",
                  .rateHz = header.samplerate,
                  .channelCount = static_cast<std::size_t>(header.channels),
                  .frames = frames == SF_COUNT_MAX ? 0 : frames};
        std::ifstream stream(m_path, std::ios::binary);
        m_info.labels = readChannelLabels(stream, m_info.channelCount);
        // An MP3's length is often a guess from the size of the file, tags and all.
        m_knowsLength = frames != SF_COUNT_MAX && container.format != SF_FORMAT_MPEG;
    }

    std::int64_t restart(std::int64_t frame) override
    {
        // Opening afresh also serves the formats that cannot seek.
        SF_INFO header = m_raw ? m_header : SF_INFO{};
        std::string reason = "it changed while it was being read";
        m_file = openHandle(m_path, header, reason);
        if (!m_file || header.channels != m_header.channels) {
            throw Error(m_path, reason);
        }
        if (m_raw) {
            sf_count_t offset = static_cast<sf_count_t>(m_raw->dataOffset);
            sf_command(m_file.get(), SFC_SET_RAW_START_OFFSET, &offset, sizeof offset);
        }
        return m_knowsLength ? std::max<sf_count_t>(sf_seek(m_file.get(), frame, SEEK_SET), 0) : 0;
    }

    std::size_t read(std::span<float> interleaved) override
    {
        const sf_count_t frames = std::ssize(interleaved) / m_header.channels;
        return static_cast<std::size_t>(sf_readf_float(m_file.get(), interleaved.data(), frames));
    }

    bool hasFailed() const override { return sf_error(m_file.get()) != SF_ERR_NO_ERROR; }

private:
    fs::path m_path;
    SF_INFO m_header;
    std::optional<WavHeader> m_raw;
    Handle m_file{nullptr, sf_close};
};

} // namespace

std::unique_ptr<Decoder> openWithSndfile(const fs::path &path, const WarningSink &warnings, std::string &reason)
{
    // libsndfile takes the name "-" for standard input.
    const fs::path whole = path == "-" ? fs::absolute(path) : path;
    std::ifstream stream(whole, std::ios::binary);
    const std::optional<WavHeader> wav = readWavHeader(stream);
    SF_INFO header{};
    if ((!wav || wav->fault == WavHeader::Fault::None || rawFormat(*wav) == 0) && openHandle(whole, header, reason)) {
        return std::make_unique<SndfileDecoder>(whole, header, std::nullopt);
    }
    if (!wav || rawFormat(*wav) == 0) {
        return nullptr;
    }
    header = {};
    header.samplerate = static_cast<int>(wav->rateHz);
    header.channels = static_cast<int>(wav->channelCount);
    header.format = rawFormat(*wav);
    if (!openHandle(whole, header, reason)) {
        return nullptr;
    }
    std::unique_ptr<Decoder> decoder = std::make_unique<SndfileDecoder>(whole, header, wav);
    const std::string length = formatNumber(decoder->info().durationSeconds(), 2) + " s";
    if (wav->fault == WavHeader::Fault::Unfinished) {
        warn(warnings, "its header was never finished; recovered " + length + " of audio");
    } else if (wav->fault == WavHeader::Fault::CutShort) {
        warn(warnings, "it is cut short; using the " + length + " that are there");
    }
    return decoder;
}

} // namespace sough
