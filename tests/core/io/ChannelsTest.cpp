#include "core/io/Inputs.h"
#include "core/io/decoders/LabelReader.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QtEndian>

#include <sstream>

using namespace sough;
using namespace sough::test;

namespace {

constexpr double kTrackSeconds = 0.25;
/// In a list of gains: a track with nothing above 100 Hz.
constexpr double kBass = -1;

/// Independent noises, at -20 dB times each gain.
Audio tracksWith(const QList<double> &gains)
{
    std::vector<Samples> tracks;
    for (const double gain : gains) {
        const unsigned seed = static_cast<unsigned>(tracks.size()) + 1;
        tracks.push_back(gain == kBass
                             ? sine(kTrackSeconds, 60, 0.3)
                             : whiteNoise(kTrackSeconds, gain > 0 ? -20 + 20 * std::log10(gain) : -400, seed));
    }
    return interleave(tracks);
}

template <class Word> QByteArray littleBytes(Word word)
{
    const Word little = qToLittleEndian(word);
    return {reinterpret_cast<const char *>(&little), sizeof little};
}

QByteArray riffChunk(const char *name, const QByteArray &body)
{
    return name + littleBytes<quint32>(body.size()) + body + QByteArray(body.size() % 2, '\0');
}

/// An extensible WAV of floats. `names` has those of its tracks, with commas between, for iXML after the samples.
QByteArray labelledWav(const Audio &audio, quint32 mask, const QString &names = {})
{
    const quint16 channels = static_cast<quint16>(audio.channelCount);
    const QByteArray format = littleBytes<quint16>(0xFFFE) + littleBytes(channels) + littleBytes<quint32>(48000) +
                              littleBytes<quint32>(48000 * 4 * channels) + littleBytes<quint16>(4 * channels) +
                              littleBytes<quint16>(32) + littleBytes<quint16>(22) + littleBytes<quint16>(32) +
                              littleBytes(mask) + QByteArray::fromHex("0300000000001000800000aa00389b71");
    QString tracks;
    for (const QString &name : names.split(',', Qt::SkipEmptyParts)) {
        tracks += "<TRACK><NAME>" + name + "</NAME></TRACK>";
    }
    const QByteArray samples(reinterpret_cast<const char *>(audio.interleaved.data()),
                             4 * std::ssize(audio.interleaved));
    return riffChunk("RIFF", "WAVE" + riffChunk("fmt ", format) + riffChunk("data", samples) +
                                 riffChunk("iXML", ("<TRACK_LIST>" + tracks + "</TRACK_LIST>").toUtf8()));
}

Audio allOf(Recording &recording)
{
    Audio audio{.interleaved = Samples(48000 * recording.channelCount()), .channelCount = recording.channelCount()};
    audio.interleaved.resize(recording.read(audio.interleaved) * audio.channelCount);
    return audio;
}

double meanLevelDb(Recording &recording)
{
    return levelDb(allOf(recording).interleaved);
}

QString azimuthsOf(const ChannelPicture &picture)
{
    QStringList azimuths;
    for (const ChannelPicture::Place &place : picture.speakers) {
        azimuths << QString::number(place.azimuthDeg) + (place.elevationDeg > 0 ? "^" : "");
    }
    return azimuths.join(' ');
}

} // namespace

