#include "core/models/rolling/RollingSound.h"
#include "tests/app/window/Rig.h"
#include "tests/support/Plates.h"
#include "widgets/NumberField.h"
#include "widgets/rolling/ContactSpectrumView.h"
#include "widgets/rolling/ContactView.h"

#include <QComboBox>
#include <QSignalSpy>
#include <QStatusBar>

using namespace sough;
using namespace sough::test;

namespace {

/// Five contacts, 0.2 s apart from 0.1 s on.
Scene sparseScene()
{
    RollingData data{.durationSeconds = 1};
    for (std::size_t index = 0; index < 5; ++index) {
        data.contacts.emplace_back(RollingSound::of(*rollingSound())->contacts()[10 * index]).seconds =
            0.1 + 0.2 * static_cast<double>(index);
    }
    return sceneOf({{.name = "Ball", .sound = RollingSound::make(data)}}, "mono");
}

struct ContactRig : Rig {
    explicit ContactRig(const Scene &scene = sparseScene()) : Rig(scene) {}

    ContactView *view = find<ContactView>();

    QPointF at(double seconds) const { return {view->timeScale().px(seconds), 60}; }
    std::vector<double> times() const { return contactTimes(*source().sound); }
    /// A pixel.
    double slack() const { return view->timeScale().perPx(); }
};

} // namespace

class ContactEditorTest : public QObject {
    Q_OBJECT

private slots:
    void crowdedContactsLeaveTheirPinsToTheStrongest()
    {
        QCOMPARE(ContactRig().view->pinned().size(), 5);
        RollingData data{.durationSeconds = 4};
        const std::span<const Contact> struck = RollingSound::of(*rollingSound())->contacts();
        for (std::size_t index = 0; index < 390; ++index) {
            data.contacts.emplace_back(struck[index % 20]).seconds = 0.01 * static_cast<double>(index + 1);
        }
        const ContactRig rig(sceneOf({{.name = "Ball", .sound = RollingSound::make(data)}}, "mono"));
        const std::vector<const Contact *> pins = rig.view->pinned();
        QCOMPARE(pins[0], rig.view->current());
        QCOMPARE(contactLevelDb(*pins[1]), contactLevelDb(std::ranges::max(data.contacts, {}, contactLevelDb)));
        std::set<double> places;
        for (const Contact *const pin : pins) {
            places.insert(rig.at(pin->seconds).x());
        }
        // Eight pixels, less one for rounding, and no gap that would hold another.
        QVERIFY(std::ranges::adjacent_find(places, [](double a, double b) { return b - a < 7 || b - a > 18; }) ==
                places.end());
    }

    void aContactIsMovedAsOneStepAndHeardThere()
    {
        ContactRig rig;
        const auto before = rig.times();
        const ShapePtr shape = RollingSound::of(*rig.source().sound)->contacts()[1].shape;
        Rig::drag(rig.view, rig.at(0.3), rig.at(0.3) + QPointF(1, 0));
        QCOMPARE(rig.view->currentIndex(), 1U);
        QCOMPARE(rig.document.history().count(), 0);

        Rig::drag(rig.view, rig.at(0.3), rig.at(0.62));
        QCOMPARE(rig.document.history().undoText(), "Move Contact");
        QCOMPARE(rig.document.history().count(), 1);
        CHECK_NEAR(rig.times()[2], 0.62, rig.slack());
        QCOMPARE(rig.view->current()->shape, shape);
        rig.key(Qt::Key_Space);
        const Audio heard = rig.listen(0.8);
        CHECK_ABOVE(heard.between(0.61, 0.65).levelDb(), heard.between(0.29, 0.33).levelDb() + 40);

        rig.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(rig.times(), before);
        QCOMPARE(rig.view->current()->shape, shape);
        Rig::pull(rig.view, rig.at(0.5), rig.at(0.05));
        CHECK_NEAR(rig.times()[0], 0.05, rig.slack());
        rig.key(Qt::Key_Escape);
        Rig::mouse(QTest::MouseRelease, rig.view, rig.at(0.05));
        QCOMPARE(rig.times(), before);
    }

    void contactsAreAddedAndDeleted()
    {
        ContactRig rig;
        Rig::mouse(QTest::MouseDClick, rig.view, rig.at(0.45));
        QCOMPARE(rig.times().size(), 6U);
        CHECK_NEAR(rig.view->current()->seconds, 0.45, rig.slack());
        QCOMPARE(rig.view->current()->shape, RollingSound::of(*rig.source().sound)->contacts()[3].shape);
        rig.key(Qt::Key_Left);
        rig.key(Qt::Key_Delete);
        QCOMPARE(rig.times().size(), 5U);
        CHECK_NEAR(rig.times()[1], 0.45, rig.slack());

        Rig::drag(rig.view, rig.at(0.7), rig.at(0.4), Qt::ShiftModifier);
        Rig::drag(rig.view, rig.at(0.8), rig.at(0.4));
        QCOMPARE(rig.view->selectedCount(), 3U);
        Rig::click(rig.find("Delete the contact"));
        QCOMPARE(rig.times().size(), 2U);
        Rig::click(rig.find("Add a contact"));
        QCOMPARE(rig.times()[0], 0);
        QCOMPARE(rig.document.history().count(), 4);

        const QSignalSpy remarks(rig.window.statusBar(), &QStatusBar::messageChanged);
        for (int press = 0; press < 3; ++press) {
            rig.key(Qt::Key_Delete);
        }
        QCOMPARE(rig.times().size(), 1U);
        CHECK_HOLDS(remarks.last()[0].toString(), "at least one");
    }

