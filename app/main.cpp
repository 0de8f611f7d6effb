#include "app/commands/CommandLine.h"
#include "app/window/RunWindow.h"

int main(int argc, char **argv)
{
    return sough::runCommandLine({argv + 1, argv + argc}, sough::runWindow);
}
