#include "app/window/ActionSet.h"

#include "widgets/NumberField.h"
#include "widgets/Theme.h"
#include "widgets/timeline/TimeField.h"

#include <QMenu>

namespace sough {

QAction *ActionSet::add(QMenu *menu, const Command &command)
{
    QAction *const action = menu->addAction(command.text);
    action->setObjectName(command.id);
    action->setShortcuts(command.keys.isEmpty() ? QList<QKeySequence>() : QKeySequence::listFromString(command.keys));
    action->setCheckable(command.checked != nullptr);
    action->setAutoRepeat(false);
    if (command.icon != nullptr) {
        action->setIcon(theme::icon(command.icon));
        action->setIconVisibleInMenu(false);
    }
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(action->iconText() + (keys.isEmpty() ? keys : " (" + keys + ')') +
                       (command.tip.isEmpty() ? command.tip : '\n' + command.tip));
    const auto refresh = [action, enabled = command.enabled, checked = command.checked] {
        action->setEnabled(!enabled || enabled());
        action->setChecked(checked && checked());
    };
    refresh();
    connect(this, &ActionSet::stateChanged, action, refresh);
    connect(action, &QAction::triggered, this, [this, run = command.run] {
        finishTyping();
        run();
        emit stateChanged();
    });
    return action;
}

QAction *ActionSet::find(const char *id) const
{
    return m_window->findChild<QAction *>(id);
}

void ActionSet::popUp(QPoint globalPlace, std::initializer_list<const char *> ids) const
{
    QMenu *const menu = new QMenu(m_window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const char *const id : ids) {
        menu->addAction(find(id));
    }
    menu->popup(globalPlace);
}

void ActionSet::finishTyping() const
{
    if (NumberField *const field = qobject_cast<NumberField *>(m_window->focusWidget())) {
        field->finishTyping();
    } else if (TimeField *const time = qobject_cast<TimeField *>(m_window->focusWidget())) {
        time->finishTyping();
    }
}

} // namespace sough
