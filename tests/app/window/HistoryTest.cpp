#include "app/window/Document.h"
#include "core/edit/Levels.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Plates.h"
#include "tests/support/Scenes.h"

using namespace sough;
using namespace sough::test;

namespace {

/// A minute of rows, no two chunks of which are the same.
constexpr double kMinuteBytes = 60 / Envelope::kStandardHopSeconds * sizeof(LevelRow);

SoundPtr minuteOfRows()
{
    return drawnSound(60, [](double seconds, std::size_t /*band*/) { return -30 - seconds / 10; });
}

void replaceSound(Document &document, const SoundPtr &sound)
{
    document.edit("Replace", document.replacingSound(sound));
}

void lowerWholeSound(Document &document)
{
    Transformation quieter;
    quieter.gainDb = -1;
    replaceSound(document, transformed(*document.currentSound(), quieter));
}

double heldBytes(const Document &document)
{
    return static_cast<double>(document.history().heldBytes());
}

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void theOldestStepsAreForgottenAndTheirSoundsFreed()
    {
        Document document(static_cast<std::size_t>(10.5 * kMinuteBytes));
        document.reset(sceneOf({sourceAt(0, 0, minuteOfRows())}), "Test");
        std::vector<std::weak_ptr<const Sound>> sounds;
        for (int step = 0; step < 30; ++step) {
            lowerWholeSound(document);
            sounds.emplace_back(document.currentSound());
        }
        QCOMPARE(document.history().count(), 10);
        QCOMPARE(std::ranges::count_if(sounds, &std::weak_ptr<const Sound>::expired), 19);
        while (document.history().canUndo()) {
            document.undo();
        }
        QCOMPARE(document.currentSound(), sounds[19].lock());
        QVERIFY(document.isModified());

        // A new step frees those that were undone.
        document.edit("Seed", [](Scene &scene) { ++scene.seed; });
        CHECK_BELOW(heldBytes(document), 3000);
        QVERIFY(sounds.back().expired());
    }

    void theLatestStepStaysHoweverLarge()
    {
        Document document(1);
        document.reset(sceneOf({sourceAt(0)}), "Test");
        for (int step = 0; step < 10; ++step) {
            lowerWholeSound(document);
        }
        QCOMPARE(document.history().count(), 1);
    }

    void aStrokeCostsOnlyTheRowsThatItChanged()
    {
        Document document;
        document.reset(sceneOf({sourceAt(0, 0, minuteOfRows())}), "Test");
        Envelope bed = document.currentSound()->layers().bed;
        bed.setRow(5000, LevelRow::silent());
        replaceSound(document, withBed(*document.currentSound(), bed));
        CHECK_BETWEEN(heldBytes(document), 8192, kMinuteBytes / 40);
    }

    void aSoundCountsOnceAndOnlyWhenItsLastSourceHasGone()
    {
        Document document;
        const Source source = sourceAt(0, 0, minuteOfRows());
        document.reset(sceneOf({source, source, source}), "Test");
        document.edit("Delete",
                      [](Scene &scene) { scene.sources.eraseIf([](const Source &each) { return each.id == 1; }); });
        CHECK_BELOW(heldBytes(document), 4000);
        document.edit("Delete", [](Scene &scene) { scene.sources = {}; });
        CHECK_NEAR(heldBytes(document), kMinuteBytes, kMinuteBytes / 40);
    }

    void aSoundThatIsMoreThanItsLayersCountsForMore()
    {
        const auto bytesOfReplacing = [](const SoundPtr &sound) {
            Document document;
            document.reset(sceneOf({sourceAt(0, 0, sound)}), "Test");
            replaceSound(document, whiteSound());
            return heldBytes(document);
        };
        const SoundPtr picture = whiteSound()->withLayers(rollingSound()->layers());
        // Each contact has at least 45 filter coefficients.
        const double contactCount = static_cast<double>(contactTimes(*rollingSound()).size());
        CHECK_ABOVE(bytesOfReplacing(rollingSound()) - bytesOfReplacing(picture), contactCount * 45 * sizeof(float));
    }

    void theLengthFollowsEveryEditAndUndo()
    {
        Document document;
        document.reset(sceneOf({sourceAt(0, 0, whiteSound(-20, 2)), sourceAt(0, 0, whiteSound(-20, 3))}), "Test");
        QCOMPARE(document.lengthSeconds(), 3);
        document.edit("Start", forSources({1}, [](Source &source) { source.startSeconds = 5; }));
        QCOMPARE(document.lengthSeconds(), 7);
        document.edit("Length", [](Scene &scene) { scene.durationSeconds = 1; });
        QCOMPARE(document.lengthSeconds(), 1);
        document.undo();
        QCOMPARE(document.lengthSeconds(), 7);
        document.undo();
        QCOMPARE(document.lengthSeconds(), 3);
        document.edit("Delete", [](Scene &scene) { scene.sources.pop_back(); });
        QCOMPARE(document.lengthSeconds(), 2);
    }

    void movingOneOfThousandsCostsThatOne()
    {
        Scene scene = sceneOf({sourceAt(0)});
        scatterSource(scene, 1, {.copies = 4999});
        Document document;
        document.reset(scene, "Test");
        document.edit("Move", forSources({2500}, [](Source &source) { source.azimuthDeg = 7; }));
        CHECK_BETWEEN(heldBytes(document), sizeof(Source), 4000);
    }
};

SOUGH_TEST(HistoryTest)
#include "HistoryTest.moc"
