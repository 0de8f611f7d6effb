#pragma once

#include "app/window/library/Shelf.h"

#include <QObject>

namespace sough {

class Jobs;
class Notices;

/// Asks for names and for leave, and changes the shelf in jobs.
class ShelfKeeper final : public QObject {
    Q_OBJECT
public:
    ShelfKeeper(Jobs &jobs, Notices &notices) : m_jobs(jobs), m_notices(notices) {}

    void askToSave(const QString &offeredName, const PresetSetting &setting);
    /// A preset is kept with its controls at that time.
    void askToSave(const Scene &scene, const Source &source, double sceneSeconds);
    void askToRename(const shelf::Entry &entry);
    void askToRemove(const shelf::Entry &entry);

signals:
    /// With the name of the entry that is new, if one is.
    void changed(const QString &name);

private:
    using Change = std::function<void(const QString &name)>;

    void askForSaveName(const QString &offeredName, const QString &note, const Change &save);
    void run(const QString &title, const QString &name, const Change &change);

    Jobs &m_jobs;
    Notices &m_notices;
};

} // namespace sough
