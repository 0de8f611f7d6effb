#pragma once

#include "core/edit/Sources.h"
#include "core/render/kinds/texture/TakeMaker.h"

#include <QTimer>

namespace sough {

class Document;

/// Keeps the takes of the document's statistical textures coming, while playback goes on with the best so far.
class TakeSupply : public QObject {
    Q_OBJECT
public:
    explicit TakeSupply(const Document &document);

    TakeMaker::Status status() const { return m_maker.status(); }
    /// What a source asks of a texture in vain. Empty if all is well.
    const QString &problem() const { return m_problem; }
    void cancel();
    void resume();

    /// Of the current sound heard alone, at a time in it. Null if it is no texture, or if there is none yet.
    std::shared_ptr<const Take> takeAt(double seconds) const;

signals:
    /// The status or the problem.
    void advanced();
    /// What the current sound is heard through.
    void takesChanged();

private:
    void follow();
    void poll();

    const Document &m_document;
    /// What the needs were last worked out from.
    SourceWatch m_watch;
    std::pair<SoundPtr, std::uint64_t> m_soundAndSeed;
    TakeMaker m_maker;
    std::weak_ptr<const Scene> m_cancelledAt;
    QString m_problem;
    TakeSetPtr m_current;
    /// The first variant's, as they were when takesChanged() was last emitted.
    std::vector<const Take *> m_takes;
    QTimer m_timer;
};

} // namespace sough
