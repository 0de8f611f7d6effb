#pragma once

#include <QTest>

/// Starts a test that measures at length what shorter tests run too. A sanitizer makes it five to ten times as slow and
/// would see no other code, so it runs in the release build alone.
#ifdef SOUGH_SANITIZED
#define LONG_MEASUREMENT() QSKIP("it runs in the release build alone")
#else
#define LONG_MEASUREMENT() static_cast<void>(0)
#endif
