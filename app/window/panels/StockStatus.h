#pragma once

#include <QWidget>

namespace sough {

class Stocks;

/// For the status bar: how far the textures' takes have got, with Cancel and Resume. Hidden when there is no news.
class StockStatus final : public QWidget {
    Q_OBJECT
public:
    explicit StockStatus(Stocks &stocks);
};

} // namespace sough
