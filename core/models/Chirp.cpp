#include "core/models/Chirp.h"

#include "core/models/Envelope.h"

namespace sough {

double Chirp::energy() const noexcept
{
    return powerFromDb(levelDb) * Glide::kMeanPower * (riseSeconds + fallSeconds);
}

double Chirp::powerAt(double atSeconds) const noexcept
{
    const double place = (atSeconds - seconds) / (atSeconds < seconds ? riseSeconds : fallSeconds);
    const double base = std::max(1 - place * place, 0.0);
    const double amplitude = base * base * base;
    return amplitude > 0 ? powerFromDb(levelDb) * amplitude * amplitude : 0;
}

Glide Chirp::glideAt(double rateHz) const noexcept
{
    return {.peakFrame = seconds * rateHz,
            .riseFrames = riseSeconds * rateHz,
            .fallFrames = fallSeconds * rateHz,
            .turnsPerFrame = hz / rateHz,
            .slope = glideHzPerSecond / (rateHz * rateHz)};
}

void Chirp::transpose(double ratio) noexcept
{
    hz *= static_cast<float>(ratio);
    glideHzPerSecond *= static_cast<float>(ratio);
}

void Chirp::reverse() noexcept
{
    std::swap(riseSeconds, fallSeconds);
    glideHzPerSecond = -glideHzPerSecond;
}

void Chirp::raise(double gainDb) noexcept
{
    if (levelDb > kSilenceDb) {
        levelDb = static_cast<float>(std::clamp(levelDb + gainDb, kSilenceDb, LevelRow::kLoudestDb));
    }
}

Chirps::Chirps(std::vector<Chirp> chirps)
{
    std::erase_if(chirps, [](const Chirp &chirp) {
        return chirp.levelDb <= kSilenceDb || chirp.hz < kLowestHz || chirp.hz >= kHighestHz;
    });
    if (chirps.empty()) {
        return;
    }
    std::ranges::stable_sort(chirps, {}, &Chirp::seconds);
    Data data{.chirps = std::move(chirps)};
    double total = 0;
    double moment = 0;
    for (Chirp &chirp : data.chirps) {
        chirp.riseSeconds = std::clamp(chirp.riseSeconds, Chirp::kShortestSideSeconds, Chirp::kLongestSideSeconds);
        chirp.fallSeconds = std::clamp(chirp.fallSeconds, Chirp::kShortestSideSeconds, Chirp::kLongestSideSeconds);
        chirp.glideHzPerSecond =
            std::clamp(chirp.glideHzPerSecond, -Chirp::kSteepestHzPerSecond, Chirp::kSteepestHzPerSecond);
        chirp.raise(0);
        data.longestRiseSeconds = std::max(data.longestRiseSeconds, chirp.riseSeconds);
        data.longestFallSeconds = std::max(data.longestFallSeconds, chirp.fallSeconds);
        total += chirp.energy();
        moment += chirp.energy() * std::log(chirp.hz);
    }
    data.centreHz = std::exp(moment / total);
    m_data = std::make_shared<const Data>(std::move(data));
}

std::span<const Chirp> Chirps::between(double fromSeconds, double untilSeconds) const noexcept
{
    const std::vector<Chirp>::const_iterator first = std::ranges::lower_bound(all(), fromSeconds, {}, &Chirp::seconds);
    return {first, std::find_if(first, all().end(), [&](const Chirp &chirp) { return chirp.seconds >= untilSeconds; })};
}

} // namespace sough
