#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace sough {

struct TimeRange {
    double fromSeconds = 0;
    double untilSeconds = 0;

    double lengthSeconds() const noexcept { return untilSeconds - fromSeconds; }

    bool operator==(const TimeRange &) const = default;
};

/// The parts of a sound that lengthening and looping draw on. An immutable value whose copies share the ranges.
///
/// A sound that was never analysed for them, such as a preset, a table or a file of format 1, has none set. All of it
/// is then used, and its endless playback takes the plain course that it always took. Changes of time leave such a
/// value unset, so they can be applied to any sound. To edit the parts, start from orWhole().
class UsableParts {
public:
    /// A part or a gap shorter than this is none.
    static constexpr double kShortestSeconds = 0.001;

    enum class Edge : std::uint8_t { Start, End };

    UsableParts() = default;
    /// The ranges may overlap, come in any order and reach outside the sound. If none is left, the whole is usable.
    UsableParts(std::vector<TimeRange> ranges, double durationSeconds);
    static UsableParts whole(double durationSeconds) { return {{}, durationSeconds}; }

    bool isSet() const noexcept { return m_data != nullptr; }
    /// These parts in a sound of that length, or the whole of it if none are set.
    UsableParts orWhole(double durationSeconds) const;

    /// In order of time, apart from each other, and at least one. None if it is not set.
    std::span<const TimeRange> ranges() const noexcept;
    /// The rest of the sound.
    std::vector<TimeRange> excluded() const;
    bool excludesAny() const noexcept { return usableSeconds() < durationSeconds(); }
    bool contains(double seconds) const noexcept;
    /// Of the sound, and of the parts together. Both are 0 if it is not set.
    double durationSeconds() const noexcept { return m_data ? m_data->durationSeconds : 0; }
    double usableSeconds() const noexcept { return m_data ? m_data->usableSeconds : 0; }

    /// Throws Error if nothing would be left.
    UsableParts excluding(TimeRange range) const;
    UsableParts including(TimeRange range) const;
    /// An edge stops short of its part's other one, and joins the parts that it reaches. So a drag should apply each
    /// new place to the value that it began with.
    UsableParts withEdgeAt(std::size_t index, Edge edge, double seconds) const;

    /// `secondsAfter` takes a time in the sound to its time in the result, and either never falls or never rises.
    UsableParts mapped(const std::function<double(double)> &secondsAfter) const;

    bool operator==(const UsableParts &other) const noexcept;

private:
    struct Data {
        std::vector<TimeRange> ranges;
        double durationSeconds;
        double usableSeconds;
    };

    std::shared_ptr<const Data> m_data;
};

} // namespace sough
