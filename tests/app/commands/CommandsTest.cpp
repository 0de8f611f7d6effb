#include "app/commands/CommandSpec.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Plates.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <csignal>

using namespace sough;
using namespace sough::test;

#define RUN(line)                                                                                                      \
    do {                                                                                                               \
        const Outcome ran = workspace.sough(line);                                                                     \
        QVERIFY2(ran.status == 0, qPrintable(ran.errors));                                                             \
    } while (false)

class CommandsTest : public QObject {
    Q_OBJECT

private slots:
    void aRecordingComesBackAtItsLevelAndLength()
    {
        const Workspace workspace;
        const Samples noise = bandNoise(2, 200, 12000, -18);
        workspace.writeAudio("surf.wav", interleave({noise}));
        RUN("analyse surf.wav -o surf.soughsound");
        RUN("analyze surf.wav --model envelope --window 4096 --hop 512 --start 0.5 --duration 1 -o part.csv");
        QFile::remove(workspace.path("surf.wav"));
        const QJsonObject info = workspace.sough("info surf.soughsound --json").json();
        QCOMPARE(info["kind"], "sound");
        QCOMPARE(info["model"], "layered");
        QCOMPARE(info["duration"], 2);
        QCOMPARE(workspace.sough("info part.csv --json").json()["rows"], 95);

        const QJsonObject report =
            workspace.sough("render surf.soughsound --layout mono --rate 44100 -o out.flac --json").json();
        const Audio audio = workspace.readAudio("out.flac");
        QCOMPARE(audio.frames(), 88200U);
        CHECK_NEAR(audio.levelDb(), -18, 0.15);
        QCOMPARE(report["rate"], 44100);
        QCOMPARE(report["channels"], 1);
        QCOMPARE(report["duration"], 2);
        QCOMPARE(report["clipped_samples"], 0);
        CHECK_NEAR(report["peak_db"].toDouble(), 20 * std::log10(peakDifference(audio.interleaved, Samples(88200))),
                   0.01);
        CHECK_NEAR(report["lufs"].toDouble(), -15, 1); // The weighting lifts the highs by up to 4 dB.
        QCOMPARE(workspace.sough("info out.flac --json").json()["kind"], "recording");
    }

    void pastItsEndALoneSoundGoesOnUnlessToldNotTo()
    {
        const Workspace workspace;
        RUN("render preset:whoosh --duration 3 -o on.wav");
        RUN("render preset:whoosh --duration 3 --playback once -o once.wav");
        CHECK_ABOVE(workspace.readAudio("on.wav").between(1, 3).levelDb(), -40);
        CHECK_BELOW(workspace.readAudio("once.wav").between(1, 3).levelDb(), -200);
    }

    void aJobCanBeSplit()
    {
        const Workspace workspace;
        for (const QString bits : {"float", "16"}) {
            const QString common = "render preset:campfire --seed 5 --bits " + bits;
            RUN(common + " --duration 6 --threads 3 -o whole.wav");
            RUN(common + " --duration 6 --threads 1 -o again.wav");
            RUN(common + " --start 2.345 --duration 3 -o part.wav");
            QCOMPARE(workspace.read("again.wav"), workspace.read("whole.wav"));
            QCOMPARE(peakDifference(workspace.readAudio("part.wav").interleaved,
                                    workspace.readAudio("whole.wav").between(2.345, 5.345).interleaved),
                     0);
        }
    }

    void transformTakesEveryOption()
    {
        const Workspace workspace;
        RUN("transform preset:whoosh,length=1 --morph preset:whoosh,length=3 --amount 0.5 --warp 1:2 --stretch 2 "
            "--reverse "
            "--pitch -3.5 --eq 100:-6,4000:3 --gain -2 --layers partials:mute,bed:-1 -o out.soughsound");
        QCOMPARE(workspace.sough("info out.soughsound --json").json()["duration"], 6);
        RUN("transform preset:fire --layers crackles:solo -o crackles.soughsound");
        RUN("render crackles.soughsound --layout mono -o out.wav");
        // The flames are at about -35 dB there, and the body of the cracks 30 dB under that.
        CHECK_BELOW(bandLevelDb(workspace.readAudio("out.wav").interleaved, 40, 200), -60);
    }

    void aFolderTakesSeveralRecordingsAndKeepsTheGoodOnes()
    {
        const Workspace workspace;
        workspace.writeAudio("a.wav", interleave({whiteNoise(0.2, -20)}));
        workspace.write("b.wav", "no audio");
        const Outcome outcome = workspace.sough("analyse b.wav a.wav a.wav -o sounds");
        QCOMPARE(outcome.status, 1);
        CHECK_HOLDS(outcome.errors, "b.wav");
        QCOMPARE(workspace.list("sounds"), (QStringList{"a-2.soughsound", "a.soughsound"}));
    }

