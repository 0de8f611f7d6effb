#include "app/window/RunWindow.h"

#include "app/window/MainWindow.h"
#include "widgets/Theme.h"

#include <QApplication>

#include <clocale>

namespace sough {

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
    theme::apply();

    QStringList files;
    for (const std::string &input : inputs) {
        files << QString::fromStdString(input);
    }
    MainWindow window;
    window.start(files);
    window.show();
    return QApplication::exec();
}

} // namespace sough
