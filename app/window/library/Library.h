#pragma once

#include "app/window/Jobs.h"
#include "app/window/library/LibraryList.h"
#include "app/window/library/ShelfKeeper.h"

class QLabel;
class QMenu;

namespace sough {

class ActionSet;
class DocumentFiles;
class LivePlayback;
class NumberField;

/// The user's shelf and the presets, with the controls of the one that is chosen. A click auditions it, and a double
/// click or a drag adds it to the scene.
class Library final : public QWidget {
    Q_OBJECT
public:
    /// Adds its actions to `menu`.
    Library(Document &document, Jobs &jobs, LivePlayback &playback, DocumentFiles &files, Notices &notices,
            ActionSet &actions, QMenu *menu);

    void addChosen(std::optional<Position> place = std::nullopt);

private:
    enum class Auditioning : std::uint8_t { No, Asked, Begun };

    struct Item {
        /// A preset has no path.
        shelf::Entry entry;
        /// Its controls stay as they were left. It has no preset if it is a sound, or has not been read yet.
        PresetSetting setting = {};
        /// What they reset to.
        ControlValues initial = {};
        bool isRead = false;
    };

    void addActions(QMenu *menu);
    /// Chooses the shelf's entry of that name, or else the first of all.
    void listItems(const QString &shelvedName);
    /// Null if a search has found nothing.
    Item *chosen();
    void showChosen();
    void readChosen();
    /// The work of making the chosen sound, as a source.
    Jobs::Work making(const std::function<void(const Source &)> &then);
    void giveToSelected();
    void audition();
    void dropAudition();
    /// While a control is dragged, and when it is let go.
    void hearControls();
    void finishControl();

    Document &m_document;
    Jobs &m_jobs;
    LivePlayback &m_playback;
    DocumentFiles &m_files;
    ActionSet &m_actions;
    ShelfKeeper m_keeper;
    LatestJob m_auditionJob;
    LatestJob m_readJob;
    /// The shelf's, and then the presets.
    std::vector<Item> m_items;
    /// Of the chosen sound.
    Auditioning m_auditioning = Auditioning::No;
    LibraryList *m_list;
    QLabel *m_summary;
    std::array<NumberField *, kControlMembers.size()> m_fields{};
};

} // namespace sough
