#pragma once

#include "app/window/Jobs.h"
#include "core/presets/Presets.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QMenu;
class QVBoxLayout;

namespace sough {

class ActionSet;
class DocumentFiles;
class LivePlayback;
class NumberField;

/// The preset sounds and their controls. A click auditions one, and a double click or a drag adds it to the scene.
class Library final : public QWidget {
    Q_OBJECT
public:
    static constexpr const char *kMimeType = "application/x-sough-preset";

    /// Adds its actions to `menu`.
    Library(Document &document, Jobs &jobs, LivePlayback &playback, DocumentFiles &files, ActionSet &actions,
            QMenu *menu);

    void addChosen(std::optional<Position> place = std::nullopt);

private:
    /// The work of making the chosen sound, as a source.
    Jobs::Work making(const std::function<void(const Source &)> &then) const;
    QString makingTitle() const;
    void giveToSelected();
    void audition();
    void showControls();
    const Preset &chosen() const;

    Document &m_document;
    Jobs &m_jobs;
    LivePlayback &m_playback;
    DocumentFiles &m_files;
    LatestJob m_auditionJob;
    std::vector<const Preset *> m_presets;
    /// Each preset's controls stay as they were left.
    std::vector<ControlValues> m_values;
    QListWidget *m_list;
    QLabel *m_summary;
    QVBoxLayout *m_controls;
};

} // namespace sough
