#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sough {

/// What a file calls a channel. The first 18 are the bits of a WAVE channel mask, in order.
enum class ChannelRole : std::uint8_t {
    Left,
    Right,
    Centre,
    Lfe,
    BackLeft,
    BackRight,
    LeftOfCentre,
    RightOfCentre,
    BackCentre,
    SideLeft,
    SideRight,
    Top,
    TopFrontLeft,
    TopFrontCentre,
    TopFrontRight,
    TopBackLeft,
    TopBackCentre,
    TopBackRight,
    WideLeft,
    WideRight,
    TopSideLeft,
    TopSideRight,
    Mid,
    Side,
    W,
    X,
    Y,
    Z,
    HigherOrder,
    /// The capsules of a tetrahedral microphone: A-format.
    FrontLeftUp,
    FrontRightDown,
    BackLeftDown,
    BackRightUp,
    Unknown,
};

enum class AmbisonicWeights : std::uint8_t { Sn3d, N3d, Fuma };

/// What a file says of its channels.
struct ChannelLabels {
    /// One for each channel, or none if it says nothing.
    std::vector<ChannelRole> roles = {};
    AmbisonicWeights weights = AmbisonicWeights::Sn3d;
    /// Its tracks have names, such as "Boom", that are no places.
    bool namesTracks = false;

    /// Whether enough of the roles go together to make a picture.
    bool hasSpeakers() const noexcept;
    bool hasMidSide() const noexcept;
    bool hasBFormat() const noexcept;
    bool hasAFormat() const noexcept;
    bool hasPicture() const noexcept { return hasSpeakers() || hasMidSide() || hasBFormat() || hasAFormat(); }
};

/// The LFE is none.
constexpr bool isSpeaker(ChannelRole role) noexcept
{
    return role <= ChannelRole::TopSideRight && role != ChannelRole::Lfe;
}

/// Its runs of letters and digits, in lower case.
std::vector<std::string> wordsIn(std::string_view name);
/// From a track's name, such as "Ls", "MixL", "left surround" or "ACN1-FOA".
ChannelRole roleNamed(std::string_view name);
/// From short names with spaces between, such as "L R C".
ChannelLabels labelsNamed(std::string_view names);
/// Channels beyond the mask's bits are unknown. Nothing for a mask of 0.
ChannelLabels labelsOfMask(std::uint32_t mask, std::size_t channelCount);

/// The speakers that go with a count of channels in FLAC, and by custom in WAV. Nothing for other counts.
ChannelLabels usualSpeakers(std::size_t channelCount);
/// The same in Vorbis and Opus.
ChannelLabels vorbisSpeakers(std::size_t channelCount);
/// From ffprobe's `channel_layout`.
ChannelLabels labelsOfFfmpegLayout(std::string_view layout, std::size_t channelCount);
/// Nothing for fewer than four channels.
ChannelLabels ambixLabels(std::size_t channelCount, AmbisonicWeights weights = AmbisonicWeights::Sn3d);
/// As in an .amb file, where three, five and seven channels have no height. Nothing for fewer than three.
ChannelLabels fumaLabels(std::size_t channelCount);

} // namespace sough
