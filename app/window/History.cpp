#include "app/window/History.h"

#include "core/edit/Footprint.h"

namespace sough {

void History::push(Step step)
{
    // A node of a std::set: three links, a colour, the id, and the allocator's own word.
    constexpr std::size_t kSelectedBytes = 48;
    for (; canRedo(); m_entries.pop_back()) {
        m_bytes -= m_entries.back().bytes;
    }
    const std::size_t bytes =
        sizeof(Entry) + bytesOnlyIn(*step.before, *step.after) + kSelectedBytes * step.selection.size();
    m_entries.push_back({.step = std::move(step), .bytes = bytes});
    for (m_bytes += bytes; m_bytes > m_mostBytes && m_entries.size() > 1; m_entries.pop_front()) {
        m_bytes -= m_entries.front().bytes;
    }
    m_doneCount = m_entries.size();
}

void History::clear()
{
    *this = History(m_mostBytes);
}

} // namespace sough
