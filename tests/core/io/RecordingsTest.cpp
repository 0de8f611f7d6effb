#include "core/io/Inputs.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QRegularExpression>
#include <QtEndian>

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

struct Heard {
    SoundPtr sound;
    QStringList warnings;

    explicit Heard(const std::string &path, const std::string &model = "envelope", const RecordingPart &part = {})
    {
        sound = loadSound(path, {.recipe = {.model = model, .part = part}, .warnings = [this](const std::string &text) {
                                     warnings << QString::fromStdString(text);
                                 }});
    }

    BandValues powers() const { return sound->envelope().meanPowers(0, sound->durationSeconds()); }

    double levelDb() const
    {
        const BandValues bands = powers();
        return decibels(std::accumulate(bands.begin(), bands.end(), 0.0));
    }

    /// The largest difference in the bands that the test noise fills.
    double distanceDb(const Heard &other, double gainDb = 0) const
    {
        double most = 0;
        for (std::size_t band = 6; band < 17; ++band) {
            most = std::max(most, std::abs(decibels(powers()[band] / other.powers()[band]) - gainDb));
        }
        return most;
    }
};

/// It fits under half of the lowest rate.
Samples noise()
{
    return bandNoise(2, 200, 3000, -20);
}

Samples changed(Samples samples, float gain, float offset = 0)
{
    std::ranges::for_each(samples, [=](float &sample) { sample = gain * sample + offset; });
    return samples;
}

Outcome ffmpeg(const Workspace &workspace, const QString &arguments)
{
    return workspace.run("ffmpeg", QProcess::splitCommand("-nostdin -v error -y " + arguments));
}

} // namespace

class RecordingsTest : public QObject {
    Q_OBJECT

private slots:
    void everySharedFormatHasItsLength()
    {
        NEED(!sharedPath("formats").isEmpty() && isInstalled("ffmpeg"), "../shared/formats or ffmpeg is missing");
        const QStringList rows = QString(Workspace().read(sharedPath("formats/SOURCES.tsv"))).trimmed().split('\n');
        QVERIFY(rows.size() > 30);
        for (const QString &row : rows.mid(1)) {
            const QString name = row.section('\t', 0, 0);
            const std::string path = sharedPath("formats/" + name).toStdString();
            // The frames that ffmpeg decodes, or else libsndfile's count, or else what its neighbours were made with.
            qint64 frames = QRegularExpression("decodes (\\d+)").match(row).captured(1).toLongLong();
            frames = frames > 0 ? frames : QRegularExpression("ch, (\\d+) frames").match(row).captured(1).toLongLong();
            frames = frames > 0 ? frames : 22050;
            const RecordingInfo info = inspectRecording(path);
            QVERIFY2(info.frames == frames, qPrintable(name + QString(": %1, not %2").arg(info.frames).arg(frames)));
            if (frames == 13) {
                CHECK_HOLDS(failureOf([&] { loadSound(path); }), "too short");
                continue;
            }
            const Heard heard(path, "layered");
            CHECK_NEAR(heard.sound->durationSeconds(), info.durationSeconds(), 1 / 48000.0);
            // Basic ambiX has no label.
            const bool warns = name == "truncated.wav" || name.contains("pipe-rf64") || name == "ambix-basic.caf";
            QVERIFY2(heard.warnings.size() == (warns ? 1 : 0), qPrintable(name + heard.warnings.join(' ')));
        }
    }

    void aWavWhoseSizesAreWrongIsRecovered_data()
    {
        QTest::addColumn<quint32>("statedBytes");
        QTest::addColumn<QByteArray>("after");
        QTest::addColumn<QString>("warning");
        QTest::newRow("never written") << 0U << QByteArray() << "never finished; recovered 2.00 s";
        QTest::newRow("last written a while ago") << 100000U << QByteArray() << "never finished; recovered 2.00 s";
        QTest::newRow("ends within a sample") << 0U << QByteArray("\1") << "recovered";
        QTest::newRow("cut short") << 500000U << QByteArray() << "cut short; using the 2.00 s";
        QTest::newRow("piped") << 0xFFFFFFFFU << QByteArray() << "";
        QTest::newRow("whole, then tagged") << 384000U << "TAG" + QByteArray(125, 'x') << "";
    }

