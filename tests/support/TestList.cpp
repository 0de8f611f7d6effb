#include "tests/support/TestList.h"

#include <QTest>

#include <iostream>
#include <map>

namespace sough::test {
namespace {

std::map<std::string, TestMaker> &listedTests()
{
    static std::map<std::string, TestMaker> tests;
    return tests;
}

} // namespace

bool listTest(const char *name, TestMaker make)
{
    return listedTests().emplace(name, make).second;
}

int runNamedTest(int argumentCount, char **arguments)
{
    const auto test = listedTests().find(argumentCount > 1 ? arguments[1] : "");
    if (test == listedTests().end()) {
        std::cerr << "Usage: " << arguments[0] << " TEST [FUNCTION...]\nThe tests are:\n";
        for (const auto &[name, make] : listedTests()) {
            std::cerr << "  " << name << '\n';
        }
        return 2;
    }
    return QTest::qExec(test->second().get(), argumentCount - 1, arguments + 1);
}

} // namespace sough::test
