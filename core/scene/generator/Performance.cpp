#include "core/scene/generator/Performance.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/ShapeKernels.h"

#include <bit>

namespace sough {
namespace {

/// The long lane reads this far ahead of the others.
constexpr double kLookAheadSeconds = 13 * Envelope::kStandardHopSeconds;
/// Rows that pass faster than frames are averaged over up to this many readings.
constexpr double kMostRowReadings = 4;

enum class PerformanceDraw : std::uint8_t { Generator = 96, Cells };

std::size_t ringSizeFor(double seconds, double stepSeconds) noexcept
{
    return std::bit_ceil(static_cast<std::size_t>(seconds / stepSeconds) + 3);
}

} // namespace

Performance::Performance(const Generator &generator, const ControlValues &values, const FineValues &bedShares,
                         const Source *source, Manner manner, RandomKey key)
    : m_generator(generator),
      m_bedShares(bedShares),
      m_conduct(generator, values, source),
      m_manner(manner),
      m_key(key),
      m_rowSeconds(generator.hopsPerRow * Envelope::kStandardHopSeconds),
      m_rows(ringSizeFor(kLookAheadSeconds, m_rowSeconds)),
      m_cells(generator.drawEvents != nullptr ? ringSizeFor(generator.reachSeconds + kLookAheadSeconds, Cell::kSeconds)
                                              : 0),
      m_events(m_cells.size() * generator.mostEvents)
{
}

void Performance::restart(RandomKey key) noexcept
{
    m_key = key;
    m_isPlanned = false;
    m_nowSeconds.reset();
    m_pin.reset();
}

void Performance::continueFrom(const Performance &earlier) noexcept
{
    if (&earlier.m_generator == &m_generator && earlier.m_key == m_key) {
        m_pin =
            earlier.m_isPlanned && earlier.m_nowSeconds
                ? Pin{.playedSeconds = *earlier.m_nowSeconds, .phase = earlier.m_conduct.phaseAt(*earlier.m_nowSeconds)}
                : earlier.m_pin;
    }
}

void Performance::plan(const Stage &stage) noexcept
{
    const std::optional<double> now = m_isPlanned ? m_nowSeconds : std::nullopt;
    if (now) {
        m_pin = {.playedSeconds = *now, .phase = m_conduct.phaseAt(*now)};
    }
    const double lengthBefore = m_conduct.lengthSeconds();
    m_conduct.plan(stage);
    if (m_pin) {
        m_conduct.pin(m_pin->playedSeconds, m_pin->phase);
    }
    if (!now || m_generator.isOneShot) {
        m_mirrorSeconds = m_conduct.lengthSeconds();
    }
    for (HeldRow &row : m_rows) {
        row.index = kNone;
    }
    const bool keepsPast = now && (!m_generator.isOneShot || lengthBefore == m_conduct.lengthSeconds());
    const std::int64_t present = cellIndexAt(ownSeconds(now.value_or(0)));
    for (HeldCell &cell : m_cells) {
        if (!keepsPast || (m_manner.reverse ? cell.index < present : cell.index > present)) {
            cell.index = kNone;
        }
    }
    m_pin.reset();
    m_isPlanned = true;
    m_isEdited = false;
}

double Performance::phaseAt(double seconds) const noexcept
{
    const double phase = m_conduct.phaseAt(ownSeconds(seconds));
    return m_manner.reverse ? m_conduct.startPace() * m_mirrorSeconds - phase : phase;
}

Instant Performance::instantAt(const Stage &stage, double seconds) const noexcept
{
    const double shot = m_generator.isOneShot ? std::floor(seconds / m_conduct.lengthSeconds()) : 0;
    const double since = seconds - shot * m_conduct.lengthSeconds();
    return {.controls = m_conduct.controlsAt(stage, ownSeconds(seconds)),
            .key = childKey(childKey(m_key, PerformanceDraw::Generator), static_cast<std::int64_t>(shot)),
            .seconds = since,
            .phase = m_generator.isOneShot ? since : phaseAt(seconds)};
}

const Performance::HeldRow &Performance::rowAt(const Stage &stage, std::int64_t index) noexcept
{
    HeldRow &held = m_rows[static_cast<std::size_t>(index) & (m_rows.size() - 1)];
    if (held.index != index) {
        Row row;
        m_generator.drawRow(instantAt(stage, static_cast<double>(index) * m_rowSeconds), row);
        held = {.index = index, .powers = splitSmoothly(row.powers, m_bedShares), .tones = row.tones};
    }
    return held;
}

void Performance::drawCell(const Stage &stage, std::int64_t index, std::size_t slot) noexcept
{
    const double from = static_cast<double>(index) * Cell::kSeconds;
    const Instant instant = instantAt(stage, from);
    const std::span<GeneratedEvent> room =
        std::span(m_events).subspan(slot * m_generator.mostEvents, m_generator.mostEvents);
    // One cell's phase ends just where the next one's begins, so that no beat is lost or doubled.
    Cell cell({.fromSeconds = instant.seconds,
               .fromPhase = instant.phase,
               .untilPhase = m_generator.isOneShot ? instant.phase + Cell::kSeconds
                                                   : phaseAt(static_cast<double>(index + 1) * Cell::kSeconds),
               .reachSeconds = m_generator.reachSeconds},
              childKey(childKey(m_key, PerformanceDraw::Cells), index), room);
    m_generator.drawEvents(instant, cell);
    m_lostCount += cell.lostCount();
    HeldCell &held = m_cells[slot];
    held = {.index = index, .endSeconds = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}, .events = cell.events()};
    for (GeneratedEvent &event : room.first(held.events.size())) {
        event.seconds += from - instant.seconds;
        event.endSeconds += from - instant.seconds;
        held.endSeconds[event.shape.index()] = std::max(held.endSeconds[event.shape.index()], event.endSeconds);
    }
}