class ChannelsTest : public QObject {
    Q_OBJECT

private slots:
    void channelsAreTakenForWhatTheyAre_data()
    {
        QTest::addColumn<QList<double>>("gains");
        QTest::addColumn<quint32>("mask");
        QTest::addColumn<QString>("names");
        QTest::addColumn<QString>("choice");
        QTest::addColumn<QString>("description");
        QTest::addColumn<QString>("azimuths");
        // Of the sound, over that of one track.
        QTest::addColumn<double>("power");
        QTest::addColumn<bool>("assumed");
        const auto row = [](const char *title, const QList<double> &gains, quint32 mask, const char *names,
                            const char *choice, const char *description, const char *azimuths, double power,
                            bool assumed) {
            QTest::newRow(title) << gains << mask << names << choice << description << azimuths << power << assumed;
        };
        const double third = std::sqrt(1.0 / 3);
        const double half = std::sqrt(0.5);
        row("a silent side", {1, 0}, 0, "", "auto", "stereo", "", 0.5, false);
        row("a boom and a spare", {1, 0}, 3, "Boom,Lav", "auto", "mono", "", 1, false);
        row("mid-side", {1, 0.5}, 3, "Mid,Side", "auto", "mid-side", "", 1.25, false);
        row("a pair of eight", {0, 0, 1, 1, 0, 0, 0, 0.001}, 0, "", "auto", "stereo (tracks 3 and 4", "", 1, true);
        row("one of six", {0, 0, 0, 0, 1, 0}, 0, "", "auto", "mono", "", 1, false);
        row("only the LFE's track", {0, 0, 0, 1, 0, 0}, 0x3F, "", "auto", "mono", "", 1, false);
        row("three of eight", {1, 1, 1, 0, 0, 0, 0, 0}, 0xFF, "A,B,D,E,F,G,H,I", "auto", "separate", "", 1, true);
        row("a mix and a boom", {1, 1, 2}, 0, "MixL,MixR,Boom", "auto", "stereo (tracks 1 and 2", "", 1, true);
        row("5.1", {1, 1, 1, kBass, 1, 1}, 0x3F, "", "auto", "5.1", "30 -30 0 110 -110", 5, false);
        row("5.1, two silent", {1, 0, 0, 0, 1, 1}, 0x60F, "", "auto", "5.1", "30 110 -110", 3, false);
        row("5.1 unlabelled", {1, 1, 1, kBass, 1, 1}, 0, "", "auto", "5.1", "30 -30 0 110 -110", 5, true);
        row("5.1 for film", {1, 1, 1, 1, 1, kBass}, 0, "", "auto", "5.1", "30 0 -30 110 -110", 5, true);
        row("5.1 by its names", {1, 1, 1, 1, 1, 1}, 0x3F, "L,C,R,Left Surround,Rs,LFE", "auto", "5.1",
            "30 0 -30 110 -110", 5, false);
        row("7.1.4", QList<double>(12, 1), 0x2D63F, "", "auto", "7.1.4", "30 -30 0 135 -135 90 -90 45^ -45^ 135^ -135^",
            11, false);
        row("quad unlabelled", {1, 1, 0.3, 0.3}, 0, "", "auto", "4.0", "45 -45 135 -135", 2.18, true);
        row("ambiX unlabelled", {1, third, third, third}, 0, "", "auto", "ambiX", "", 1, true);
        row("ambiX labelled quad", {1, third, third, third}, 0x33, "", "auto", "4.0", "45 -45 135 -135", 2, true);
        row("second order", {1, third, third, third, 0.4, 0.4, 0.4, 0.4, 0.4}, 0, "", "auto", "ambiX", "", 1, true);
        row("FuMa unlabelled", {half, 0.67, 0.67, 0.3}, 0, "", "auto", "FuMa", "", 1, true);
        row("ambiX by its names", {1, 1, 1, 1}, 0x33, "W,Y,Z,X", "auto", "ambiX", "", 1, false);
        row("FuMa by its names", {1, 1, 1, 1}, 0x33, "W,X,Y,Z", "auto", "FuMa", "", 2, false);
        row("told separate", {1, 0}, 3, "", "separate", "mono", "", 1, false);
        row("told mid-side", {0, 0, 1, 0}, 0, "", "mid-side", "mid-side", "", 1, false);
        row("told stereo", {1, 1}, 3, "M,S", "stereo", "stereo", "", 1, false);
        row("told ambiX", {1, 2, 2, 2}, 0x33, "", "ambix", "ambiX", "", 1, false);
        row("told FuMa", {1, 2, 2}, 0, "", "fuma", "FuMa", "", 2, false);
        row("told speakers", {1, 1, 0, 1, 1, 1}, 0, "", "speakers", "a ring of 6", "0 60 180 -120 -60", 5, false);
    }

