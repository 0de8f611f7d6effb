#include "tests/support/Check.h"
#include "tests/support/Plates.h"
#include "tests/support/Workspace.h"

#include <QJsonArray>

using namespace sough;
using namespace sough::test;

class RollingCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void aRecordingGivesItsContacts()
    {
        const Workspace workspace;
        workspace.writeAudio("ball.wav", interleave({recordCrossing({.seconds = 1})}));
        QCOMPARE(workspace.sough("analyse ball.wav --model rolling -o ball.soughsound").status, 0);
        const QJsonObject info = workspace.sough("info ball.soughsound --json").json();
        QCOMPARE(info["model"], "rolling");
        const QJsonArray contacts = info["contacts"].toArray();
        const auto knocks = Crossing{.seconds = 1}.knocks();
        QCOMPARE(contacts.size(), std::ssize(knocks));
        CHECK_NEAR(contacts[20].toDouble(), knocks[20].seconds, 0.001);

        QCOMPARE(workspace
                     .sough("analyse ball.wav --model rolling --variant published --cutoff 9000 --threshold 25 "
                            "--orders 12,8,4,4 -o other.soughsound")
                     .status,
                 0);
        const QJsonObject other = workspace.sough("info other.soughsound --json").json();
        QCOMPARE(other["cutoff"], 9000);
        QCOMPARE(other["threshold_db"], 25);
    }

    void aSceneFileSetsTheRoughness()
    {
        const Workspace workspace;
        const auto renderWith = [&](const QByteArray &roughness) {
            workspace.write("scene.sough",
                            R"({"sources": [{"sound": "preset:rolling,length=1", "roughness": )" + roughness + "}]}");
            return workspace.sough("render scene.sough --layout mono --bits float -o out.wav");
        };
        QCOMPARE(renderWith("0").status, 0);
        const Audio smooth = workspace.readAudio("out.wav");
        QCOMPARE(renderWith("[[0.5, 0], [0.6, 1]]").status, 0);
        const Audio rough = workspace.readAudio("out.wav");
        QCOMPARE(peakDifference(smooth.between(0, 0.45).interleaved, rough.between(0, 0.45).interleaved), 0);
        CHECK_BELOW(correlation(smooth.between(0.7, 1).interleaved, rough.between(0.7, 1).interleaved), 0.5);
        CHECK_HOLDS(renderWith("2").errors, "roughness");
    }

    void mistakesAreExplained()
    {
        const Workspace workspace;
        workspace.writeAudio("hiss.wav", interleave({whiteNoise(1, -20)}));
        const Outcome none = workspace.sough("analyse hiss.wav --model rolling -o out.soughsound");
        QCOMPARE(none.status, 1);
        CHECK_HOLDS(none.errors, "hiss.wav: no contacts");
        for (const QString options : {"--cutoff 3000", "--model rolling --hop 64", "--model rolling --orders 25,10",
                                      "--model rolling --orders 99,1,1,1"}) {
            QCOMPARE(workspace.sough("analyse hiss.wav -o out.soughsound " + options).status, 2);
        }
        CHECK_HOLDS(workspace.sough("transform preset:rolling,length=1 --layers bed:mute -o out.soughsound").errors,
                    "no layers");
        QCOMPARE(workspace.list(), {"hiss.wav"});
    }
};

SOUGH_TEST(RollingCommandsTest)
#include "RollingCommandsTest.moc"
