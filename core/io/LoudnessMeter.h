#pragma once

#include "core/spatial/Layout.h"

#include <memory>

namespace sough {

/// Sample peak and integrated loudness after ITU-R BS.1770, in constant memory. Of ambiX, the loudness is W's.
class LoudnessMeter {
public:
    /// `hasShortTerm` keeps the last three seconds, for shortTermLufs().
    LoudnessMeter(const Layout &layout, int rateHz, bool hasShortTerm = false);
    ~LoudnessMeter();

    void add(std::span<const float> interleaved);

    /// All are kSilenceDb where there is nothing to measure.
    double peakDb() const noexcept;
    double shortTermLufs() const;
    double integratedLufs() const;
    /// A sound shorter than the standard's 400 ms block is measured with silence after it.
    double finishLufs();

private:
    struct State;

    std::unique_ptr<State> m_state;
    std::size_t m_channelCount;
    std::size_t m_framesShort;
    float m_peak = 0;
};

} // namespace sough
