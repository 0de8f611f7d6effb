#pragma once

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace sough {

/// While it lives, this thread takes denormal numbers for zero. x86 is up to 100 times slower on them.
class FlushDenormals {
public:
#ifdef __SSE__
    FlushDenormals() noexcept : m_saved(_mm_getcsr()) { _mm_setcsr(m_saved | kFlushAndTreatAsZero); }
    ~FlushDenormals() { _mm_setcsr(m_saved); }
    FlushDenormals(const FlushDenormals &) = delete;
    FlushDenormals &operator=(const FlushDenormals &) = delete;

private:
    static constexpr unsigned kFlushAndTreatAsZero = 0x8040;
    unsigned m_saved;
#endif
};

} // namespace sough
