#include "core/base/Limits.h"
#include "core/io/EnvelopeTable.h"
#include "core/io/Export.h"
#include "core/io/Inputs.h"
#include "core/io/Relink.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QStringEncoder>

#include <clocale>

using namespace sough;
using namespace sough::test;

namespace {

/// The ways in which editors save one text.
std::vector<QByteArray> savedForms(const QString &text)
{
    const auto encoded = [&](QStringConverter::Encoding encoding, bool marked) -> QByteArray {
        return QStringEncoder(encoding, marked ? QStringEncoder::Flag::WriteBom : QStringEncoder::Flag::Default)(text);
    };
    return {text.toUtf8(), encoded(QStringConverter::Utf8, true), encoded(QStringConverter::Utf16LE, true),
            encoded(QStringConverter::Utf16BE, true), encoded(QStringConverter::Utf16LE, false),
            // Windows-1252 is Latin-1 but for a few signs.
            QString(text).replace(QChar(0x20AC), QChar(0x80)).toLatin1(),
            "\r\n" + text.toUtf8().replace("\n", "\r\n\r\n")};
}

SoundPtr ramped()
{
    return drawnSound(
        0.1, [](double seconds, std::size_t band) { return -60.25 + 100 * seconds + 0.5 * static_cast<double>(band); });
}

} // namespace

class TypedTextTest : public QObject {
    Q_OBJECT

private slots:
    void aTableReadsTheSameHoweverItWasSaved()
    {
        const Workspace workspace;
        const std::string plain = formatEnvelopeTable(ramped()->envelope());
        const QString text = QString::fromStdString(plain);
        for (const QString &typed : {text, "Böe, 3 €\n" + QString(text).replace(',', '\t'), text.toUpper(),
                                     "sep=;\n" + QString(text).replace(',', ';').replace('.', ',')}) {
            for (const QByteArray &bytes : savedForms(typed)) {
                for (const char *name : {"gust.CSV", "gust.txt"}) {
                    workspace.write(name, bytes);
                    QCOMPARE(formatEnvelopeTable(loadSound(workspace.file(name))->envelope()), plain);
                }
            }
        }
    }

    void aSceneReadsTheSameHoweverItWasSaved()
    {
        const Workspace workspace;
        workspace.write("sounds/rain/böe.csv", formatEnvelopeTable(ramped()->envelope()).c_str());
        const QString text = "/* \"By\" hand: [ */ {\"sources\": [ // Three ways to write one path.\n"
                             R"({"name": "Böe €\t", "sound": "sounds/rain/b\u00f6e.csv", "gain": -3.5},)"
                             "\n"
                             R"({"sound": "sounds\\rain\\böe.csv"}, {"sound": "sounds\rain\böe.csv"}]})";
        for (const QByteArray &bytes : savedForms(text)) {
            workspace.write("scene.sough", bytes);
            const Scene scene = loadScene(workspace.file("scene.sough"));
            QCOMPARE(scene.sources[0].name, "Böe €\t");
            QVERIFY(scene.sources[0].gainDb.is(-3.5));
            QCOMPARE(scene.sources[1].sound, scene.sources[0].sound);
            QCOMPARE(scene.sources[2].sound, scene.sources[0].sound);
        }
    }

    void nothingDependsOnTheLocale()
    {
        const Workspace workspace;
        const Scene scene = sceneOf({sourceAt(12.5, 0.25, ramped())});
        const auto saved = [&] {
            saveScene(scene, workspace.file("a.sough"));
            saveSound(*loadScene(workspace.file("a.sough")).sources[0].sound, workspace.file("a.csv"));
            saveSound(*loadSound(workspace.file("a.csv")), workspace.file("b.csv"));
            return QByteArray(workspace.read("a.sough") + workspace.read("b.csv"));
        };
        const QByteArray usual = saved();
        workspace.run("localedef", {"-i", "de_DE", "-f", "ISO-8859-1", "./de_DE"});
        qputenv("LOCPATH", workspace.file(".").c_str());
        NEED(std::setlocale(LC_NUMERIC, "de_DE") != nullptr, "the package locales is not installed");
        QCOMPARE(std::to_string(0.5), "0,500000");
        const QByteArray german = saved();
        const bool kept = loadScene(workspace.file("a.sough")).sources[0].azimuthDeg.is(12.5);
        std::setlocale(LC_NUMERIC, "C");
        QCOMPARE(german, usual);
        QVERIFY(kept);
    }

    void theLimitOnSourcesComesBeforeAnyIsRead()
    {
        const Workspace workspace;
        const auto failure = [&](std::size_t count) {
            workspace.write("crowd.sough",
                            "{\"sources\": [" + QByteArray("0,").repeated(static_cast<qsizetype>(count) - 1) + "0]}");
            return failureOf([&] { loadScene(workspace.file("crowd.sough")); });
        };
        CHECK_HOLDS(failure(kMaxSources), "sources[0]: must be an object");
        CHECK_HOLDS(failure(kMaxSources + 1), "crowd.sough: it has more sources than the limit of 200000");
    }

    void aMissingSoundIsKeptThroughSavingAndCanBeRelinked()
    {
        const Workspace workspace;
        workspace.write("scene.sough",
                        R"({"sources": [{"sound": "a.csv", "gain": -7, "morph_to": "b.csv", "morph": 0.5},
            {"sound": "a.csv"}, {"sound": "c.csv"}]})");
        CHECK_HOLDS(failureOf([&] { loadScene(workspace.file("scene.sough")); }), "b.csv: no such file");
        int warnings = 0;
        const LoadOptions lenient{.keepsMissing = true, .warnings = [&](const std::string &) { ++warnings; }};
        const Scene opened = loadScene(workspace.file("scene.sough"), lenient);
        QCOMPARE(warnings, 3);
        CHECK_HOLDS(failureOf([&] { exportScene(opened, {}, workspace.file("out.wav")); }), "a.csv: it is missing");
        workspace.write("elsewhere/scene.sough", "");
        saveScene(opened, workspace.file("elsewhere/scene.sough"));
        Scene scene = loadScene(workspace.file("elsewhere/scene.sough"), lenient);
        QVERIFY(scene == opened);

        for (const char *name : {"elsewhere/renamed.csv", "elsewhere/b.csv"}) {
            saveSound(*ramped(), workspace.file(name));
        }
        applyRelinks(scene, findRelinks(scene, workspace.file("a.csv"), workspace.file("elsewhere/renamed.csv"), {}));
        QVERIFY(scene.sources[0].morphTo && scene.sources[0].gainDb.is(-7));
        QVERIFY(scene.sources[0].sound && scene.sources[1].sound == scene.sources[0].sound);
        QCOMPARE(*scene.sources[2].missingOrigin(), workspace.file("c.csv"));
    }
};

SOUGH_TEST(TypedTextTest)
#include "TypedTextTest.moc"
