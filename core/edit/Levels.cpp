#include "core/edit/Levels.h"

#include "core/edit/Brush.h"
#include "core/models/envelope/EnvelopeSound.h"

namespace sough {

SoundPtr blankSound(double durationSeconds)
{
    return std::make_shared<EnvelopeSound>(Envelope::steady(LevelRow::silent().levelsDb(), durationSeconds));
}

SoundPtr withBed(const Sound &sound, Envelope bed)
{
    Layers layers = sound.layers();
    layers.bed = std::move(bed);
    return sound.withLayers(std::move(layers));
}

double levelOf(const BandValues &levelsDb, std::optional<std::size_t> band) noexcept
{
    if (band) {
        return levelsDb[*band];
    }
    float power = 0;
    for (const float levelDb : levelsDb) {
        power += levelDb > kSilenceDb ? std::exp(levelDb * (std::numbers::ln10_v<float> / 10)) : 0;
    }
    return dbFromPower(power);
}

std::vector<BandValues> peakColumns(const Envelope &envelope, double fromSeconds, double untilSeconds,
                                    std::size_t count)
{
    // Hours of sound are sampled, which bounds the cost of a column.
    constexpr std::size_t kMostRows = 256;
    const double stepSeconds = (untilSeconds - fromSeconds) / static_cast<double>(count);
    std::vector<BandValues> columns(count);
    for (std::size_t column = 0; column < count; ++column) {
        const double seconds = fromSeconds + static_cast<double>(column) * stepSeconds;
        const std::size_t first = static_cast<std::size_t>(std::ceil(envelope.rowAt(seconds)));
        const std::size_t last = static_cast<std::size_t>(envelope.rowAt(seconds + stepSeconds));
        if (last <= first) {
            columns[column] = envelope.levelsDbAt(seconds + stepSeconds / 2);
            continue;
        }
        LevelRow peaks = envelope.row(last);
        for (std::size_t row = first; row < last; row += 1 + (last - first) / kMostRows) {
            const LevelRow levels = envelope.row(row);
            for (std::size_t band = 0; band < kBandCount; ++band) {
                peaks.steps[band] = std::max(peaks.steps[band], levels.steps[band]);
            }
        }
        columns[column] = peaks.levelsDb();
    }
    return columns;
}

void drawLevel(Envelope &envelope, std::optional<std::size_t> band, LevelPoint from, LevelPoint to)
{
    if (to.seconds < from.seconds) {
        std::swap(from, to);
    }
    const double halfHop = envelope.hopSeconds() / 2;
    const auto [first, end] = rowsBetween(envelope, from.seconds - halfHop, to.seconds + halfHop);
    for (std::size_t row = first; row < end; ++row) {
        const double along = (envelope.timeOf(row) - from.seconds) / std::max(to.seconds - from.seconds, 1e-9);
        const double targetDb = std::lerp(from.levelDb, to.levelDb, std::clamp(along, 0.0, 1.0));
        BandValues levelsDb = envelope.row(row).levelsDb();
        if (band) {
            levelsDb[*band] = static_cast<float>(targetDb);
        } else {
            if (levelOf(levelsDb) <= kSilenceDb) {
                levelsDb.fill(0);
            }
            const float changeDb = static_cast<float>(targetDb - levelOf(levelsDb));
            for (float &levelDb : levelsDb) {
                levelDb += levelDb > kSilenceDb ? changeDb : 0;
            }
        }
        envelope.setRow(row, LevelRow::fromDb(levelsDb));
    }
}

void pullBand(Envelope &envelope, const Envelope &before, std::size_t band, LevelPoint point, double reachSeconds)
{
    reachSeconds = std::max(reachSeconds, 4 * envelope.hopSeconds());
    const double changeDb = point.levelDb - before.levelsDbAt(point.seconds)[band];
    const auto [first, end] = rowsBetween(envelope, point.seconds - reachSeconds, point.seconds + reachSeconds);
    for (std::size_t row = first; row < end; ++row) {
        const double weight = raisedCosine(1 - std::abs(envelope.timeOf(row) - point.seconds) / reachSeconds);
        const double beforeDb = before.row(row).levelDb(band);
        BandValues levelsDb = envelope.row(row).levelsDb();
        // Raising a gap by 100 dB must not do the same to the loud sound beside it.
        levelsDb[band] = static_cast<float>(std::min(beforeDb + weight * changeDb, std::max(beforeDb, point.levelDb)));
        envelope.setRow(row, LevelRow::fromDb(levelsDb));
    }
}

} // namespace sough
