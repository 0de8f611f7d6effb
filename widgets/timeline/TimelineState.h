#pragma once

#include "core/edit/Lanes.h"
#include "widgets/NumberField.h"
#include "widgets/TimeSpan.h"
#include "widgets/scene/SceneViewState.h"
#include "widgets/timeline/TimeGrid.h"

namespace sough {

/// What the parts of the timeline share: its rows, what is selected in it, and how it tells the time.
class TimelineState : public QObject {
    Q_OBJECT
public:
    static constexpr int kGutterPx = 176;
    static constexpr int kBarPx = 32;
    static constexpr int kLanePx = 52;

    /// A bar, whose lane has no field, or one of the lanes under it.
    struct Row {
        LaneId lane;
        int topPx = 0;
        int heightPx = 0;
    };

    /// The one thing, other than sources, that is selected.
    struct Chosen {
        KeySelection keys = {};
        std::optional<Marker> marker = std::nullopt;
        bool range = false;
    };

    TimelineState(SceneViewState &state, NumberSpec (*makeSpec)(const FieldSpec &));

    SceneViewState &sceneState;
    TimeSpan span{kGutterPx};
    /// Of the views.
    int widthPx = 800;
    /// The scene's. Whoever keeps `sceneState` in step keeps this too.
    double lengthSeconds = 0;
    bool snaps = true;

    const Scene &scene() const { return *sceneState.scene; }
    /// For another scene, which has its own way to tell the time.
    void reset();

    /// The master first. A lane is there if it has been opened, or has keys and has not been closed.
    const std::vector<Row> &rows();
    bool isOpen(const LaneId &lane) const;
    void setOpen(const LaneId &lane, bool open);
    void setLaneHeight(const LaneId &lane, int heightPx);
    bool isFolded(SourceId owner) const { return m_folded.contains(owner) != m_allFolded; }
    void setFolded(SourceId owner, bool folded);
    bool isAllFolded() const { return m_allFolded && m_folded.empty(); }
    void foldAll(bool folded);

    /// The row that keys act on. Its owner is one of the selected sources or, with none, the master.
    const LaneId &current() const { return m_current; }
    /// Selects its owner alone, unless that is selected already. A bar also drops what is chosen.
    void setCurrent(const LaneId &lane);
    const Chosen &chosen() const { return m_chosen; }
    void choose(Chosen chosen);

    /// Null while the time is told in seconds.
    const Timecode *timecode() const { return m_showsTimecode ? &scene().timecode : nullptr; }
    void showTimecode(bool shown);
    TimeGrid grid() const { return TimeGrid::of(span.scale(widthPx), timecode()); }
    /// To the grid, the markers, the range, the playhead and the ends of the scene.
    Snapping snapping() const;

    /// Its label tells a preset's control, and the listener's fields, from others of that name.
    NumberSpec specOf(const LaneId &lane) const;
    QString titleOf(SourceId owner) const;

signals:
    /// The scene, the rows or what is selected.
    void changed();
    /// The same, where the scene had no part in it.
    void chosenChanged();
    /// Asks for a row to be scrolled into view.
    void revealWanted(const sough::LaneId &lane);
    /// Asks for the fields of what is selected to be given the focus.
    void typingWanted();
    /// Asks for the menu of the current owner's lanes.
    void lanesWanted();
    void seekWanted(double seconds);
    /// A whole step, where SceneViewState::edited is part of a gesture.
    void commanded(const QString &name, const sough::SceneChange &change);

private:
    void follow();
    void relayOut();

    NumberSpec (*m_makeSpec)(const FieldSpec &);
    SourceWatch m_watch;
    /// Which of the master's lanes had keys when the rows were made.
    std::vector<bool> m_masterKeyed;
    /// Empty when they are out of date.
    std::vector<Row> m_rows;
    std::map<LaneId, bool> m_open;
    std::map<LaneId, int> m_heightsPx;
    /// Those that differ from the rest.
    std::set<SourceId> m_folded;
    bool m_allFolded = false;
    LaneId m_current;
    Chosen m_chosen;
    bool m_showsTimecode = false;
};

} // namespace sough
