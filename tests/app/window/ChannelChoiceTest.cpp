#include "core/edit/Waveform.h"
#include "tests/app/window/Rig.h"

#include <QComboBox>
#include <QStatusBar>

using namespace sough;
using namespace sough::test;

namespace {

/// Four channels with no label and the levels of ambiX. As speakers they add up to 2.9 dB more than the first.
Audio unlabelledField()
{
    return interleave(
        {whiteNoise(0.5, -20, 1), whiteNoise(0.5, -25, 2), whiteNoise(0.5, -25, 3), whiteNoise(0.5, -25, 4)});
}

/// Half a second of white noise scatters by 0.04 dB, and an analysis and a render add as much each.
constexpr double kLevelScatterDb = 0.3;

double soundLevelDb(const Rig &rig, std::size_t index = 0)
{
    return render(rig.source(index).sound).levelDb();
}

} // namespace

class ChannelChoiceTest : public QObject {
    Q_OBJECT

private slots:
    void anImportSaysWhatItAssumedAndOneChoiceOverrulesItForAll()
    {
        Rig rig(sceneOf({}));
        rig.folder.writeAudio("one.wav", unlabelledField());
        rig.folder.writeAudio("two.wav", unlabelledField());
        rig.folder.writeAudio("mono.wav", interleave({whiteNoise(0.5, -20)}));
        rig.files.add({rig.folder.path("one.wav"), rig.folder.path("mono.wav"), rig.folder.path("two.wav")});
        rig.settle();
        CHECK_HOLDS(textOf(rig.top()), "one.wav and 1 more");
        CHECK_HOLDS(textOf(rig.top()), "taken as ambiX");
        const double monoDb = soundLevelDb(rig, 1);
        CHECK_NEAR(soundLevelDb(rig), monoDb, kLevelScatterDb);

        rig.find<QComboBox>("Channels of one.wav")->setCurrentText("Surround speakers");
        rig.accept();
        for (const std::size_t index : {0, 2}) {
            CHECK_NEAR(soundLevelDb(rig, index), monoDb + 2.9, kLevelScatterDb);
            QCOMPARE(rig.source(index).recipe.part.channels, ChannelChoice::Speakers);
        }
        QCOMPARE(soundLevelDb(rig, 1), monoDb);
        QCOMPARE(rig.document.history().count(), 2);
    }

    void anOpenedRecordingAsksTooAndAgreeingChangesNothing()
    {
        Rig rig(sceneOf({}));
        rig.folder.writeAudio("one.wav", unlabelledField());
        rig.files.open(rig.folder.path("one.wav"));
        rig.settle();
        CHECK_HOLDS(textOf(rig.top()), "taken as ambiX");
        rig.accept();
        QCOMPARE(rig.document.history().count(), 0);
        rig.trigger("analyse");
        CHECK_HOLDS(textOf(rig.top()), "taken as ambiX");
        rig.find<QComboBox>("Channels")->setCurrentText("Separate tracks");
        QVERIFY(!textOf(rig.top()).contains("taken as"));
    }

    void aPairIsAddedUnaskedAndCanBeReadAgainAsMidSide()
    {
        Rig rig(sceneOf({}, "mono"));
        rig.folder.writeAudio("pair.wav", interleave({whiteNoise(0.5, -20, 1), whiteNoise(0.5, -26, 2)}));
        rig.files.add({rig.folder.path("pair.wav")});
        rig.settle();
        QCOMPARE(rig.top(), &rig.window);
        CHECK_HOLDS(rig.window.statusBar()->currentMessage(), "read as stereo");
        const double stereoDb = soundLevelDb(rig);

        rig.trigger("analyse");
        CHECK_HOLDS(textOf(rig.top()), "The recording is stereo");
        QComboBox *const channels = rig.find<QComboBox>("Channels");
        channels->setCurrentText("Ambisonics, ambiX");
        CHECK_HOLDS(textOf(rig.top()), "takes 4 channels or more, and it has 2");
        channels->setCurrentText("Mid-side");
        rig.accept();
        // Each side has the power of both channels, where stereo had their mean.
        CHECK_NEAR(soundLevelDb(rig), stereoDb + 3, kLevelScatterDb);
        rig.key(Qt::Key_A);
        rig.key(Qt::Key_Space);
        CHECK_NEAR(rig.listen(0.4).between(0.1, 0.4).levelDb(), -19, kLevelScatterDb);

        rig.trigger("analyse");
        QCOMPARE(rig.find<QComboBox>("Channels")->currentText(), "Mid-side");
    }

    void aSurroundRecordingIsHeardWithAllItsSpeakersAtItsSoundsLevel()
    {
        const Samples silence(24000);
        MemoryRecording recording(
            interleave({silence, silence, whiteNoise(0.5, -20, 1), whiteNoise(0.5, -20, 2)}).interleaved, 4,
            {.kind = ChannelPicture::Kind::Speakers,
             .speakers = {{.azimuthDeg = 30}, {.azimuthDeg = -30}, {.azimuthDeg = 0}, {.azimuthDeg = 110}}});
        const Audio heard{.interleaved = Waveform::read(recording).interleaved, .channelCount = 2};
        CHECK_NEAR(levelDb(heard.interleaved), -17, kLevelScatterDb);
        // The right has half of the centre, and the left the other half and all of the surround.
        CHECK_NEAR(levelDb(heard.channel(0)) - levelDb(heard.channel(1)), 4.8, kLevelScatterDb);
    }
};

SOUGH_TEST(ChannelChoiceTest)
#include "ChannelChoiceTest.moc"
