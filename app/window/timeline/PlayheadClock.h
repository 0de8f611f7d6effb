#pragma once

#include <QWidget>

namespace sough {

class ActionSet;
class Document;
class LivePlayback;

/// The playhead, which can be typed, and the length of what is heard.
QWidget *makePlayheadClock(const ActionSet &actions, const Document &document, LivePlayback &playback);

} // namespace sough