    void channelsAreTakenForWhatTheyAre()
    {
        QFETCH(QList<double>, gains);
        QFETCH(quint32, mask);
        QFETCH(QString, names);
        QFETCH(QString, choice);
        QFETCH(double, power);
        const Workspace workspace;
        workspace.write("in.wav", labelledWav(tracksWith(gains), mask, names));
        RecordingFile recording(
            workspace.file("in.wav"),
            {.channels = kChannelChoiceNames.find(choice.toStdString()).value_or(ChannelChoice::Auto)});
        QFETCH(QString, description);
        CHECK_HOLDS(QString::fromStdString(recording.channelPlan().description), description);
        QTEST(azimuthsOf(recording.picture()), "azimuths");
        QTEST(!recording.channelPlan().assumption.empty(), "assumed");
        // 12,000 samples of noise scatter by 0.06 dB.
        CHECK_NEAR(meanLevelDb(recording), -20 + decibels(power), 0.25);
    }

    void aSourceOnTheLeftStaysThere_data()
    {
        QTest::addColumn<QString>("names");
        QTest::addColumn<QList<double>>("recorded");
        QTest::addColumn<QList<double>>("decoded");
        const double near = (1 + std::sqrt(1.0 / 3)) / 2;
        QTest::newRow("mid-side") << "S,M" << QList<double>{0.5, 0.5} << QList<double>{1, 0};
        QTest::newRow("FuMa") << "W,X,Y,Z" << QList<double>{std::sqrt(0.5), 0, 1, 0} << QList<double>{1, 1, 0, 0};
        QTest::newRow("ambiX") << "Boom,W,Y,Z,X" << QList<double>{0, 1, 1, 0, 0} << QList<double>{1, 1, 0, 0};
        QTest::newRow("A-format") << "FLU,FRD,BLD,BRU" << QList<double>{near, 1 - near, near, 1 - near}
                                  << QList<double>{1, 1, 0, 0};
    }

    void aSourceOnTheLeftStaysThere()
    {
        QFETCH(QString, names);
        QFETCH(QList<double>, recorded);
        QFETCH(QList<double>, decoded);
        const Samples source = whiteNoise(kTrackSeconds, -20);
        const auto times = [&](const QList<double> &gains) {
            std::vector<Samples> tracks;
            for (const double gain : gains) {
                std::ranges::for_each(tracks.emplace_back(source),
                                      [gain](float &sample) { sample *= static_cast<float>(gain); });
            }
            return interleave(tracks);
        };
        const Workspace workspace;
        workspace.write("in.wav", labelledWav(times(recorded), 0, names));
        const Audio picture = allOf(*RecordingFile(workspace.file("in.wav")).openPicture());
        QCOMPARE(picture.interleaved.size(), times(decoded).interleaved.size());
        CHECK_BELOW(peakDifference(picture.interleaved, times(decoded).interleaved), 1e-6); // Rounding.
    }