    void aWavWhoseSizesAreWrongIsRecovered()
    {
        QFETCH(quint32, statedBytes);
        QFETCH(QByteArray, after);
        QFETCH(QString, warning);
        const Workspace workspace;
        workspace.writeAudio("whole.wav", interleave({noise()}));
        QByteArray bytes = workspace.read("whole.wav");
        const auto data = static_cast<quint32>(bytes.indexOf("data"));
        qToLittleEndian(statedBytes == 0 ? 0 : data + statedBytes, bytes.data() + 4);
        qToLittleEndian(statedBytes, bytes.data() + data + 4);
        workspace.write("hurt.wav", bytes + after);
        const RecordingPart part{.startSeconds = 0.5};
        const Heard hurt(workspace.file("hurt.wav"), "envelope", part);
        QCOMPARE(hurt.sound->durationSeconds(), 1.5);
        QCOMPARE(hurt.powers(), Heard(workspace.file("whole.wav"), "envelope", part).powers());
        QCOMPARE(hurt.warnings.size(), warning.isEmpty() ? 0 : 1);
        CHECK_HOLDS(hurt.warnings.join(""), warning);
    }

    void oneSoundGivesOneResultHoweverItWasSaved_data()
    {
        QTest::addColumn<QString>("options");
        QTest::addColumn<QString>("name");
        // Lossless copies differ by rounding, or by how the resampler meets the ends. Codecs shape the spectrum.
        QTest::addColumn<double>("toleranceDb");
        const auto row = [](const char *options, const char *name, double toleranceDb = 0.1) {
            QTest::newRow(name) << options << QString::fromUtf8(name) << toleranceDb;
        };
        row("-ar 8000 -f wav", "8 kHz.v2.final.WAV");
        row("-ar 192000 -c:a pcm_s24le -f wav", "Böe été.wav");
        row("-ar 44100 -c:a pcm_u8 -f wav", "$(x) `y`; z.wav");
        row("-c:a pcm_f64le -f wav", "-really a wav.mp3");
        row("-f flac", "really flac.csv");
        row("-c:a pcm_s32be -f aiff", "no extension");
        row("-c:a alac -f ipod", "http:$(x) é.m4a");
        row("-b:a 192k -f mp3", "really mp3.sough", 0.6);
        row("-c:a aac -b:a 192k -f ipod", "phone.M4A", 0.5);
        row("-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -c:a aac -b:a 192k -f mp4", "video.wav", 0.5);
        row("-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -c:a flac -f matroska", "video.mkv");
    }

    void oneSoundGivesOneResultHoweverItWasSaved()
    {
        NEED(isInstalled("ffmpeg"), "ffmpeg is not installed");
        QFETCH(QString, options);
        QFETCH(QString, name);
        QFETCH(double, toleranceDb);
        const Workspace workspace;
        workspace.writeAudio("plain.wav", interleave({noise()}));
        QCOMPARE(ffmpeg(workspace, "-i plain.wav " + options + " copy").errors, "");
        workspace.write(name, workspace.read("copy"));
        for (const char *model : {"envelope", "layered"}) {
            const Heard copy(workspace.file(name), model);
            QCOMPARE(copy.warnings, QStringList());
            // AAC pads to a whole packet.
            CHECK_NEAR(copy.sound->durationSeconds(), 2, options.contains("aac") ? 0.022 : 1e-4);
            CHECK_BELOW(copy.distanceDb(Heard(workspace.file("plain.wav"), model)), toleranceDb);
        }
        const RecordingPart part{.startSeconds = 0.7, .durationSeconds = 1};
        QCOMPARE(Heard(workspace.file(name), "envelope", part).sound->durationSeconds(), 1);
        CHECK_HOLDS(failureOf([&] { Heard(workspace.file(name), "envelope", {.startSeconds = 3}); }), "it ends at 2.0");
    }

