#include "app/window/Focus.h"

#include <QSplitter>

#include <algorithm>

namespace sough {
namespace {

void collectTabStops(const QWidget *panel, QList<QWidget *> &stops)
{
    QList<QWidget *> parts = panel->findChildren<QWidget *>(Qt::FindDirectChildrenOnly);
    if (const QSplitter *const splitter = qobject_cast<const QSplitter *>(panel)) {
        std::ranges::sort(parts, {}, [splitter](QWidget *part) { return splitter->indexOf(part); });
    }
    std::ranges::stable_partition(parts, [](const QWidget *part) { return part->inherits("QTabBar"); });
    for (QWidget *const widget : parts) {
        if (!widget->accessibleName().isEmpty() && (widget->focusPolicy() & Qt::TabFocus) != 0) {
            stops << widget;
        }
        if (!widget->isWindow()) {
            collectTabStops(widget, stops);
        }
    }
}

} // namespace

void orderTabs(std::initializer_list<const QWidget *> panels)
{
    QList<QWidget *> stops;
    for (const QWidget *const panel : panels) {
        collectTabStops(panel, stops);
    }
    for (qsizetype index = 1; index < stops.size(); ++index) {
        QWidget::setTabOrder(stops[index - 1], stops[index]);
    }
}

void focusFirstIn(QWidget *panel)
{
    QList<QWidget *> stops{panel};
    collectTabStops(panel, stops);
    for (QWidget *const widget : std::as_const(stops)) {
        if (widget->isVisible() && widget->isEnabled() && (widget->focusPolicy() & Qt::TabFocus) != 0) {
            widget->setFocus(Qt::ShortcutFocusReason);
            return;
        }
    }
}

} // namespace sough
