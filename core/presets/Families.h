#pragma once

#include "core/presets/Presets.h"

// Each is in the file of its name, with its generator.
namespace sough {

std::vector<Preset> windPresets();
std::vector<Preset> wavesPresets();
std::vector<Preset> streamPresets();
std::vector<Preset> dripsPresets();
std::vector<Preset> rainPresets();
std::vector<Preset> hailPresets();
std::vector<Preset> thunderPresets();
std::vector<Preset> firePresets();
std::vector<Preset> whooshPresets();
std::vector<Preset> cricketsPresets();
std::vector<Preset> cicadasPresets();
std::vector<Preset> frogsPresets();
std::vector<Preset> applausePresets();
std::vector<Preset> roomTonePresets();
std::vector<Preset> trafficPresets();
std::vector<Preset> steamPresets();
std::vector<Preset> rollingPresets();
std::vector<Preset> demoScenes();

} // namespace sough
