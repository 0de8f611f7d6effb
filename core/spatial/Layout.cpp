#include "core/spatial/Layout.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/spatial/Direction.h"

#include <array>

namespace sough {
namespace {

using enum SpeakerRole;

constexpr std::array<std::string_view, 15> kStandardNames{"mono",   "stereo", "binaural", "quad",   "5.0",
                                                          "5.1",    "7.1",    "7.1.4",    "ambix1", "ambix2",
                                                          "ambix3", "ambix4", "ambix5",   "ambix6", "ambix7"};

Speaker at(double azimuthDeg, SpeakerRole role, double elevationDeg = 0)
{
    return {.azimuthDeg = azimuthDeg, .elevationDeg = elevationDeg, .role = role};
}

std::vector<Speaker> surroundSpeakers(std::string_view name)
{
    if (name == "quad") {
        return {at(45, Left), at(-45, Right), at(135, BackLeft), at(-135, BackRight)};
    }
    std::vector<Speaker> speakers{at(30, Left), at(-30, Right), at(0, Centre)};
    const auto add = [&](std::initializer_list<Speaker> more) {
        std::ranges::copy(more, std::back_inserter(speakers));
    };
    if (name != "5.0") {
        speakers.push_back(at(0, Lfe));
    }
    if (name.starts_with('5')) {
        add({at(110, BackLeft), at(-110, BackRight)});
    } else {
        add({at(135, BackLeft), at(-135, BackRight), at(90, SideLeft), at(-90, SideRight)});
    }
    if (name == "7.1.4") {
        add({at(45, TopFrontLeft, 45), at(-45, TopFrontRight, 45), at(135, TopBackLeft, 45),
             at(-135, TopBackRight, 45)});
    }
    return speakers;
}

std::vector<Speaker> ringSpeakers(std::string_view countText)
{
    const double count = parseNumber(countText).value_or(0);
    if (count < 1 || count > kMaxChannels || count != std::floor(count)) {
        throw Error("a ring has from 1 to " + std::to_string(kMaxChannels) + " speakers, not " + inQuotes(countText));
    }
    std::vector<Speaker> speakers(static_cast<std::size_t>(count));
    for (std::size_t index = 0; index < speakers.size(); ++index) {
        speakers[index].azimuthDeg = 360 * static_cast<double>(index) / count;
    }
    return speakers;
}

} // namespace

Layout Layout::named(std::string_view name)
{
    Layout layout{.name = lowerCase(name), .kind = Kind::Speakers, .speakers = {}};
    if (layout.name.starts_with("ring:")) {
        layout.speakers = ringSpeakers(name.substr(5));
    } else if (std::ranges::count(kStandardNames, layout.name) == 0) {
        throw Error(
            "unknown layout " + inQuotes(name) +
            "; use mono, stereo, binaural, quad, 5.0, 5.1, 7.1, 7.1.4, ring:N, ambix1 to ambix7 or a .json file");
    } else if (layout.name == "mono") {
        layout.kind = Kind::Mono;
        layout.speakers = {at(0, Centre)};
    } else if (layout.name == "stereo" || layout.name == "binaural") {
        layout.kind = layout.name == "stereo" ? Kind::Stereo : Kind::Binaural;
        layout.speakers = {at(90, Left), at(-90, Right)};
    } else if (layout.name.starts_with("ambix")) {
        const std::size_t order = static_cast<std::size_t>(name.back() - '0');
        layout.kind = Kind::Ambisonic;
        layout.speakers.resize((order + 1) * (order + 1));
    } else {
        layout.speakers = surroundSpeakers(layout.name);
    }
    return layout;
}

Layout Layout::custom(std::vector<Speaker> speakers)
{
    if (speakers.empty() || speakers.size() > kMaxChannels) {
        throw Error("a layout has from 1 to " + std::to_string(kMaxChannels) + " speakers, not " +
                    std::to_string(speakers.size()));
    }
    const float nearestDot = static_cast<float>(std::cos(0.9 * kRadiansPerDegree));
    std::vector<Direction> directions;
    for (const Speaker &speaker : speakers) {
        const Direction direction = Direction::fromAngles(speaker.azimuthDeg, speaker.elevationDeg);
        for (std::size_t other = 0; other < directions.size(); ++other) {
            if (direction.dot(directions[other]) > nearestDot) {
                throw Error("speakers " + std::to_string(other + 1) + " and " + std::to_string(directions.size() + 1) +
                            " are less than a degree apart");
            }
        }
        directions.push_back(direction);
    }
    return {.name = "", .kind = Kind::Speakers, .speakers = std::move(speakers)};
}

std::span<const std::string_view> Layout::standardNames()
{
    return kStandardNames;
}

std::string Layout::channelLabel(std::size_t channel) const
{
    constexpr std::array<std::string_view, 13> kLabels{"",   "L",  "R",   "C",   "LFE", "Lb", "Rb",
                                                       "Ls", "Rs", "Ltf", "Rtf", "Ltb", "Rtb"};
    const SpeakerRole role = speakers[channel].role;
    if (role == None) {
        return std::to_string(kind == Kind::Ambisonic ? channel : channel + 1);
    }
    // A layout without side speakers calls its back pair the surrounds.
    if (speakers.size() <= 6 && (role == BackLeft || role == BackRight)) {
        return role == BackLeft ? "Ls" : "Rs";
    }
    return std::string(kLabels[static_cast<std::size_t>(role)]);
}

} // namespace sough
