#pragma once

#include <QObject>

#include <memory>

// Many test classes share one program, which runs the one that its first argument names.
namespace sough::test {

using TestMaker = std::unique_ptr<QObject> (*)();

bool listTest(const char *name, TestMaker make);
/// The other arguments are Qt Test's. Returns the exit status.
int runNamedTest(int argumentCount, char **arguments);

} // namespace sough::test

#define SOUGH_TEST(Class)                                                                                              \
    const bool kListed##Class =                                                                                        \
        sough::test::listTest(#Class, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });
