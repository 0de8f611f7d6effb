#pragma once

#include <QComboBox>

namespace sough {

/// A named combo box that leaves the wheel to the panel that it is in.
class Choice : public QComboBox {
    Q_OBJECT
public:
    Choice(const QString &name, const QString &tip, const QStringList &items = {});

private:
    void wheelEvent(QWheelEvent *event) override;
};

} // namespace sough
