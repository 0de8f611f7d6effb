#pragma once

#include "app/window/Studio.h"

#include <QCoreApplication>

namespace sough {

/// Getting scenes and sounds into and out of the studio. All reading and writing is done by jobs.
class DocumentFiles {
    Q_DECLARE_TR_FUNCTIONS(DocumentFiles)
public:
    explicit DocumentFiles(Studio &studio) : m_studio(&studio) {}

    /// Goes on at once if there is nothing to lose, and otherwise if the user saves or discards it.
    void onceSafe(const std::function<void()> &goOn) const;
    /// These two ask nothing.
    void startEmpty() const;
    void open(const QString &input) const;

    /// Adds the inputs that are sounds as one step, and lists the rest. With no place they go round the listener.
    void add(const QStringList &inputs, std::optional<Position> place = std::nullopt) const;
    void addSources(const std::vector<Source> &sources, std::optional<Position> place = std::nullopt) const;

    /// Finds a missing sound at `path`, and any others that lie beside it.
    void relink(const std::string &missing, const QString &path) const;

    /// Asks for a name if the document has no file.
    void save(const std::function<void()> &then = {}) const;
    void saveAs(const std::function<void()> &then = {}) const;
    void saveTo(const QString &path, const std::function<void()> &then = {}) const;
    void saveSoundAs() const;

    /// For a file dialog.
    static QString soundFilter();

private:
    Studio *m_studio;
};

/// A source that goes on for as long as its scene does.
Source newSource(SoundPtr sound, const std::string &name, const std::string &origin = {});

} // namespace sough
