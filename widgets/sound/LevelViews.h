#pragma once

#include "widgets/sound/SoundDesk.h"

namespace sough {

/// The bed's overall level over time, or one band's. A drag redraws it.
class LevelCurve final : public TimeView {
    Q_OBJECT
public:
    explicit LevelCurve(SoundDesk &desk);

    Scale levelScale() const;

private:
    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    SoundDesk &m_desk;
};

/// The 32 levels at the playhead, as bars to drag.
class SpectrumBars final : public GestureView {
    Q_OBJECT
public:
    explicit SpectrumBars(SoundDesk &desk);

    Scale levelScale() const;
    Scale bandScale() const;

private:
    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;
    int bandAt(double y) const;

    SoundDesk &m_desk;
};

/// The colour scale. Under the bars it is their axis too.
class ColourLegend final : public QWidget {
    Q_OBJECT
public:
    explicit ColourLegend(SoundDesk &desk);

private:
    void paintEvent(QPaintEvent *event) override;

    SoundDesk &m_desk;
};

} // namespace sough
