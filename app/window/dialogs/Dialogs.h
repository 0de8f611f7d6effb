#pragma once

#include <QCoreApplication>
#include <QVariantMap>

class QAction;

namespace sough {

class Document;
class DocumentFiles;
class Jobs;
class LivePlayback;
class Notices;
class SceneViewState;
struct RecordingPart;
struct Region;
struct TimeRange;

/// Each opens its dialog and returns at once. Those that are heard as they are changed take the action `play`.
class Dialogs {
    Q_DECLARE_TR_FUNCTIONS(Dialogs)
public:
    /// It starts from `lastValues`, and leaves its own there.
    static void exportAudio(const Document &document, Jobs &jobs, Notices &notices, QVariantMap &lastValues);
    static void audioSettings(QWidget *parent, Document &document, Jobs &jobs, LivePlayback &playback);
    static void speakerRing(QWidget *parent, Document &document);
    /// Triggers `draw` once the sound is there.
    static void blankSound(QWidget *parent, DocumentFiles &files, QAction *draw);
    static void shortcuts(QWidget *window);
    static void about(QWidget *parent);

    // These need a current source.
    static void scatter(QWidget *parent, Document &document, SceneViewState &sceneState, QAction *play);
    /// `excluded` is what its sound now leaves out, in the time of its recording.
    static void analyseAgain(QWidget *parent, const Document &document, DocumentFiles &files, Jobs &jobs,
                             const RecordingPart &part, const std::vector<TimeRange> &excluded);
    /// A live preset is taken with its controls at `sceneSeconds`.
    static void transform(QWidget *parent, Document &document, Jobs &jobs, QAction *play, double sceneSeconds);
    /// Of a live source. It offers these times of the scene or, if they have no length, the preset's own.
    static void freeze(QWidget *parent, Document &document, Jobs &jobs, const TimeRange &times);
    static void regionGain(QWidget *parent, Document &document, const Region &region, QAction *play);
};

} // namespace sough
