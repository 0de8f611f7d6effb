#pragma once

#include "core/dsp/ErbBands.h"
#include "core/dsp/Units.h"

#include <cstdint>
#include <memory>

namespace sough {

/// The 32 band levels at one time, in hundredths of a decibel. One row fills one cache line.
struct alignas(64) LevelRow {
    static constexpr float kDbPerStep = 0.01F;
    static constexpr double kLoudestDb = 300;

    std::array<std::int16_t, kBandCount> steps{};

    /// Levels are held between silence and kLoudestDb.
    static LevelRow fromDb(const BandValues &levelsDb) noexcept;
    static LevelRow fromPowers(const BandValues &powers) noexcept;
    static LevelRow silent() noexcept { return fromPowers({}); }

    float levelDb(std::size_t band) const noexcept { return static_cast<float>(steps[band]) * kDbPerStep; }
    BandValues levelsDb() const noexcept;
    BandValues powers() const noexcept;
    /// Silence stays silent.
    LevelRow raised(const BandValues &gainsDb) const noexcept;
    LevelRow raised(double gainDb) const noexcept;

    bool operator==(const LevelRow &) const = default;
};

/// A time between two rows.
struct RowBlend {
    const LevelRow *before;
    const LevelRow *after;
    float fraction;
};

/// Band levels over time. They run straight in dB between rows, and are held before the first and after the last.
/// A copy shares the rows, in chunks, and a change to it copies only the chunks that it touches.
class Envelope {
public:
    /// Row n will lie at n hops. Append rowsFor() of them.
    Envelope(double hopSeconds, double durationSeconds);
    /// Append a row for each time. Times never fall, and the last is the duration.
    explicit Envelope(std::vector<double> timesSeconds);

    /// Evenly spaced rows of one level.
    static Envelope steady(const BandValues &levelsDb, double durationSeconds, double hopSeconds = kStandardHopSeconds);
    /// How many evenly spaced rows reach the end.
    static std::size_t rowsFor(double hopSeconds, double durationSeconds) noexcept;

    void append(const LevelRow &row);
    void setRow(std::size_t index, const LevelRow &row);
    void setDuration(double durationSeconds) noexcept { m_durationSeconds = durationSeconds; }

    double durationSeconds() const noexcept { return m_durationSeconds; }
    std::size_t rowCount() const noexcept { return m_rowCount; }
    bool isEven() const noexcept { return !m_timesSeconds; }
    /// Of uneven rows, the shortest step between two of them.
    double hopSeconds() const noexcept { return m_hopSeconds; }
    double timeOf(std::size_t index) const noexcept;
    const LevelRow &row(std::size_t index) const noexcept
    {
        return (*m_chunks[index / kChunkRows])[index % kChunkRows];
    }

    /// The time as a fractional row index.
    double rowAt(double seconds) const noexcept
    {
        const double last = static_cast<double>(static_cast<std::int64_t>(m_rowCount) - 1);
        return isEven() ? std::clamp(seconds * m_rowsPerSecond, 0.0, last) : unevenRowAt(seconds);
    }

    RowBlend locate(double seconds) const noexcept
    {
        const double place = rowAt(seconds);
        const std::int64_t whole = static_cast<std::int64_t>(place);
        const std::size_t before = static_cast<std::size_t>(whole);
        return {.before = &row(before),
                .after = &row(std::min(before + 1, m_rowCount - 1)),
                .fraction = static_cast<float>(place - static_cast<double>(whole))};
    }

    BandValues levelsDbAt(double seconds) const noexcept;
    BandValues powersAt(double seconds) const noexcept;
    /// Each band's mean power between two times.
    BandValues meanPowers(double fromSeconds, double toSeconds) const noexcept;
    /// The same levels on evenly spaced rows, as a brush needs them.
    Envelope resampled(double hopSeconds) const;

    static constexpr double kStandardHopSeconds = 256.0 / kReferenceRateHz;

private:
    static constexpr std::size_t kChunkRows = 128;
    using Chunk = std::array<LevelRow, kChunkRows>;

    double unevenRowAt(double seconds) const noexcept;

    std::vector<std::shared_ptr<Chunk>> m_chunks;
    std::size_t m_rowCount = 0;
    double m_rowsPerSecond = 0;
    double m_hopSeconds;
    double m_durationSeconds;
    std::shared_ptr<const std::vector<double>> m_timesSeconds;
};

} // namespace sough
