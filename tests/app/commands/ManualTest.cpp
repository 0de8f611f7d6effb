#include "app/commands/CommandSpec.h"
#include "tests/support/Check.h"
#include "tests/support/Workspace.h"

#include <QRegularExpression>

using namespace sough::test;

namespace {

QStringList captures(const QString &text, const QString &pattern)
{
    QStringList found;
    const QRegularExpression expression(pattern, QRegularExpression::DotMatchesEverythingOption);
    for (const QRegularExpressionMatch &match : expression.globalMatch(text)) {
        found << match.captured(1);
    }
    return found;
}

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void aPageIsTrue_data()
    {
        QTest::addColumn<QFileInfo>("page");
        for (const QFileInfo &page :
             QDir(sourcePath("docs")).entryInfoList({"*.md"}) + QFileInfoList{QFileInfo(sourcePath("README.md"))}) {
            QTest::newRow(qPrintable(page.fileName())) << page;
        }
    }

    /// Its commands run in order, its scenes render, and its links lead somewhere.
    void aPageIsTrue()
    {
        QFETCH(QFileInfo, page);
        const Workspace workspace;
        const QString text = workspace.read(page.filePath());
        QVERIFY(text.startsWith("# "));
        QStringList lines =
            captures(text, "```sh\n(.*?)```").join("").split('\n').filter(QRegularExpression("^sough "));
        for (const QString &scene : captures(text, "```json\n(.*?)```")) {
            const QString name = QString("scene-%1.sough").arg(lines.size());
            workspace.write(name, scene.toUtf8());
            lines << "sough render " + name + " -o scene.wav";
        }
        for (const QString &line : lines) {
            const Outcome outcome = workspace.sough(line.section(" #", 0, 0).section(' ', 1));
            QVERIFY2(outcome.status == 0 && outcome.errors.isEmpty(), qPrintable(line + '\n' + outcome.errors));
        }
        for (const QString &link : captures(text, R"(\]\(([^)#]+))")) {
            QVERIFY2(page.dir().exists(link), qPrintable(link));
        }
    }

    void everyOptionIsInTheManual()
    {
        const Workspace workspace;
        const QString manual = workspace.read(sourcePath("docs/commands.md"));
        for (const sough::CommandSpec &command : sough::describeCommands()) {
            CHECK_HOLDS(manual, QString::fromStdString("`sough " + command.name));
            for (const sough::OptionSpec &option : command.options) {
                const QString name = QString::fromStdString(option.names).section(',', 0, 0);
                QVERIFY2(manual.contains(name), qPrintable(name));
            }
        }
    }
};

SOUGH_TEST(ManualTest)
#include "ManualTest.moc"
