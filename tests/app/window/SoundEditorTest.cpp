#include "core/edit/Levels.h"
#include "tests/app/window/Rig.h"
#include "tests/support/Sounds.h"
#include "widgets/CurveEditor.h"
#include "widgets/sound/LevelViews.h"

#include <QAbstractButton>
#include <QPointingDevice>

using namespace sough;
using namespace sough::test;

namespace {

/// Half a second of noise in two bands at 2 kHz scatters by 0.3 dB, and the window leaks a little at their edges.
constexpr double kScatterDb = 1.5;

Scene monoScene(const SoundPtr &sound)
{
    return sceneOf({sourceAt(0, 0, sound)}, "mono");
}

/// Four seconds, with each band at -50 dB.
Scene steadyScene()
{
    return monoScene(drawnSound(4, [](double /*seconds*/, std::size_t /*band*/) { return -50; }));
}

/// Silence, but for bands 16 to 19 in the second second.
Scene patchScene()
{
    return monoScene(drawnSound(4, [](double seconds, std::size_t band) {
        return seconds > 1 && seconds < 2 && band >= 16 && band < 20 ? -30 : kSilenceDb;
    }));
}

void selectPatch(Rig &rig)
{
    rig.key(Qt::Key_V);
    Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.9, 13.5), rig.cell(2.1, 22.5));
}

} // namespace

