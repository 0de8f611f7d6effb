#pragma once

#include "core/edit/Sources.h"

#include <QObject>

namespace sough {

class Document;
class Jobs;
class LivePlayback;
class Notices;
struct ChannelReading;

/// A source that is to get a new sound from a recording.
struct Reanalysis {
    SourceId id = 0;
    std::string recording;
    Recipe recipe;
};

/// Getting scenes and sounds into and out of the document. All reading and writing is done by jobs.
class DocumentFiles : public QObject {
    Q_OBJECT
public:
    DocumentFiles(Document &document, Jobs &jobs, Notices &notices, const LivePlayback &playback)
        : m_document(document), m_jobs(jobs), m_notices(notices), m_playback(playback)
    {
    }

    /// Goes on at once if there is nothing to lose, and otherwise if the user saves or discards it.
    void onceSafe(const std::function<void()> &goOn);
    /// These two ask nothing.
    void startEmpty();
    void open(const QString &input);

    /// Adds the inputs that are sounds as one step, and lists the rest. With no place they go round the listener.
    void add(const QStringList &inputs, std::optional<Position> place = std::nullopt);
    /// Returns their ids, which rise in their order. Those that play once start at the playhead.
    Selection addSources(const std::vector<Source> &sources, std::optional<Position> place = std::nullopt);
    /// As one step.
    void analyseAgain(const std::vector<Reanalysis> &wanted);
    /// The selected sources get the sound that `other` has at the playhead, in place of any file that is being analysed
    /// for them. Null takes their morph away.
    void setMorph(const Source *other);
    /// Asks for a file that the selected sources are to morph towards.
    void askForMorph();
    /// Asks where the current source's missing sound is, and finds any others that lie beside it.
    void askToRelink();

    /// Asks for a name if the document has no file.
    void save(const std::function<void()> &then = {});
    void saveAs(const std::function<void()> &then = {});
    void saveTo(const QString &path, const std::function<void()> &then = {});
    void saveSoundAs();

    /// For a file dialog.
    static QString soundFilter();

signals:
    /// And they are selected.
    void sourcesAdded();

private:
    struct Save;

    void tellOfChannels(std::vector<ChannelReading> readings);
    void relink(const std::string &missing, const std::string &chosen);

    Document &m_document;
    Jobs &m_jobs;
    Notices &m_notices;
    const LivePlayback &m_playback;
    /// The last to be asked for, while it is under way.
    std::weak_ptr<const Save> m_latestSave;
    /// Saves are numbered as they are asked for, and those to different files can end in any order.
    std::uint64_t m_askedSaves = 0;
    std::uint64_t m_lastEndedSave = 0;
};

} // namespace sough
