#pragma once

#include "core/edit/Sources.h"
#include "core/render/SceneProbe.h"
#include "widgets/Scale.h"

#include <QTimer>

#include <map>

namespace sough {

/// The level of each source over time, as its meter would show it. Only what is asked for is worked out, a few
/// milliseconds at a time between events, so that painting never waits for it.
class LevelTraces : public QObject {
    Q_OBJECT
public:
    struct Trace {
        /// Evenly spaced, from the first of these times to the last.
        TimeRange times;
        std::vector<float> levelsDb = {};
    };

    LevelTraces();

    /// What is known so far of a source, whose bar spans `bar`. A trace that is out of date goes along with the bar.
    Trace of(const Scene &scene, SourceId id, const TimeRange &bar, const Scale &view);
    bool isBusy() const { return m_work.has_value(); }

signals:
    void traced();

private:
    struct Entry {
        std::weak_ptr<const Source> source;
        /// The scene without its sources, as far as that bears on a level.
        Scene setting;
        double anchorSeconds = 0;
        Trace trace;
    };

    struct Work {
        SourceId id;
        Entry entry;
        std::size_t count;
        ScenePtr alone;
        std::unique_ptr<SceneProbe> probe = nullptr;
    };

    void advance();

    std::map<SourceId, Entry> m_entries;
    std::optional<Work> m_work;
    QTimer m_timer;
};

} // namespace sough
