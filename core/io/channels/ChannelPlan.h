#pragma once

#include "core/io/channels/ChannelGuess.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"

#include <functional>

namespace sough {

/// How a file's channels become those that carry its sound.
struct ChannelPlan {
    struct Term {
        std::size_t channel;
        float gain = 1;
    };
    /// One decoded channel, as a sum of the file's. With no terms it is silent.
    using Mix = std::vector<Term>;

    std::vector<Mix> mixes = {};
    ChannelPicture picture = {};
    /// What the channels are taken for. It is never Auto.
    ChannelChoice kind = ChannelChoice::Separate;
    /// The same in a few words, such as "5.1 surround".
    std::string description = {};
    /// What was assumed or left out, as a sentence without its capital. Empty if the file left no doubt.
    std::string assumption = {};

    /// The mixes of Recording::read().
    std::vector<Mix> levelMixes() const;
};

/// All that there is to go by.
struct ChannelEvidence {
    std::size_t channelCount;
    ChannelLabels labels;
    std::string fileName;
    /// Takes a pass over the file, so it is called only if the plan depends on it, and then once.
    std::function<std::vector<ChannelPower>()> measure;
};

std::size_t leastChannelCount(ChannelChoice choice) noexcept;
/// Throws Error if the file has too few channels for what `part` asks.
void checkChannelCount(const RecordingPart &part, std::size_t channelCount);
/// For a count of channels that has passed that check.
ChannelPlan planChannels(const RecordingPart &part, const ChannelEvidence &evidence);

} // namespace sough
