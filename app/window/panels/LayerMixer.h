#pragma once

#include <QWidget>

namespace sough {

class Document;

/// Level, mute and solo for each layer that the current sound has.
class LayerMixer final : public QWidget {
    Q_OBJECT
public:
    explicit LayerMixer(Document &document);
};

} // namespace sough
