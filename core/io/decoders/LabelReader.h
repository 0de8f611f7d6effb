#pragma once

#include "core/io/decoders/ChannelLabels.h"

#include <istream>

namespace sough {

/// What the header of a WAV, RF64, Wave64, AIFF, CAF, FLAC or Ogg file says of its channels. Nothing for another kind
/// of file, and for a label that is damaged or does not fit `channelCount`.
ChannelLabels readChannelLabels(std::istream &file, std::size_t channelCount);

} // namespace sough
