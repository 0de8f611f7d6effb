#pragma once

#include "core/dsp/FineBands.h"
#include "core/render/voices/Placements.h"

namespace sough {

/// A source's drawn equaliser, scaled by its amount, with its low, mid and high gains on top.
/// All but construction suits the audio thread.
class VoiceEqualiser {
public:
    /// Whether it does anything for that source.
    static bool isNeeded(const Source &source) noexcept;

    /// `source` must outlive it.
    explicit VoiceEqualiser(const Source &source);

    /// Takes up the source's numbers at one time.
    void moveTo(const Placements &placements, std::size_t index, double seconds) noexcept;
    /// The factors on power.
    const FineValues &powerGains() const noexcept { return m_powerGains; }
    double gainDbAt(double hz) const noexcept;

private:
    /// As kEqualiserFields.
    using Values = std::array<double, kEqualiserFields.size()>;
    static constexpr Values kAsDrawn{1, 0, 0, 0};

    const Source &m_source;
    Values m_values = kAsDrawn;
    FineValues m_drawnDb{};
    FineValues m_drawnGains{};
    FineValues m_powerGains{};
};

} // namespace sough
