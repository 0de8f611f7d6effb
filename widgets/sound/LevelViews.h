#pragma once

#include "widgets/sound/SoundViewState.h"

namespace sough {

/// The bed's overall level over time, or one band's. A drag redraws it.
class LevelCurve final : public TimeView {
    Q_OBJECT
public:
    explicit LevelCurve(SoundViewState &state);

    Scale levelScale() const;

private:
    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    SoundViewState &m_state;
};

/// The 32 levels at the playhead, as bars to drag.
class SpectrumBars final : public GestureView {
    Q_OBJECT
public:
    explicit SpectrumBars(SoundViewState &state);

    Scale levelScale() const;
    Scale bandScale() const;

private:
    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;
    int bandAt(double y) const;

    SoundViewState &m_state;
};

/// The colour scale. Under the bars it is their axis too.
class ColourLegend final : public QWidget {
    Q_OBJECT
public:
    explicit ColourLegend(SoundViewState &state);

private:
    void paintEvent(QPaintEvent *event) override;

    SoundViewState &m_state;
};

} // namespace sough
