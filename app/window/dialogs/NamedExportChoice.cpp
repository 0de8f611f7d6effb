#include "app/window/dialogs/NamedExportChoice.h"

#include "app/window/dialogs/FormDialog.h"
#include "widgets/Theme.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace sough {

NamedExportChoice::NamedExportChoice()
    : m_choice(new Choice(tr("Settings"), tr("Sets the format, the layout and the loudness for a usual delivery"))),
      m_remove(new QPushButton(tr("Remove")))
{
    QPushButton *const save = new QPushButton(tr("Save As…"));
    theme::describe(save, tr("Save the settings"), tr("Keeps them under a name of yours, for any scene"));
    theme::describe(m_remove, tr("Remove the settings"), tr("Takes these settings of your own off the list"));
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QHBoxLayout *const row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(m_choice, 1);
    for (QPushButton *const button : {save, m_remove}) {
        button->setAutoDefault(false);
        row->addWidget(button);
    }
    list({});

    connect(m_choice, &QComboBox::currentIndexChanged, this, [this] {
        m_remove->setEnabled(false);
        if (const NamedExport *const named = current()) {
            emit chosen(named->delivery);
        }
    });
    connect(save, &QPushButton::clicked, this, &NamedExportChoice::askToSave);
    connect(m_remove, &QPushButton::clicked, this, [this] {
        removeNamedExport(m_choice->currentText());
        list({});
    });
}

const NamedExport *NamedExportChoice::current() const
{
    return m_choice->currentIndex() > 0 ? &m_all[static_cast<std::size_t>(m_choice->currentIndex() - 1)] : nullptr;
}

void NamedExportChoice::list(const QString &wantedName)
{
    const QSignalBlocker quiet(m_choice);
    m_all = namedExports();
    m_choice->clear();
    m_choice->addItem(tr("Custom"));
    for (const NamedExport &named : m_all) {
        m_choice->addItem(named.name);
    }
    m_choice->setCurrentText(wantedName);
    follow(m_delivery);
}

void NamedExportChoice::follow(const Delivery &delivery)
{
    const QSignalBlocker quiet(m_choice);
    m_delivery = delivery;
    const auto matches = [&delivery](const NamedExport &named) {
        Delivery wanted = named.delivery;
        wanted.layout = wanted.layout.empty() ? delivery.layout : wanted.layout;
        return wanted == delivery;
    };
    if (current() == nullptr || !matches(*current())) {
        const std::ptrdiff_t index = std::ranges::find_if(m_all, matches) - m_all.begin();
        m_choice->setCurrentIndex(index < std::ssize(m_all) ? static_cast<int>(index) + 1 : 0);
    }
    m_remove->setEnabled(current() != nullptr && current()->isOwn);
}

void NamedExportChoice::askToSave()
{
    FormDialog *const dialog = new FormDialog(window(), tr("Save Export Settings"), tr("Save"));
    QLineEdit *const name = dialog->addText(tr("Name"), tr("What the list of settings calls them"));
    name->setMaxLength(60);
    const auto check = [this, dialog, name] {
        const QString typed = name->text().trimmed();
        const std::vector<NamedExport>::iterator same = std::ranges::find(m_all, typed, &NamedExport::name);
        if (typed.isEmpty()) {
            dialog->setNote(tr("Type a name."), true);
        } else if (typed == m_choice->itemText(0) || (same != m_all.end() && !same->isOwn)) {
            dialog->setNote(tr("Sough's own settings have that name."), true);
        } else if (same != m_all.end()) {
            dialog->setNote(tr("This replaces your settings of that name."));
        } else {
            dialog->setNote(
                tr("Keeps the format, the layout, the loudness, and whether it is a loop, stems or a set."));
        }
    };
    check();
    connect(dialog, &FormDialog::edited, dialog, check);
    connect(dialog, &QDialog::accepted, this, [this, name] {
        saveNamedExport(name->text().trimmed(), m_delivery);
        list(name->text().trimmed());
    });
    dialog->open();
}

} // namespace sough
