#include "core/models/Envelope.h"

namespace sough {

LevelRow LevelRow::fromDb(const BandValues &levelsDb) noexcept
{
    LevelRow row;
    std::ranges::transform(levelsDb, row.steps.begin(), [](double levelDb) {
        const double heldDb = levelDb > kSilenceDb ? std::min(levelDb, kLoudestDb) : kSilenceDb;
        return static_cast<std::int16_t>(std::lrint(heldDb / kDbPerStep));
    });
    return row;
}

LevelRow LevelRow::fromPowers(const BandValues &powers) noexcept
{
    BandValues levelsDb{};
    std::ranges::transform(powers, levelsDb.begin(),
                           [](float power) { return 10 * std::log10(std::max(power, 1e-16F)); });
    return fromDb(levelsDb);
}

BandValues LevelRow::levelsDb() const noexcept
{
    BandValues levels{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        levels[band] = levelDb(band);
    }
    return levels;
}

namespace {

BandValues powersOf(BandValues levelsDb) noexcept
{
    for (float &level : levelsDb) {
        level = level > kSilenceDb ? std::exp(level * (std::numbers::ln10_v<float> / 10)) : 0;
    }
    return levelsDb;
}

} // namespace

BandValues LevelRow::powers() const noexcept
{
    return powersOf(levelsDb());
}

LevelRow LevelRow::raised(const BandValues &gainsDb) const noexcept
{
    BandValues levels = levelsDb();
    std::ranges::transform(levels, gainsDb, levels.begin(),
                           [](float level, float gainDb) { return level > kSilenceDb ? level + gainDb : level; });
    return fromDb(levels);
}

LevelRow LevelRow::raised(double gainDb) const noexcept
{
    BandValues gainsDb{};
    gainsDb.fill(static_cast<float>(gainDb));
    return raised(gainsDb);
}

Envelope::Envelope(double hopSeconds, double durationSeconds)
    : m_rowsPerSecond(1 / hopSeconds), m_hopSeconds(hopSeconds), m_durationSeconds(durationSeconds)
{
}

Envelope::Envelope(std::vector<double> timesSeconds)
    : m_hopSeconds(timesSeconds.back()), m_durationSeconds(timesSeconds.back())
{
    for (std::size_t index = 1; index < timesSeconds.size(); ++index) {
        if (timesSeconds[index] > timesSeconds[index - 1]) {
            m_hopSeconds = std::min(m_hopSeconds, timesSeconds[index] - timesSeconds[index - 1]);
        }
    }
    m_timesSeconds = std::make_shared<const std::vector<double>>(std::move(timesSeconds));
}

Envelope Envelope::steady(const BandValues &levelsDb, double durationSeconds, double hopSeconds)
{
    Envelope envelope(hopSeconds, durationSeconds);
    const std::shared_ptr<Chunk> chunk = std::make_shared<Chunk>();
    chunk->fill(LevelRow::fromDb(levelsDb));
    envelope.m_rowCount = rowsFor(hopSeconds, durationSeconds);
    envelope.m_chunks.assign((envelope.m_rowCount + kChunkRows - 1) / kChunkRows, chunk);
    return envelope;
}

std::size_t Envelope::rowsFor(double hopSeconds, double durationSeconds) noexcept
{
    return static_cast<std::size_t>(std::ceil(std::max(durationSeconds / hopSeconds - 1e-6, 1.0))) + 1;
}

void Envelope::append(const LevelRow &row)
{
    if (m_rowCount == m_chunks.size() * kChunkRows) {
        m_chunks.push_back(std::make_shared<Chunk>());
    }
    setRow(m_rowCount++, row);
}

void Envelope::setRow(std::size_t index, const LevelRow &row)
{
    std::shared_ptr<Chunk> &chunk = m_chunks[index / kChunkRows];
    if (chunk.use_count() > 1) {
        chunk = std::make_shared<Chunk>(*chunk);
    }
    (*chunk)[index % kChunkRows] = row;
}

double Envelope::timeOf(std::size_t index) const noexcept
{
    return isEven() ? static_cast<double>(index) * m_hopSeconds : (*m_timesSeconds)[index];
}

double Envelope::unevenRowAt(double seconds) const noexcept
{
    const std::vector<double> &times = *m_timesSeconds;
    const std::size_t after = static_cast<std::size_t>(std::ranges::upper_bound(times, seconds) - times.begin());
    if (after == 0 || after == times.size()) {
        return after == 0 ? 0 : static_cast<double>(after - 1);
    }
    return static_cast<double>(after - 1) + (seconds - times[after - 1]) / (times[after] - times[after - 1]);
}

BandValues Envelope::levelsDbAt(double seconds) const noexcept
{
    const RowBlend blend = locate(seconds);
    BandValues levelsDb = blend.before->levelsDb();
    for (std::size_t band = 0; band < kBandCount; ++band) {
        levelsDb[band] += (blend.after->levelDb(band) - levelsDb[band]) * blend.fraction;
    }
    return levelsDb;
}

BandValues Envelope::powersAt(double seconds) const noexcept
{
    return powersOf(levelsDbAt(seconds));
}

BandValues Envelope::meanPowers(double fromSeconds, double toSeconds) const noexcept
{
    const double rows = std::abs(rowAt(toSeconds) - rowAt(fromSeconds));
    const std::size_t count = static_cast<std::size_t>(std::max(std::round(isEven() ? rows : 4 * rows + 8), 1.0));
    std::array<double, kBandCount> sums{};
    for (std::size_t step = 0; step < count; ++step) {
        const double fraction = (static_cast<double>(step) + 0.5) / static_cast<double>(count);
        std::ranges::transform(sums, powersAt(std::lerp(fromSeconds, toSeconds, fraction)), sums.begin(), std::plus());
    }
    BandValues powers{};
    std::ranges::transform(sums, powers.begin(),
                           [count](double sum) { return static_cast<float>(sum / static_cast<double>(count)); });
    return powers;
}

Envelope Envelope::resampled(double hopSeconds) const
{
    Envelope even(hopSeconds, m_durationSeconds);
    for (std::size_t index = 0; index < rowsFor(hopSeconds, m_durationSeconds); ++index) {
        const double seconds = even.timeOf(index);
        even.append(hopSeconds > 1.5 * m_hopSeconds
                        ? LevelRow::fromPowers(meanPowers(seconds - hopSeconds / 2, seconds + hopSeconds / 2))
                        : LevelRow::fromDb(levelsDbAt(seconds)));
    }
    return even;
}

} // namespace sough
