#pragma once

#include "widgets/Choice.h"
#include "widgets/NumberField.h"

#include <QDialog>
#include <QVariantMap>

class QCheckBox;
class QGridLayout;
class QLabel;
class QToolButton;

namespace sough {

/// Controls in two columns, a note under them, and two buttons. It deletes itself when it closes.
class FormDialog : public QDialog {
    Q_OBJECT
public:
    FormDialog(QWidget *parent, const QString &title, const QString &verb);

    void addHeading(const QString &text);
    NumberField *addNumber(const NumberSpec &spec);
    Choice *addChoice(const QString &label, const QString &tip, const QStringList &items, int chosen = 0);
    QCheckBox *addCheck(const QString &label, const QString &tip, bool checked = false);
    /// Across both columns.
    QLineEdit *addText(const QString &label, const QString &tip);
    /// A path to type, across both columns, with a button that runs `browse`.
    QLineEdit *addPath(const QString &label, const QString &tip, const std::function<void(QLineEdit *)> &browse);
    void add(QWidget *widget, bool wide = false);
    /// All that is added after it is hidden until a button of that name is pressed.
    void startFold(const QString &label, const QString &tip);
    /// Puts the next control in the first column.
    void startRow() { m_nextCell += m_nextCell % 2; }

    /// A problem also keeps the dialog from being accepted.
    void setNote(const QString &text, bool isProblem = false);

    /// What the controls hold, by name, and the way back. Names that are missing are left as they are.
    QVariantMap values() const;
    void setValues(const QVariantMap &values);
    /// Opens at the top of the window or at its bottom, to leave in sight what the dialog changes.
    void openAt(Qt::Edge edge);

signals:
    /// By any of the controls.
    void edited();

protected:
    static QWidget *labelled(const QString &label, QWidget *control);

private:
    void showEvent(QShowEvent *event) override;

    QGridLayout *m_grid;
    QLabel *m_note;
    QPushButton *m_accept;
    QToolButton *m_fold = nullptr;
    int m_nextCell = 0;
};

// File dialogs that do not block the program. `then` runs only if something is chosen.
void askForFiles(QWidget *parent, const QString &title, const QString &filter, bool many,
                 const std::function<void(const QStringList &)> &then);
void askWhereToSave(QWidget *parent, const QString &title, const QString &filter, const QString &name,
                    const std::function<void(const QString &)> &then, bool confirmsOverwrite = true);

} // namespace sough