double Performance::lengthSeconds(const Stage &stage) noexcept
{
    prepare(stage);
    return m_conduct.lengthSeconds();
}

float Performance::presence(const Stage &stage, double fromSeconds, double untilSeconds) noexcept
{
    if (untilSeconds <= m_manner.entrySeconds) {
        return 0;
    }
    const double end = m_manner.once ? std::min(untilSeconds, lengthSeconds(stage)) : untilSeconds;
    const double within = end - std::max(fromSeconds, m_manner.entrySeconds);
    return within > 0 ? static_cast<float>(within / (untilSeconds - fromSeconds)) : 0;
}

bool Performance::readBed(const Stage &stage, double fromSeconds, double untilSeconds, FineValues &powers) noexcept
{
    powers.fill(0);
    const float weight = presence(stage, fromSeconds, untilSeconds);
    if (weight == 0) {
        return false;
    }
    prepare(stage);
    const double readings =
        std::clamp(std::ceil((untilSeconds - fromSeconds) / m_rowSeconds - 0.5), 1.0, kMostRowReadings);
    for (int reading = 0; reading < static_cast<int>(readings); ++reading) {
        const double place =
            ownSeconds(std::lerp(fromSeconds, untilSeconds, (reading + 0.5) / readings)) / m_rowSeconds;
        const double whole = std::floor(place);
        for (const int step : {0, 1}) {
            const float share = static_cast<float>((step == 0 ? 1 - (place - whole) : place - whole) / readings);
            addScaled(rowAt(stage, static_cast<std::int64_t>(whole) + step).powers.data(), weight * share,
                      powers.size(), powers.data());
        }
    }
    BandValues swells{};
    bool swelling = false;
    const double from = std::min(ownSeconds(fromSeconds), ownSeconds(untilSeconds));
    forEach<Swell>(stage, fromSeconds, untilSeconds, [&](const GeneratedEvent &event, const Swell &swell, double) {
        const double age = from - event.seconds;
        swell.hump.addTo(swells, swell.powerDuring(age, age + untilSeconds - fromSeconds));
        swelling = true;
    });
    if (swelling) {
        addScaled(splitSmoothly(swells, m_bedShares).data(), weight, powers.size(), powers.data());
    }
    return true;
}

GeneratedTones Performance::readTones(const Stage &stage, double seconds) noexcept
{
    prepare(stage);
    const double place = ownSeconds(seconds) / m_rowSeconds;
    const std::int64_t index = static_cast<std::int64_t>(std::floor(place));
    const float fraction = static_cast<float>(place - std::floor(place));
    GeneratedTones tones = rowAt(stage, index).tones;
    const GeneratedTones &next = rowAt(stage, index + 1).tones;
    for (std::size_t slot = 0; slot < m_generator.toneWidthsHz.size(); ++slot) {
        // A silent tone need not have a frequency.
        const float along = tones[slot].power == 0 ? 1 : (next[slot].power == 0 ? 0 : fraction);
        tones[slot] = {.hz = tones[slot].hz + along * (next[slot].hz - tones[slot].hz),
                       .power = tones[slot].power + fraction * (next[slot].power - tones[slot].power)};
    }
    return tones;
}

} // namespace sough
