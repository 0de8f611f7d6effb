#pragma once

#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

// Counts this thread's calls to the allocator and to mutexes, by standing in for the C library's. So it sees those of
// FFTW and libstdc++ too. Include it in one file of a test program. Sanitizers stand in for the same functions, so
// under them it does not; the real-time one ends the program at the first such call instead, and at any I/O.
namespace sough::test {

#if defined(SOUGH_SANITIZED) && !defined(SOUGH_SANITIZED_realtime)
constexpr bool kWatchesRealTime = false;
#else
constexpr bool kWatchesRealTime = true;
#endif

inline thread_local long forbiddenCalls = 0;

template <class Work>
long forbiddenCallsIn(const Work &work) noexcept
#ifdef SOUGH_SANITIZED_realtime
    [[clang::nonblocking]]
#endif
{
    const long before = forbiddenCalls;
    work();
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

/// Calls the C library's function of that name. Looking it up the first time may allocate, and then gets nothing.
template <class Result, class... Arguments> Result passOn(void *&function, const char *name, Arguments... arguments)
{
    static thread_local bool lookingUp = false;
    ++forbiddenCalls;
    if (function == nullptr) {
        if (lookingUp) {
            return Result();
        }
        lookingUp = true;
        function = dlsym(RTLD_NEXT, name);
        lookingUp = false;
    }
    return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

} // namespace sough::test

#define SOUGH_WATCH(Result, name, parameters, ...)                                                                     \
    extern "C" Result name parameters noexcept                                                                         \
    {                                                                                                                  \
        static void *function = nullptr;                                                                               \
        return sough::test::passOn<Result>(function, #name, __VA_ARGS__);                                              \
    }

#ifndef SOUGH_SANITIZED
SOUGH_WATCH(void *, malloc, (std::size_t size), size)
SOUGH_WATCH(void *, calloc, (std::size_t count, std::size_t size), count, size)
SOUGH_WATCH(void *, realloc, (void *memory, std::size_t size), memory, size)
SOUGH_WATCH(void *, aligned_alloc, (std::size_t alignment, std::size_t size), alignment, size)
SOUGH_WATCH(void *, memalign, (std::size_t alignment, std::size_t size), alignment, size)
SOUGH_WATCH(int, posix_memalign, (void **memory, std::size_t alignment, std::size_t size), memory, alignment, size)
SOUGH_WATCH(void, free, (void *memory), memory)
SOUGH_WATCH(int, pthread_mutex_lock, (pthread_mutex_t * mutex), mutex)
#endif
