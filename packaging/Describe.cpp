#include "packaging/Describe.h"

#include "core/io/AtomicFile.h"

#include <iostream>

int main(int argc, char **argv)
{
    if (argc != 3) {
        std::cerr << "Usage: sough_describe MAN_PAGE COMPLETION\n";
        return 2;
    }
    try {
        const std::vector<sough::CommandSpec> commands = sough::describeCommands();
        sough::writeWhole(argv[1], sough::manPage(commands));
        sough::writeWhole(argv[2], sough::bashCompletion(commands));
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
