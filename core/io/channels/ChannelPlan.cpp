#include "core/io/channels/ChannelPlan.h"

#include "core/base/Error.h"

#include <numbers>
#include <numeric>

namespace sough {
namespace {

using enum ChannelRole;
using Kind = ChannelPicture::Kind;
using Place = ChannelPicture::Place;

/// A speaker costs the others no level, so it is kept unless it is this far under the strongest.
constexpr double kSpeakerRangeDb = 70;

/// Such as "tracks 1, 2 and 5".
std::string trackList(const std::vector<std::size_t> &channels)
{
    std::string text = channels.size() == 1 ? "track " : "tracks ";
    for (std::size_t index = 0; index < channels.size(); ++index) {
        if (index > 0) {
            text += index + 1 == channels.size() ? " and " : ", ";
        }
        text += std::to_string(channels[index] + 1);
    }
    return text;
}

/// As the layouts of the same names have them, after ITU-R BS.775 and BS.2051.
Place placeOf(ChannelRole role, const std::vector<ChannelRole> &roles)
{
    const auto has = [&](ChannelRole other) { return std::ranges::count(roles, other) > 0; };
    const bool bothPairs = has(SideLeft) && has(BackLeft);
    const bool square = !has(Centre) && !bothPairs && (has(SideLeft) || has(BackLeft));
    const double front = square ? 45 : 30;
    const double surround = square ? 135 : 110;
    const double back = bothPairs ? 135 : surround;
    const double side = bothPairs ? 90 : surround;
    const std::array azimuthsDeg{front, -front, 0.0, 0.0,   back,  -back, 15.0,   -15.0, 180.0, side, -side,
                                 0.0,   45.0,   0.0, -45.0, 135.0, 180.0, -135.0, 60.0,  -60.0, 90.0, -90.0};
    const bool raised = role > Top && role != WideLeft && role != WideRight;
    return {.azimuthDeg = azimuthsDeg.at(static_cast<std::size_t>(role)),
            .elevationDeg = role == Top ? 90.0 : (raised ? 45.0 : 0.0)};
}

class Planner {
public:
    explicit Planner(const ChannelEvidence &evidence) : m_evidence(evidence), m_count(evidence.channelCount) {}

    ChannelPlan automatic();
    ChannelPlan chosen(ChannelChoice choice);

private:
    ChannelPowers powers();
    /// The first channel with that role that sounds, or else the first. Nothing if none has it.
    ChannelPlan::Mix mixOf(const ChannelLabels &labels, ChannelRole role, float gain = 1);
    /// The first two channels that sound, or else the first two.
    ChannelLabels asPair(ChannelRole first, ChannelRole second);

    ChannelPlan separate();
    ChannelPlan stereo(const ChannelLabels &labels);
    ChannelPlan midSide(const ChannelLabels &labels);
    ChannelPlan speakers(const ChannelLabels &labels);
    ChannelPlan ring();
    ChannelPlan bFormat(const ChannelLabels &labels);
    ChannelPlan aFormat(const ChannelLabels &labels);
    ChannelPlan labelled(const ChannelLabels &labels);
    /// The channels that sound, and that neither the plan nor their label accounts for.
    std::vector<std::size_t> leftOut(const ChannelPlan &plan, const ChannelLabels &labels);

