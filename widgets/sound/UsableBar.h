#pragma once

#include "widgets/sound/SoundViewState.h"

namespace sough {

/// The foot of a sound's ruler: its usable parts, as bars to drag.
class UsableBar final : public TimeView {
    Q_OBJECT
public:
    explicit UsableBar(SoundViewState &state);

private:
    /// What a press would take hold of. Between the parts that is nothing.
    struct Grip {
        std::optional<std::size_t> part = std::nullopt;
        std::optional<UsableParts::Edge> edge = std::nullopt;
    };

    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    bool takes(QPointF pixel) const;
    Grip gripAt(const UsableParts &parts, double x) const;
    void offer(const QString &name, const SoundPtr &sound, const UsableParts &parts);

    SoundViewState &m_state;
};

/// Hatches what the sound of `state` excludes, over the whole height of a view.
void paintExcluded(QPainter &painter, const SoundViewState &state, const TimeView &view);

} // namespace sough
