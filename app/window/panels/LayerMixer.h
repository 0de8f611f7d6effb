#pragma once

#include <QWidget>

namespace sough {

class Studio;

/// Level, mute and solo for each layer that the current sound has.
class LayerMixer final : public QWidget {
    Q_OBJECT
public:
    explicit LayerMixer(Studio &studio);
};

} // namespace sough
