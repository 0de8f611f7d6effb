#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

#ifdef SOUGH_REALTIME_SANITIZER
void enterRealTime() asm("__rtsan_realtime_enter");
void leaveRealTime() asm("__rtsan_realtime_exit");
#endif

// Counts this thread's calls to the allocator and to mutexes, by standing in for the C library's. So it sees those of
// FFTW and libstdc++ too. Sanitizers stand in for the same functions, so
// under them it does not; the real-time one ends the program at the first such call instead, and at any I/O.
namespace sough::test {

#ifdef SOUGH_SANITIZED
constexpr bool kWatchesRealTime = false;
#else
constexpr bool kWatchesRealTime = true;
#endif

inline thread_local long forbiddenCalls = 0;

/// Tells the real-time sanitizer, if its runtime is linked in. That works by interception, so the code that it watches
/// is the released code, with no instrumentation.
inline void tellSanitizer([[maybe_unused]] bool entering) noexcept
{
#ifdef SOUGH_REALTIME_SANITIZER
    entering ? enterRealTime() : leaveRealTime();
#endif
}

template <class Work> long forbiddenCallsIn(const Work &work) noexcept
{
    const long before = forbiddenCalls;
    tellSanitizer(true);
    work();
    tellSanitizer(false);
    return forbiddenCalls - before;
}

/// In a process of its own, since being caught may end it.
inline bool catchesAnAllocation()
{
    const pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        static void *(*volatile allocate)(std::size_t) = std::malloc;
        _exit(forbiddenCallsIn([] { allocate(1); }) > 0 ? 1 : 0);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status != 0;
}

} // namespace sough::test
