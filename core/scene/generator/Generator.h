#pragma once

#include "core/scene/Scene.h"
#include "core/scene/generator/Cell.h"

namespace sough {

using ControlValues = std::array<double, kControlMembers.size()>;

struct ControlSpec {
    /// Permanent.
    std::string_view id;
    std::string_view label;
    std::string_view unit = {};
    double minimum = 0;
    double maximum = 1;
    int decimals = 2;
    /// Equal drags make equal ratios.
    bool logarithmic = false;
    /// Whether the generator's pace, or a one-shot's length, depends on it.
    bool setsPace = false;
    std::string_view tip;
};

/// A generator's controls, as fields of the source that plays it.
class ControlFields {
public:
    constexpr ControlFields(std::initializer_list<ControlSpec> specs)
    {
        for (const ControlSpec &spec : specs) {
            m_fields.at(m_count) = {{.id = spec.id,
                                     .label = spec.label,
                                     .unit = spec.unit,
                                     .minimum = spec.minimum,
                                     .maximum = spec.maximum,
                                     .initial = spec.minimum,
                                     .dial = {.least = spec.minimum,
                                              .most = spec.maximum,
                                              .decimals = spec.decimals,
                                              .logarithmic = spec.logarithmic},
                                     .canFollowPlace = true,
                                     .setsPace = spec.setsPace,
                                     .tip = spec.tip},
                                    kControlMembers.at(m_count),
                                    FieldGroup::Controls};
            ++m_count;
        }
    }

    constexpr operator std::span<const Field<Source>>() const noexcept { return {m_fields.data(), m_count}; }
    constexpr const Field<Source> &operator[](std::size_t index) const noexcept { return m_fields[index]; }

private:
    std::array<Field<Source>, kControlMembers.size()> m_fields{};
    std::size_t m_count = 0;
};

/// All that a generator's sound depends on.
struct Instant {
    /// In the order of its controls, and within their ranges.
    ControlValues controls;
    /// One for each seed, source, and shot.
    RandomKey key;
    /// Since it began, or since this shot did. It can be negative, and as large as weeks.
    double seconds;
    /// The integral of its pace over time. Whatever a control hurries or slows must follow this and not `seconds`,
    /// or it would jump as the control moves.
    double phase;

    RandomKey keyOf(int series) const noexcept { return childKey(key, series); }
};

/// A sound as a function of time, seed and controls. Its functions run on the audio thread, keep no state, and are
/// called in any order.
struct Generator {
    std::span<const Field<Source>> controls;
    /// How long it is when nothing says otherwise: played once, alone, or transformed.
    double (*lengthSeconds)(const ControlValues &) noexcept;
    /// One event of that length, silent at both ends. Any other goes on for ever.
    bool isOneShot = false;
    /// Turns of the phase in a second. Null is 1, as it is for a one-shot.
    double (*pace)(const ControlValues &) noexcept = nullptr;

    void (*drawRow)(const Instant &, Row &) noexcept;
    /// Powers and frequencies run straight between rows this far apart: 1, 2, 4 or 8 standard hops of 5.3 ms.
    int hopsPerRow = 4;
    /// For each of its tones: 0, or up to 80 Hz of noise round its frequency.
    std::span<const double> toneWidthsHz = {};
    /// As Layers::longBands. Those bands blur what is quicker than about 50 ms.
    std::size_t longBands = kMostLongBands;

    /// The instant is the cell's start. Null if it has no events.
    void (*drawEvents)(const Instant &, Cell &) noexcept = nullptr;
    /// The most that a cell can hold, and how long after its end the last of them can end.
    std::size_t mostEvents = 0;
    double reachSeconds = 0;

    /// Fixed resonances, finer than a band, of the bed and of the cracks. Called once, off the audio thread.
    double (*bedColourDb)(double hz) = nullptr;
    double (*crackColourDb)(double hz) = nullptr;
    /// It suggests a width, as that of a recording does.
    double stereoCorrelation = 1;
};

} // namespace sough
