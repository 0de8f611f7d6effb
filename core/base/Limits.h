#pragma once

#include <cstddef>

// Set above real use, so that a slip is refused at once instead of filling the memory or the disk.
namespace sough {

constexpr double kMaxSoundSeconds = 12 * 3600.0;
constexpr double kMaxRenderSeconds = 24 * 3600.0;
constexpr std::size_t kMaxSources = 200'000;
constexpr std::size_t kMaxChannels = 128;
constexpr int kMaxJsonDepth = 64;
constexpr int kMinRateHz = 8000;
constexpr int kMaxRateHz = 192000;
constexpr int kMinRecordingRateHz = 1000;
constexpr int kMaxRecordingRateHz = 768000;
/// Of one envelope: 12 hours at a hop of 256, and a little more.
constexpr std::size_t kMaxRows = std::size_t{1} << 23;

} // namespace sough
