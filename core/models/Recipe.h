#pragma once

#include "core/base/Names.h"
#include "core/models/usable/Exclusion.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace sough {

struct AnalysisSettings {
    static constexpr std::size_t kShortestWindowFrames = 64;
    static constexpr std::size_t kLongestWindowFrames = 65536;
    static constexpr std::size_t kShortestHopFrames = 16;

    /// At the reference rate. 0 chooses from how fast the recording changes.
    std::size_t windowFrames = 0;
    /// 0 is a quarter of the window.
    std::size_t hopFrames = 0;
    /// One of the model's variants. Empty is its first.
    std::string variant = {};

    static constexpr double kLowestCutoffHz = 500;
    static constexpr double kHighestCutoffHz = 20000;
    static constexpr double kLeastThresholdDb = 0.5;
    static constexpr double kMostThresholdDb = 80;
    static constexpr std::size_t kHighestLpcOrder = 64;

    /// For finding contacts: the corner of the high-pass, and how far the envelope must rise. 0 chooses.
    double cutoffHz = 0;
    double thresholdDb = 0;
    /// For the resonances of a contact, from its lowest subband up.
    std::array<std::size_t, 4> lpcOrders = {25, 10, 5, 5};

    /// Where `variant` lies among a model's.
    std::size_t variantAmong(std::span<const std::string_view> variants) const noexcept
    {
        const std::size_t index = std::ranges::find(variants, variant) - variants.begin();
        return index < variants.size() ? index : 0;
    }

    bool operator==(const AnalysisSettings &) const = default;
};

/// What a recording's channels are. Auto goes by the file's labels, and where it has none by their levels.
enum class ChannelChoice : std::uint8_t { Auto, Stereo, MidSide, Speakers, Ambix, Fuma, Separate };
constexpr Names<ChannelChoice, 7> kChannelChoiceNames{
    {"auto", "stereo", "mid-side", "speakers", "ambix", "fuma", "separate"}};

/// Which part of a recording to use.
struct RecordingPart {
    double startSeconds = 0;
    /// 0 goes to the end.
    double durationSeconds = 0;
    /// Counting from 1. 0 takes all.
    std::size_t channel = 0;
    /// Of no account where one channel is taken.
    ChannelChoice channels = ChannelChoice::Auto;
    Exclusion exclusion = {};

    bool operator==(const RecordingPart &) const = default;
};

/// How a sound is made from a recording.
struct Recipe {
    /// Empty is the default one.
    std::string model = {};
    AnalysisSettings analysis = {};
    RecordingPart part = {};

    bool operator==(const Recipe &) const = default;
};

} // namespace sough
