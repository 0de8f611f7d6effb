#include "core/io/channels/ChannelGuess.h"

#include "core/base/Text.h"
#include "core/dsp/Units.h"

namespace sough {
namespace {

bool isAmbisonicCount(std::size_t channelCount) noexcept
{
    const std::size_t root = static_cast<std::size_t>(std::lround(std::sqrt(channelCount)));
    return root > 1 && root * root == channelCount;
}

bool areWithin(double rangeDb, const ChannelPower &first, const ChannelPower &second) noexcept
{
    return std::abs(dbFromPower(first.whole) - dbFromPower(second.whole)) < rangeDb;
}

bool isLive(ChannelPowers powers, std::size_t channel)
{
    return std::ranges::count(liveChannels(powers), channel) > 0;
}

/// Under a twentieth of its power is high, where the first channel has five times that share or more.
bool isBassOnly(ChannelPowers powers, std::size_t channel) noexcept
{
    const ChannelPower &own = powers[channel];
    return own.high < 0.05 * own.whole && 5 * own.high * powers[0].whole < powers[0].high * own.whole;
}

bool hasWord(const std::vector<std::string> &words, std::string_view word)
{
    return std::ranges::count(words, word) > 0;
}

} // namespace

std::vector<std::size_t> liveChannels(ChannelPowers powers, double rangeDb)
{
    const double least = powerFromDb(-rangeDb) * std::ranges::max(powers, {}, &ChannelPower::whole).whole;
    std::vector<std::size_t> live;
    for (std::size_t channel = 0; channel < powers.size(); ++channel) {
        if (powers[channel].whole >= least) {
            live.push_back(channel);
        }
    }
    return live;
}

ChannelLabels bFormatByName(std::string_view fileName, std::size_t channelCount)
{
    const std::vector<std::string> words = wordsIn(fileName);
    if (hasWord(words, "fuma") || lowerCase(fileName).ends_with(".amb")) {
        return fumaLabels(channelCount);
    }
    const bool ambix =
        std::ranges::any_of(words, [](const std::string &word) { return word.starts_with("ambix") || word == "sn3d"; });
    return ambix && isAmbisonicCount(channelCount) ? ambixLabels(channelCount) : ChannelLabels();
}

/// In any field the powers of X, Y and Z add up to W's with SN3D weights, and to twice W's with FuMa's. Four like
/// microphones give three times. Real microphones stray by a few dB.
ChannelLabels bFormatByLevels(ChannelPowers powers)
{
    if (!isAmbisonicCount(powers.size()) || !isLive(powers, 0)) {
        return {};
    }
    const ChannelPowers first = powers.first(4);
    const double ratio = (first[1].whole + first[2].whole + first[3].whole) / first[0].whole;
    // A stereo pair with spare tracks has a ratio of 1 too, and so can quad, whose sides are alike.
    const bool paired = powers.size() == 4 && areWithin(1.5, first[0], first[1]) && areWithin(3, first[2], first[3]);
    if (paired || (!isLive(powers, 2) && !isLive(powers, 3))) {
        return {};
    }
    if (ratio > 0.4 && ratio < std::numbers::sqrt2) {
        return ambixLabels(powers.size());
    }
    // Outdoors the least comes from above and below, and FuMa's Z is last.
    const bool lastIsLeast = first[3].whole < 0.8 * std::min(first[1].whole, first[2].whole);
    return ratio >= std::numbers::sqrt2 && ratio < 2.4 && lastIsLeast ? fumaLabels(powers.size()) : ChannelLabels();
}

bool nameSuggestsMidSide(std::string_view fileName)
{
    const std::vector<std::string> words = wordsIn(fileName);
    // In lower case it is more likely milliseconds.
    return (hasWord(words, "ms") && fileName.find("MS") != std::string_view::npos) || hasWord(words, "midside") ||
           (hasWord(words, "mid") && hasWord(words, "side"));
}

ChannelLabels speakersByLevels(ChannelPowers powers)
{
    constexpr std::size_t kLfeChannel = 3;
    const std::size_t count = powers.size();
    if (count < 6 || !isLive(powers, kLfeChannel) || isBassOnly(powers, kLfeChannel)) {
        return usualSpeakers(count);
    }
    // The order of film, and of Pro Tools, has the LFE last.
    const bool lastIsLfe = !isLive(powers, count - 1) || isBassOnly(powers, count - 1);
    return lastIsLfe ? vorbisSpeakers(count) : ChannelLabels();
}

ChannelLabels guessLabels(ChannelPowers powers)
{
    const std::vector<std::size_t> live = liveChannels(powers);
    if (live.size() == 2 && live[0] % 2 == 0 && live[1] == live[0] + 1) {
        ChannelLabels pair{.roles = std::vector(powers.size(), ChannelRole::Unknown)};
        pair.roles[live[0]] = ChannelRole::Left;
        pair.roles[live[1]] = ChannelRole::Right;
        return pair;
    }
    if (ChannelLabels field = bFormatByLevels(powers); field.hasBFormat()) {
        return field;
    }
    // Three and seven tracks are seldom speakers. Nor is a silent speaker likely, but for the centre.
    ChannelLabels speakers = powers.size() == 3 || powers.size() == 7 ? ChannelLabels() : speakersByLevels(powers);
    for (std::size_t channel = 0; channel < speakers.roles.size(); ++channel) {
        const ChannelRole role = speakers.roles[channel];
        const bool mayBeSilent =
            role == ChannelRole::Centre || (role == ChannelRole::Lfe && channel + 1 < powers.size());
        if (!mayBeSilent && !isLive(powers, channel)) {
            return {};
        }
    }
    return speakers;
}

} // namespace sough
