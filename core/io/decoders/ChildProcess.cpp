#include "core/io/decoders/ChildProcess.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <system_error>

namespace sough {

ChildProcess::ChildProcess(std::vector<std::string> arguments)
{
    std::vector<char *> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string &argument) { return argument.data(); });
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot start " + arguments[0]);
    }
    m_output = ends[0];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (posix_spawnp(&m_id, pointers[0], &actions, nullptr, pointers.data(), environ) != 0) {
        m_id = 0;
    }
    posix_spawn_file_actions_destroy(&actions);
    ::close(ends[1]);
}

ChildProcess::~ChildProcess()
{
    ::close(m_output);
    if (hasStarted() && !m_ended) {
        ::kill(m_id, SIGKILL);
        await();
    }
}

void ChildProcess::await()
{
    while (::waitpid(m_id, &m_status, 0) < 0 && errno == EINTR) {
    }
    m_ended = true;
}

std::size_t ChildProcess::read(std::span<std::byte> bytes)
{
    std::size_t filled = 0;
    while (filled < bytes.size() && hasStarted() && !m_ended) {
        const ssize_t got = ::read(m_output, &bytes[filled], bytes.size() - filled);
        if (got > 0) {
            filled += static_cast<std::size_t>(got);
        } else if (got == 0 || errno != EINTR) {
            await();
        }
    }
    return filled;
}

} // namespace sough