    const ChannelEvidence &m_evidence;
    std::size_t m_count;
    std::vector<ChannelPower> m_powers;
};

ChannelPowers Planner::powers()
{
    if (m_powers.empty()) {
        m_powers = m_evidence.measure();
    }
    return m_powers;
}

ChannelPlan::Mix Planner::mixOf(const ChannelLabels &labels, ChannelRole role, float gain)
{
    if (std::ranges::count(labels.roles, role) > 1) {
        for (const std::size_t channel : liveChannels(powers())) {
            if (labels.roles[channel] == role) {
                return {{.channel = channel, .gain = gain}};
            }
        }
    }
    const std::size_t channel = std::ranges::find(labels.roles, role) - labels.roles.begin();
    return channel < labels.roles.size() ? ChannelPlan::Mix{{.channel = channel, .gain = gain}} : ChannelPlan::Mix();
}

ChannelLabels Planner::asPair(ChannelRole first, ChannelRole second)
{
    std::vector<std::size_t> channels = m_count > 2 ? liveChannels(powers()) : std::vector<std::size_t>{0, 1};
    if (channels.size() == 1) {
        const std::size_t left = std::min(channels[0] - channels[0] % 2, m_count - 2);
        channels = {left, left + 1};
    }
    ChannelLabels labels{.roles = std::vector(m_count, Unknown)};
    labels.roles[channels[0]] = first;
    labels.roles[channels[1]] = second;
    return labels;
}

ChannelPlan Planner::separate()
{
    if (m_count == 1) {
        return {.mixes = {{{.channel = 0}}}, .description = "mono"};
    }
    const std::vector<std::size_t> live = liveChannels(powers());
    ChannelPlan plan{.description = live.size() == 1 ? "mono" : "separate tracks"};
    for (const std::size_t channel : live) {
        plan.mixes.push_back({{.channel = channel}});
    }
    if (live.size() < m_count) {
        plan.description += " (only " + trackList(live) + " of " + std::to_string(m_count) + ")";
    }
    return plan;
}

ChannelPlan Planner::stereo(const ChannelLabels &labels)
{
    ChannelPlan plan{.mixes = {mixOf(labels, Left), mixOf(labels, Right)},
                     .picture = {.kind = Kind::Stereo},
                     .kind = ChannelChoice::Stereo,
                     .description = "stereo"};
    if (m_count > 2) {
        plan.description += " (" + trackList({plan.mixes[0][0].channel, plan.mixes[1][0].channel}) + " of " +
                            std::to_string(m_count) + ")";
    }
    return plan;
}

/// The side is positive to the left. A mid with a silent side keeps its level.
ChannelPlan Planner::midSide(const ChannelLabels &labels)
{
    const ChannelPlan::Term mid = mixOf(labels, Mid)[0];
    return {.mixes = {{mid, mixOf(labels, Side)[0]}, {mid, mixOf(labels, Side, -1)[0]}},
            .picture = {.kind = Kind::Stereo},
            .kind = ChannelChoice::MidSide,
            .description = "mid-side"};
}

ChannelPlan Planner::speakers(const ChannelLabels &labels)
{
    const bool onlyFronts =
        std::ranges::all_of(labels.roles, [](ChannelRole role) { return role <= Right || !isSpeaker(role); });
    if (onlyFronts) {
        return stereo(labels);
    }
    ChannelPlan plan{.picture = {.kind = Kind::Speakers}, .kind = ChannelChoice::Speakers};
    const std::vector<std::size_t> live = liveChannels(powers(), kSpeakerRangeDb);
    std::size_t level = 0;
    std::size_t raised = 0;
    for (std::size_t channel = 0; channel < m_count; ++channel) {
        const ChannelRole role = labels.roles[channel];
        if (!isSpeaker(role) || mixOf(labels, role)[0].channel != channel) {
            continue;
        }
        const Place place = placeOf(role, labels.roles);
        ++(place.elevationDeg > 0 ? raised : level);
        if (std::ranges::count(live, channel) > 0) {
            plan.mixes.push_back({{.channel = channel}});
            plan.picture.speakers.push_back(place);
        }
    }
    plan.description = std::to_string(level) + "." + std::to_string(std::ranges::count(labels.roles, Lfe)) +
                       (raised > 0 ? "." + std::to_string(raised) : "") + " surround";
    return plan.mixes.empty() ? separate() : plan;
}

ChannelPlan Planner::ring()
{
    ChannelPlan plan{.picture = {.kind = Kind::Speakers},
                     .kind = ChannelChoice::Speakers,
                     .description = "a ring of " + std::to_string(m_count) + " speakers, anticlockwise from the front"};
    for (const std::size_t channel : liveChannels(powers(), kSpeakerRangeDb)) {
        plan.mixes.push_back({{.channel = channel}});
        plan.picture.speakers.push_back(
            {.azimuthDeg = std::remainder(360 * static_cast<double>(channel) / static_cast<double>(m_count), 360)});
    }
    return plan;
}

ChannelPlan Planner::bFormat(const ChannelLabels &labels)
{
    const bool fuma = labels.weights == AmbisonicWeights::Fuma;
    const float gain = labels.weights == AmbisonicWeights::N3d ? std::numbers::inv_sqrt3_v<float> : 1;
    return {.mixes = {mixOf(labels, W, fuma ? std::numbers::sqrt2_v<float> : 1), mixOf(labels, Y, gain),
                      mixOf(labels, Z, gain), mixOf(labels, X, gain)},
            .picture = {.kind = Kind::Ambisonic},
            .kind = fuma ? ChannelChoice::Fuma : ChannelChoice::Ambix,
            .description = fuma ? "FuMa Ambisonics" : "ambiX Ambisonics"};
}

/// A cardioid that faces the unit vector u picks up (W + u . (X, Y, Z)) / 2. This is the inverse for a tetrahedron.
ChannelPlan Planner::aFormat(const ChannelLabels &labels)
{
    const auto sum = [&](float gain, float frontRightDown, float backLeftDown, float backRightUp) {
        return ChannelPlan::Mix{
            mixOf(labels, FrontLeftUp, gain)[0], mixOf(labels, FrontRightDown, gain * frontRightDown)[0],
            mixOf(labels, BackLeftDown, gain * backLeftDown)[0], mixOf(labels, BackRightUp, gain * backRightUp)[0]};
    };
    constexpr float kGain = std::numbers::sqrt3_v<float> / 2;
    return {.mixes = {sum(0.5F, 1, 1, 1), sum(kGain, -1, 1, -1), sum(kGain, -1, -1, 1), sum(kGain, 1, -1, -1)},
            .picture = {.kind = Kind::Ambisonic},
            .kind = ChannelChoice::Ambix,
            .description = "A-format Ambisonics",
            .assumption = "its tracks are named as A-format, and were taken for ideal cardioids; the microphone's own "
                          "converter is truer"};
}

ChannelPlan Planner::labelled(const ChannelLabels &labels)
{
    if (labels.hasBFormat()) {
        return bFormat(labels);
    }
    if (labels.hasAFormat()) {
        return aFormat(labels);
    }
    if (labels.hasMidSide()) {
        return midSide(labels);
    }
    return labels.hasSpeakers() ? speakers(labels) : separate();
}

std::vector<std::size_t> Planner::leftOut(const ChannelPlan &plan, const ChannelLabels &labels)
{
    std::vector<std::size_t> channels(m_count);
    std::iota(channels.begin(), channels.end(), 0);
    std::erase_if(channels, [&](std::size_t channel) {
        const auto takesIt = [channel](const ChannelPlan::Mix &mix) {
            return std::ranges::count(mix, channel, &ChannelPlan::Term::channel) > 0;
        };
        return labels.roles[channel] == Lfe || labels.roles[channel] == HigherOrder ||
               std::ranges::any_of(plan.mixes, takesIt);
    });
    std::erase_if(channels,
                  [&](std::size_t channel) { return std::ranges::count(liveChannels(powers()), channel) == 0; });
    return channels;
}

ChannelPlan Planner::automatic()
{
    const ChannelLabels &labels = m_evidence.labels;
    if (m_count == 1 || (m_count == 2 && labels.namesTracks && liveChannels(powers()).size() == 1)) {
        return separate();
    }
    if (m_count == 2 && !labels.hasMidSide() && std::ranges::count(labels.roles, Lfe) == 0) {
        ChannelPlan plan = stereo(asPair(Left, Right));
        if (nameSuggestsMidSide(m_evidence.fileName)) {
            plan.assumption =
                "its name suggests mid-side, but its channels do not say so, and were taken as left and right";
        }
        return plan;
    }
    // Many writers label any four channels as quad, so that label yields to the file's name.
    const bool isQuad = m_count == 4 && labels.roles == usualSpeakers(4).roles;
    if (const ChannelLabels named = bFormatByName(m_evidence.fileName, m_count);
        named.hasBFormat() && (isQuad || !labels.hasPicture())) {
        ChannelPlan plan = bFormat(named);
        plan.assumption = "its channels were taken as " + plan.description + ", from its name";
        return plan;
    }
    if (labels.hasPicture()) {
        ChannelPlan plan = labelled(labels);
        const std::vector<std::size_t> others = leftOut(plan, labels);
        if (others.empty()) {
            if (isQuad && liveChannels(powers()).size() == 4 && bFormatByLevels(powers()).hasBFormat()) {
                plan.assumption =
                    "its channels were taken as the quad that it says they are, though their levels suit Ambisonics";
            }
            return plan;
        }
        // Where only the other tracks sound, the labels are of no use.
        if (others != liveChannels(powers())) {
            plan.assumption =
                "its channels were taken as " + plan.description + ", which leaves out " + trackList(others);
            return plan;
        }
    }
    ChannelPlan plan = labelled(guessLabels(powers()));
    if (plan.mixes.size() > 1) {
        plan.assumption = "it does not say what its " + std::to_string(m_count) + " channels are; they were taken as " +
                          plan.description;
    }
    return plan;
}

ChannelPlan Planner::chosen(ChannelChoice choice)
{
    const ChannelLabels &labels = m_evidence.labels;
    // Labels can still tell which tracks of a polywav are meant.
    const bool fuma = labels.weights == AmbisonicWeights::Fuma;
    switch (choice) {
    case ChannelChoice::Stereo:
        return stereo(!mixOf(labels, Left).empty() && !mixOf(labels, Right).empty() ? labels : asPair(Left, Right));
    case ChannelChoice::MidSide:
        return midSide(labels.hasMidSide() ? labels : asPair(Mid, Side));
    case ChannelChoice::Speakers: {
        const ChannelLabels places = labels.hasSpeakers() ? labels : speakersByLevels(powers());
        return places.hasSpeakers() ? speakers(places) : ring();
    }
    case ChannelChoice::Ambix:
        return bFormat(labels.hasBFormat() && !fuma ? labels : ambixLabels(m_count));
    case ChannelChoice::Fuma:
        return bFormat(labels.hasBFormat() && fuma ? labels : fumaLabels(m_count));
    case ChannelChoice::Separate:
        return separate();
    case ChannelChoice::Auto:
        break;
    }
    return automatic();
}

} // namespace

std::vector<ChannelPlan::Mix> ChannelPlan::levelMixes() const
{
    std::vector<Mix> level = mixes;
    level.resize(picture.levelChannelCount(mixes.size()));
    for (Mix &mix : level) {
        for (Term &term : mix) {
            term.gain *= picture.levelGain();
        }
    }
    return level;
}

std::size_t leastChannelCount(ChannelChoice choice) noexcept
{
    constexpr std::array<std::size_t, kChannelChoiceNames.words.size()> kLeastCounts{1, 2, 2, 2, 4, 3, 1};
    return kLeastCounts[static_cast<std::size_t>(choice)];
}

void checkChannelCount(const RecordingPart &part, std::size_t channelCount)
{
    if (part.channel > channelCount) {
        throw Error("it has no channel " + std::to_string(part.channel) + ", only " + std::to_string(channelCount));
    }
    if (const std::size_t least = leastChannelCount(part.channels); part.channel == 0 && channelCount < least) {
        throw Error(inQuotes(kChannelChoiceNames.of(part.channels)) + " takes " + std::to_string(least) +
                    " channels or more, and it has " + std::to_string(channelCount));
    }
}

ChannelPlan planChannels(const RecordingPart &part, const ChannelEvidence &evidence)
{
    if (part.channel > 0) {
        return {.mixes = {{{.channel = part.channel - 1}}}, .description = trackList({part.channel - 1})};
    }
    return Planner(evidence).chosen(part.channels);
}

} // namespace sough
