#pragma once

#include "core/edit/Region.h"
#include "core/scene/Scene.h"

#include <variant>

// What Sough puts on the system's clipboard, where another window, which is another process, can take it from.
namespace sough::clipboard {

constexpr std::string_view kMimeType = "application/x-sough-clip";

/// The selected keys of one lane.
struct Keys {
    /// As nameOf() a lane.
    std::string name;
    /// Which of the sources that keys were copied from it was, counting from 0.
    std::size_t owner = 0;
    Curve run;
};

using Content = std::variant<std::vector<Source>, std::vector<Keys>, Clip>;

/// It is only written out if another process asks for it.
void put(Content content);
/// Nothing if the clipboard holds nothing of Sough's. Throws Error if what it holds is damaged.
std::optional<Content> take();

} // namespace sough::clipboard
