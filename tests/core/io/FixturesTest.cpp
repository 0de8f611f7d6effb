#include "core/io/Inputs.h"
#include "core/render/offline/OfflineRender.h"
#include "tests/support/Check.h"
#include "tests/support/Parsers.h"
#include "tests/support/Scenes.h"
#include "tests/support/Workspace.h"

#include <QDirIterator>
#include <QJsonArray>
#include <QJsonDocument>

using namespace sough;
using namespace sough::test;

namespace {

/// For each channel and second, the level of three wide bands.
QJsonArray outline(const Audio &audio)
{
    QJsonArray levels;
    for (std::size_t channel = 0; channel < audio.channelCount; ++channel) {
        for (int second = 0; second + 1 <= audio.seconds(); ++second) {
            for (const double levelDb :
                 bandLevelsDb(audio.between(second, second + 1).channel(channel), {100, 1000, 4000, 16000})) {
                levels.append(std::round(10 * std::max(levelDb, -90.0)) / 10);
            }
        }
    }
    return levels;
}

} // namespace

// The files of tests/fixtures/vN are never changed: they are what that format version wrote, and outlines.json holds
// what they rendered as. A new version adds a folder.
class FixturesTest : public QObject {
    Q_OBJECT

private slots:
    void savedFilesOpenAndRenderAlike_data()
    {
        QTest::addColumn<QFileInfo>("file");
        for (QDirIterator files(sourcePath("tests/fixtures"), {"*.sough", "*.soughsound", "*.csv"}, QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext();) {
            const QFileInfo file = files.nextFileInfo();
            QTest::newRow(qPrintable(file.dir().dirName() + '/' + file.fileName())) << file;
        }
    }

    void savedFilesOpenAndRenderAlike()
    {
        QFETCH(QFileInfo, file);
        std::string warnings;
        const Scene scene =
            loadScene(file.filePath().toStdString(), {.warnings = [&](const std::string &text) { warnings += text; }});
        QCOMPARE(warnings, "");
        const QJsonArray heard = outline(render(scene));
        const QJsonArray kept =
            QJsonDocument::fromJson(Workspace().read(file.dir().filePath("outlines.json")))[file.fileName()].toArray();
        QVERIFY2(!kept.isEmpty() && heard.size() == kept.size(), QJsonDocument(heard).toJson(QJsonDocument::Compact));
        for (qsizetype index = 0; index < kept.size(); ++index) {
            // A later version may draw other noise, which scatters these by 0.3 dB, and more where crackles are few.
            CHECK_NEAR(heard[index].toDouble(), kept[index].toDouble(), 1.5);
        }
    }

    void everyModelHasAFixture()
    {
        for (const Model &model : models()) {
            const std::string name(model.name);
            QCOMPARE(loadSound(sourcePath("tests/fixtures/v1").toStdString() + '/' + name + ".soughsound")->model(),
                     name);
        }
    }

    void whatTheFuzzersFoundStaysMended_data()
    {
        QTest::addColumn<QFileInfo>("file");
        for (const QFileInfo &file : QDir(sourcePath("tests/fuzz/inputs")).entryInfoList(QDir::Files)) {
            QTest::newRow(qPrintable(file.fileName())) << file;
        }
    }

    void whatTheFuzzersFoundStaysMended()
    {
        QFETCH(QFileInfo, file);
        const Parser *const parser = findParser(file.suffix().toStdString());
        QVERIFY(parser != nullptr);
        QCOMPARE(failureOf([&] { tryParser(*parser, Workspace().read(file.filePath()).toStdString()); }), "");
    }
};

SOUGH_TEST(FixturesTest)
#include "FixturesTest.moc"
