#include "core/io/AtomicFile.h"
#include "core/io/EnvelopeTable.h"
#include "core/io/Inputs.h"
#include "core/io/SoundFile.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QStringEncoder>
#include <sys/resource.h>

#include <csignal>

using namespace sough;
using namespace sough::test;

namespace {

QByteArray table(const QList<std::pair<QByteArray, QByteArray>> &rows, const QByteArray &separator = ",")
{
    QByteArray text = "time";
    for (std::size_t band = 0; band < kBandCount; ++band) {
        text += separator + QByteArray::number(qRound(bandCentreHz(band)));
    }
    for (const auto &[time, level] : rows) {
        text += "\n" + time + (separator + level).repeated(kBandCount);
    }
    return text + "\n";
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void aSoundComesBackExactly()
    {
        const Envelope uneven = parseEnvelopeTable(table({{"0", "-30"}, {"0.1", "-50"}, {"0.7", "-20"}}).toStdString());
        for (const SoundPtr &sound : {fullSound(), whiteSound(), whiteSound()->withLayers({.bed = uneven})}) {
            const SoundPtr restored = decodeSound(encodeSound(*sound));
            QVERIFY(restored->model() == sound->model());
            QCOMPARE(peakDifference(render(loneScene(restored)).interleaved, render(loneScene(sound)).interleaved), 0);
        }
    }

    void aDamagedSoundIsRefused()
    {
        const std::string bytes = encodeSound(*fullSound());
        for (std::size_t length = 0; length < bytes.size(); length += 97) {
            QVERIFY(!failureOf([&] { decodeSound(bytes.substr(0, length)); }).isEmpty());
        }
        std::string flipped = bytes;
        flipped[bytes.size() / 2] ^= 1;
        CHECK_HOLDS(failureOf([&] { decodeSound(flipped); }), "damaged");
        std::string newer = bytes;
        newer.replace(newer.find("\"version\":2"), 11, "\"version\":9");
        CHECK_HOLDS(failureOf([&] { decodeSound(newer); }), "from a newer Sough");
    }

    void aTableRunsStraightInDecibelsAndEndsAtItsLastRow()
    {
        const Envelope envelope =
            parseEnvelopeTable(table({{"0", "-60"}, {"0.5", "-20"}, {"2", "-200"}}).toStdString());
        QCOMPARE(envelope.durationSeconds(), 2);
        CHECK_NEAR(envelope.levelsDbAt(0.125)[9], -50, 1e-4);
        QCOMPARE(envelope.powersAt(2)[9], 0);
        const Envelope original = fullSound()->envelope();
        const Envelope again = parseEnvelopeTable(formatEnvelopeTable(original));
        QCOMPARE(again.durationSeconds(), original.durationSeconds());
        CHECK_BELOW(peakDifference(again.levelsDbAt(1.234), original.levelsDbAt(1.234)), 0.01);
    }

    void aTableFromASpreadsheetReadsTheSame()
    {
        const Workspace workspace;
        const QByteArray text =
            "Gust, first try\n\n" + table({{"0", "-60,5"}, {"1,5", "\"-20\""}}, ";").replace("time", "Time");
        workspace.write("a.csv", "\xEF\xBB\xBF" + QByteArray(text).replace("\n", "\r\n"));
        workspace.write("b.CSV", QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)
                                     .encode(QString(text).replace(';', '\t')));
        for (const char *name : {"a.csv", "b.CSV"}) {
            const SoundPtr sound = loadSound(workspace.file(name));
            QCOMPARE(sound->durationSeconds(), 1.5);
            CHECK_NEAR(sound->envelope().levelsDbAt(0)[31], -60.5, 1e-4);
        }
    }

    void aMistakeInATableIsNamedWithItsLine()
    {
        const auto failure = [](const QByteArray &text) {
            return failureOf([&] { parseEnvelopeTable(text.toStdString()); });
        };
        CHECK_HOLDS(failure(table({{"0", "-60"}, {"1", "loud"}})), "line 3: column 2 holds \"loud\"");
        CHECK_HOLDS(failure(table({{"1", "-60"}, {"0.5", "-60"}})), "line 3: the time goes back");
        CHECK_HOLDS(failure(table({{"0", "-60"}}) + "1,2,3\n"), "line 3: it has 2 levels");
        CHECK_HOLDS(failure(table({{"0", "-60"}})), "no length");
        CHECK_HOLDS(failure("a,b\n1,2\n"), "not an envelope table");
    }

    void aSceneComesBackWholeWithItsSoundsInside()
    {
        const Workspace workspace;
        Scene scene = busyScene("stereo");
        scene.layout = Layout::custom({{.azimuthDeg = 20}, {.azimuthDeg = -100, .elevationDeg = 30}});
        scene.sources.eraseIf([id = scene.sources[4].id](const Source &source) { return source.id == id; });
        scene.sources[0].name = "Möwe \"1\"";
        saveScene(scene, workspace.file("scene.sough"));
        Scene loaded = loadScene(workspace.file("scene.sough"));
        QCOMPARE(peakDifference(render(loaded, 1).interleaved, render(scene, 1).interleaved), 0);
        QCOMPARE(loaded.sources[0].sound, loaded.sources[1].sound);
        for (std::size_t index = 0; index < scene.sources.size(); ++index) {
            loaded.sources[index].sound = scene.sources[index].sound;
            loaded.sources[index].morphTo = scene.sources[index].morphTo;
        }
        QVERIFY(loaded == scene);
    }

