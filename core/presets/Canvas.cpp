#include "core/presets/Canvas.h"

#include "core/models/layered/LayeredSound.h"

#include <numeric>

namespace sough {
namespace {

constexpr double kRingSeconds = 0.012;

/// Tilts each band by the mean slope of the spectrum there, so that it runs smoothly from band to band.
FineValues smoothColourDb(const std::vector<BandValues> &rows)
{
    const std::vector<double> edgesHz = bandEdgesHz();
    std::array<double, kBandCount> densitiesDb{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        const double sum = std::transform_reduce(rows.begin(), rows.end(), 0.0, std::plus(),
                                                 [band](const BandValues &row) { return row[band]; });
        densitiesDb[band] = dbFromPower(sum / (edgesHz[band + 1] - edgesHz[band]));
    }
    FineValues colourDb{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        const std::size_t below = std::max<std::size_t>(fine / kFineParts, 1) - 1;
        const std::size_t above = std::min(fine / kFineParts + 1, kBandCount - 1);
        const double offset = (static_cast<double>(fine % kFineParts) + 0.5) / kFineParts - 0.5;
        colourDb[fine] =
            static_cast<float>(offset * (densitiesDb[above] - densitiesDb[below]) / static_cast<double>(above - below));
    }
    return colourDb;
}

} // namespace

Canvas::Canvas(double seconds, RandomKey key)
    : m_seconds(seconds),
      m_key(key),
      m_rows(Envelope::rowsFor(Envelope::kStandardHopSeconds, seconds) - 1),
      m_hopSeconds(seconds / static_cast<double>(m_rows.size()))
{
}

double Canvas::between(double least, double most) noexcept
{
    return std::lerp(least, most, uniform(m_key, m_draws++));
}

double Canvas::normal() noexcept
{
    return std::numbers::sqrt2 * gaussian(m_key, m_draws++).real();
}

double Canvas::drift(int series, double rateHz, double atSeconds) const noexcept
{
    const std::int64_t knots = std::max<std::int64_t>(std::llround(rateHz * m_seconds), 2);
    const double place = (atSeconds / m_seconds + 1) * static_cast<double>(knots);
    const std::int64_t knot = static_cast<std::int64_t>(place);
    const auto valueAt = [&](int step) { return 2 * uniform(childKey(~m_key, series), (knot + step) % knots) - 1; };
    // A quadratic B-spline through even values, which has a deviation of 0.43.
    const double part = place - static_cast<double>(knot);
    return (valueAt(0) * (1 - part) * (1 - part) / 2 + valueAt(1) * (0.5 + part * (1 - part)) +
            valueAt(2) * part * part / 2) /
           0.43;
}

double Canvas::turbulence(int series, double rateHz, int octaves, double atSeconds) const noexcept
{
    // Kolmogorov's law: the speed of an eddy goes with the cube root of its size. Gusts near the ground fall off
    // faster.
    constexpr double kFall = 0.66;
    double sum = 0;
    double weight = std::sqrt(1 - kFall * kFall);
    for (int octave = 0; octave < octaves; ++octave, weight *= kFall, rateHz *= 2) {
        sum += weight * drift(1000 * (octave + 1) + series, rateHz, atSeconds);
    }
    return sum;
}

std::vector<double> Canvas::scatter(double mostPerSecond, const std::function<double(double)> &shareAt)
{
    std::vector<double> times;
    double time = 0;
    while (mostPerSecond > 0) {
        time -= std::log(1 - between(0, 1)) / mostPerSecond;
        if (time >= m_seconds) {
            break;
        }
        if (between(0, 1) < shareAt(time)) {
            times.push_back(time);
        }
    }
    return times;
}

void Canvas::wash(const std::function<BandValues(double)> &powersAt)
{
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        std::ranges::transform(m_rows[row], powersAt(static_cast<double>(row) * m_hopSeconds), m_rows[row].begin(),
                               std::plus());
    }
}

void Canvas::ripple(int series, double rateHz, double deviationDb)
{
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const double value =
                drift(100'000 * (series + 1) + static_cast<int>(band), rateHz, static_cast<double>(row) * m_hopSeconds);
            m_rows[row][band] *= static_cast<float>(powerFromDb(deviationDb * value));
        }
    }
}

void Canvas::burst(double atSeconds, double attackSeconds, double decaySeconds, const BandValues &powers)
{
    const double end = atSeconds + attackSeconds + 12 * decaySeconds;
    for (std::size_t row = static_cast<std::size_t>(std::ceil(atSeconds / m_hopSeconds));
         static_cast<double>(row) * m_hopSeconds < end; ++row) {
        const double age = static_cast<double>(row) * m_hopSeconds - atSeconds;
        const float gain = static_cast<float>(age < attackSeconds ? std::pow(raisedCosine(age / attackSeconds), 2)
                                                                  : std::exp((attackSeconds - age) / decaySeconds));
        BandValues &sums = m_rows[row % m_rows.size()];
        std::ranges::transform(sums, powers, sums.begin(),
                               [gain](float sum, float power) { return sum + gain * power; });
    }
}

void Canvas::crackle(double atSeconds, const Hump &hump, double levelDb, double decaySeconds, double ringShare)
{
    m_crackles.push_back({.seconds = std::fmod(atSeconds, m_seconds),
                          .decaySeconds = static_cast<float>(decaySeconds),
                          .tailShare = static_cast<float>(between(0.05, 0.3)),
                          .levels = LevelRow::fromPowers(hump.powers(levelDb))});
    if (ringShare > 0) {
        burst(atSeconds + 0.003, 0, kRingSeconds,
              hump.powers(levelDb + dbFromPower(ringShare * Crackle::kLevelSeconds / kRingSeconds)));
    }
}

SoundPtr Canvas::finish(double stereoCorrelation, std::size_t longBands)
{
    Envelope bed(m_hopSeconds, m_seconds);
    for (std::size_t row = 0; row <= m_rows.size(); ++row) {
        bed.append(LevelRow::fromPowers(m_rows[row % m_rows.size()]));
    }
    return std::make_shared<LayeredSound>(Layers{.bed = std::move(bed),
                                                 .longBands = longBands,
                                                 .colourDb = smoothColourDb(m_rows),
                                                 .crackles = Crackles(std::move(m_crackles)),
                                                 .partials = Partials(std::move(m_partials))},
                                          stereoCorrelation);
}

} // namespace sough
