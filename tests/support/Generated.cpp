#include "tests/support/Generated.h"

#include "core/presets/Presets.h"

#include <numeric>

namespace sough::test {
namespace {

template <class Events, class Pitch> double meanPitchOf(const Events &events, const Pitch &hzOf)
{
    double sum = 0;
    for (const auto &[seconds, shape] : events) {
        sum += std::log(hzOf(shape));
    }
    return std::exp(sum / static_cast<double>(events.size()));
}

} // namespace

Generated::Generated(const std::string &preset, double seconds) : m_seconds(seconds)
{
    const std::string input = std::string(kPresetPrefix) + preset;
    const Generator &generator = *presetFor(input)->generator;
    const ControlValues values = presetFor(input)->valuesIn(input);
    const double pace = generator.pace != nullptr ? generator.pace(values) : 1;
    std::vector<GeneratedEvent> room(generator.mostEvents);
    for (int index = 0; index * Cell::kSeconds < seconds; ++index) {
        const double from = index * Cell::kSeconds;
        const Instant now{.controls = values, .key = 1, .seconds = from, .phase = pace * from};
        Row row;
        generator.drawRow(now, row);
        for (const GeneratedTone &tone : row.tones) {
            row.addLine(tone.hz, tone.power);
        }
        m_rows.push_back(row.powers);
        Cell cell({.fromSeconds = from,
                   .fromPhase = now.phase,
                   .untilPhase = pace * ((index + 1) * Cell::kSeconds),
                   .reachSeconds = generator.reachSeconds},
                  childKey(2, index), room);
        if (generator.drawEvents != nullptr) {
            generator.drawEvents(now, cell);
        }
        m_events.insert(m_events.end(), cell.events().begin(), cell.events().end());
        m_lostCount += cell.lostCount();
    }
    std::ranges::stable_sort(m_events, {}, &GeneratedEvent::seconds);
}

double Generated::ringHz() const
{
    return meanPitchOf(all<Ring>(), [](const Ring &ring) { return ring.hz; });
}

double Generated::crackHz() const
{
    return meanPitchOf(all<Crack>(), [](const Crack &crack) { return crack.hump.centreHz; });
}

double Generated::bedHz() const
{
    double total = 0;
    double moment = 0;
    for (const BandValues &row : m_rows) {
        for (std::size_t band = 0; band < kBandCount; ++band) {
            total += row[band];
            moment += row[band] * std::log(bandCentreHz(band));
        }
    }
    return std::exp(moment / total);
}

double Generated::bedDb(double fromSeconds, double untilSeconds, double aboveHz) const
{
    const auto rowAt = [](double seconds) { return static_cast<std::size_t>(std::lround(seconds / Cell::kSeconds)); };
    const std::size_t end = std::min(rowAt(untilSeconds), m_rows.size());
    const int lowest = std::max(static_cast<int>(bandPosition(aboveHz)), 0);
    double sum = 0;
    for (std::size_t row = rowAt(fromSeconds); row < end; ++row) {
        sum = std::accumulate(m_rows[row].begin() + lowest, m_rows[row].end(), sum);
    }
    return decibels(sum / static_cast<double>(end - rowAt(fromSeconds)));
}

double Generated::strongestBeatHz(double leastHz, double mostHz) const
{
    Samples levels;
    for (const BandValues &row : m_rows) {
        levels.push_back(static_cast<float>(decibels(std::reduce(row.begin(), row.end()))));
    }
    const double mean = std::reduce(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
    std::pair<double, double> best;
    for (int step = 0; leastHz + step / (2 * m_seconds) < mostHz; ++step) {
        const double hz = leastHz + step / (2 * m_seconds);
        const std::complex<double> turn = std::polar(1.0, 2 * kPi * hz * Cell::kSeconds);
        std::complex<double> sum;
        for (const float level : levels) {
            sum = sum * turn + (level - mean);
        }
        best = std::max(best, {std::abs(sum), hz});
    }
    return best.second;
}

double Generated::ringPower() const
{
    double energy = 0;
    for (const auto &[seconds, ring] : all<Ring>()) {
        // The mean of (1 - x²)⁶.
        energy += 0.341 * powerFromDb(ring.levelDb) * (ring.riseSeconds + ring.fallSeconds);
    }
    return energy / m_seconds;
}

} // namespace sough::test
