#pragma once

#include "tests/support/PulseServer.h"

namespace sough::test {

/// The real program on a fresh profile, with a display and a sound server of its own.
struct Desktop {
    Workspace workspace;
    PulseServer speakers{workspace};
    Server display;
    Background program;
    /// Its X id. Empty if it never showed.
    QString window;

    static bool isAvailable() { return PulseServer::isAvailable() && isInstalled("Xvfb") && isInstalled("xdotool"); }

    Desktop()
    {
        display.launch(workspace, "Xvfb",
                       {"-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"},
                       [this] { return display.canReadLine(); });
        workspace.environment().insert("DISPLAY", ':' + display.readLine().trimmed());
        launch("Shore.*Sough");
    }

    void launch(const QString &title)
    {
        workspace.start(program, programPath(), {});
        focus(title);
    }

    /// Waits for a window. With no window manager, nothing else gives it the keyboard.
    void focus(const QString &title)
    {
        waitUntil([&] {
            window = workspace.run("xdotool", {"search", "--onlyvisible", "--name", title}).output.trimmed();
            return !window.isEmpty();
        });
        workspace.run("xdotool", {"windowfocus", "--sync", window});
    }

    void press(const QString &keys) const { workspace.run("xdotool", {"key", keys}); }
};

} // namespace sough::test
