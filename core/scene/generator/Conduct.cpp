#include "core/scene/generator/Conduct.h"

#include "core/scene/generator/GeneratedSound.h"

namespace sough {
namespace {

/// A pace is no straight function of a control, nor a distance of time, so each step between keys is cut up.
constexpr std::size_t kMostCuts = 64;
constexpr std::size_t kLeastKnots = 1024;
/// Of each of the six curves that place a source and the listener.
constexpr std::size_t kMostPlaceKeys = 64;

} // namespace

double Stage::playedBy(double sceneSeconds) const noexcept
{
    return leadSeconds + (clock != nullptr ? clock->playedBy(sceneSeconds) : (sceneSeconds - startSeconds) * speed);
}

double Stage::whenPlayed(double playedSeconds) const noexcept
{
    const double seconds = std::max(playedSeconds - leadSeconds, 0.0);
    return clock != nullptr ? clock->whenPlayed(seconds) : startSeconds + seconds / speed;
}

ControlValues controlsAt(const Source &source, const Listener &listener, double sceneSeconds) noexcept
{
    ControlValues values{};
    std::ranges::transform(source.controls(), values.begin(), [&](const Field<Source> &control) {
        const Curve &curve = source.*control.curve;
        return std::clamp(curve.valueAt(placeOn(curve, source, listener, sceneSeconds)), control.minimum,
                          control.maximum);
    });
    return values;
}

Conduct::Conduct(const Generator &generator, const ControlValues &values, const Source *source)
    : m_generator(generator), m_source(source), m_values(values)
{
    std::size_t keyCount = 0;
    for (const Field<Source> &control : source != nullptr ? generator.controls : std::span<const Field<Source>>()) {
        const Curve &curve = source->*control.curve;
        m_isAutomated = m_isAutomated || !curve.isConstant();
        if (control.setsPace && generator.pace != nullptr) {
            m_paceFollowsPlace = m_paceFollowsPlace || curve.followsPlace();
            keyCount += curve.points().size();
        }
    }
    m_keySeconds.reserve(1 + keyCount + (m_paceFollowsPlace ? 7 * kMostPlaceKeys : 0));
    m_knots.reserve(keyCount > 0 ? std::max(kLeastKnots, 2 * m_keySeconds.capacity()) : 1);
}

double Conduct::paceOf(const ControlValues &values) const noexcept
{
    return m_generator.pace != nullptr ? m_generator.pace(values) : 1;
}

void Conduct::listKeys(const Listener &listener) noexcept
{
    const auto addKeys = [this](const Curve &curve, std::size_t most) {
        const std::vector<Curve::Point> &points = curve.points();
        const std::size_t count = std::min(points.size(), most);
        for (std::size_t key = 0; key < count; ++key) {
            m_keySeconds.push_back(points[count > 1 ? key * (points.size() - 1) / (count - 1) : 0].at);
        }
    };
    for (const Field<Source> &control : m_generator.controls) {
        if (const Curve &curve = m_source->*control.curve; control.setsPace && !curve.followsPlace()) {
            addKeys(curve, curve.points().size());
        }
    }
    if (m_paceFollowsPlace) {
        const Source &source = *m_source;
        for (const Curve *const curve : {source.polar ? &source.azimuthDeg : &source.xMetres,
                                         source.polar ? &source.elevationDeg : &source.yMetres,
                                         source.polar ? &source.distanceMetres : &source.zMetres, &listener.xMetres,
                                         &listener.yMetres, &listener.zMetres, &listener.yawDeg}) {
            addKeys(*curve, kMostPlaceKeys);
        }
    }
}

void Conduct::plan(const Stage &stage) noexcept
{
    if (m_source != nullptr) {
        m_values = sough::controlsAt(*m_source, stage.listener, stage.startSeconds);
    }
    m_lengthSeconds = m_generator.lengthSeconds(m_values);
    m_listenerPosition = stage.listener.positionAt(0);
    m_slipTurns = 0;
    m_knots.clear();
    m_knots.push_back(
        {.playedSeconds = stage.leadSeconds, .pace = paceOf(m_values), .phase = paceOf(m_values) * stage.leadSeconds});
    if (m_knots.capacity() < kLeastKnots) {
        return;
    }
    m_keySeconds.clear();
    listKeys(stage.listener);
    std::erase_if(m_keySeconds, [&](double seconds) { return seconds <= stage.startSeconds; });
    std::ranges::sort(m_keySeconds);
    const std::size_t cuts =
        std::min((m_knots.capacity() - 1) / std::max<std::size_t>(m_keySeconds.size(), 1), kMostCuts);
    double before = stage.startSeconds;
    for (const double key : m_keySeconds) {
        for (std::size_t cut = 1; cut <= cuts; ++cut) {
            // Two keys at one time are a step: the first has the pace from before it.
            const double seconds = std::lerp(before, key, static_cast<double>(cut) / static_cast<double>(cuts));
            const double pace =
                paceOf(sough::controlsAt(*m_source, stage.listener, seconds - (key > before ? 1e-7 : 0)));
            const double played = stage.playedBy(seconds);
            const Knot last = m_knots.back();
            m_knots.push_back({.playedSeconds = played,
                               .pace = pace,
                               .phase = last.phase + (last.pace + pace) / 2 * (played - last.playedSeconds)});
        }
        before = key;
    }
}

bool Conduct::isStale(const Stage &stage) const noexcept
{
    return m_paceFollowsPlace && stage.listener.positionAt(0) != m_listenerPosition;
}

ControlValues Conduct::controlsAt(const Stage &stage, double playedSeconds) const noexcept
{
    if (!m_isAutomated) {
        return m_values;
    }
    ControlValues values = sough::controlsAt(*m_source, stage.listener, stage.whenPlayed(playedSeconds));
    // A shot keeps the length that it began with.
    for (std::size_t index = 0; m_generator.isOneShot && index < m_generator.controls.size(); ++index) {
        values[index] = m_generator.controls[index].setsPace ? m_values[index] : values[index];
    }
    return values;
}

double Conduct::phaseAt(double playedSeconds) const noexcept
{
    const std::vector<Knot>::const_iterator after =
        std::ranges::upper_bound(m_knots, playedSeconds, {}, &Knot::playedSeconds);
    const Knot &knot = after == m_knots.begin() ? *after : *(after - 1);
    const double seconds = playedSeconds - knot.playedSeconds;
    const bool isBetween = after != m_knots.begin() && after != m_knots.end();
    const double slope = isBetween ? (after->pace - knot.pace) / (after->playedSeconds - knot.playedSeconds) : 0;
    return m_slipTurns + knot.phase + seconds * (knot.pace + slope * seconds / 2);
}

} // namespace sough
