#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <vector>

namespace sough {

/// Another program, whose standard output is read. No shell sees its arguments, and it ends when this goes.
class ChildProcess {
public:
    /// The first argument is looked up in PATH.
    explicit ChildProcess(std::vector<std::string> arguments);
    ~ChildProcess();
    ChildProcess(const ChildProcess &) = delete;
    ChildProcess &operator=(const ChildProcess &) = delete;

    bool hasStarted() const noexcept { return m_id > 0; }
    /// Returns the count of bytes, which is short of what fits only at the end.
    std::size_t read(std::span<std::byte> bytes);
    /// Once its output has ended: whether its exit status was other than 0.
    bool hasFailed() const noexcept { return m_status != 0; }

private:
    void await();

    pid_t m_id = 0;
    int m_output = -1;
    int m_status = 0;
    bool m_ended = false;
};

} // namespace sough
