#pragma once

#include "core/edit/Paths.h"
#include "core/edit/Sources.h"
#include "core/render/SceneProbe.h"

#include <QObject>

namespace sough {

/// What the views of a scene share. They read the state, and ask for changes through the signals.
class SceneViewState : public QObject {
    Q_OBJECT
public:
    ScenePtr scene = std::make_shared<Scene>();
    Selection selection;
    double seconds = 0;
    /// Empty unless the scene is playing.
    Readings readings;
    /// Whether a drag is recorded: that of a source as a path, and that of a number as keys.
    bool recording = false;

    /// Whether the next drag in the plan draws a path for the selected sources.
    bool drawsPath() const { return m_drawsPath; }
    void setDrawsPath(bool draws);

    /// A source's level from 0 to 1, for a meter or a glow.
    double loudnessOf(SourceId id) const
    {
        const auto found = readings.find(id);
        return found == readings.end() ? 0 : std::clamp(1 + (found->second.levelDb + 6) / 54, 0.0, 1.0);
    }

    /// Where in their sounds a few of the scene's sources are, playing or not, and muted or not.
    Readings placesOf(std::span<const Source *const> sources) const;

signals:
    /// The scene or the selection.
    void changed();
    /// The time or the readings.
    void ticked();
    /// Sources have been added, or the selected ones moved by other means than a drag, and may be out of view.
    void revealWanted(bool onlySelected);

    void drawingChanged();
    /// Its points have no times yet.
    void pathDrawn(const std::vector<sough::PathPoint> &stroke);

    void selected(const sough::Selection &selection);
    /// A step of a gesture, as a change to the scene that the gesture began with.
    void edited(const QString &name, const sough::SceneChange &change);

private:
    bool m_drawsPath = false;
    mutable std::unique_ptr<SceneProbe> m_probe;
};

} // namespace sough
