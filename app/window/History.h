#pragma once

#include "core/edit/Sources.h"

#include <QString>

#include <deque>

namespace sough {

/// Undo and redo, within a bound on the memory that only they keep in use. The oldest steps go first, and the latest
/// stays whatever it costs.
class History {
public:
    static constexpr std::size_t kMostBytes = std::size_t{512} << 20;

    /// The snapshots on either side of an edit.
    struct Step {
        QString name;
        ScenePtr before;
        ScenePtr after;
        Selection selection;
    };

    explicit History(std::size_t mostBytes) : m_mostBytes(mostBytes) {}

    /// In place of all that could be redone.
    void push(Step step);
    void clear();
    /// Each returns the step that it has passed. There must be one.
    const Step &undo() { return m_entries[--m_doneCount].step; }
    const Step &redo() { return m_entries[m_doneCount++].step; }

    bool canUndo() const { return m_doneCount > 0; }
    bool canRedo() const { return m_doneCount < m_entries.size(); }
    QString undoText() const { return canUndo() ? m_entries[m_doneCount - 1].step.name : QString(); }
    QString redoText() const { return canRedo() ? m_entries[m_doneCount].step.name : QString(); }
    /// About how much memory only its steps keep in use.
    std::size_t heldBytes() const { return m_bytes; }
    int count() const { return static_cast<int>(m_entries.size()); }

private:
    struct Entry {
        Step step;
        std::size_t bytes = 0;
    };

    std::size_t m_mostBytes;
    std::deque<Entry> m_entries;
    std::size_t m_doneCount = 0;
    std::size_t m_bytes = 0;
};

} // namespace sough
