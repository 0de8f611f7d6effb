#include "core/io/RecordingFile.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/dsp/Units.h"
#include "core/io/Files.h"

#include <sndfile.h>
#include <soxr.h>

#include <mutex>
#include <utility>

namespace sough {
namespace {

constexpr std::int64_t kBlockFrames = 8192;
constexpr double kShortestSeconds = 0.005;
/// 200 dB over full scale. Anything louder is damage, and its square would overflow.
constexpr float kLargestSample = 1e10F;

RecordingFile::Handle openAudio(const std::filesystem::path &path, RecordingInfo &info)
{
    requireReadable(path);
    // libsndfile keeps the reason for a failure to open in a global.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    SF_INFO header{};
    RecordingFile::Handle file(sf_open(std::filesystem::absolute(path).c_str(), SFM_READ, &header), sf_close);
    if (!file) {
        throw Error(path, sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT
                              ? "it is not audio in a format that Sough reads, such as WAV, FLAC, AIFF, Ogg or MP3"
                              : "it cannot be read as audio: " + std::string(trimmed(sf_strerror(nullptr))));
    }
    SF_FORMAT_INFO container{.format = header.format & SF_FORMAT_TYPEMASK, .name = nullptr, .extension = nullptr};
    sf_command(nullptr, SFC_GET_FORMAT_INFO, &container, sizeof container);
    info = {.format = container.name != nullptr ? container.name : "",
            .rateHz = header.samplerate,
            .channelCount = static_cast<std::size_t>(header.channels),
            .frames = header.frames};
    // A stream that does not state its length has to be counted.
    if (header.frames == SF_COUNT_MAX) {
        std::vector<float> block(kBlockFrames * info.channelCount);
        info.frames = 0;
        while (const sf_count_t count = sf_readf_float(file.get(), block.data(), kBlockFrames)) {
            info.frames += count;
        }
    }
    return file;
}

} // namespace

RecordingInfo inspectRecording(const std::filesystem::path &path)
{
    RecordingInfo info;
    openAudio(path, info);
    return info;
}

RecordingFile::RecordingFile(std::filesystem::path path, const RecordingPart &part, WarningSink warnings)
    : m_path(std::move(path)),
      m_warnings(std::move(warnings)),
      m_info(inspectRecording(m_path)),
      m_channel(part.channel),
      m_file(nullptr, sf_close),
      m_resampler(nullptr, soxr_delete),
      m_block(kBlockFrames * m_info.channelCount)
{
    if (m_channel > m_info.channelCount) {
        throw Error(m_path,
                    "it has no channel " + std::to_string(m_channel) + ", only " + std::to_string(m_info.channelCount));
    }
    const double wholeSeconds = m_info.durationSeconds();
    if (part.startSeconds > 0 && part.startSeconds >= wholeSeconds) {
        throw Error(m_path, "it ends at " + formatNumber(wholeSeconds, 3) + " s, before the start that was asked for");
    }
    m_firstFrame = std::llround(part.startSeconds * m_info.rateHz);
    m_frameCount = m_info.frames - m_firstFrame;
    if (part.durationSeconds > 0 && part.durationSeconds < wholeSeconds) {
        m_frameCount = std::min<std::int64_t>(m_frameCount, std::llround(part.durationSeconds * m_info.rateHz));
    }
    const double seconds = static_cast<double>(m_frameCount) / m_info.rateHz;
    if (seconds < kShortestSeconds) {
        throw Error(m_path, "it is too short to analyse: " + std::to_string(m_frameCount) + " frames, under 5 ms");
    }
    if (seconds > kMaxSoundSeconds) {
        throw Error(m_path, "it is longer than the limit of 12 hours; analyse a part of it");
    }
    RecordingFile::rewind();
}

std::int64_t RecordingFile::expectedFrames() const
{
    return m_frameCount * kReferenceRateHz / m_info.rateHz;
}

void RecordingFile::rewind()
{
    // Opening afresh, and reading up to the start, also serves the formats that cannot seek.
    RecordingInfo info;
    m_file = openAudio(m_path, info);
    if (info.channelCount != m_info.channelCount) {
        throw Error(m_path, "it changed while it was being read");
    }
    if (sf_seek(m_file.get(), m_firstFrame, SEEK_SET) < 0) {
        for (std::int64_t left = m_firstFrame; left > 0; left -= kBlockFrames) {
            sf_readf_float(m_file.get(), m_block.data(), std::min(left, kBlockFrames));
        }
    }
    m_framesLeft = m_frameCount;
    m_pending = {};
    if (m_info.rateHz != kReferenceRateHz) {
        soxr_error_t failure = nullptr;
        m_resampler.reset(soxr_create(m_info.rateHz, kReferenceRateHz,
                                      static_cast<unsigned>(RecordingFile::channelCount()), &failure, nullptr, nullptr,
                                      nullptr));
        if (failure != nullptr) {
            throw Error(m_path, "cannot resample it: " + std::string(failure));
        }
    }
}

void RecordingFile::warnOnce(bool &warned, const std::string &message)
{
    if (!std::exchange(warned, true)) {
        warn(m_warnings, m_path.string() + ": " + message);
    }
}

void RecordingFile::decodeBlock()
{
    const std::int64_t wanted = std::min(m_framesLeft, kBlockFrames);
    const std::int64_t got = sf_readf_float(m_file.get(), m_block.data(), wanted);
    m_framesLeft -= got;
    if (got < wanted) {
        const double seconds = static_cast<double>(m_frameCount - m_framesLeft) / m_info.rateHz;
        if (seconds < kShortestSeconds) {
            throw Error(m_path, "it is damaged: its audio cannot be decoded");
        }
        // The lengths that compressed formats state can be out by a packet.
        if (m_framesLeft > kBlockFrames || sf_error(m_file.get()) != 0) {
            warnOnce(m_warnedOfEnd, "it is damaged or cut short; using the first " + formatNumber(seconds, 2) + " s");
        }
        m_framesLeft = 0;
    }
    const std::span<float> samples(m_block.data(), static_cast<std::size_t>(got) * channelCount());
    for (std::size_t frame = 0; m_channel > 0 && frame < samples.size(); ++frame) {
        samples[frame] = m_block[frame * m_info.channelCount + m_channel - 1];
    }
    for (float &sample : samples) {
        if (std::isnan(sample) || std::abs(sample) > kLargestSample) {
            sample = 0;
            warnOnce(m_warnedOfValues, "some samples are not numbers (NaN or infinite); they were taken as silence");
        }
    }
    m_pending = samples;
}

std::size_t RecordingFile::read(std::span<float> interleaved)
{
    const std::size_t channels = channelCount();
    const std::size_t wanted = interleaved.size() / channels;
    std::size_t filled = 0;
    while (filled < wanted) {
        if (m_pending.empty() && m_framesLeft > 0) {
            decodeBlock();
        }
        const bool draining = m_pending.empty();
        std::size_t used = std::min(m_pending.size() / channels, wanted - filled);
        std::size_t made = used;
        if (m_resampler) {
            soxr_process(m_resampler.get(), draining ? nullptr : m_pending.data(), m_pending.size() / channels, &used,
                         &interleaved[filled * channels], wanted - filled, &made);
        } else {
            std::ranges::copy(m_pending.first(used * channels), &interleaved[filled * channels]);
        }
        m_pending = m_pending.subspan(used * channels);
        filled += made;
        if (draining && made == 0) {
            break;
        }
    }
    return filled;
}

} // namespace sough
