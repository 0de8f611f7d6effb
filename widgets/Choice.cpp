#include "widgets/Choice.h"

#include "widgets/Theme.h"

#include <QListView>
#include <QWheelEvent>

namespace sough {

Choice::Choice(const QString &name, const QString &tip, const QStringList &items)
{
    theme::describe(this, name, tip);
    setFocusPolicy(Qt::StrongFocus);
    setView(new QListView);
    setMaxVisibleItems(20);
    addItems(items);
}

void Choice::wheelEvent(QWheelEvent *event)
{
    event->ignore();
}

} // namespace sough
