#include "app/window/dialogs/FormDialog.h"

#include "app/window/Preferences.h"
#include "widgets/Theme.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QMetaProperty>
#include <QPushButton>
#include <QTimer>
#include <QToolButton>

namespace sough {
namespace {

QFileDialog *fileDialog(QWidget *parent, const QString &title, const QString &filter)
{
    QFileDialog *const dialog = new QFileDialog(parent, title, preferences::lastFolder(), filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::accepted, parent,
                     [dialog] { preferences::setLastFolder(QFileInfo(dialog->selectedFiles().value(0)).path()); });
    return dialog;
}

} // namespace

FormDialog::FormDialog(QWidget *parent, const QString &title, const QString &verb)
    : QDialog(parent), m_grid(new QGridLayout), m_note(theme::note())
{
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    QDialogButtonBox *const buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(verb, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        // A number that is still being typed counts.
        m_accept->setFocus();
        if (m_accept->isEnabled()) {
            accept();
        }
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_grid->setHorizontalSpacing(14);
    m_grid->setVerticalSpacing(6);
    for (const int column : {0, 1}) {
        m_grid->setColumnMinimumWidth(column, 250);
        m_grid->setColumnStretch(column, 1);
    }
    m_note->setMinimumHeight(2 * fontMetrics().lineSpacing());
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 12, 16, 14);
    layout->addLayout(m_grid);
    layout->addWidget(m_note, 1);
    layout->addWidget(buttons);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    m_accept->setDefault(true);
}

void FormDialog::add(QWidget *widget, bool wide)
{
    m_nextCell += wide ? m_nextCell % 2 : 0;
    m_grid->addWidget(widget, m_nextCell / 2, m_nextCell % 2, 1, wide ? 2 : 1);
    m_nextCell += wide ? 2 : 1;
    if (m_fold != nullptr) {
        widget->hide();
        connect(m_fold, &QToolButton::toggled, widget, &QWidget::setVisible);
    }
}

void FormDialog::startFold(const QString &label, const QString &tip)
{
    QToolButton *const fold = new QToolButton;
    theme::describe(fold, label, tip);
    fold->setText(label);
    fold->setCheckable(true);
    fold->setProperty("fold", true);
    fold->setIcon(theme::icon("folded"));
    fold->setIconSize({12, 12});
    fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add(fold, true);
    m_fold = fold;
    connect(fold, &QToolButton::toggled, this, [this](bool isOpen) {
        m_fold->setIcon(theme::icon(isOpen ? "down" : "folded"));
        // Once the rows have come or gone.
        QTimer::singleShot(0, this, [this] {
            layout()->activate();
            resize(width(), heightForWidth(width()));
        });
    });
}

void FormDialog::showEvent(QShowEvent *event)
{
    // The buttons were made first, and come last.
    QWidget *last = nullptr;
    for (QWidget *const widget : findChildren<QWidget *>()) {
        if (!widget->accessibleName().isEmpty() && widget->focusPolicy() != Qt::NoFocus) {
            if (last == nullptr) {
                widget->setFocus();
            } else {
                setTabOrder(last, widget);
            }
            last = widget;
        }
    }
    QDialog::showEvent(event);
}

void FormDialog::addHeading(const QString &text)
{
    add(theme::heading(text), true);
}

QWidget *FormDialog::labelled(const QString &label, QWidget *control)
{
    QWidget *const row = new QWidget;
    QHBoxLayout *const layout = new QHBoxLayout(row);
    layout->setContentsMargins(7, 0, 0, 0);
    QLabel *const name = theme::note(label);
    name->setWordWrap(false);
    name->setMinimumWidth(64);
    layout->addWidget(name);
    layout->addWidget(control, 1);
    return row;
}

NumberField *FormDialog::addNumber(const NumberSpec &spec)
{
    NumberField *const field = new NumberField(spec);
    connect(field, &NumberField::changed, this, &FormDialog::edited);
    add(field);
    return field;
}

Choice *FormDialog::addChoice(const QString &label, const QString &tip, const QStringList &items, int chosen)
{
    Choice *const choice = new Choice(label, tip, items);
    choice->setCurrentIndex(chosen);
    choice->setMinimumContentsLength(10);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(choice, &QComboBox::currentIndexChanged, this, &FormDialog::edited);
    add(labelled(label, choice));
    return choice;
}

QCheckBox *FormDialog::addCheck(const QString &label, const QString &tip, bool checked)
{
    QCheckBox *const box = new QCheckBox(label);
    theme::describe(box, label, tip);
    box->setChecked(checked);
    connect(box, &QCheckBox::toggled, this, &FormDialog::edited);
    add(box);
    return box;
}

QLineEdit *FormDialog::addText(const QString &label, const QString &tip)
{
    QLineEdit *const text = new QLineEdit;
    theme::describe(text, label, tip);
    connect(text, &QLineEdit::textChanged, this, &FormDialog::edited);
    add(labelled(label, text), true);
    return text;
}

QLineEdit *FormDialog::addPath(const QString &label, const QString &tip, const std::function<void(QLineEdit *)> &browse)
{
    QLineEdit *const path = addText(label, tip);
    QPushButton *const button = new QPushButton(tr("Choose…"));
    theme::describe(button, tr("Choose: %1").arg(label), tip);
    button->setAutoDefault(false);
    path->parentWidget()->layout()->addWidget(button);
    connect(button, &QPushButton::clicked, this, [browse, path] { browse(path); });
    return path;
}

void FormDialog::setNote(const QString &text, bool isProblem)
{
    m_note->setText(text);
    m_note->setStyleSheet("color: " + (isProblem ? theme::kWarning : theme::kDimText).name());
    m_accept->setEnabled(!isProblem);
    if (isVisible()) {
        resize(width(), std::max(height(), heightForWidth(width())));
    }
}

QVariantMap FormDialog::values() const
{
    QVariantMap values;
    for (const QWidget *const widget : findChildren<QWidget *>()) {
        if (!widget->accessibleName().isEmpty()) {
            values[widget->accessibleName()] = widget->metaObject()->userProperty().read(widget);
        }
    }
    return values;
}

void FormDialog::setValues(const QVariantMap &values)
{
    for (QWidget *const widget : findChildren<QWidget *>()) {
        if (const QVariant value = values.value(widget->accessibleName()); value.isValid()) {
            widget->metaObject()->userProperty().write(widget, value);
        }
    }
}

void FormDialog::openAt(Qt::Edge edge)
{
    adjustSize();
    const QRect window = parentWidget()->geometry();
    move(window.center().x() - width() / 2, edge == Qt::TopEdge ? window.top() + 24 : window.bottom() - height() - 40);
    open();
}

void askForFiles(QWidget *parent, const QString &title, const QString &filter, bool many,
                 const std::function<void(const QStringList &)> &then)
{
    QFileDialog *const dialog = fileDialog(parent, title, filter);
    dialog->setFileMode(many ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    QObject::connect(dialog, &QFileDialog::accepted, parent, [dialog, then] { then(dialog->selectedFiles()); });
    dialog->open();
}

void askWhereToSave(QWidget *parent, const QString &title, const QString &filter, const QString &name,
                    const std::function<void(const QString &)> &then, bool confirmsOverwrite)
{
    QFileDialog *const dialog = fileDialog(parent, title, filter);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setOption(QFileDialog::DontConfirmOverwrite, !confirmsOverwrite);
    dialog->setDefaultSuffix(QFileInfo(name).suffix());
    dialog->selectFile(name);
    QObject::connect(dialog, &QFileDialog::accepted, parent,
                     [dialog, then] { then(dialog->selectedFiles().value(0)); });
    dialog->open();
}

} // namespace sough