    void aLayoutFileGivesTheChannels()
    {
        const Workspace workspace;
        workspace.write("rig.json",
                        R"({"speakers": [{"azimuth": 120}, {"azimuth": -120}, {"azimuth": 0, "elevation": 0}]})");
        RUN("render preset:whoosh --layout rig.json -o out.wav");
        const Audio audio = workspace.readAudio("out.wav");
        QCOMPARE(audio.channelCount, 3U);
        CHECK_ABOVE(audio.levelDb(2) - audio.levelDb(0), 12);
    }

    void listingsAndHelp()
    {
        const Workspace workspace;
        const QJsonArray presets = QJsonDocument::fromJson(workspace.sough("presets --json").output).array();
        QCOMPARE(presets.first()["name"], "wind");
        QCOMPARE(presets.last()["kind"], "scene");
        const Outcome devices = workspace.sough("devices --json");
        QCOMPARE(devices.output.trimmed() + devices.errors, "[]");
        const Outcome overview = workspace.sough("--help");
        QCOMPARE(overview.status, 0);
        // The layout of help, and where its lines break, differ from one version of CLI11 to the next.
        for (const sough::CommandSpec &command : sough::describeCommands()) {
            const QString name = QString::fromStdString(command.name);
            CHECK_HOLDS(overview.output, name);
            const Outcome help = workspace.sough(name + " --help");
            QCOMPARE(help.status, 0);
            for (const sough::OptionSpec &option : command.options) {
                CHECK_HOLDS(help.output, QString::fromStdString(option.names).section(',', -1));
            }
        }
    }

