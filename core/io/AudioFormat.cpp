#include "core/io/AudioFormat.h"

#include "core/io/Files.h"

#include <algorithm>
#include <numeric>

namespace sough {

std::int64_t AudioFormat::dataBytes() const noexcept
{
    return frames * std::ssize(layout.speakers) * (2 + static_cast<std::int64_t>(samples));
}

bool AudioFormat::exceeds32Bits() const noexcept
{
    constexpr std::int64_t kHeaderRoomBytes = 65536;
    return dataBytes() + kHeaderRoomBytes > std::int64_t{1} << 32;
}

Container containerFor(const std::filesystem::path &path)
{
    const std::string extension = extensionOf(path);
    if (extension == ".aif" || extension == ".oga") {
        return extension == ".aif" ? Container::Aiff : Container::Ogg;
    }
    if (const std::optional<Container> container = kContainerNames.find(extension.empty() ? "" : extension.substr(1))) {
        return *container;
    }
    throw Error(path, "its extension must name the format: ." + kContainerNames.joined(", ."));
}

void checkFormat(const AudioFormat &format, const std::filesystem::path &path, const WarningSink &warnings)
{
    const std::size_t channels = format.layout.channelCount();
    const bool flac = format.container == Container::Flac;
    const bool ogg = format.container == Container::Ogg;
    const std::string name = flac ? "FLAC" : "Ogg";
    if (flac && channels > 8) {
        throw Error(path, "FLAC holds at most 8 channels, not " + std::to_string(channels) + "; use .wav or .caf");
    }
    if (flac && format.samples == SampleFormat::Float) {
        throw Error(path, "FLAC holds 16 or 24 bits, not float");
    }
    if (format.container == Container::Aiff && format.exceeds32Bits()) {
        throw Error(path, "AIFF holds at most 4 GiB; use .wav or .caf");
    }
    // Both give every count of channels up to 8 a fixed meaning. Vorbis even filters the one that it takes for an LFE.
    if ((flac || ogg) && channels > 2 && channels <= 8 && !format.layout.hasRoles()) {
        const std::string cause = name + " labels " + std::to_string(channels) + " channels as surround speakers";
        if (format.layout.kind == Layout::Kind::Ambisonic || (ogg && channels >= 6)) {
            throw Error(path, cause + ", which these are not; use .wav or .caf");
        }
        warn(warnings, path.string() + ": " + cause + ", so a player may route them wrongly");
    }
    if (ogg && channels > 8 && format.layout.hasRoles()) {
        warn(warnings, path.string() + ": Ogg names no more than 8 channels; these keep the layout's order");
    }
    if (format.loops && (format.container != Container::Wav || format.exceeds32Bits())) {
        warn(warnings, path.string() + ": it joins onto itself, but only a WAV file under 4 GiB can mark the loop");
    }
}

std::uint32_t channelMask(const Layout &layout)
{
    constexpr std::array<std::uint32_t, 13> kBitOfRole{0,     0x1,   0x2,    0x4,    0x8,    0x10,   0x20,
                                                       0x200, 0x400, 0x1000, 0x4000, 0x8000, 0x20000};
    std::uint32_t mask = 0;
    for (const Speaker &speaker : layout.speakers) {
        mask |= kBitOfRole[static_cast<std::size_t>(speaker.role)];
    }
    return mask;
}

std::vector<std::size_t> fileOrder(const AudioFormat &format)
{
    using enum SpeakerRole;
    static constexpr std::array kVorbisOrder{Left, Centre, Right, SideLeft, SideRight, BackLeft, BackRight, Lfe};
    std::vector<std::size_t> order(format.layout.channelCount());
    std::iota(order.begin(), order.end(), 0);
    if (format.container == Container::Ogg && order.size() <= kVorbisOrder.size()) {
        std::ranges::stable_sort(order, {}, [&](std::size_t channel) {
            return std::ranges::find(kVorbisOrder, format.layout.speakers[channel].role);
        });
    }
    return order;
}

} // namespace sough
