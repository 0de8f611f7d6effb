#include "core/io/AudioWriter.h"

#include "core/dsp/Random.h"

#include <sndfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

/// Vorbis takes a block's worth of stack at once.
constexpr std::size_t kWriteFrames = 4096;

SF_VIRTUAL_IO streamCalls()
{
    using Stream = AudioWriter::Stream;
    return {.get_filelen = [](void *stream) -> sf_count_t {
                struct stat status{};
                return ::fstat(static_cast<Stream *>(stream)->descriptor, &status) == 0 ? status.st_size : -1;
            },
            .seek = [](sf_count_t offset, int whence, void *stream) -> sf_count_t {
                return ::lseek(static_cast<Stream *>(stream)->descriptor, offset, whence);
            },
            .read = [](void *bytes, sf_count_t count, void *stream) -> sf_count_t {
                return ::read(static_cast<Stream *>(stream)->descriptor, bytes, static_cast<std::size_t>(count));
            },
            .write = [](const void *bytes, sf_count_t count, void *opaque) -> sf_count_t {
                Stream &stream = *static_cast<Stream *>(opaque);
                sf_count_t done = 0;
                while (done < count && stream.errorNumber == 0) {
                    const ssize_t written = ::write(stream.descriptor, static_cast<const char *>(bytes) + done,
                                                    static_cast<std::size_t>(count - done));
                    stream.errorNumber = written < 0 && errno != EINTR ? errno : 0;
                    done += std::max<ssize_t>(written, 0);
                }
                return done;
            },
            .tell = [](void *stream) -> sf_count_t {
                return ::lseek(static_cast<Stream *>(stream)->descriptor, 0, SEEK_CUR);
            }};
}

int encoderFormat(const AudioFormat &format)
{
    constexpr std::array kContainers{SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_FLAC, SF_FORMAT_AIFF, SF_FORMAT_CAF};
    constexpr std::array kSamples{SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_FLOAT};
    if (format.container == Container::Ogg) {
        return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
    }
    const Container container =
        format.container == Container::Wav && format.exceeds32Bits() ? Container::Rf64 : format.container;
    // Channels without roles go into a plain WAV. Players guess speakers for an extensible one even if its mask is 0.
    const bool plain = container == Container::Wav && !format.layout.hasRoles();
    return (plain ? SF_FORMAT_WAV : kContainers.at(static_cast<std::size_t>(container))) |
           kSamples.at(static_cast<std::size_t>(format.samples));
}

/// Core Audio's channel layout, which CAF and AIFF share: a tag, a bitmap and no descriptions, big-endian.
std::string layoutChunk(const Layout &layout)
{
    constexpr std::uint32_t kUseBitmap = 1U << 16;
    constexpr std::uint32_t kDiscreteInOrder = 147U << 16;
    constexpr std::uint32_t kAcnSn3d = 190U << 16;
    const std::uint32_t unnamed = layout.kind == Layout::Kind::Ambisonic ? kAcnSn3d : kDiscreteInOrder;
    const std::uint32_t tag =
        layout.hasRoles() ? kUseBitmap : unnamed | static_cast<std::uint32_t>(layout.channelCount());
    std::string bytes;
    for (const std::uint32_t word : {tag, channelMask(layout), 0U}) {
        for (const int shift : {24, 16, 8, 0}) {
            bytes.push_back(static_cast<char>(word >> shift));
        }
    }
    return bytes;
}

} // namespace

