#include "tests/support/Check.h"
#include "tests/support/Workspace.h"

#include <QJsonArray>

using namespace sough::test;

class PresetCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void setGivesWhatASceneDoes()
    {
        const Workspace workspace;
        workspace.write("wind.sough", R"({"sources": [{"sound": "preset:wind", "width": 140, "correlation": 1,
            "eq": [[100, -6], [900, 3]], "controls": {"speed": [[0, 4], [1, 30]], "gustiness": 0.1}, "reverse": true,
            "vary": {"pitch": 3}, "morph_to": "preset:rain,rainfall=9", "morph": 0.3, "morph_kind": "linear"}]})");
        QCOMPARE(workspace.sough("render wind.sough --duration 1 -o scene.wav").errors, "");
        QCOMPARE(
            workspace
                .sough("render --set width=140 preset:wind,gustiness=0.1 --set correlation=1 --set eq=[100,-6],[900,3] "
                       "--set controls.speed=[[0,4],[1,30]] --set reverse=true --set vary.pitch=3 --set morph=0.3 "
                       "--set morph_to=preset:rain,rainfall=9 --set morph_kind=linear --duration 1 -o set.wav")
                .errors,
            "");
        QCOMPARE(workspace.read("set.wav"), workspace.read("scene.wav"));
    }

    void setNamesItsMistakes()
    {
        const Workspace workspace;
        for (const auto &[line, message] : {std::pair("preset:whoosh --set widht=1", "did you mean \"width\""),
                                            {"preset:whoosh --set width", "is not FIELD=VALUE"},
                                            {"preset:whoosh --set width=wide", "width: must be a number"},
                                            {"preset:whoosh --set tone=1", "controls.tone"},
                                            {"preset:whoosh --set sound=a.wav", "chosen by the input"},
                                            {"preset:shore --set gain=1", "is a scene"},
                                            {"preset:whoosh --variation-amount 1", "--variations"}}) {
            const Outcome outcome = workspace.sough(QString("render -o out.wav ") + line);
            QCOMPARE(outcome.status, 2);
            CHECK_HOLDS(outcome.errors, message);
        }
        QCOMPARE(workspace.list(), QStringList());
    }

    void variationsOfAWhooshDifferAudibly()
    {
        const Workspace workspace;
        const Outcome outcome = workspace.sough("render preset:whoosh --layout mono --variations 8 --set vary.pitch=6 "
                                                "--set vary.stretch=1.5 --json -o w.wav");
        std::vector<double> hertz;
        std::vector<double> seconds;
        for (const auto file : outcome.json()["files"].toArray()) {
            hertz.push_back(centreHz(workspace.readAudio(file.toObject()["path"].toString()).interleaved));
            seconds.push_back(file.toObject()["duration"].toDouble());
        }
        QCOMPARE(hertz.size(), 8);
        // One falls in each eighth of a range, so the ends are at least 9 semitones and a ratio of 1.84 apart. A
        // whoosh's own colour strays by a semitone or two.
        CHECK_ABOVE(std::ranges::max(hertz) / std::ranges::min(hertz), 1.45);
        CHECK_BETWEEN(std::ranges::max(seconds) / std::ranges::min(seconds), 1.83, 2.25);
    }
};

SOUGH_TEST(PresetCommandsTest)
#include "PresetCommandsTest.moc"
