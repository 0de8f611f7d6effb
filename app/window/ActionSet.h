#pragma once

#include <QObject>
#include <QPoint>

#include <functional>

class QAction;
class QMenu;

namespace sough {

/// One thing that the user can do.
struct Command {
    const char *id = "";
    QString text;
    QString keys = {};
    const char *icon = nullptr;
    QString tip = {};
    std::function<void()> run = nullptr;
    /// Asked again at each ActionSet::stateChanged(). Without the first it is always enabled.
    std::function<bool()> enabled = nullptr;
    std::function<bool()> checked = nullptr;
};

/// The actions of a window's menus. Buttons and context menus show the same ones, and find them by id.
class ActionSet : public QObject {
    Q_OBJECT
public:
    explicit ActionSet(QWidget *window) : m_window(window) {}

    QAction *add(QMenu *menu, const Command &command);
    QAction *find(const char *id) const;
    /// A context menu of the actions with these ids.
    void popUp(QPoint globalPlace, std::initializer_list<const char *> ids) const;
    /// Takes the number that is being typed, if one is. Every command begins with this.
    void finishTyping() const;

signals:
    /// Anything that an action's state could depend on.
    void stateChanged();

private:
    QWidget *m_window;
};

} // namespace sough
