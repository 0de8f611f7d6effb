#pragma once

#include "widgets/scene/SceneMap.h"
#include "widgets/scene/SceneViewState.h"

#include <QCoreApplication>
#include <QRect>

class QPainter;

namespace sough {

/// Paints one frame of the plan.
class ScenePainter {
    Q_DECLARE_TR_FUNCTIONS(ScenePainter)
public:
    /// With more than this many, sources are plain dots, and only a selection this small shows its details.
    static constexpr std::size_t kMostDetailed = 24;

    struct Label {
        const Source *source = nullptr;
        QString text;
        QRectF box;
    };

    ScenePainter(QPainter &painter, const SceneViewState &state, const SceneMap &map, QRect bounds)
        : m_painter(painter), m_state(state), m_map(map), m_bounds(bounds)
    {
    }

    static bool isDetailed(const SceneViewState &state, SourceId id);

    /// All that changes only with the view and the listener's place.
    void paintRings();
    /// The sources that are not detailed. `anySolo` is the scene's.
    void paintDots(bool anySolo);
    /// The others, and the listener.
    void paintDetails(bool anySolo);

    /// Of the detailed sources. No two overlap, and one for which there is no room is left out.
    std::vector<Label> labels() const;

private:
    std::vector<const Source *> detailedSources() const;
    int elevationDegOf(const Source &source) const;
    QString nameOf(const Source &source) const;
    void paintLabel(const Label &label);
    void paintSpeakers();
    void paintListener();
    void paintExtent(const Source &source, const QColor &colour);
    void paintImage(const Source &source, const QColor &colour, double soundSeconds);
    void paintPath(const Source &source, const QColor &colour, bool selected);
    void paintDisc(const Source &source, const QColor &colour, bool selected);
    bool isInView(QPointF pixel) const;

    QPainter &m_painter;
    const SceneViewState &m_state;
    SceneMap m_map;
    QRect m_bounds;
};

} // namespace sough
