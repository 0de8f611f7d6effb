#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sough {

/// Audio to analyse, streamed at the reference rate.
class Recording {
public:
    virtual ~Recording() = default;

    virtual std::size_t channelCount() const = 0;
    /// For showing progress. The stream itself says where it ends.
    virtual std::int64_t expectedFrames() const = 0;
    virtual void rewind() = 0;
    /// Fills as many whole frames of `interleaved` as are left, and returns their count.
    virtual std::size_t read(std::span<float> interleaved) = 0;
};

class MemoryRecording final : public Recording {
public:
    explicit MemoryRecording(std::vector<float> interleaved, std::size_t channelCount = 1);

    std::size_t channelCount() const override { return m_channelCount; }
    std::int64_t expectedFrames() const override;
    void rewind() override { m_nextSample = 0; }
    std::size_t read(std::span<float> interleaved) override;

private:
    std::vector<float> m_samples;
    std::size_t m_channelCount;
    std::size_t m_nextSample = 0;
};

} // namespace sough
