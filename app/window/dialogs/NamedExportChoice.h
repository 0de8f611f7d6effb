#pragma once

#include "app/window/dialogs/NamedExports.h"

#include <QWidget>

class QPushButton;

namespace sough {

class Choice;

/// The named export settings, with buttons that add and remove the user's own.
class NamedExportChoice final : public QWidget {
    Q_OBJECT
public:
    NamedExportChoice();

    /// What the dialog now holds. The choice shows its name, if it has one.
    void follow(const Delivery &delivery);

signals:
    void chosen(const sough::Delivery &delivery);

private:
    /// Null for settings with no name.
    const NamedExport *current() const;
    void list(const QString &wantedName);
    void askToSave();

    Choice *m_choice;
    QPushButton *m_remove;
    std::vector<NamedExport> m_all;
    Delivery m_delivery;
};

} // namespace sough
