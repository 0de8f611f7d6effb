#include "core/io/decoders/ChannelLabels.h"

#include "core/base/Text.h"

#include <algorithm>
#include <array>

namespace sough {
namespace {

using enum ChannelRole;

constexpr std::size_t kMaskBits = 18;

/// What recorders, editors and ffmpeg call each role, in the roles' order.
constexpr std::array<std::string_view, static_cast<std::size_t>(Unknown)> kRoleWords{
    "l left fl lf frontleft leftfront mixl lmix lt dl",
    "r right fr rf frontright rightfront mixr rmix rt dr",
    "c centre center fc frontcentre frontcenter",
    "lfe lfe1 lfe2 sub",
    "bl lb rl lrs lsr rls backleft leftback rearleft leftrear",
    "br rb rr rrs rsr backright rightback rearright rightrear",
    "lc flc",
    "rc frc",
    "cs bc",
    "ls sl lss sideleft leftside surroundleft leftsurround",
    "rs sr rss sideright rightside surroundright rightsurround",
    "tc",
    "tfl ltf",
    "tfc",
    "tfr rtf",
    "tbl trl ltr ltb",
    "tbc",
    "tbr trr rtr rtb",
    "lw wl",
    "rw wr",
    "tsl ltm lts",
    "tsr rtm rts",
    "m mid msm",
    "s side mss",
    "w acn0 ambi0",
    "x acn3 ambi3",
    "y acn1 ambi1",
    "z acn2 ambi2",
    "",
    "flu lfu",
    "frd rfd",
    "bld lbd",
    "bru rbu"};

ChannelRole roleOfWord(std::string_view word)
{
    for (std::size_t role = 0; role < kRoleWords.size(); ++role) {
        if (std::ranges::count(split(kRoleWords[role], ' '), word) > 0) {
            return static_cast<ChannelRole>(role);
        }
    }
    return word.starts_with("acn") && parseNumber(word.substr(3)) ? HigherOrder : Unknown;
}

bool hasAll(const std::vector<ChannelRole> &roles, std::initializer_list<ChannelRole> wanted) noexcept
{
    return std::ranges::all_of(wanted, [&](ChannelRole role) { return std::ranges::count(roles, role) > 0; });
}

ChannelLabels ifCounting(std::size_t channelCount, ChannelLabels labels)
{
    return labels.roles.size() == channelCount ? std::move(labels) : ChannelLabels();
}

} // namespace

bool ChannelLabels::hasSpeakers() const noexcept
{
    return hasAll(roles, {Left, Right}) || hasAll(roles, {SideLeft, SideRight}) ||
           hasAll(roles, {BackLeft, BackRight}) || hasAll(roles, {Centre, Lfe});
}

bool ChannelLabels::hasMidSide() const noexcept
{
    return hasAll(roles, {Mid, Side});
}

bool ChannelLabels::hasBFormat() const noexcept
{
    return hasAll(roles, {W, X, Y});
}

bool ChannelLabels::hasAFormat() const noexcept
{
    return hasAll(roles, {FrontLeftUp, FrontRightDown, BackLeftDown, BackRightUp});
}

std::vector<std::string> wordsIn(std::string_view name)
{
    std::vector<std::string> words(1);
    for (const char letter : lowerCase(name)) {
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
            words.back() += letter;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    std::erase(words, "");
    return words;
}

ChannelRole roleNamed(std::string_view name)
{
    // A pair of words goes before either alone, or "left surround" would be the left.
    const std::vector<std::string> words = wordsIn(name);
    std::vector<std::string> trials;
    for (std::size_t second = 1; second < words.size(); ++second) {
        trials.push_back(words[second - 1] + words[second]);
    }
    trials.insert(trials.end(), words.begin(), words.end());
    for (const std::string &trial : trials) {
        if (const ChannelRole role = roleOfWord(trial); role != Unknown) {
            return role;
        }
    }
    return Unknown;
}

ChannelLabels labelsNamed(std::string_view names)
{
    ChannelLabels labels;
    std::ranges::transform(wordsIn(names), std::back_inserter(labels.roles), roleOfWord);
    return labels;
}

ChannelLabels labelsOfMask(std::uint32_t mask, std::size_t channelCount)
{
    ChannelLabels labels;
    for (std::size_t bit = 0; bit < kMaskBits; ++bit) {
        if ((mask >> bit & 1U) != 0) {
            labels.roles.push_back(static_cast<ChannelRole>(bit));
        }
    }
    labels.roles.resize(labels.roles.empty() ? 0 : channelCount, Unknown);
    return labels;
}

ChannelLabels usualSpeakers(std::size_t channelCount)
{
    constexpr std::array<std::uint32_t, 13> kMasks{0,     0x4,   0x3, 0x7,     0x33, 0x37,   0x3F,
                                                   0x70F, 0x63F, 0,   0x2D03F, 0,    0x2D63F};
    return labelsOfMask(channelCount < kMasks.size() ? kMasks[channelCount] : 0, channelCount);
}

ChannelLabels vorbisSpeakers(std::size_t channelCount)
{
    constexpr std::array<std::string_view, 9> kOrders{"",
                                                      "C",
                                                      "L R",
                                                      "L C R",
                                                      "L R BL BR",
                                                      "L C R BL BR",
                                                      "L C R BL BR LFE",
                                                      "L C R SL SR BC LFE",
                                                      "L C R SL SR BL BR LFE"};
    return labelsNamed(channelCount < kOrders.size() ? kOrders[channelCount] : "");
}

ChannelLabels labelsOfFfmpegLayout(std::string_view layout, std::size_t channelCount)
{
    if (layout.starts_with("ambisonic")) {
        return ambixLabels(channelCount);
    }
    // One that has no name is spelt out: "4 channels (FL+FR+LFE+BC)".
    if (layout.find('+') != std::string_view::npos) {
        return ifCounting(channelCount, labelsNamed(layout.substr(layout.find('(') + 1)));
    }
    using Named = std::pair<std::string_view, std::uint32_t>;
    constexpr std::array<Named, 29> kLayouts{
        {{"stereo", 0x3},       {"2.1", 0xB},         {"3.0", 0x7},          {"3.0(back)", 0x103},
         {"4.0", 0x107},        {"quad", 0x33},       {"quad(side)", 0x603}, {"3.1", 0xF},
         {"5.0", 0x37},         {"5.0(side)", 0x607}, {"4.1", 0x10F},        {"5.1", 0x3F},
         {"5.1(side)", 0x60F},  {"6.0", 0x707},       {"6.0(front)", 0x6C3}, {"hexagonal", 0x137},
         {"6.1", 0x70F},        {"6.1(back)", 0x13F}, {"6.1(front)", 0x6CB}, {"7.0", 0x637},
         {"7.0(front)", 0x6C7}, {"7.1", 0x63F},       {"7.1(wide)", 0xFF},   {"7.1(wide-side)", 0x6CF},
         {"octagonal", 0x737},  {"5.1.2", 0x503F},    {"5.1.4", 0x2D03F},    {"7.1.2", 0x563F},
         {"7.1.4", 0x2D63F}}};
    const Named *const found = std::ranges::find(kLayouts, layout, &Named::first);
    return labelsOfMask(found != kLayouts.end() ? found->second : 0, channelCount);
}

ChannelLabels ambixLabels(std::size_t channelCount, AmbisonicWeights weights)
{
    ChannelLabels labels{.roles = {W, Y, Z, X}, .weights = weights};
    labels.roles.resize(channelCount < 4 ? 0 : channelCount, HigherOrder);
    return labels;
}

ChannelLabels fumaLabels(std::size_t channelCount)
{
    ChannelLabels labels{.roles = {W, X, Y, channelCount == 5 || channelCount == 7 ? HigherOrder : Z},
                         .weights = AmbisonicWeights::Fuma};
    labels.roles.resize(channelCount < 3 ? 0 : channelCount, HigherOrder);
    return labels;
}

} // namespace sough
