#pragma once

#include "app/window/DocumentFiles.h"
#include "core/io/channels/ChannelPlan.h"

namespace sough {

/// How the channels of a new source's recording were read.
struct ChannelReading {
    SourceId id = 0;
    std::string recording = {};
    std::size_t channelCount = 0;
    ChannelPlan plan = {};
};

/// Says what was assumed in each of these, and analyses again those of which the user knows better.
void askAboutChannels(QWidget *parent, DocumentFiles &files, const std::vector<ChannelReading> &doubts);

} // namespace sough
