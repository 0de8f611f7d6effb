// Stand-ins for the C library's allocator and mutexes, which count their calls for RealTimeWatch.h.
#include "tests/support/RealTimeWatch.h"

#include <dlfcn.h>
#include <pthread.h>

namespace sough::test {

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

#if !defined(SOUGH_SANITIZED) && !defined(SOUGH_REALTIME_SANITIZER)
#pragma GCC visibility push(default)
SOUGH_WATCH(void *, malloc, (std::size_t size), size)
SOUGH_WATCH(void *, calloc, (std::size_t count, std::size_t size), count, size)
SOUGH_WATCH(void *, realloc, (void *memory, std::size_t size), memory, size)
SOUGH_WATCH(void *, aligned_alloc, (std::size_t alignment, std::size_t size), alignment, size)
SOUGH_WATCH(void *, memalign, (std::size_t alignment, std::size_t size), alignment, size)
SOUGH_WATCH(int, posix_memalign, (void **memory, std::size_t alignment, std::size_t size), memory, alignment, size)
SOUGH_WATCH(void, free, (void *memory), memory)
SOUGH_WATCH(int, pthread_mutex_lock, (pthread_mutex_t * mutex), mutex)
#pragma GCC visibility pop
#endif