    void whatFfmpegCannotHelpWithIsSaid()
    {
        NEED(isInstalled("ffmpeg"), "ffmpeg is not installed");
        const Workspace workspace;
        const auto failure = [&](const char *name) { return failureOf([&] { loadSound(workspace.file(name)); }); };
        workspace.writeAudio("plain.wav", interleave({noise()}));
        ffmpeg(workspace, "-i plain.wav phone.m4a");
        ffmpeg(workspace, "-f lavfi -i color=s=32x32:d=1 -c:v mpeg4 mute.mp4");
        CHECK_HOLDS(failure("mute.mp4"), "mute.mp4: it has no sound track");
        // A playlist could name any file or address.
        workspace.write("list.m4a", "ffconcat version 1.0\nfile plain.wav\n");
        CHECK_HOLDS(failure("list.m4a"), "list.m4a: it is not audio");
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", workspace.file("nowhere").c_str());
        const QString without = failure("phone.m4a");
        qputenv("PATH", path);
        CHECK_HOLDS(without, "phone.m4a: ");
        CHECK_HOLDS(without, "install ffmpeg");
    }

    void oddSignalsGiveTheSameSound_data()
    {
        QTest::addColumn<QString>("model");
        for (const Model &model : models()) {
            QTest::newRow(std::string(model.name).c_str()) << QString::fromStdString(std::string(model.name));
        }
    }

    void oddSignalsGiveTheSameSound()
    {
        QFETCH(QString, model);
        const Workspace workspace;
        const auto hear = [&](const std::vector<Samples> &channels) {
            workspace.writeAudio("in.wav", interleave(channels));
            return Heard(workspace.file("in.wav"), model.toStdString());
        };
        const Samples samples = anyModelsRecording();
        const Heard plain = hear({samples});
        // Only rounding differs, and the choices that it tips.
        constexpr double kToleranceDb = 0.3;
        CHECK_BELOW(hear({samples, changed(samples, -1)}).distanceDb(plain), kToleranceDb);
        CHECK_BELOW(hear({changed(samples, 1, 0.4F)}).distanceDb(plain), kToleranceDb);
        const Heard offset = hear({changed(samples, 0.1F, 0.4F)});
        CHECK_NEAR(offset.levelDb(), plain.levelDb() - 20, kToleranceDb);
        CHECK_NEAR(decibels(offset.powers()[0] / plain.powers()[0]), -20, 1);
        CHECK_BELOW(hear({changed(samples, 32768)}).distanceDb(plain, 90.31), kToleranceDb);
        std::vector<Samples> six(6, Samples(samples.size()));
        six[4] = samples;
        CHECK_BELOW(hear(six).distanceDb(plain), kToleranceDb);

        Samples stray = changed(samples, 1, 0.4F);
        stray[30000] = NAN;
        stray[40960] = INFINITY;
        const Heard repaired = hear({stray});
        CHECK_BELOW(repaired.distanceDb(plain), kToleranceDb);
        QCOMPARE(repaired.warnings.size(), 1);
        CHECK_HOLDS(repaired.warnings[0], "in.wav: some samples are not numbers");
    }

    void silenceAnalysesToSilence()
    {
        const Workspace workspace;
        workspace.writeAudio("in.wav", interleave({Samples(44100)}, 44100));
        for (const char *model : {"envelope", "layered"}) {
            QCOMPARE(render(Heard(workspace.file("in.wav"), model).sound).interleaved, Samples(48000));
        }
    }

    void whatIsPastTheLimitsIsRefusedUnread()
    {
        const Workspace workspace;
        workspace.writeAudio("long.wav", interleave({Samples(10)}, 8000));
        // Holes take no room on the disk.
        QVERIFY(QFile::resize(workspace.path("long.wav"), qint64{13} * 3600 * 8000 * 4));
        CHECK_HOLDS(failureOf([&] { loadSound(workspace.file("long.wav")); }), "the limit of 12 hours");
        QCOMPARE(Heard(workspace.file("long.wav"), "envelope", {.startSeconds = 45000, .durationSeconds = 1})
                     .sound->durationSeconds(),
                 1);
        CHECK_HOLDS(failureOf([&] {
                        loadSound(workspace.file("long.wav"),
                                  {.recipe = {.analysis = {.hopFrames = 16}, .part = {.durationSeconds = 3600}}});
                    }),
                    "choose a longer hop");
    }
};

SOUGH_TEST(RecordingsTest)
#include "RecordingsTest.moc"
