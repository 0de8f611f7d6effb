#include "tests/support/Check.h"
#include "tests/support/Textures.h"
#include "tests/support/Workspace.h"

#include <QJsonArray>

using namespace sough;
using namespace sough::test;

class TextureCommandsTest : public QObject {
    Q_OBJECT

    const Workspace m_workspace;

private slots:
    void initTestCase()
    {
        m_workspace.writeAudio("claps.wav", interleave({applause(1)}));
        m_workspace.writeAudio("blip.wav", interleave({whiteNoise(0.2, -20)}));
        QCOMPARE(m_workspace.sough("analyse claps.wav --model texture -o claps.soughsound").status, 0);
    }

    void aRenderReportsItsFit()
    {
        QCOMPARE(
            m_workspace.sough("transform claps.soughsound --density 0.5 --without c1,c2 -o less.soughsound").status, 0);
        const QJsonObject info = m_workspace.sough("info less.soughsound --json").json();
        QCOMPARE(info["model"], "texture");
        QCOMPARE(info["density"], 0.5);
        QCOMPARE(info["without"], QJsonArray({"c1", "c2"}));

        const QJsonObject report = m_workspace.sough("render less.soughsound -o out.wav --json").json();
        CHECK_BETWEEN(report["iterations"].toDouble(), 1, 450);
        const QJsonObject snrs = report["snr_db"].toObject();
        QCOMPARE(snrs.size(), 10);
        QVERIFY(!snrs.contains("c1"));
        CHECK_ABOVE(snrs["modulation"].toDouble(), kGoalSnrDb);
        QVERIFY(!m_workspace.sough("render claps.wav -o out.wav --json").json().contains("snr_db"));
    }

    void errorsNameTheFileAndTheCause_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("message");
        QTest::newRow("short") << "analyse blip.wav --model stft" << "blip.wav: it is too short to have statistics";
        QTest::newRow("variant") << "transform claps.wav --model multires --variant full" << "it has standard, no-corr";
        QTest::newRow("class") << "transform claps.soughsound --without power" << "claps.soughsound: a ";
        QTest::newRow("density") << "transform claps.wav --density 1" << "are for statistical textures";
        QTest::newRow("layers") << "transform claps.soughsound --layers bed:mute" << "no envelope or layers";
    }

    void errorsNameTheFileAndTheCause()
    {
        QFETCH(QString, line);
        QFETCH(QString, message);
        const Outcome outcome = m_workspace.sough(line + " -o never.soughsound");
        QCOMPARE(outcome.status, 1);
        CHECK_HOLDS(outcome.errors, message);
        QCOMPARE(outcome.errors.count('\n'), 1);
    }
};

SOUGH_TEST(TextureCommandsTest)
#include "TextureCommandsTest.moc"