    void eachFormatsOrderIsKnown_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("codec");
        for (const char *name : {"out.w64", "out.caf", "out.aiff", "out.flac", "out.mov"}) {
            QTest::newRow(name) << name << (QString(name).endsWith("mov") ? "-c:a pcm_s24le" : "");
        }
        QTest::newRow("out.ogg") << "out.ogg" << "-c:a libvorbis";
        QTest::newRow("out.opus") << "out.opus" << "-c:a libopus";
        QTest::newRow("out.m4a") << "out.m4a" << "-c:a aac";
    }

    /// ffmpeg writes them, so that the reader is not held to our own writer's idea of the formats.
    void eachFormatsOrderIsKnown()
    {
        NEED(isInstalled("ffmpeg"), "ffmpeg is not installed");
        QFETCH(QString, name);
        QFETCH(QString, codec);
        const Workspace workspace;
        const Samples silence(12000);
        const auto tone = [](double amplitude) { return sine(kTrackSeconds, 1000, amplitude); };
        workspace.write("in.wav", labelledWav(interleave({tone(0.4), silence, tone(0.1), sine(kTrackSeconds, 60, 0.3),
                                                          silence, tone(0.2)}),
                                              0x3F));
        QCOMPARE(
            workspace.run("ffmpeg", QProcess::splitCommand("-nostdin -v error -i in.wav " + codec + " " + name)).errors,
            "");
        const RecordingFile recording(workspace.file(name));
        QCOMPARE(recording.channelPlan().description + recording.channelPlan().assumption, "5.1 surround");
        const Audio picture = allOf(*recording.openPicture());
        std::map<double, double> levelsDb;
        for (std::size_t channel = 0; channel < picture.channelCount; ++channel) {
            levelsDb[recording.picture().speakers[channel].azimuthDeg] = picture.levelDb(channel);
        }
        // The steps are 6 dB, and a codec errs by far less than half of that.
        CHECK_NEAR(levelsDb[30] - levelsDb[-110], 6, 2);
        CHECK_NEAR(levelsDb[30] - levelsDb[0], 12, 2);
    }

    void otherProgramsLabelsAreRead()
    {
        NEED(!sharedPath("formats").isEmpty(), "../shared/formats is missing");
        const auto labelsOf = [](const char *name) {
            return inspectRecording(sharedPath(QString("formats/") + name).toStdString()).labels;
        };
        QVERIFY(labelsOf("nuendo-5.1.wav").roles == labelsNamed("L R C LFE Ls Rs").roles);
        QVERIFY(labelsOf("nuendo-ambisonic-1oa.wav").roles == ambixLabels(4).roles);
        QVERIFY(labelsOf("made-sox.amb").weights == AmbisonicWeights::Fuma);
        QVERIFY(labelsOf("bwf-sounddevices.WAV").namesTracks);
    }

    void aDamagedLabelIsNoLabel()
    {
        const QByteArray whole = labelledWav(interleave({Samples(2), Samples(2), Samples(2)}), 7, "L,R,C");
        for (qsizetype place = 0; place < whole.size(); ++place) {
            for (const QByteArray &bytes : {whole.left(place), QByteArray(whole).replace(place, 1, "\xFF")}) {
                std::istringstream stream(bytes.toStdString());
                const std::size_t count = readChannelLabels(stream, 3).roles.size();
                QVERIFY(count == 0 || count == 3);
            }
        }
    }

    void whatIsAssumedOrImpossibleIsSaid()
    {
        const Workspace workspace;
        const auto said = [&](const char *name, const QList<double> &gains,
                              ChannelChoice channels = ChannelChoice::Auto) {
            workspace.writeAudio(name, tracksWith(gains));
            QString text;
            const LoadOptions options{.recipe = {.model = "envelope", .part = {.channels = channels}},
                                      .warnings = [&](const std::string &warning) { text += warning.c_str(); }};
            const QString failure = failureOf([&] { loadSound(workspace.file(name), options); });
            return text + failure;
        };
        QCOMPARE(said("gust 100 ms.wav", {1, 1}), "");
        CHECK_HOLDS(said("wind_MS.wav", {1, 1}), "wind_MS.wav: its name suggests mid-side");
        CHECK_HOLDS(said("wood AmbiX.wav", {1, 1, 1, 1}), "taken as ambiX Ambisonics, from its name");
        CHECK_HOLDS(said("in.wav", {1, 1, 1}),
                    "in.wav: it does not say what its 3 channels are; they were taken as separate");
        CHECK_HOLDS(said("in.wav", {1, 1}, ChannelChoice::Ambix), "takes 4 channels or more, and it has 2");
    }

    void aRecordingInMemoryHasBothViews()
    {
        const Audio audio = tracksWith({1, 2, 2, 2});
        MemoryRecording field(audio.interleaved, 4, {.kind = ChannelPicture::Kind::Ambisonic});
        QCOMPARE(allOf(field).interleaved, audio.channel(0));
        QCOMPARE(allOf(*field.openPicture()).interleaved, audio.interleaved);
        MemoryRecording quad(audio.interleaved, 4,
                             {.kind = ChannelPicture::Kind::Speakers, .speakers = {{}, {}, {}, {}}});
        CHECK_NEAR(meanLevelDb(quad), audio.levelDb(), 1e-4); // Rounding.
    }
};

SOUGH_TEST(ChannelsTest)
#include "ChannelsTest.moc"
