#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sough {

/// What files and sound servers call a channel.
enum class SpeakerRole : std::uint8_t {
    None,
    Left,
    Right,
    Centre,
    Lfe,
    BackLeft,
    BackRight,
    SideLeft,
    SideRight,
    TopFrontLeft,
    TopFrontRight,
    TopBackLeft,
    TopBackRight,
};

struct Speaker {
    double azimuthDeg = 0;
    double elevationDeg = 0;
    SpeakerRole role = SpeakerRole::None;

    bool operator==(const Speaker &) const = default;
};

/// The channels of an output, and what each one means.
struct Layout {
    enum class Kind : std::uint8_t { Mono, Stereo, Speakers, Ambisonic, Binaural };

    /// Empty for a list of speakers that the user made.
    std::string name;
    Kind kind = Kind::Stereo;
    /// One for each channel, in file order. Those of an ambiX layout have no place and no role.
    std::vector<Speaker> speakers;

    /// One of standardNames(), or ring:N. Throws Error for any other.
    static Layout named(std::string_view name);
    /// Throws Error if there are none, too many, or two in one place.
    static Layout custom(std::vector<Speaker> speakers);
    static std::span<const std::string_view> standardNames();

    std::size_t channelCount() const noexcept { return speakers.size(); }
    /// Whether the channels have names that a file or a sound server knows.
    bool hasRoles() const noexcept { return speakers.front().role != SpeakerRole::None; }
    /// A short label such as "Ls", or the channel's number.
    std::string channelLabel(std::size_t channel) const;

    bool operator==(const Layout &) const = default;
};

} // namespace sough
