#pragma once

#include "core/scene/Scene.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QMenu;
class QVBoxLayout;

namespace sough {

class NumberField;
class Studio;
struct Preset;

/// The preset sounds and their controls. A click auditions one, and a double click or a drag adds it to the scene.
class Library final : public QWidget {
    Q_OBJECT
public:
    static constexpr const char *kMimeType = "application/x-sough-preset";

    /// Adds its actions to `menu`.
    Library(Studio &studio, QMenu *menu);

    void addChosen(std::optional<Position> place = std::nullopt);

private:
    /// Makes the chosen sound in the background, as a source.
    void make(const void *owner, const std::function<void(const Source &)> &then);
    void audition();
    void showControls();
    const Preset &chosen() const;

    Studio &m_studio;
    std::vector<const Preset *> m_presets;
    /// Each preset's controls stay as they were left.
    std::vector<std::vector<double>> m_values;
    QListWidget *m_list;
    QLabel *m_summary;
    QVBoxLayout *m_controls;
};

} // namespace sough
