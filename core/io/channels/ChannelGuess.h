#pragma once

#include "core/io/decoders/ChannelLabels.h"

#include <span>

// What can be told of a file's channels from their levels and its name, where it has no labels.
namespace sough {

/// The mean squares of one channel, without its infrasound.
struct ChannelPower {
    double whole = 0;
    /// Above kLfeCornerHz.
    double high = 0;
};
using ChannelPowers = std::span<const ChannelPower>;

/// An octave above an LFE's 120 Hz, to leave room for the slope of its filter.
constexpr double kLfeCornerHz = 240;

/// The channels within `rangeDb` of the strongest. The default passes over the hiss of an input that has nothing
/// plugged in. If all are silent, all are listed.
std::vector<std::size_t> liveChannels(ChannelPowers powers, double rangeDb = 40);

/// ambiX or FuMa, if the file's name says so or the levels are those of one. Otherwise nothing.
ChannelLabels bFormatByName(std::string_view fileName, std::size_t channelCount);
ChannelLabels bFormatByLevels(ChannelPowers powers);
/// Whether the name has a word such as "MS". Many such files are decoded already, so it is no proof.
bool nameSuggestsMidSide(std::string_view fileName);

/// The usual speakers for that many channels, if the LFE among them could be one. Otherwise nothing.
ChannelLabels speakersByLevels(ChannelPowers powers);

/// The likeliest labels. Nothing for separate tracks.
ChannelLabels guessLabels(ChannelPowers powers);

} // namespace sough
