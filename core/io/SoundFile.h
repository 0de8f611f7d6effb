#pragma once

#include "core/models/Sound.h"

#include <string>

// The bytes of a .soughsound file. docs/formats.md describes them.
namespace sough {

constexpr std::string_view kSoundSignature = "SOUGHSND";

std::string encodeSound(const Sound &sound);
/// Throws Error if the bytes are not a sound, are damaged, or come from a newer version.
SoundPtr decodeSound(std::string_view bytes);

} // namespace sough