    void aWrittenSceneHasDefaultsAndLoadsEachSoundOnce()
    {
        const Workspace workspace;
        workspace.write("sounds/a.csv", table({{"0", "-40"}, {"2", "-40"}}));
        workspace.write("scenes/s.sough", R"({"sources": [ // A comment.
            {"sound": "../sounds/a.csv", "gian": 3},
            {"sound": "..\\sounds\\.\\a.csv", "x": 2, "start": 1, "stretch": 2}]})");
        QStringList warnings;
        int reads = 0;
        const Scene scene =
            loadScene(workspace.file("scenes/s.sough"),
                      {.warnings = [&](const std::string &text) { warnings << QString::fromStdString(text); },
                       .onRead = [&](const std::filesystem::path &) { ++reads; }});
        QCOMPARE(reads, 2);
        QCOMPARE(scene.lengthSeconds(), 5);
        QCOMPARE(scene.sources[0].positionAt(0).y, 1);
        QCOMPARE(scene.sources[1].positionAt(0).y, 0);
        QVERIFY(scene.sources[0].playback == Playback::Loop && scene.sources[0].id != scene.sources[1].id);
        QCOMPARE(warnings.size(), 1);
        CHECK_HOLDS(warnings[0], "s.sough: sources[0]: ignoring the unknown field \"gian\"; did you mean \"gain\"?");
    }

    void eachSourceCanHaveItsOwnAnalysis()
    {
        const Workspace workspace;
        workspace.writeAudio("in.wav", interleave({anyModelsRecording()}));
        workspace.write("s.sough", R"({"sources": [{"sound": "in.wav"},
            {"sound": "in.wav", "analysis": {"model": "rolling", "start": 1, "duration": 0.5, "orders": [9, 8, 7, 6]}},
            {"sound": "./in.wav", "analysis": {"model": "Texture", "window": "auto"}},
            {"sound": "in.wav", "analysis": {"model": "texture"}}]})");
        const Scene scene = loadScene(workspace.file("s.sough"), {.recipe = {.model = "envelope"}});
        QCOMPARE(scene.sources[0].sound->model(), "envelope");
        QCOMPARE(scene.sources[1].sound->model(), "rolling");
        QCOMPARE(scene.sources[1].sound->durationSeconds(), 0.5);
        QCOMPARE(scene.sources[2].sound->model(), "texture");
        QCOMPARE(scene.sources[2].sound, scene.sources[3].sound);
        // The window needs it to keep the recording in step with the sound.
        saveScene(scene, workspace.file("saved.sough"));
        QVERIFY(loadScene(workspace.file("saved.sough")).sources[1].recipe == scene.sources[1].recipe);
    }

    void aMistakeInASceneIsNamed_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("cause");
        const auto row = [](const QByteArray &text, const char *cause) { QTest::newRow(cause) << text << cause; };
        const auto source = [](const QByteArray &fields) {
            return R"({"sources": [{"sound": "preset:whoosh", )" + fields + "}]}";
        };
        row("{\n\"sources\": [,]}", "line 2: not valid JSON");
        row("[]", "not a scene");
        row("{}", "\"sources\" is missing");
        row(R"({"version": 3, "sources": []})", "from a newer Sough");
        row(R"({"sources": [{"sound": "gone.wav"}]})", "gone.wav: no such file");
        row(R"({"sources": [{"sound": "bad.sough"}]})", "it is a scene");
        row(source(R"("width": 400)"), "sources[0].width: must be from 0 to 360, not 400");
        row(source(R"("gain": [[0, 1, 2]])"), "sources[0].gain[0]: must be a pair");
        row(source(R"("playback": "twice")"), "must be one of once, loop");
        row(source(R"("analysis": {"model": "grain"})"), "sources[0].analysis: unknown model");
        row(source(R"("x": 1, "azimuth": 3)"), "not as both");
        row(source(R"("width": {"by": "distance", "points": [[0, 1]]})"), "cannot follow");
        row("{\"sources\": " + QByteArray(100000, '['), "nested deeper");
    }

    void aMistakeInASceneIsNamed()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, cause);
        const Workspace workspace;
        workspace.write("bad.sough", text);
        const QString failure = failureOf([&] { loadScene(workspace.file("bad.sough")); });
        CHECK_HOLDS(failure, "bad.sough: ");
        CHECK_HOLDS(failure, cause);
    }

    void aRecordingGivesOneResultAtAnyRate()
    {
        const Workspace workspace;
        for (const int rateHz : {8000, 44100, 48000, 192000}) {
            workspace.writeAudio("tone.wav", interleave({Samples(static_cast<std::size_t>(rateHz)),
                                                         sine(1, bandCentreHz(14), 0.5, rateHz)},
                                                        rateHz));
            const SoundPtr sound =
                loadSound(workspace.file("tone.wav"),
                          {.recipe = {.model = "envelope", .part = {.startSeconds = 0.25, .channel = 2}}});
            QCOMPARE(sound->durationSeconds(), 0.75);
            CHECK_NEAR(sound->envelope().levelsDbAt(0.4)[14], -9.03, 0.03);
        }
    }

    void aFailedWriteLeavesTheOldFileAndNoLitter()
    {
        const Workspace workspace;
        workspace.write("kept", "old");
        AtomicFile(workspace.file("kept")).write("never committed");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{.rlim_cur = 100, .rlim_max = usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const QString failure = failureOf([&] { writeWhole(workspace.file("kept"), std::string(1000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &usual);
        CHECK_HOLDS(failure, "kept: cannot write");
        QCOMPARE(workspace.read("kept"), "old");
        QCOMPARE(workspace.list(), QStringList{"kept"});
    }
};

SOUGH_TEST(FilesTest)
#include "FilesTest.moc"
