#pragma once

#include "widgets/sound/SoundViewState.h"

#include <QCoreApplication>

namespace sough {

/// What the tool in hand does on a plot of time against bands. Make one for each press.
class BandTools {
    Q_DECLARE_TR_FUNCTIONS(BandTools)
public:
    BandTools(SoundViewState &state, Scale times, Scale bands) : m_state(&state), m_times(times), m_bands(bands) {}

    Drag press(const Pointer &pointer) const;
    Qt::CursorShape cursorAt(QPointF pixel) const;
    /// Never too small to see or to grab.
    QRectF rectOf(const Region &region) const;

private:
    Drag paint(const Pointer &start) const;
    Drag select(const Pointer &start) const;
    Drag outline(QPointF start) const;
    Drag carry(const Region &region, Qt::Edges edges, const Pointer &start) const;
    /// The edges of the selection that a press would take hold of: all four from within.
    Qt::Edges edgesAt(QPointF pixel) const;
    std::optional<Region> eventAt(QPointF pixel) const;

    SoundViewState *m_state;
    Scale m_times;
    Scale m_bands;
};

} // namespace sough
