#pragma once

#include "core/dsp/Aligned.h"
#include "core/scene/Scene.h"

namespace sough {

/// Sources are rendered in batches, one to each lane of the widest vector.
constexpr std::size_t kBatchSize = kVectorFloats;
template <class T> using PerVoice = std::array<T, kBatchSize>;

/// The automation of a batch of sources, as the straight piece of each curve round the present time.
/// A piece depends on the time alone, not on how rendering got there, so a seek gives the same numbers.
struct alignas(kVectorBytes) Motion {
    /// The first three are x, y and z, or azimuth, elevation and distance. Extent is the width or the size.
    enum Track : std::uint8_t { First, Second, Third, Extent, Correlation, Gain, TrackCount };

    std::array<PerVoice<float>, TrackCount> values{};
    std::array<PerVoice<float>, TrackCount> slopes{};
    /// 1 or 0, as Source::polar and Source::sized.
    PerVoice<float> polar{};
    PerVoice<float> sized{};
    /// Where each voice's pieces begin, and its tracks have their `values`.
    PerVoice<double> voiceFromSeconds{};
    /// All pieces hold from the one time until the other.
    double fromSeconds = 0;
    double untilSeconds = 0;

    PerVoice<const Source *> sources{};
    PerVoice<double> voiceUntilSeconds{};

    void moveTo(double seconds) noexcept
    {
        if (seconds < fromSeconds || seconds >= untilSeconds) {
            renew(seconds);
        }
    }

    /// After the voice's curves have changed.
    void forget(std::size_t voice) noexcept
    {
        voiceUntilSeconds[voice] = voiceFromSeconds[voice];
        untilSeconds = fromSeconds;
    }

private:
    void renew(double seconds) noexcept;
    void renewVoice(std::size_t voice, double seconds) noexcept;
};

} // namespace sough