AudioWriter::AudioWriter(AtomicFile &file, AudioFormat format, std::int64_t firstFrame)
    : m_file(file),
      m_format(std::move(format)),
      m_order(fileOrder(m_format)),
      m_stream{.descriptor = file.descriptor(), .errorNumber = 0},
      m_encoder(nullptr, sf_close),
      m_nextSample(firstFrame * std::ssize(m_order))
{
    SF_INFO header{};
    header.samplerate = m_format.rateHz;
    header.channels = static_cast<int>(m_order.size());
    header.format = encoderFormat(m_format);
    SF_VIRTUAL_IO calls = streamCalls();
    m_encoder.reset(sf_open_virtual(&calls, SFM_WRITE, &header, &m_stream));
    check(m_encoder != nullptr);

    // The peak chunk holds the time of day, so equal renders would differ. On RF64 this call would add one.
    if ((header.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_RF64) {
        sf_command(m_encoder.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
    }
    if (m_format.container == Container::Caf || m_format.container == Container::Aiff) {
        m_layoutChunk = layoutChunk(m_format.layout);
        SF_CHUNK_INFO chunk{.id = {},
                            .id_size = 4,
                            .datalen = static_cast<unsigned>(m_layoutChunk.size()),
                            .data = m_layoutChunk.data()};
        std::copy_n(m_format.container == Container::Caf ? "chan" : "CHAN", 4, chunk.id);
        check(sf_set_chunk(m_encoder.get(), &chunk) == SF_ERR_NO_ERROR);
    }
    if (m_format.container == Container::Ogg) {
        double quality = 0.7;
        sf_command(m_encoder.get(), SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);
    }
    if (m_format.loops && m_format.container == Container::Wav && !m_format.exceeds32Bits()) {
        SF_INSTRUMENT instrument{};
        instrument.basenote = 60;
        instrument.loop_count = 1;
        instrument.loops[0] = {
            .mode = SF_LOOP_FORWARD, .start = 0, .end = static_cast<std::uint32_t>(m_format.frames), .count = 0};
        check(sf_command(m_encoder.get(), SFC_SET_INSTRUMENT, &instrument, sizeof instrument) == SF_TRUE);
    }
}

void AudioWriter::check(bool succeeded) const
{
    if (m_stream.errorNumber != 0) {
        m_file.fail(m_stream.errorNumber);
    }
    if (!succeeded) {
        throw Error(m_file.target(), std::string("cannot write: ") + sf_strerror(m_encoder.get()));
    }
}

/// To the top bits of an int, as libsndfile takes them. Exact silence, such as the LFE's, gets no dither.
int AudioWriter::quantise(float sample, std::int64_t sampleIndex)
{
    const bool coarse = m_format.samples == SampleFormat::Int16;
    const double fullScale = coarse ? 0x1p15 : 0x1p23;
    const double dither = coarse && sample != 0 ? uniform(1, sampleIndex) - uniform(2, sampleIndex) : 0;
    return static_cast<int>(std::lrint(std::clamp(sample * fullScale + dither, -fullScale, fullScale - 1))) *
           (coarse ? 65536 : 256);
}

void AudioWriter::write(std::span<const float> interleaved)
{
    const std::size_t channels = m_order.size();
    const bool ogg = m_format.container == Container::Ogg;
    while (!interleaved.empty()) {
        const std::size_t frames = std::min(interleaved.size() / channels, kWriteFrames);
        m_floats.resize(frames * channels);
        for (std::size_t first = 0; first < m_floats.size(); first += channels) {
            for (std::size_t channel = 0; channel < channels; ++channel) {
                m_floats[first + channel] = interleaved[first + m_order[channel]];
            }
        }
        interleaved = interleaved.subspan(m_floats.size());
        if (ogg || m_format.samples != SampleFormat::Float) {
            for (float &sample : m_floats) {
                m_clippedSamples += std::abs(sample) > 1 ? 1 : 0;
                sample = std::clamp(sample, -1.0F, 1.0F);
            }
        }
        const sf_count_t count = std::ssize(m_floats);
        if (ogg || m_format.samples == SampleFormat::Float) {
            check(sf_write_float(m_encoder.get(), m_floats.data(), count) == count);
        } else {
            m_integers.resize(m_floats.size());
            std::ranges::transform(m_floats, m_integers.begin(),
                                   [this](float sample) { return quantise(sample, m_nextSample++); });
            check(sf_write_int(m_encoder.get(), m_integers.data(), count) == count);
        }
    }
}

/// libsndfile guesses a mask from the count of channels and cannot be asked for an empty one, so it is set afterwards.
void AudioWriter::writeChannelMask()
{
    constexpr std::size_t kTagOffset = 8;
    constexpr std::size_t kMaskOffset = 28;
    std::string header(256, '\0');
    check(::pread(m_stream.descriptor, header.data(), header.size(), 0) > 0);
    const std::size_t chunk = header.find("fmt ");
    if (chunk == std::string::npos || header.substr(chunk + kTagOffset, 2) != "\xFE\xFF") {
        return;
    }
    const std::uint32_t mask = channelMask(m_format.layout);
    const std::array bytes{static_cast<char>(mask), static_cast<char>(mask >> 8), static_cast<char>(mask >> 16), '\0'};
    if (::pwrite(m_stream.descriptor, bytes.data(), bytes.size(), static_cast<off_t>(chunk + kMaskOffset)) < 0) {
        m_file.fail(errno);
    }
}

void AudioWriter::finish()
{
    check(sf_close(m_encoder.release()) == SF_ERR_NO_ERROR);
    if (m_format.container == Container::Wav || m_format.container == Container::Rf64) {
        writeChannelMask();
    }
}

} // namespace sough