    void badInputGetsOneLineAndLosesNothing_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *line, int status, const char *cause) {
            QTest::newRow(line) << line << status << cause;
        };
        row("analyse gone.wav -o old.soughsound", 1, "gone.wav: no such file");
        row("analyse empty.wav -o old.soughsound", 1, "empty.wav: the file is empty");
        row("analyse text.wav -o old.soughsound", 1, "text.wav: it is not audio");
        row("analyse short.wav -o old.soughsound", 1, "short.wav: it is too short");
        row("analyse good.wav --channel 2 -o old.soughsound", 1, "good.wav: it has no channel 2");
        row("analyse good.wav --start 9 -o old.soughsound", 1, "good.wav: it ends at");
        row("analyse good.wav -o nowhere/out.soughsound", 1, "nowhere/out.soughsound: cannot write");
        row("analyse good.wav -o ./good.wav", 1, "it is also an input");
        row("analyse short.wav -o good.wav", 1, "good.wav: it is a recording");
        row("analyse good.wav -o old.wav", 1, "old.wav: a sound is not audio");
        row("transform good.wav -o good.wav", 1, "good.wav: it is a recording");
        row("transform old.soughsound -o old.soughsound", 1, "it is also an input");
        row("render missing.sough -o old.wav", 1, "missing.sough: sources[0].sound: gone.wav: no such file");
        row("render good.wav -o good.wav", 1, "it is also an input");
        row("render broken.soughsound -o old.wav", 1, "broken.soughsound: it is damaged");
        row("render broken.sough -o old.wav", 1, "broken.sough: line 1");
        row("render . -o old.wav", 1, "it is a folder");
        row("render preset:wnid -o old.wav", 1, "preset:wnid: no such preset");
        row("render good.wav -o good.wav/out.wav", 1, "good.wav/out.wav: cannot write");
        row("render good.wav -o out.mp4", 1, "out.mp4: its extension");
        row("render good.wav --bits float -o out.flac", 1, "out.flac: FLAC holds 16 or 24 bits");
        row("render good.wav --start 5 -o old.wav", 1, "nothing to render");
        row("render good.wav --duration 1e6 -o old.wav", 1, "24 hours");
        row("render good.wav --layout binaural --hrtf text.wav -o old.wav", 1, "text.wav: cannot use it for binaural");
        row("render good.wav --layout gone.json -o old.wav", 1, "gone.json: no such file");
        row("play good.wav", 1, "good.wav: cannot play: no audio output device");
        row("info empty.wav", 1, "empty.wav: the file is empty");
        row("good.wav", 1, "no display");
        row("rendre good.wav", 2, "did you mean \"render\"");
        row("render good.wav", 2, "--output is required");
        row("render good.wav --layout 6.1 -o old.wav", 2, "unknown layout");
        row("render good.wav --rate fast -o old.wav", 2, "--rate: must be a whole number");
        row("render good.wav --start 1 --loop -o old.wav", 2, "excludes");
        row("analyse good.wav --model best -o old.soughsound", 2, "unknown model");
        row("transform good.wav --stretch 0 -o old.soughsound", 2, "--stretch: must be a number from 0.01 to 1000");
        row("transform good.wav --warp 2:1,1:2 -o old.soughsound", 2, "must rise");
    }

    void badInputGetsOneLineAndLosesNothing()
    {
        QFETCH(QString, line);
        QFETCH(int, status);
        QFETCH(QString, cause);
        const Workspace workspace;
        workspace.writeAudio("good.wav", interleave({whiteNoise(0.1, -20)}));
        workspace.writeAudio("short.wav", interleave({Samples(13)}));
        workspace.write("empty.wav", "");
        workspace.write("text.wav", "Dear diary, it rained all day long.");
        workspace.write("broken.soughsound", "SOUGHSND1234");
        workspace.write("broken.sough", "{\"sources\": [");
        workspace.write("missing.sough", R"({"sources": [{"sound": "gone.wav"}]})");
        workspace.write("old.wav", "old");
        workspace.write("old.soughsound", "old");
        const QStringList before = workspace.list();
        const Outcome outcome = workspace.sough(line);
        CHECK_HOLDS(outcome.errors, cause);
        QCOMPARE(outcome.status, status);
        QCOMPARE(outcome.errors.count('\n'), 1);
        QCOMPARE(workspace.read("old.wav"), "old");
        QCOMPARE(workspace.read("old.soughsound"), "old");
        QCOMPARE(workspace.list(), before);
    }

    void anInterruptOrAFullDiskLeavesTheOldFile()
    {
        const Workspace workspace;
        workspace.write("old.flac", "old");
        for (const int signal : {SIGINT, SIGKILL}) {
            QProcess process;
            workspace.start(process, programPath(), {"render", "preset:rain", "--duration", "80000", "-o", "old.flac"});
            QVERIFY(!process.waitForFinished(700));
            kill(static_cast<pid_t>(process.processId()), signal);
            QVERIFY(process.waitForFinished());
        }
        const Outcome full =
            workspace.run("sh", {"-c", "ulimit -f 50; exec \"$0\" render preset:rain -o old.flac", programPath()});
        QCOMPARE(full.status, 1);
        CHECK_HOLDS(full.errors, "old.flac: cannot write: File too large");
        QCOMPARE(workspace.read("old.flac"), "old");
        QCOMPARE(workspace.list(), QStringList{"old.flac"});
    }

    void aSoundIsNeverWrittenOverASceneOrAsAudio()
    {
        const Workspace workspace;
        workspace.write("mine.sough", "{}");
        workspace.write("mine.json", "{}");
        for (const QString name : {"mine.sough", "mine.json", "new.wav"}) {
            CHECK_HOLDS(workspace.sough("transform preset:whoosh --pitch 2 -o " + name).errors, ".soughsound");
        }
        QCOMPARE(workspace.sough("analyse gone.wav -o folder/").status, 1);
        QCOMPARE(workspace.list(), QStringList({"mine.json", "mine.sough"}));
        QCOMPARE(workspace.read("mine.sough") + workspace.read("mine.json"), "{}{}");
    }

    void whatIsIgnoredOrMistypedIsSaid()
    {
        const Workspace workspace;
        CHECK_HOLDS(workspace.sough("analyse preset:whoosh --model stft -o a.csv").errors, "do not apply");
        CHECK_HOLDS(workspace.sough("render a.csv -o a.wav --durtion 3").errors, "did you mean \"--duration\"");
        QCOMPARE(workspace.run("sh", {"-c", "\"$0\" presets >/dev/full", programPath()}).status, 1);
    }

    void theScorecardsPass_data()
    {
        QTest::addColumn<QString>("model");
        for (const char *model : {"envelope", "layered", "texture", "multires", "stft", "rolling"}) {
            QTest::newRow(model) << model;
        }
    }

    void theScorecardsPass()
    {
        LONG_MEASUREMENT();
        QFETCH(QString, model);
        NEED(!sharedPath("tools/scorecard.py").isEmpty(), "../shared/tools is missing");
        Workspace workspace;
        workspace.environment().insert("SOUGH", programPath());
        const Outcome outcome = workspace.run("/usr/bin/python3", {"-B", sharedPath("tools/scorecard.py"), model});
        QVERIFY2(outcome.status == 0, qPrintable(outcome.output.right(300) + outcome.errors.right(300)));
    }

    void theRollingScorecardPassesOnASimulatedPlate()
    {
        NEED(!sharedPath("tools/scorecard.py").isEmpty(), "../shared/tools is missing");
        Workspace workspace;
        workspace.environment().insert("SOUGH", programPath());
        workspace.writeAudio("plate.wav", interleave({recordCrossing({})}));
        const Outcome outcome =
            workspace.run("/usr/bin/python3", {"-B", sharedPath("tools/scorecard.py"), "rolling", "plate.wav"});
        qInfo().noquote() << outcome.output;
        QVERIFY2(outcome.status == 0, qPrintable(outcome.errors.right(300)));
    }
};

SOUGH_TEST(CommandsTest)
#include "CommandsTest.moc"
