#include "app/window/RunWindow.h"

#include "app/window/MainWindow.h"
#include "core/base/Signals.h"
#include "widgets/Theme.h"

#include <QApplication>
#include <QSocketNotifier>

#include <clocale>

namespace sough {

namespace {

/// A signal keeps unsaved work as an autosave. Leaving here then cancels the jobs, which take their litter with them.
int showUntilClosed(const QStringList &files)
{
    MainWindow window;
    const QSocketNotifier signalled(catchSignals(), QSocketNotifier::Read);
    QObject::connect(&signalled, &QSocketNotifier::activated, &window, [&window] {
        window.autosave().flush();
        QApplication::exit(1);
    });
    window.show();
    window.start(files);
    return QApplication::exec();
}

} // namespace

int runWindow(const std::vector<std::string> &inputs)
{
    std::string name = "sough";
    std::array<char *, 2> arguments{name.data(), nullptr};
    int count = 1;
    const QApplication application(count, arguments.data());
    // Qt adopts the user's locale, in which the C libraries would read 0.5 as 0.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("Sough");
    QApplication::setApplicationName("Sough");
    QApplication::setDesktopFileName("org.sough.Sough");
    theme::apply();

    QStringList files;
    for (const std::string &input : inputs) {
        files << QString::fromStdString(input);
    }
    const int status = showUntilClosed(files);
    passOnSignal();
    return status;
}

} // namespace sough
