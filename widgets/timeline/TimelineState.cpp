#include "widgets/timeline/TimelineState.h"

namespace sough {
namespace {

bool haveSameLanes(const Source &one, const Source &other)
{
    const auto isAlike = [&](const Field<Source> &field) {
        return one.uses(field) == other.uses(field) &&
               (one.*field.curve).isConstant() == (other.*field.curve).isConstant();
    };
    return one.controls().data() == other.controls().data() && std::ranges::all_of(kSourceFields, isAlike) &&
           std::ranges::all_of(one.controls(), isAlike);
}

bool hasAnyKey(const Source &source)
{
    const auto isKeyed = [&source](const Field<Source> &field) { return !(source.*field.curve).isConstant(); };
    return std::ranges::any_of(kSourceFields, isKeyed) || std::ranges::any_of(source.controls(), isKeyed);
}

} // namespace

TimelineState::TimelineState(SceneViewState &state, NumberSpec (*makeSpec)(const FieldSpec &))
    : sceneState(state), m_makeSpec(makeSpec)
{
    connect(this, &TimelineState::chosenChanged, this, &TimelineState::changed);
    connect(&state, &SceneViewState::changed, this, &TimelineState::follow);
    connect(&state, &SceneViewState::ticked, this, [this] { span.setPlayhead(sceneState.seconds); });
}

void TimelineState::reset()
{
    m_open.clear();
    m_heightsPx.clear();
    m_chosen = {};
    m_current.field = nullptr;
    m_showsTimecode = scene().timecode != Timecode();
    foldAll(false);
    span.fit();
}

void TimelineState::follow()
{
    std::vector<bool> masterKeyed;
    for (const LaneId &lane : lanesOf(scene(), kMasterId)) {
        masterKeyed.push_back(!curveOf(scene(), lane)->isConstant());
    }
    if (m_watch.differs(scene(), haveSameLanes) || masterKeyed != m_masterKeyed) {
        m_masterKeyed = masterKeyed;
        m_rows.clear();
    }
    const Selection &selection = sceneState.selection;
    const bool hasLeft = selection.empty() ? m_current.owner != kMasterId : !selection.contains(m_current.owner);
    if (hasLeft) {
        m_current = {.owner = selection.empty() ? kMasterId : *selection.begin()};
        m_chosen = {};
    } else if (m_current.field != nullptr && !isOpen(m_current)) {
        m_current.field = nullptr;
    }
    m_chosen.keys = presentKeys(scene(), m_chosen.keys);
    m_chosen.range = m_chosen.range && scene().range;
    if (m_chosen.marker && std::ranges::find(scene().markers, *m_chosen.marker) == scene().markers.end()) {
        m_chosen.marker.reset();
    }
    emit changed();
    if (hasLeft && !selection.empty()) {
        emit revealWanted(m_current);
    }
}

const std::vector<TimelineState::Row> &TimelineState::rows()
{
    if (!m_rows.empty()) {
        return m_rows;
    }
    const auto add = [this](const LaneId &lane, int heightPx) {
        const int topPx = m_rows.empty() ? 0 : m_rows.back().topPx + m_rows.back().heightPx;
        m_rows.push_back({.lane = lane, .topPx = topPx, .heightPx = heightPx});
    };
    const auto addOwner = [&](SourceId owner, bool mayHaveLanes) {
        add({.owner = owner}, kBarPx);
        for (const LaneId &lane : mayHaveLanes && !isFolded(owner) ? lanesOf(scene(), owner) : std::vector<LaneId>()) {
            if (isOpen(lane)) {
                add(lane, m_heightsPx.contains(lane) ? m_heightsPx[lane] : kLanePx);
            }
        }
    };
    addOwner(kMasterId, true);
    for (const Source &source : scene().sources) {
        const std::map<LaneId, bool>::const_iterator opened = m_open.lower_bound({.owner = source.id});
        addOwner(source.id, (opened != m_open.end() && opened->first.owner == source.id) || hasAnyKey(source));
    }
    return m_rows;
}

/// Nothing stays selected out of sight.
void TimelineState::relayOut()
{
    const auto isHidden = [this](const LaneId &lane) { return isFolded(lane.owner) || !isOpen(lane); };
    std::erase_if(m_chosen.keys, [&](const KeySelection::value_type &keys) { return isHidden(keys.first); });
    if (isHidden(m_current)) {
        m_current.field = nullptr;
    }
    m_rows.clear();
    emit chosenChanged();
}

bool TimelineState::isOpen(const LaneId &lane) const
{
    const Curve *const curve = curveOf(scene(), lane);
    return curve != nullptr && (m_open.contains(lane) ? m_open.at(lane) : !curve->isConstant());
}

void TimelineState::setOpen(const LaneId &lane, bool open)
{
    // A lane that is closed while it has no keys comes back with its first.
    if (const Curve *const curve = curveOf(scene(), lane); open || (curve != nullptr && !curve->isConstant())) {
        m_open[lane] = open;
    } else {
        m_open.erase(lane);
    }
    setFolded(lane.owner, isFolded(lane.owner) && !open);
}

void TimelineState::setLaneHeight(const LaneId &lane, int heightPx)
{
    m_heightsPx[lane] = std::clamp(heightPx, 36, 400);
    relayOut();
}

void TimelineState::setFolded(SourceId owner, bool folded)
{
    if (folded == m_allFolded) {
        m_folded.erase(owner);
    } else {
        m_folded.insert(owner);
    }
    relayOut();
}

void TimelineState::foldAll(bool folded)
{
    m_folded.clear();
    m_allFolded = folded;
    relayOut();
}

void TimelineState::setCurrent(const LaneId &lane)
{
    m_current = lane;
    if (lane.field == nullptr) {
        m_chosen = {};
    } else {
        // It must not vanish from under the hand with its last key.
        m_open[lane] = true;
        m_chosen = {.keys = std::move(m_chosen.keys)};
    }
    if (lane.owner == kMasterId ? !sceneState.selection.empty() : !sceneState.selection.contains(lane.owner)) {
        emit sceneState.selected(lane.owner == kMasterId ? Selection() : Selection{lane.owner});
    }
    emit chosenChanged();
}

void TimelineState::choose(Chosen chosen)
{
    m_chosen = std::move(chosen);
    emit chosenChanged();
}

void TimelineState::showTimecode(bool shown)
{
    m_showsTimecode = shown;
    emit chosenChanged();
}

Snapping TimelineState::snapping() const
{
    constexpr double kReachPx = 6;
    Snapping snapping{.grid = grid(),
                      .reachSeconds = kReachPx * span.scale(widthPx).perPx(),
                      .targets = {0, lengthSeconds, sceneState.seconds}};
    for (const Marker &marker : scene().markers) {
        snapping.targets.push_back(marker.seconds);
    }
    if (const std::optional<TimeRange> &range = scene().range) {
        snapping.targets.insert(snapping.targets.end(), {range->fromSeconds, range->untilSeconds});
    }
    return snapping;
}

NumberSpec TimelineState::specOf(const LaneId &lane) const
{
    NumberSpec spec = m_makeSpec(*lane.field);
    if (lane.isListeners()) {
        spec.label = tr("Listener: %1").arg(spec.label);
    } else if (lane.owner == kMasterId) {
        spec.label = tr("Master gain");
    } else if (nameOf(lane) != lane.field->id) {
        spec.label = tr("Preset: %1").arg(spec.label);
    }
    return spec;
}

QString TimelineState::titleOf(SourceId owner) const
{
    const Source *const source = owner != kMasterId ? findSource(scene(), owner) : nullptr;
    return source != nullptr ? toQt(source->name) : tr("Master");
}

} // namespace sough
