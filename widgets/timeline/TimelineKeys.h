#pragma once

#include "widgets/timeline/TimelineState.h"

#include <QCoreApplication>

class QKeyEvent;

namespace sough {

/// The timeline by keyboard. The arrows go from row to row and from key to key, with Shift they select more, and with
/// Ctrl they move what is selected.
class TimelineKeys {
    Q_DECLARE_TR_FUNCTIONS(TimelineKeys)
public:
    explicit TimelineKeys(TimelineState &state) : m_state(state) {}

    /// False if the key means nothing here.
    bool take(const QKeyEvent &event) const;
    /// The current row and what is selected in it, for a screen reader.
    QString describeCurrent() const;

private:
    void stepRow(int by, bool adds) const;
    void stepKey(int by, bool adds) const;
    void nudge(int by, bool fine) const;
    void lift(int by, bool fine) const;

    TimelineState &m_state;
};

} // namespace sough
