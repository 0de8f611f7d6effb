#include "app/window/RunWindow.h"
namespace sough {
int runWindow(const std::vector<std::string> &)
{
    return 1;
}
} // namespace sough
