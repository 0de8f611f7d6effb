#include "core/render/voices/JumpJudge.h"

#include <numeric>

namespace sough {
namespace {

constexpr double kSideSeconds = 0.02;
constexpr int kRoughnessPlaces = 6;
/// In a row's steps: what the renderer's own noise hides, and how far under the loudest band one still counts.
constexpr float kHiddenSteps = 70;
constexpr int kRangeSteps = 5000;

const LevelRow &rowNear(const Envelope &bed, double seconds) noexcept
{
    const RowBlend rows = bed.locate(seconds);
    return rows.fraction < 0.5F ? *rows.before : *rows.after;
}

float overBedDb(const LevelRow &bed, double hz, double levelDb) noexcept
{
    const double band = std::clamp<double>(bandPosition(hz), 0, kBandCount - 1);
    return static_cast<float>(levelDb) - bed.levelDb(static_cast<std::size_t>(band));
}

/// How far the chirps of one moment stand above the bed, added up.
float chirpingDb(const Layers &layers, double seconds) noexcept
{
    float sumDb = 0;
    for (const Chirp &chirp : layers.chirps.around(seconds, seconds)) {
        // Between its pieces a note dips, so each counts at its peak level for the middle of its length.
        if (seconds > chirp.seconds - 0.7 * chirp.riseSeconds && seconds < chirp.seconds + 0.7 * chirp.fallSeconds) {
            sumDb += std::max(overBedDb(rowNear(layers.bed, seconds), chirp.hz, chirp.levelDb), 0.0F);
        }
    }
    return sumDb;
}

/// A step that all the bands share is heard soonest, so their mean counts again.
float rowDistance(const LevelRow &first, const LevelRow &second, const BandValues &scales, float bandCount) noexcept
{
    constexpr std::size_t kLanes = 8;
    std::array<float, kLanes> sums{};
    std::array<float, kLanes> squares{};
    for (std::size_t band = 0; band < kBandCount; band += kLanes) {
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
            const float step =
                scales[band + lane] * static_cast<float>(first.steps[band + lane] - second.steps[band + lane]);
            sums[lane] += step;
            squares[lane] += step * step;
        }
    }
    return std::sqrt(std::accumulate(squares.begin(), squares.end(), 0.0F) / bandCount) +
           std::abs(std::accumulate(sums.begin(), sums.end(), 0.0F)) / bandCount;
}

} // namespace

JumpJudge::JumpJudge(const Layers &layers, TimeRange near) noexcept : m_layers(&layers)
{
    BandValues roughness{};
    LevelRow peaks = rowNear(layers.bed, near.fromSeconds);
    for (int place = 0; place < kRoughnessPlaces; ++place) {
        const double seconds = near.fromSeconds + near.lengthSeconds() * (place + 0.5) / kRoughnessPlaces;
        const LevelRow &before = rowNear(layers.bed, seconds - kSideSeconds);
        const LevelRow &after = rowNear(layers.bed, seconds + kSideSeconds);
        for (std::size_t band = 0; band < kBandCount; ++band) {
            roughness[band] += static_cast<float>(std::abs(after.steps[band] - before.steps[band]));
            peaks.steps[band] = std::max(peaks.steps[band], after.steps[band]);
        }
        m_usualChirpingDb += chirpingDb(layers, seconds) / kRoughnessPlaces;
    }
    const int faintest = std::ranges::max(peaks.steps) - kRangeSteps;
    for (std::size_t band = 0; band < kBandCount; ++band) {
        const float counts = peaks.steps[band] > faintest ? 1 : 0;
        m_scales[band] = counts / (roughness[band] / kRoughnessPlaces + kHiddenSteps);
        m_bandCount += counts;
    }
}

float JumpJudge::step(double fromSeconds, double toSeconds) const noexcept
{
    float sum = 0;
    for (const double side : {-kSideSeconds, kSideSeconds}) {
        sum += rowDistance(rowNear(m_layers->bed, fromSeconds + side), rowNear(m_layers->bed, toSeconds + side),
                           m_scales, m_bandCount);
    }
    return sum / 2;
}

bool JumpJudge::liesBetweenNotes(std::span<const double> times) const noexcept
{
    constexpr float kFaintDb = 3;
    float sumDb = 0;
    for (const double seconds : times) {
        sumDb += chirpingDb(*m_layers, seconds);
    }
    return sumDb <= static_cast<float>(times.size()) * (m_usualChirpingDb + kFaintDb);
}

float bedDistanceDb(const Envelope &bed, double firstSeconds, double secondSeconds) noexcept
{
    const LevelRow &first = rowNear(bed, firstSeconds);
    const LevelRow &second = rowNear(bed, secondSeconds);
    const int faintest = std::max(std::ranges::max(first.steps), std::ranges::max(second.steps)) - kRangeSteps;
    BandValues scales{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        scales[band] = std::max(first.steps[band], second.steps[band]) > faintest ? LevelRow::kDbPerStep : 0;
    }
    return rowDistance(first, second, scales, kBandCount);
}

double leadingToneHz(const Layers &layers, double seconds) noexcept
{
    const LevelRow &bed = rowNear(layers.bed, seconds);
    double hz = 0;
    float mostDb = 0;
    const auto weigh = [&](const std::optional<PartialState> &state) {
        if (state) {
            const float overDb = overBedDb(bed, state->hz, dbFromPower(state->amplitude * state->amplitude));
            hz = overDb > mostDb ? state->hz : hz;
            mostDb = std::max(mostDb, overDb);
        }
    };
    for (std::size_t slot = 0; slot < layers.partials.slotCount(); ++slot) {
        weigh(layers.partials.stateAt(slot, seconds));
    }
    for (std::size_t slot = 0; slot < layers.partials.trainSlotCount(); ++slot) {
        weigh(layers.partials.trainAt(slot, seconds));
    }
    return hz;
}

} // namespace sough
