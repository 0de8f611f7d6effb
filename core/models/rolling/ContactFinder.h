#pragma once

#include "core/base/Progress.h"

#include <vector>

namespace sough {

/// The channels of a whole recording at the reference rate. All have one length.
using Channels = std::vector<std::vector<float>>;

struct ContactSearch {
    /// The high-pass's corner. 0 chooses the one that shows the contacts best.
    double cutoffHz = 0;
    /// How far the envelope must rise above its level just before or, as published, above its median.
    /// 0 chooses from the recording.
    double thresholdDb = 0;
    /// One fixed threshold on the plain high-passed envelope: equations 1 to 5 of Lee, Depalle and Scavone.
    bool published = false;
};

struct FoundContacts {
    /// In order. None if nothing stands out from what steady noise would do.
    std::vector<std::size_t> frames;
    double cutoffHz = 0;
    double thresholdDb = 0;
};

/// The result does not depend on the recording's level.
FoundContacts findContacts(const Channels &channels, const ContactSearch &search, const Progress &progress = {});

} // namespace sough
