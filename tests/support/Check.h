#pragma once

#include "tests/support/TestList.h"

#include <QTest>

#include <cmath>

// Comparisons that print what was measured.

#define CHECK_BETWEEN(measured, least, most)                                                                           \
    do {                                                                                                               \
        const double measuredValue = (measured);                                                                       \
        QVERIFY2(measuredValue >= (least) && measuredValue <= (most),                                                  \
                 qPrintable(QString(#measured " is %1, not from %2 to %3").arg(measuredValue).arg(least).arg(most)));  \
    } while (false)

#define CHECK_NEAR(measured, expected, tolerance)                                                                      \
    CHECK_BETWEEN(measured, (expected) - (tolerance), (expected) + (tolerance))
#define CHECK_BELOW(measured, most) CHECK_BETWEEN(measured, -HUGE_VAL, most)
#define CHECK_ABOVE(measured, least) CHECK_BETWEEN(measured, least, HUGE_VAL)

#define CHECK_HOLDS(text, part)                                                                                        \
    do {                                                                                                               \
        const QString &heldText = (text);                                                                              \
        QVERIFY2(heldText.contains(part), qPrintable(heldText));                                                       \
    } while (false)

/// Skips with the reason when something outside the project is missing. CI has it all, so there it fails instead.
#define NEED(present, reason)                                                                                          \
    do {                                                                                                               \
        if (const bool isPresent{present}; !isPresent) {                                                               \
            QVERIFY2(!qEnvironmentVariableIsSet("SOUGH_REQUIRE_ALL_TESTS"), reason);                                   \
            QSKIP(reason);                                                                                             \
        }                                                                                                              \
    } while (false)

namespace sough::test {

/// The message of what `action` throws, or nothing.
template <class Action> QString failureOf(const Action &action)
{
    try {
        action();
    } catch (const std::exception &error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace sough::test
