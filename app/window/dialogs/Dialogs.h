#pragma once

#include <QCoreApplication>

namespace sough {

class Studio;

/// Each opens its dialog and returns at once.
class Dialogs {
    Q_DECLARE_TR_FUNCTIONS(Dialogs)
public:
    static void exportAudio(Studio &studio);
    static void audioSettings(Studio &studio);
    static void speakerRing(Studio &studio);
    static void blankSound(Studio &studio);
    static void shortcuts(Studio &studio);
    static void about(Studio &studio);

    // These need a current source.
    static void scatter(Studio &studio);
    static void analyseAgain(Studio &studio);
    static void transform(Studio &studio);
    /// This one needs a selected region too.
    static void regionGain(Studio &studio);
};

} // namespace sough
