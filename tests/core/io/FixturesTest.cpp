#include "core/io/Inputs.h"
#include "tests/core/io/FixtureViews.h"
#include "tests/support/Check.h"
#include "tests/support/Parsers.h"
#include "tests/support/Workspace.h"

#include <QDirIterator>
#include <QJsonDocument>

using namespace sough;
using namespace sough::test;

namespace {

QFileInfoList fixtures(const QStringList &patterns)
{
    QFileInfoList list;
    for (QDirIterator files(sourcePath("tests/fixtures"), patterns, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();) {
        list << files.nextFileInfo();
    }
    return list;
}

QJsonObject keptOutlines(const QFileInfo &fixture)
{
    QJsonObject kept;
    for (const QFileInfo &file : fixture.dir().entryInfoList({"*outlines.json"})) {
        const QJsonObject all = QJsonDocument::fromJson(Workspace().read(file.filePath())).object();
        for (const QString &name : all.keys()) {
            if (name.section(',', 0, 0) == fixture.fileName()) {
                kept[name] = all[name];
            }
        }
    }
    return kept;
}

/// One to a line. It never overwrites.
bool writeOutlines(const QFileInfo &fixture, const QJsonObject &outlines)
{
    QByteArray text = QJsonDocument(outlines).toJson(QJsonDocument::Compact);
    text.replace("{", "{\n  ").replace("],", "],\n  ").replace("}", "\n}\n");
    QFile file(fixture.filePath() + ".outlines.json");
    return file.open(QIODevice::NewOnly) && file.write(text) == text.size();
}

/// Empty if they are alike.
QString differenceOf(const QJsonObject &heard, const QJsonObject &kept)
{
    // A later version may draw other noise, which scatters these by 0.3 dB, and more where crackles are few.
    constexpr double kToleranceDb = 1.5;
    if (heard.keys() != kept.keys()) {
        return "heard " + heard.keys().join("; ") + ", but kept " + kept.keys().join("; ");
    }
    for (const QString &name : kept.keys()) {
        const auto isNear = [](const QVariant &one, const QVariant &other) {
            return std::abs(one.toDouble() - other.toDouble()) <= kToleranceDb;
        };
        const QJsonArray levels = heard[name].toArray();
        const QJsonArray expected = kept[name].toArray();
        if (levels.isEmpty() || !std::ranges::equal(levels.toVariantList(), expected.toVariantList(), isNear)) {
            return name + " is " + QJsonDocument(levels).toJson(QJsonDocument::Compact) + ", not " +
                   QJsonDocument(expected).toJson(QJsonDocument::Compact);
        }
    }
    return {};
}

} // namespace

// The files of tests/fixtures/vN are never changed: they are what that format version wrote, and what it rendered them
// as. tests/fixtures/README.md says how to add one.
class FixturesTest : public QObject {
    Q_OBJECT

private slots:
    void savedFilesOpenAndRenderAlike_data()
    {
        QTest::addColumn<QFileInfo>("file");
        for (const QFileInfo &file : fixtures({"*.sough", "*.soughsound", "*.csv"})) {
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
        const QJsonObject heard = outlinesOf(file.fileName(), scene);
        if (qEnvironmentVariableIsSet("SOUGH_WRITE_OUTLINES") && keptOutlines(file).isEmpty()) {
            QVERIFY(writeOutlines(file, heard));
        }
        const QString difference = differenceOf(heard, keptOutlines(file));
        QVERIFY2(difference.isEmpty(), qPrintable(difference));
    }

    void everyModelHasAFixture()
    {
        std::vector<std::string_view> kept;
        for (const QFileInfo &file : fixtures({"*.soughsound"})) {
            kept.push_back(loadSound(file.filePath().toStdString())->model());
        }
        for (const Model &model : models()) {
            QVERIFY2(std::ranges::count(kept, model.name) > 0, std::string(model.name).c_str());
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
