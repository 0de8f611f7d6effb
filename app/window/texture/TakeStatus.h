#pragma once

#include <QWidget>

namespace sough {

class TakeSupply;

/// For the status bar: how far the textures' takes have got, with Cancel and Resume. Hidden when there is no news.
class TakeStatus final : public QWidget {
    Q_OBJECT
public:
    explicit TakeStatus(TakeSupply &takeSupply);
};

} // namespace sough
