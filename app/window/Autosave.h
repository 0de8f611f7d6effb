#pragma once

class QDateTime;

#include "app/window/Jobs.h"

namespace sough {

class DocumentFiles;
class Notices;

/// Keeps a copy of unsaved work, and offers those that a crash has left.
/// Each running program holds the lock of one slot, NAME.lock. NAME.sough is the scene, and NAME.json says whose it is.
class Autosave : public QObject {
    Q_OBJECT
public:
    /// From the first edit that has no copy. Later edits do not put it off.
    static constexpr std::chrono::seconds kDelay{10};

    Autosave(Document &document, Jobs &jobs, DocumentFiles &files, Notices &notices);
    ~Autosave() override;

    /// Asks about the latest copy that no running program holds. False if there is none.
    bool offerRecovery();
    /// Blocks until the copy is up to date, for a program that is about to be ended.
    void flush();
    /// The user has chosen to let the work go.
    void discard();

private:
    struct Slot;
    using SlotPtr = std::shared_ptr<Slot>;

    void follow();
    /// Writes the document as it is now.
    Jobs::Work work();
    void ask(const SlotPtr &orphan, const QDateTime &written);
    void recover(const SlotPtr &orphan);

    Document &m_document;
    Jobs &m_jobs;
    DocumentFiles &m_files;
    Notices &m_notices;
    LatestJob m_writeJob;
    SlotPtr m_slot;
    QTimer m_timer;
    /// What the slot holds, or is about to.
    ScenePtr m_kept;
    bool m_hasWarned = false;
};

} // namespace sough