    void timeAndStrengthCanBeTyped()
    {
        ContactRig rig;
        rig.type("Time", "0.4");
        rig.type("Strength", "-20");
        QCOMPARE(rig.times()[1], 0.4);
        // Its energy, which is all within these 100 ms, is given as a level over 10 ms.
        CHECK_NEAR(render(rig.source().sound).between(0.39, 0.49).levelDb(), -30, 0.1);
    }

    void aRunIsLevelledMovedAndDeletedAsOne()
    {
        ContactRig rig;
        const double beforeDb = render(rig.source().sound).levelDb();
        Rig::mouse(QTest::MouseClick, rig.view, rig.at(0.1));
        rig.key(Qt::Key_A, Qt::ControlModifier);
        rig.type("Strength", QString::number(contactLevelDb(*rig.view->current()) - 6));
        CHECK_NEAR(render(rig.source().sound).levelDb(), beforeDb - 6, 0.01);
        Rig::drag(rig.view, rig.at(0.3), rig.at(0.35));
        CHECK_NEAR(rig.times()[4], 0.95, rig.slack());
        // Del means the contact, whichever of the panel's controls has the focus.
        rig.type("Strength", "-20");
        rig.key(Qt::Key_Delete);
        QCOMPARE(rig.times().size(), 4U);
    }

    void theSpectrumIsThatOfTheSelectedContact()
    {
        ContactRig rig;
        const ContactSpectrumView *const view = rig.find<ContactSpectrumView>();
        Rig::mouse(QTest::MouseClick, rig.view, rig.at(0.5));
        const ContactSpectrum &spectrum = view->spectrum();
        const Samples heard = render(rig.source().sound).between(0.49, 0.69).interleaved;
        for (const double lowHz : {300, 1200, 3400, 7000}) {
            double power = 0;
            for (std::size_t index = 1; index < spectrum.curve.size(); ++index) {
                if (const auto &point = spectrum.curve[index]; point.hz > lowHz && point.hz < 1.6 * lowHz) {
                    power += powerFromDb(point.levelDb) * (point.hz - spectrum.curve[index - 1].hz) / 100;
                }
            }
            // The curve is the filters' alone, and the noise in their source is ragged.
            CHECK_NEAR(decibels(power), bandLevelDb(heard, lowHz, 1.6 * lowHz) + decibels(20), 4);
        }
        const QSignalSpy words(view, &GestureView::pointed);
        Rig::mouse(QTest::MouseMove, view, view->pixelOf(spectrum.peaks[2]));
        CHECK_HOLDS(words.last()[0].toString(), QString("Peak   %1 Hz").arg(qRound(spectrum.peaks[2].hz)));
        QVERIFY(!spectrum.notches.empty());
        CHECK_ABOVE(rig.view->spectrogram().levelDbAt(0.505, 15), rig.view->spectrogram().levelDbAt(0.45, 15) + 30);
    }

    void roughnessBelongsToRollingSources()
    {
        Scene scene = sparseScene();
        scene.add(sourceAt(0));
        Rig rig(scene);
        rig.document.select({1});
        rig.settle();
        const QWidget *const field = rig.find("Roughness");
        const QWidget *const editor = rig.find<ContactView>();
        rig.type("Roughness", "0.4");
        QVERIFY(rig.source().roughness.is(0.4));
        rig.document.select({2});
        rig.settle();
        QVERIFY(!field->isVisible() && !editor->isVisible());
    }

    void aRecordingIsAnalysedWithTheUsersSettings()
    {
        Rig rig(sceneOf({sourceAt(0)}));
        rig.folder.writeAudio("ball.wav", interleave({recordCrossing({.seconds = 0.5})}));
        rig.trigger("analyse");
        rig.type("Recording", rig.folder.path("ball.wav"));
        rig.find<QComboBox>("Model")->setCurrentText("rolling");
        rig.settle();
        rig.type("Cut-off", "5000");
        rig.type("Threshold", "12");
        rig.type("Order below 3 kHz", "14");
        rig.accept();
        const RollingData &data = RollingSound::of(*rig.source().sound)->data();
        QCOMPARE(data.detection.cutoffHz, 5000);
        QCOMPARE(data.detection.thresholdDb, 12);
        QCOMPARE(data.contacts[2].shape->model.phases[0].bands[0].filter.reflections.size(), 14U);

        const ContactView *const view = rig.find<ContactView>();
        const Samples result = view->spectrogram().levelsDb;
        rig.find<QComboBox>("Spectrogram to show")->setCurrentIndex(1);
        rig.settle();
        CHECK_ABOVE(peakDifference(result, view->spectrogram().levelsDb), 3);
    }
};

SOUGH_TEST(ContactEditorTest)
#include "ContactEditorTest.moc"