class SoundEditorTest : public QObject {
    Q_OBJECT

private slots:
    void aStrokeRaisesThoseBandsAtThatTimeAndUndoRestoresTheSamples()
    {
        Rig rig(steadyScene());
        const Audio before = render(rig.scene());
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 18), rig.cell(2, 18));
        const Audio after = render(rig.scene());
        // The brush paints -30 dB, a little less off its middle.
        CHECK_BETWEEN(cellsDb(after, 1.2, 1.8, 17, 19) - cellsDb(before, 1.2, 1.8, 17, 19), 17, 20.5);
        // The noise is the same, so what the brush missed is too.
        CHECK_NEAR(cellsDb(after, 1.2, 1.8, 26, 30), cellsDb(before, 1.2, 1.8, 26, 30), 0.1);
        QVERIFY(after.between(2.5, 4).interleaved == before.between(2.5, 4).interleaved);
        QCOMPARE(rig.document.history().count(), 1);
        QCOMPARE(rig.document.history().undoText(), "Draw");

        rig.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(render(rig.scene()).interleaved == before.interleaved);
        QVERIFY(!rig.window.isWindowModified());
        rig.key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(render(rig.scene()).interleaved == after.interleaved);
    }

    void onAReversedSourceAnEditAtThePlayheadIsHeardAtThatTime()
    {
        Rig rig(steadyScene());
        rig.find<QAbstractButton>("Backwards")->click();
        CHECK_NEAR(rig.playback.soundSeconds(), 4, 0.01);
        rig.playback.seek(0.5);
        const SpectrumBars *const bars = rig.find<SpectrumBars>();
        Rig::drag(bars, {bars->levelScale().px(-100), bars->bandScale().px(22.5)},
                  {bars->levelScale().px(-100), bars->bandScale().px(31.5)});
        CHECK_BELOW(cellsDb(render(rig.scene()), 0.48, 0.52, 25, 31), -70);

        rig.key(Qt::Key_Space);
        rig.listenAndWatch(0.7);
        const double playheadSeconds = rig.playback.soundSeconds();
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(playheadSeconds - 0.2, 18), rig.cell(playheadSeconds + 0.2, 18));
        const auto leadDb = [&rig] {
            const Audio audio = render(rig.scene());
            return cellsDb(audio, 1.1, 1.3, 17, 19) - cellsDb(audio, 2.7, 2.9, 17, 19);
        };
        // The brush paints 20 dB over the rest, and the mirrored time is 2.8 s.
        CHECK_ABOVE(leadDb(), 15);

        // A selection round the playhead takes the same stroke.
        rig.key(Qt::Key_Space);
        CHECK_NEAR(rig.playback.soundSeconds(), playheadSeconds, 0.01);
        rig.key(Qt::Key_V);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(playheadSeconds - 0.4, 12), rig.cell(playheadSeconds + 0.4, 24));
        rig.key(Qt::Key_Delete);
        CHECK_BELOW(leadDb(), -20);
    }

    void aStrokeIsHeardWhileTheButtonIsDownAndEscapeTakesItBack()
    {
        Rig rig(monoScene(blankSound(4)));
        rig.key(Qt::Key_Space);
        Rig::pull(rig.find<EnvelopeView>(), rig.cell(0.1, 18), rig.cell(3, 18));
        CHECK_ABOVE(rig.listen(1).levelDb(), -32);
        rig.key(Qt::Key_Escape);
        Rig::mouse(QTest::MouseRelease, rig.find<EnvelopeView>(), rig.cell(3, 18));
        CHECK_BELOW(rig.listen(1).between(0.1, 1).levelDb(), -120);
        rig.key(Qt::Key_E);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 18), rig.cell(2, 18));
        // Neither the cancelled stroke nor erasing silence is a step.
        QCOMPARE(rig.document.history().count(), 0);
    }

    void eachBrushDoesItsJob_data()
    {
        QTest::addColumn<int>("key");
        QTest::addColumn<double>("leastDb");
        QTest::addColumn<double>("mostDb");
        QTest::newRow("raise") << int{Qt::Key_U} << 5.0 << 6.2;
        QTest::newRow("lower") << int{Qt::Key_J} << -6.2 << -5.0;
        QTest::newRow("erase") << int{Qt::Key_E} << -150.0 << -20.0;
    }

    void eachBrushDoesItsJob()
    {
        QFETCH(int, key);
        QFETCH(double, leastDb);
        QFETCH(double, mostDb);
        Rig rig(steadyScene());
        const Audio before = render(rig.scene());
        rig.key(key);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 18), rig.cell(2, 18));
        CHECK_BETWEEN(cellsDb(render(rig.scene()), 1.2, 1.8, 17.3, 18.7) - cellsDb(before, 1.2, 1.8, 17.3, 18.7),
                      leastDb, mostDb);
    }

    void aLineOnANewBlankSoundIsASweep()
    {
        Rig rig(sceneOf({}, "mono"));
        rig.key(Qt::Key_B, Qt::ControlModifier);
        rig.type("Length", "2,5");
        rig.accept();
        QCOMPARE(rig.source().sound->durationSeconds(), 2.5);
        rig.key(Qt::Key_I);
        const EnvelopeView *const view = rig.find<EnvelopeView>();
        // The detour leaves no trace.
        Rig::pull(view, rig.cell(0.25, 8), rig.cell(0.5, 30));
        Rig::mouse(QTest::MouseMove, view, rig.cell(2.25, 28));
        Rig::mouse(QTest::MouseRelease, view, rig.cell(2.25, 28));
        const Audio audio = render(rig.source().sound);
        for (const double seconds : {0.5, 1.25, 2.0}) {
            const double hz = centreHz(audio.between(seconds - 0.1, seconds + 0.1).channel(0));
            // The line climbs two bands in the time measured.
            CHECK_NEAR(bandPosition(hz), 8 + 10 * (seconds - 0.25), 1);
        }
    }

    void aLightPenPaintsMoreQuietly()
    {
        Rig rig(monoScene(blankSound(4)));
        EnvelopeView *const view = rig.find<EnvelopeView>();
        for (const auto &[pressure, seconds] : {std::pair(1.0, 0.5), std::pair(0.5, 2.5)}) {
            QTabletEvent touch(QEvent::TabletPress, QPointingDevice::primaryPointingDevice(), {}, {}, pressure, 0, 0, 0,
                               0, 0, {}, Qt::LeftButton, Qt::LeftButton);
            QApplication::sendEvent(view, &touch);
            Rig::drag(view, rig.cell(seconds, 18), rig.cell(seconds + 1, 18));
        }
        const Audio audio = render(rig.scene());
        // Amplitude goes with the square of the pressure.
        CHECK_NEAR(audio.between(0.6, 1.4).levelDb() - audio.between(2.6, 3.4).levelDb(), 12, kScatterDb);
    }

    void aSelectionMovesAndScales()
    {
        Rig rig(patchScene());
        selectPatch(rig);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1.5, 18), rig.cell(2.5, 24));
        Audio audio = render(rig.scene());
        CHECK_BELOW(audio.between(1, 1.8).levelDb(), -120);
        CHECK_NEAR(cellsDb(audio, 2.1, 2.9, 22, 26), -24, kScatterDb);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1.9, 24), rig.cell(0.7, 24));
        audio = render(rig.scene());
        CHECK_NEAR(cellsDb(audio, 1, 2.8, 22, 26), -24, kScatterDb);
        QCOMPARE(rig.document.history().undoText(), "Scale Selection");
    }

    void aSelectionIsCopiedFadedReversedCroppedAndDeleted()
    {
        Rig rig(patchScene());
        selectPatch(rig);
        rig.trigger("fadeIn");
        CHECK_ABOVE(centreSeconds(render(rig.scene()).channel(0)), 1.7);
        rig.trigger("reverse");
        CHECK_BELOW(centreSeconds(render(rig.scene()).channel(0)), 1.3);
        const double levelDb = render(rig.scene()).between(1, 2).levelDb();

        rig.key(Qt::Key_C, Qt::ControlModifier);
        Rig::mouse(QTest::MouseClick, rig.find("Ruler of the sound"), {rig.cell(2.4, 0).x(), 10});
        rig.key(Qt::Key_V, Qt::ControlModifier);
        CHECK_NEAR(render(rig.scene()).between(2.5, 3.5).levelDb(), levelDb, kScatterDb);
        rig.key(Qt::Key_G, Qt::ControlModifier);
        rig.type("At the start", "-10");
        rig.accept();
        rig.key(Qt::Key_K, Qt::ControlModifier);
        // A pixel is 6 ms.
        CHECK_NEAR(rig.source().sound->durationSeconds(), 1.2, 0.012);
        CHECK_NEAR(render(rig.scene()).between(0.1, 1.1).levelDb(), levelDb - 10, kScatterDb);

        rig.key(Qt::Key_A, Qt::ControlModifier);
        rig.key(Qt::Key_Delete);
        CHECK_BELOW(render(rig.scene()).levelDb(), -120);
        QCOMPARE(rig.scene().sources.size(), 1);
    }

    void aSelectionLoops()
    {
        Rig rig(patchScene());
        rig.key(Qt::Key_V);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1.2, 10), rig.cell(1.7, 25));
        rig.key(Qt::Key_Space, Qt::ShiftModifier);
        CHECK_NEAR(rig.listen(3).levelDb(), -24, kScatterDb);
        CHECK_BETWEEN(rig.playback.transport()->positionSeconds(), 1.19, 1.71);
    }

    void theLevelCurvesAndTheBarsCanBeDragged()
    {
        Rig rig(steadyScene());
        const LevelCurve *const curve = rig.find<LevelCurve>();
        const auto level = [&](double seconds, double levelDb) {
            return QPointF(curve->timeScale().px(seconds), curve->levelScale().px(levelDb));
        };
        // A pixel of the curve is 1.4 dB, and one of the bars less.
        Rig::drag(curve, level(0.2, -60), level(1.2, -60));
        CHECK_NEAR(render(rig.scene()).between(0.3, 1.1).levelDb(), -60, 1.5);
        Rig::mouse(QTest::MouseClick, rig.find<EnvelopeView>(), {10, rig.cell(0, 24.5).y()});
        Rig::drag(curve, level(1.5, -42), level(2.5, -42));
        const Audio audio = render(rig.scene());
        CHECK_NEAR(cellsDb(audio, 1.6, 2.4, 24, 25), -42, kScatterDb);
        CHECK_NEAR(cellsDb(audio, 1.6, 2.4, 27, 28), -50, kScatterDb);

        Rig::mouse(QTest::MouseClick, rig.find("Ruler of the sound"), {rig.cell(3.25, 0).x(), 10});
        const SpectrumBars *const bars = rig.find<SpectrumBars>();
        Rig::drag(bars, {bars->levelScale().px(-100), bars->bandScale().px(22.5)},
                  {bars->levelScale().px(-100), bars->bandScale().px(31.5)});
        CHECK_BELOW(cellsDb(render(rig.scene()), 3.23, 3.27, 25, 31), -75);
    }

    void aCrackleCanBeMovedDeletedAndItsLayerSoloed()
    {
        Layers layers = steadyScene().sources[0].sound->layers();
        BandValues levelsDb{};
        levelsDb.fill(kSilenceDb);
        levelsDb[24] = -10;
        layers.crackles = Crackles({{.seconds = 1, .levels = LevelRow::fromDb(levelsDb)}});
        Rig rig(monoScene(blankSound(4)->withLayers(layers)));
        rig.find<QAbstractButton>("Solo Crackles")->click();
        CHECK_NEAR(centreSeconds(render(rig.scene()).channel(0)), 1, 0.01);
        rig.key(Qt::Key_V);
        Rig::mouse(QTest::MouseClick, rig.find<EnvelopeView>(), rig.cell(1, 24.5));
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 24.5), rig.cell(3, 24.5));
        // A pixel is 6 ms.
        CHECK_NEAR(centreSeconds(render(rig.scene()).channel(0)), 3, 0.015);
        rig.key(Qt::Key_Delete);
        CHECK_BELOW(render(rig.scene()).levelDb(), -120);
        rig.find<QAbstractButton>("Solo Crackles")->click();
        QVERIFY(render(rig.scene()).interleaved == render(steadyScene()).interleaved);
    }

    void aChirpIsDrawnAndCanBeMovedByItsTailLevelledAndDeleted()
    {
        const Chirp chirp{.seconds = 1,
                          .hz = static_cast<float>(hzAtBandPosition(18.5)),
                          .glideHzPerSecond = 8000,
                          .riseSeconds = 0.15F,
                          .fallSeconds = 0.15F};
        Layers layers = steadyScene().sources[0].sound->layers();
        layers.chirps = Chirps({chirp});
        Rig rig(monoScene(blankSound(4)->withLayers(layers)));
        EnvelopeView *const view = rig.find<EnvelopeView>();
        const QPointF tail = rig.cell(1.08, bandPosition(chirp.hzAt(1.08)));
        // No level of the bed has more green than red.
        const auto isGreenAt = [&](QPointF pixel) {
            const QImage picture = view->grab(QRect(pixel.toPoint() - QPoint(1, 1), QSize(3, 3))).toImage();
            return std::ranges::any_of(std::array{0, 1, 2}, [&](int y) {
                return picture.pixelColor(1, y).green() > picture.pixelColor(1, y).red() + 20;
            });
        };
        QVERIFY(isGreenAt(tail) && !isGreenAt(rig.cell(1.08, 18.5)));

        rig.find<QAbstractButton>("Solo Chirps")->click();
        const double levelDb = render(rig.scene()).levelDb();
        CHECK_NEAR(levelDb, decibels(chirp.energy() / 4), 0.01);
        rig.key(Qt::Key_V);
        Rig::mouse(QTest::MouseClick, view, tail);
        Rig::drag(view, tail, tail + rig.cell(3, 24) - rig.cell(1, 18));
        rig.type("Chirps", "-6");
        const Audio moved = render(rig.scene());
        CHECK_NEAR(centreSeconds(moved.channel(0)), 3, 0.015);      // A pixel is 6 ms.
        CHECK_NEAR(cellsDb(moved, 0, 4, 22, 27), levelDb - 6, 0.3); // The measure's windows overlap unevenly.
        view->setFocus();
        rig.key(Qt::Key_Delete);
        CHECK_BELOW(render(rig.scene()).levelDb(), -120);
    }

    void aPulseTrainIsTakenByItsDottedLine()
    {
        Rig rig(monoScene(trainAt(2, 200, 10, 0.8, false)));
        rig.key(Qt::Key_V);
        Rig::mouse(QTest::MouseClick, rig.find<EnvelopeView>(), rig.cell(1, bandPosition(200)));
        CHECK_NEAR(render(rig.scene()).levelDb(), -20, 0.2);
        rig.key(Qt::Key_Delete);
        CHECK_BELOW(render(rig.scene()).levelDb(), -120);
    }

    void theRecordingAndItsResynthesisShareAPlayheadAndAxes()
    {
        Rig rig(sceneOf({}, "mono"));
        const Samples noise = whiteNoise(3, -20);
        rig.folder.writeAudio("noise.wav", interleave({noise}));
        rig.files.add({rig.folder.path("noise.wav")});
        rig.settle();
        rig.key(Qt::Key_B);
        rig.key(Qt::Key_Space);
        const Audio made = rig.listen(1);
        rig.key(Qt::Key_A);
        const Audio original = rig.listen(1);
        // After the crossfade it is the file's own samples, from where the resynthesis had got to.
        CHECK_BELOW(peakDifference(original.between(0.1, 1).interleaved, std::span(noise).subspan(52800, 43200)), 1e-6);
        CHECK_NEAR(made.levelDb(), original.levelDb(), kScatterDb);

        rig.key(Qt::Key_4, Qt::ControlModifier);
        const auto meanDb = [&](const QString &view) {
            double power = 0;
            for (int step = 0; step < 100; ++step) {
                power +=
                    powerFromDb(rig.find<SpectrogramView>(view)->spectrogram().levelDbAt(1 + step / 100.0, 24.5)) / 100;
            }
            return dbFromPower(power);
        };
        const double bandDb = bandLevelDb(noise, hzAtBandPosition(24), hzAtBandPosition(25));
        CHECK_NEAR(meanDb("Recording"), bandDb, kScatterDb);
        CHECK_NEAR(meanDb("Result"), bandDb, kScatterDb);
        rig.key(Qt::Key_E);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.5, 24.5), rig.cell(2.5, 24.5));
        rig.settle();
        CHECK_BELOW(meanDb("Result"), bandDb - 20);
        CHECK_NEAR(meanDb("Recording"), bandDb, kScatterDb);

        rig.key(Qt::Key_R, Qt::ControlModifier);
        rig.type("Length", "0.5");
        rig.accept();
        CHECK_NEAR(rig.source().sound->durationSeconds(), 0.5, 1e-4);
        CHECK_NEAR(cellsDb(render(rig.source().sound), 0, 0.5, 24, 25), bandDb, kScatterDb);
    }

    void aTransformationIsHeardAtOnceAndIsOneStep()
    {
        Rig rig(steadyScene());
        for (const bool accepted : {false, true}) {
            rig.key(Qt::Key_T, Qt::ControlModifier);
            rig.type("Stretch", "0,5");
            const CurveEditor *const equaliser = rig.find<CurveEditor>("Equaliser");
            Rig::mouse(QTest::MouseClick, equaliser, equaliser->pixelOf({.at = 10, .value = 0}));
            Rig::drag(equaliser, equaliser->pixelOf({.at = 20, .value = 0}),
                      equaliser->pixelOf({.at = 20, .value = 12}));
            rig.settle();
            const Audio audio = render(rig.scene());
            QCOMPARE(audio.seconds(), 2.0);
            CHECK_NEAR(cellsDb(audio, 0, 2, 24, 25), -38, kScatterDb);
            accepted ? rig.accept() : rig.key(Qt::Key_Escape);
            QCOMPARE(rig.source().sound->durationSeconds(), accepted ? 2 : 4);
            QCOMPARE(rig.document.history().count(), accepted ? 1 : 0);
        }
    }

    void theWheelZoomsAboutThePointerDownToMilliseconds()
    {
        Rig rig(steadyScene());
        EnvelopeView *const view = rig.find<EnvelopeView>();
        const QPointF at = rig.cell(3, 16);
        QWheelEvent wheel(at, at, {}, {0, 40 * 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(view, &wheel);
        CHECK_NEAR(view->timeScale().until - view->timeScale().from, 0.01, 1e-9);
        CHECK_NEAR(view->timeScale().value(at.x()), 3, 1e-9);
        rig.key(Qt::Key_F);
        QCOMPARE(view->timeScale().until - view->timeScale().from, 4.0);
    }
};

SOUGH_TEST(SoundEditorTest)
#include "SoundEditorTest.moc"
