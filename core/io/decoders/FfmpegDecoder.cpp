#include "core/base/Text.h"
#include "core/io/decoders/ChildProcess.h"
#include "core/io/decoders/Decoder.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace sough {
namespace {

namespace fs = std::filesystem;

using Arguments = std::vector<std::string>;

/// Containers that hold their own sound. Playlists, which would have ffmpeg open other files or addresses, are left
/// out.
constexpr const char *kContainers =
    "mov,matroska,avi,asf,flv,mpeg,mpegts,mxf,aac,ac3,eac3,dts,amr,ape,wv,tta,caf,aiff,wav,w64,ogg,flac,mp3";

/// The program and its input, which is this one local file, then `rest`.
Arguments command(const char *program, const fs::path &path, const Arguments &rest)
{
    Arguments arguments{program,
                        "-v",
                        "quiet",
                        "-protocol_whitelist",
                        "file",
                        "-format_whitelist",
                        kContainers,
                        "-i",
                        "file:" + fs::absolute(path).string()};
    arguments.insert(arguments.end(), rest.begin(), rest.end());
    return arguments;
}

class FfmpegDecoder final : public Decoder {
public:
    FfmpegDecoder(fs::path path, RecordingInfo info) : m_path(std::move(path)) { m_info = std::move(info); }

    std::int64_t restart(std::int64_t /*frame*/) override
    {
        Arguments output{"-map",  "0:a:0",
                         "-ar",   std::to_string(m_info.rateHz),
                         "-f",    std::endian::native == std::endian::little ? "f32le" : "f32be",
                         "pipe:1"};
        // Given a count of channels, ffmpeg mixes them into its own layout for that count. Only mono and stereo have no
        // other.
        if (m_info.channelCount <= 2) {
            output.insert(output.begin(), {"-ac", std::to_string(m_info.channelCount)});
        }
        m_process = std::make_unique<ChildProcess>(command("ffmpeg", m_path, output));
        if (!m_process->hasStarted()) {
            throw Error(m_path, "ffprobe is installed, but ffmpeg, which would decode it, is not");
        }
        return 0;
    }

    std::size_t read(std::span<float> interleaved) override
    {
        return m_process->read(std::as_writable_bytes(interleaved)) / (sizeof(float) * m_info.channelCount);
    }

    bool hasFailed() const override { return m_process->hasFailed(); }

private:
    fs::path m_path;
    std::unique_ptr<ChildProcess> m_process;
};

} // namespace

std::unique_ptr<Decoder> openWithFfmpeg(const fs::path &path, std::string &reason)
{
    ChildProcess probe(command("ffprobe", path,
                               {"-select_streams", "a:0", "-of", "default=noprint_wrappers=1", "-show_entries",
                                "stream=codec_long_name,sample_rate,channels,channel_layout:format=duration"}));
    if (!probe.hasStarted()) {
        reason = "for M4A and video, install ffmpeg";
        return nullptr;
    }
    std::string answer(4096, '\0');
    answer.resize(probe.read(std::as_writable_bytes(std::span(answer))));
    std::map<std::string_view, std::string_view> facts;
    for (const std::string_view line : split(answer, '\n')) {
        facts[line.substr(0, line.find('='))] = line.substr(line.find('=') + 1);
    }
    const auto number = [&](std::string_view key) { return std::clamp(parseNumber(facts[key]).value_or(0), 0.0, 1e8); };
    if (probe.hasFailed()) {
        return nullptr;
    }
    if (!facts.contains("channels")) {
        throw Error(path, "it has no sound track");
    }
    if (number("channels") < 1 || number("sample_rate") < 1) {
        return nullptr;
    }
    const std::size_t channelCount = static_cast<std::size_t>(number("channels"));
    return std::make_unique<FfmpegDecoder>(
        path, RecordingInfo{.format = std::string(facts["codec_long_name"]),
                            .rateHz = static_cast<int>(number("sample_rate")),
                            .channelCount = channelCount,
                            .frames = std::llround(number("duration") * number("sample_rate")),
                            .labels = labelsOfFfmpegLayout(facts["channel_layout"], channelCount)});
}

} // namespace sough
