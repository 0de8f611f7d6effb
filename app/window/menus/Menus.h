#pragma once

#include "core/edit/Region.h"

#include <QCoreApplication>
#include <QPoint>

#include <functional>

class QAction;
class QMenu;
class QMenuBar;

namespace sough {

class Autosave;
class Studio;

/// One thing that the user can do. Buttons show the same actions as the menus, and find them by id.
struct Command {
    const char *id = "";
    QString text;
    QString keys = {};
    const char *icon = nullptr;
    QString tip = {};
    std::function<void()> run = nullptr;
    /// Asked again whenever the studio's state changes. Without the first it is always enabled.
    std::function<bool()> enabled = nullptr;
    std::function<bool()> checked = nullptr;
};

QAction *addCommand(Studio &studio, QMenu *menu, const Command &command);
/// A context menu of the actions with these ids.
void popUp(const Studio &studio, QPoint globalPlace, std::initializer_list<const char *> ids);

/// Builds the menus that need nothing but the studio.
class Menus {
    Q_DECLARE_TR_FUNCTIONS(Menus)
public:
    static void addFile(Studio &studio, Autosave &autosave, QMenuBar *bar);
    static void addEdit(Studio &studio, QMenuBar *bar);
    static QMenu *addSound(Studio &studio, QMenuBar *bar);
    static void addScene(Studio &studio, QMenuBar *bar);
    static void addPlay(Studio &studio, QMenuBar *bar);
    static void addHelp(Studio &studio, QMenuBar *bar);

private:
    static void editRegion(Studio &studio, const QString &name,
                           const std::function<SoundPtr(const SoundPtr &, const Region &)> &edit);
    static void addClipboard(Studio &studio, QMenu *menu);
    static void addTools(Studio &studio, QMenu *menu);
    static void addOutputs(Studio &studio, QMenu *menu);
};

} // namespace sough
