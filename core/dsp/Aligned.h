#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace sough {

/// The widest vector that the kernels use, in floats. Their arrays are padded to a multiple of it.
constexpr std::size_t kVectorFloats = 16;
constexpr std::size_t kVectorBytes = kVectorFloats * sizeof(float);

constexpr std::size_t paddedCount(std::size_t count) noexcept
{
    return (count + kVectorFloats - 1) / kVectorFloats * kVectorFloats;
}

template <class T> struct AlignedAllocator {
    using value_type = T;

    AlignedAllocator() = default;
    template <class U> explicit AlignedAllocator(const AlignedAllocator<U> & /*other*/) noexcept {}

    T *allocate(std::size_t count)
    {
        return static_cast<T *>(::operator new(count * sizeof(T), std::align_val_t{kVectorBytes}));
    }
    void deallocate(T *memory, std::size_t /*count*/) noexcept
    {
        ::operator delete(memory, std::align_val_t{kVectorBytes});
    }
    bool operator==(const AlignedAllocator &) const = default;
};

template <class T> using AlignedVector = std::vector<T, AlignedAllocator<T>>;
using FloatBuffer = AlignedVector<float>;

} // namespace sough
