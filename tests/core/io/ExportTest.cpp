#include "core/io/Export.h"
#include "core/io/AudioWriter.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QtEndian>

using namespace sough;
using namespace sough::test;

namespace {

/// What ffmpeg makes of a file: its channels in WAV order, whatever the container's own is.
Audio decoded(const Workspace &workspace, const QString &name)
{
    workspace.run("ffmpeg", {"-v", "error", "-y", "-i", name, "-c:a", "pcm_f32le", "decoded.wav"});
    return workspace.readAudio("decoded.wav");
}

QString probedLayout(const Workspace &workspace, const QString &name)
{
    return workspace.run("ffprobe", {"-v", "error", "-show_entries", "stream=channel_layout", "-of", "csv=p=0", name})
        .output.trimmed();
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormatNamesItsLayoutAndKeepsItsOrder_data()
    {
        QTest::addColumn<QString>("layout");
        QTest::addColumn<QString>("file");
        for (const QString layout : {"mono", "stereo", "quad", "5.0", "5.1", "7.1", "7.1.4"}) {
            for (const QString extension : {"wav", "rf64", "flac", "aiff", "caf", "ogg"}) {
                if (layout != "7.1.4" || (extension != "flac" && extension != "ogg")) {
                    QTest::newRow(qPrintable(layout + " " + extension)) << layout << "out." + extension;
                }
            }
        }
    }

    void everyFormatNamesItsLayoutAndKeepsItsOrder()
    {
        NEED(isInstalled("ffprobe"), "ffmpeg is not installed");
        QFETCH(QString, layout);
        QFETCH(QString, file);
        // Each speaker has a level of its own.
        std::vector<Source> sources;
        for (const Speaker &speaker : Layout::named(layout.toStdString()).speakers) {
            sources.push_back({.sound = toneAt(0.3, 1000),
                               .azimuthDeg = speaker.azimuthDeg,
                               .elevationDeg = speaker.elevationDeg,
                               .gainDb = -2.0 * static_cast<double>(sources.size()),
                               .mute = speaker.role == SpeakerRole::Lfe});
        }
        const Workspace workspace;
        exportScene(sceneOf(sources, layout.toStdString()), {}, workspace.file(file));
        const QString probed = probedLayout(workspace, file);
        QVERIFY2(probed.startsWith(layout) || probed.contains("FL+FR+FC+LFE+BL+BR+SL+SR+TFL+TFR+TBL+TBR"),
                 qPrintable(probed));
        QCOMPARE(workspace.readAudio(file).frames(), 14400U);
        const Audio audio = decoded(workspace, file);
        QCOMPARE(audio.channelCount, sources.size());
        for (std::size_t channel = 0; channel < sources.size(); ++channel) {
            // A swap would be 2 dB or more. Vorbis is lossy.
            CHECK_NEAR(std::max(audio.levelDb(channel), -70.0),
                       sources[channel].mute ? -70 : -20 + sources[channel].gainDb.valueAt(0), 0.5);
        }
    }

    void ambixIsNotLabelledAsSpeakers()
    {
        NEED(isInstalled("ffprobe"), "ffmpeg is not installed");
        const Workspace workspace;
        const Scene scene = sceneOf({sourceAt(30)}, "ambix1");
        for (const QString name : {"a.wav", "a.rf64", "a.caf", "a.aiff"}) {
            exportScene(scene, {}, workspace.file(name));
            const QString probed = probedLayout(workspace, name);
            QVERIFY2(probed == "unknown" || probed.contains("4 channels") || probed.contains("ambisonic"),
                     qPrintable(name + ": " + probed));
            QVERIFY(!workspace.read(name).left(200).contains("\x21\x07\xD3\x11")); // The middle of the GUID for FuMa.
            CHECK_BELOW(peakDifference(workspace.readAudio(name).interleaved, render(scene).interleaved), 1e-7);
        }
        CHECK_HOLDS(failureOf([&] { exportScene(scene, {}, workspace.file("a.flac")); }),
                    "a.flac: FLAC labels 4 channels");
    }

    void aWavPastFourGibibytesBecomesRf64()
    {
        const Workspace workspace;
        for (const std::int64_t frames : {1'000, 200'000'000}) {
            AtomicFile file(workspace.file("long.wav"));
            AudioWriter writer(file, {.rateHz = 48000, .layout = Layout::named("7.1"), .frames = frames});
            writer.write(Samples(800));
            writer.finish();
            file.commit();
            QCOMPARE(workspace.read("long.wav").left(4), frames > 1'000 ? "RF64" : "RIFF");
        }
    }

    void sixteenBitsAreDithered()
    {
        const Workspace workspace;
        // A third of a step: rounding alone would leave nothing.
        exportScene(sceneOf({sourceAt(0, 0, toneAt(2, 1000, -103))}, "mono"), {.samples = SampleFormat::Int16},
                    workspace.file("out.wav"));
        const Samples samples = workspace.readAudio("out.wav").interleaved;
        CHECK_NEAR(bandLevelDb(samples, 998, 1002), -103, 0.3);
        CHECK_NEAR(bandLevelDb(samples, 2000, 14000), decibels(0.25 * 0x1p-30 / 2),
                   0.2); // Triangular dither leaves a quarter step squared.
    }

    void clippingSaturatesAndWarns()
    {
        const Workspace workspace;
        const Scene scene = sceneOf({sourceAt(0, 0, toneAt(1, 100, 3))}, "mono");
        Samples wanted = render(scene).interleaved;
        const auto over = std::ranges::count_if(wanted, [](float sample) { return std::abs(sample) > 1; });
        std::ranges::for_each(wanted, [](float &sample) { sample = std::clamp(sample, -1.0F, 1.0F); });
        for (const char *name : {"out.wav", "out.flac"}) {
            QString warning;
            const ExportReport report = exportScene(scene, {}, workspace.file(name), {},
                                                    [&](const std::string &text) { warning += text.c_str(); });
            QCOMPARE(report.clippedSamples, over);
            CHECK_NEAR(report.peakDb, 6.01, 0.01);
            CHECK_HOLDS(warning, "samples clipped");
            CHECK_BELOW(peakDifference(workspace.readAudio(name).interleaved, wanted), 2e-7);
        }
    }

    void normalisingSetsTheLoudness()
    {
        const Workspace workspace;
        // By the standard, a 997 Hz sine reads as its mean square. The meter works in steps of 0.1 LU.
        CHECK_NEAR(exportScene(sceneOf({sourceAt(0, 0, toneAt(3, 997))}), {}, workspace.file("out.wav")).lufs, -20,
                   0.1);
        for (const double levelDb : {-3, -100}) {
            const ExportReport report = exportScene(sceneOf({sourceAt(0, 0, toneAt(3, 997, levelDb))}),
                                                    {.normaliseLufs = -23}, workspace.file("out.wav"));
            CHECK_NEAR(report.lufs, -23, 0.15);
            CHECK_NEAR(workspace.readAudio("out.wav").levelDb(), -23, 0.15);
        }
        CHECK_NEAR(exportScene(sceneOf({sourceAt(0, 0, whiteSound(-20, 0.2))}, "ring:70"), {.normaliseLufs = -30},
                               workspace.file("out.wav"))
                       .lufs,
                   -30, 0.15);
    }

    void stemsHaveSafeNamesAndAddUp()
    {
        const Workspace workspace;
        Scene scene = sceneOf({sourceAt(40, 90, fullSound()), sourceAt(-70, 200)});
        scene.sources[0].name = "../Fire";
        scene.sources[1].name = "Wind";
        exportScene(scene, {.samples = SampleFormat::Float, .stems = true}, workspace.file("stems"));
        QCOMPARE(workspace.list("stems"), (QStringList{"01-.._Fire.wav", "02-Wind.wav"}));
        const Samples both = sum(workspace.readAudio("stems/01-.._Fire.wav").interleaved,
                                 workspace.readAudio("stems/02-Wind.wav").interleaved);
        CHECK_BELOW(peakDifference(both, render(scene, 0, {.engine = EngineKind::PerSource}).interleaved), 1e-6);
    }

    void variationsTakeSuccessiveSeeds()
    {
        const Workspace workspace;
        Scene scene = sceneOf({sourceAt(0)});
        exportScene(scene, {.samples = SampleFormat::Float, .variations = 2}, workspace.file("gust.wav"));
        QCOMPARE(workspace.list(), (QStringList{"gust-01.wav", "gust-02.wav"}));
        scene.seed = 2;
        QCOMPARE(peakDifference(workspace.readAudio("gust-02.wav").interleaved, render(scene).interleaved), 0);
    }

    void aLoopIsMarkedInAWav()
    {
        const Workspace workspace;
        exportScene(sceneOf({sourceAt(0)}, "5.1"), {.loop = true}, workspace.file("loop.wav"));
        const QByteArray bytes = workspace.read("loop.wav");
        const char *chunk = bytes.constData() + bytes.indexOf("smpl");
        QVERIFY(bytes.contains("smpl"));
        QCOMPARE(qFromLittleEndian<quint32>(chunk + 36), 1U);
        QCOMPARE(qFromLittleEndian<quint32>(chunk + 52), 0U);
        QCOMPARE(qFromLittleEndian<quint32>(chunk + 56), 47999U);
    }

    void aCancelledExportLeavesNothing()
    {
        const Workspace workspace;
        const Progress halfway([](double fraction) { return fraction < 0.6; });
        const Scene scene = sceneOf({sourceAt(0), sourceAt(0), sourceAt(0)});
        QCOMPARE(failureOf([&] { exportScene(scene, {.stems = true}, workspace.file("stems"), halfway); }),
                 "cancelled");
        QCOMPARE(workspace.list(), QStringList());
    }
};

SOUGH_TEST(ExportTest)
#include "ExportTest.moc"
