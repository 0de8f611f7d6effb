#include "core/models/texture/TextureSound.h"
#include "tests/app/window/Rig.h"
#include "tests/support/Textures.h"
#include "widgets/texture/CorrelationView.h"
#include "widgets/texture/LinePlot.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QTabWidget>
#include <QToolButton>

using namespace sough;
using namespace sough::test;

namespace {

using State = TakeMaker::Status::State;

constexpr int kStatisticsTab = 2;
constexpr int kTimeoutMs = 200'000;

Scene clapsAndHiss()
{
    return sceneOf({sourceAt(0, 0, analyse("texture", applause(2))), sourceAt(90)});
}

const TextureControls &controlsOf(const Rig &rig)
{
    return TextureSound::of(*rig.source().sound)->data().controls;
}

} // namespace

class TexturePanelTest : public QObject {
    Q_OBJECT

private slots:
    void itShowsTheTargetBesideTheResult()
    {
        Rig rig(clapsAndHiss());
        QTabWidget *const tabs = rig.find<QTabWidget>();
        QVERIFY(tabs->isTabVisible(kStatisticsTab));
        tabs->setCurrentIndex(kStatisticsTab);
        QVERIFY(rig.shows("Density") && !rig.shows("Convergence") && !rig.shows("SNR of Peaks and dips"));
        rig.tick("Show the measurements");
        const LinePlot *const convergence = rig.find<LinePlot>("Convergence");
        const TakeSetPtr takeSet = takeSetFor({.sound = rig.source().sound});
        QVERIFY(QTest::qWaitFor([&] { return takeSet->isFinished(0); }, kTimeoutMs));
        QTRY_COMPARE_WITH_TIMEOUT(convergence->result().size(), std::ssize(takeSet->best(0)->worstDb), kTimeoutMs);
        CHECK_ABOVE(convergence->result().last().y(), kGoalSnrDb);
        CHECK_BELOW(convergence->result().first().y(), 10);
        for (const char *name : {"Tone", "Flutter"}) {
            const LinePlot *const plot = rig.find<LinePlot>(name);
            CHECK_ABOVE(static_cast<double>(plot->target().size()), 20);
            // 30 dB of SNR is 0.15 dB on the larger values.
            const qsizetype middle = plot->target().size() / 2;
            CHECK_NEAR(plot->result()[middle].y(), plot->target()[middle].y(), 0.5);
        }
        const CorrelationView *const matrix = rig.find<CorrelationView>();
        CHECK_ABOVE(matrix->target().at(30, 25), 0.4);
        CHECK_NEAR(matrix->result().at(30, 25), matrix->target().at(30, 25), 0.05);
        QVERIFY(std::isnan(matrix->target().at(30, 26)));
        CHECK_ABOVE(rig.find<QLabel>("SNR of Peaks and dips")->text().chopped(3).toDouble(), kGoalSnrDb);

        rig.document.select({2});
        QVERIFY(!tabs->isTabVisible(kStatisticsTab));
        QCOMPARE(tabs->currentIndex(), 0);
    }

    void densityAndClassesAreUndoSteps()
    {
        Rig rig(clapsAndHiss());
        rig.find<QTabWidget>()->setCurrentIndex(kStatisticsTab);
        rig.type("Density", "-0.5");
        QCOMPARE(controlsOf(rig).density, -0.5);
        QCheckBox *const correlation = rig.find<QCheckBox>("Bands in step");
        Rig::mouse(QTest::MouseClick, correlation, {8, correlation->height() / 2.0});
        QCOMPARE(controlsOf(rig).classesOff, TextureSound::of(*rig.source().sound)->bitOfClass("correlation"));
        QVERIFY(!rig.find<QCheckBox>("Tone")->isEnabled());
        QVERIFY(QTest::qWaitFor([&] { return rig.takeSupply.takeAt(0) != nullptr; }, kTimeoutMs));
        QVERIFY(!rig.takeSupply.takeAt(0)->fit.snrDb.contains("correlation"));

        QCOMPARE(rig.document.history().count(), 2);
        rig.trigger("undo");
        QVERIFY(correlation->isChecked());
        rig.trigger("undo");
        QVERIFY(controlsOf(rig) == TextureControls());
    }

    void cancelKeepsTheBestSoFar()
    {
        Rig rig(sceneOf({sourceAt(0, 0, analyse("multires", applause(4)))}));
        QVERIFY(QTest::qWaitFor([&] { return rig.takeSupply.takeAt(0) != nullptr; }, kTimeoutMs));
        QToolButton *const button = rig.find<QToolButton>("Cancel or resume the textures");
        QCOMPARE(button->text(), "Cancel");
        Rig::click(button);
        QCOMPARE(rig.takeSupply.status().state, State::Stopped);
        rig.trigger("play");
        CHECK_NEAR(rig.listen(3).levelDb(), levelDb(applause(3)), 1.5);

        // Moving the source does not start the work again.
        rig.type("Azimuth", "30");
        QCOMPARE(button->text(), "Resume");
        Rig::click(button);
        QCOMPARE(rig.takeSupply.status().state, State::Working);
    }

    void whatMeansNothingIsSaidAndNotDone()
    {
        Rig rig(clapsAndHiss());
        rig.find<QTabWidget>()->setCurrentIndex(0);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.2, 10), rig.cell(0.8, 20));
        rig.find<EnvelopeView>()->setFocus();
        rig.trigger("selectAll");
        rig.key(Qt::Key_Delete);
        QVERIFY(!rig.document.isModified());
        QVERIFY(!rig.action("draw")->isEnabled());

        rig.document.edit("Morph", [](Scene &scene) {
            scene.sources[0].morphTo = scene.sources[1].sound;
            scene.sources[0].morph = 0.5;
        });
        CHECK_HOLDS(rig.find<QLabel>("Problem with a texture")->toolTip(), "only with its own kind");
    }

    void analysingAgainOffersTheVariants()
    {
        Rig rig(sceneOf({sourceAt(0)}));
        rig.folder.writeAudio("claps.wav", interleave({applause(1)}));
        rig.trigger("analyse");
        rig.type("Recording", rig.folder.path("claps.wav"));
        QVERIFY(!rig.find<QComboBox>("Variant")->isEnabled());
        rig.find<QComboBox>("Model")->setCurrentText("multires");
        rig.find<QComboBox>("Variant")->setCurrentText("no-correlations");
        rig.accept();
        QCOMPARE(rig.source().sound->model(), "multires");
        QVERIFY((controlsOf(rig).classesOff & TextureSound::of(*rig.source().sound)->bitOfClass("correlation")) != 0);
    }
};

SOUGH_TEST(TexturePanelTest)
#include "TexturePanelTest.moc"
