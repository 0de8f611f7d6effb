#pragma once

#include "core/dsp/Units.h"
#include "core/spatial/Layout.h"

#include <atomic>
#include <memory>

namespace sough {

class LoudnessMeter;

struct Loudness {
    /// Of the last three seconds, and of all since the last reset, as in EBU R 128.
    double shortTermLufs = kSilenceDb;
    double integratedLufs = kSilenceDb;
};

/// The loudness of what plays. The audio thread only copies its samples into a ring, and one reader measures them.
class LiveLoudness {
public:
    LiveLoudness(Layout layout, int rateHz);
    ~LiveLoudness();

    /// Audio thread, wait-free. The ring holds half a second, and what does not fit is left out.
    void add(std::span<const float> interleaved) noexcept;
    /// Measures what has arrived.
    Loudness read();
    void reset();

private:
    Layout m_layout;
    int m_rateHz;
    /// A whole number of frames.
    std::vector<float> m_ring;
    std::atomic<std::uint64_t> m_samplesWritten = 0;
    std::atomic<std::uint64_t> m_samplesRead = 0;

    // The reader's own.
    std::unique_ptr<LoudnessMeter> m_meter;
    std::uint64_t m_samplesAtReading = 0;
    Loudness m_reading;
};

} // namespace sough
