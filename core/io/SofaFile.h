#pragma once

#include "core/render/RenderSetup.h"

#include <filesystem>

namespace sough {

/// An empty path gives the default set: the KEMAR measurements of Bill Gardner and Keith Martin, MIT Media
/// Laboratory, 1994, which come with libmysofa. Throws Error, naming the file, if the set cannot be used.
Hrtf loadHrtf(const std::filesystem::path &path);

/// Loads the HRTFs if the layout is binaural.
RenderSetupPtr makeRenderSetup(const Layout &layout, const std::filesystem::path &hrtf, const RenderSettings &settings);

} // namespace sough
