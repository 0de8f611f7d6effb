#include "core/edit/Region.h"
#include "core/io/Inputs.h"
#include "core/io/SoundFile.h"
#include "core/models/usable/PartFinder.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

using GainShape = double (*)(double seconds);

Samples noiseShapedBy(double seconds, GainShape gain)
{
    Samples samples = whiteNoise(seconds, -30);
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        samples[frame] *= static_cast<float>(gain(static_cast<double>(frame) / 48000));
    }
    return samples;
}

double slamAtFive(double seconds)
{
    return seconds < 5 ? 1 : 1 + 8 * std::exp((5 - seconds) / 0.1);
}

/// Such as "0-1 2-4", to the millisecond.
QString partsText(const Sound &sound)
{
    QStringList texts;
    const UsableParts parts = usablePartsOf(sound);
    for (const TimeRange &range : parts.ranges()) {
        texts << QString("%1-%2")
                     .arg(std::round(range.fromSeconds * 1000) / 1000)
                     .arg(std::round(range.untilSeconds * 1000) / 1000);
    }
    return texts.join(' ');
}

SoundPtr without(const Sound &sound, double fromSeconds, double untilSeconds)
{
    return withUsableParts(sound,
                           usablePartsOf(sound).excluding({.fromSeconds = fromSeconds, .untilSeconds = untilSeconds}));
}

} // namespace

Q_DECLARE_METATYPE(GainShape)

class UsablePartsTest : public QObject {
    Q_OBJECT

private slots:
    void theyAreFound_data()
    {
        QTest::addColumn<GainShape>("gain");
        QTest::addColumn<QString>("search");
        QTest::addColumn<QList<double>>("edges");
        const auto row = [](const char *name, GainShape gain, const char *search, const QList<double> &edges) {
            QTest::newRow(name) << gain << search << edges;
        };
        row("steady", [](double) { return 1.0; }, "auto", {0, 10});
        row("fades", [](double t) { return std::min({1.0, t, (10 - t) / 2}); }, "fades", {1, 8});
        row("fades kept", [](double t) { return std::min({1.0, t, (10 - t) / 2}); }, "none", {0, 10});
        row("a silent tail", [](double t) { return t < 9 ? 1.0 : 0; }, "fades", {0, 9});
        row("a dropout", [](double t) { return t < 4 || t > 6 ? 1.0 : 0; }, "fades", {0, 4, 6, 10});
        row("a slam kept", slamAtFive, "fades", {0, 10});
        row("a slam", slamAtFive, "auto", {0, 5, 5.4, 10});
        row("surf that fades",
            [](double t) { return std::min(1.0, 10 - t) * amplitudeFromDb(8 * std::cos(2 * kPi * t / 4.3)); }, "auto",
            {0, 9.6});
        row("a whoosh", [](double t) { return std::exp(-std::pow((t - 5) / 2, 2)); }, "auto", {0, 10});
        row("a thunderclap", [](double t) { return t < 1 ? 0 : amplitudeFromDb(5 * (1 - t) + 4 * std::sin(7 * t)); },
            "auto", {0, 10});
        row("drips", [](double t) { return std::fmod(t, 0.7) < 0.1 ? 1.0 : 0; }, "auto", {0, 10});
        row("silence", [](double) { return 0.0; }, "auto", {0, 10});
    }

    void theyAreFound()
    {
        QFETCH(GainShape, gain);
        QFETCH(QString, search);
        QFETCH(QList<double>, edges);
        MemoryRecording recording(noiseShapedBy(10, gain));
        const UsableParts parts =
            findUsableParts(measureContour(recording, {}), Exclusion::parse(search.toStdString()).search);
        QCOMPARE(2 * std::ssize(parts.ranges()), edges.size());
        // An edge keeps 0.1 s from a flaw, and the last decibel of a 2 s fade takes 0.2 s.
        for (qsizetype part = 0; part < std::ssize(parts.ranges()); ++part) {
            CHECK_NEAR(parts.ranges()[part].fromSeconds, edges[2 * part], 0.25);
            CHECK_NEAR(parts.ranges()[part].untilSeconds, edges[2 * part + 1], 0.25);
        }
    }

    void realWhooshesAndThunderKeepTheirShapes()
    {
        NEED(!sharedPath("recordings").isEmpty(), "../shared/recordings is missing");
        for (const QString name : {"whoosh-1", "whoosh-2", "whoosh-3", "thunder-1", "thunder-2"}) {
            for (const double seconds : {0, 5}) {
                RecordingFile recording(sharedPath("recordings/" + name + ".flac").toStdString(),
                                        {.durationSeconds = seconds});
                QVERIFY2(!findUsableParts(measureContour(recording, {}), Exclusion::Search::Auto).excludesAny(),
                         qPrintable(name));
            }
        }
    }

    void rangesAreInTheTimeOfTheFile()
    {
        const Workspace workspace;
        workspace.writeAudio("in.wav", interleave({whiteNoise(4, -30)}));
        const auto load = [&](const char *exclude, double startSeconds = 0) {
            const RecordingPart part{.startSeconds = startSeconds, .exclusion = Exclusion::parse(exclude)};
            return loadSound(workspace.file("in.wav"), {.recipe = {.model = "envelope", .part = part}});
        };
        QCOMPARE(partsText(*load("1-1.5s, 0:03-")), "0-1 1.5-3");
        QCOMPARE(partsText(*load("2-3", 1.5)), "0-0.5 1.5-2.5");
        CHECK_HOLDS(failureOf([&] { load("0-9"); }), "in.wav: that would exclude all");
        CHECK_HOLDS(failureOf([&] { load("8-9"); }), "in.wav: it ends at 4.000 s");
        CHECK_HOLDS(failureOf([&] { load("3-2"); }), "must end after it starts");
        CHECK_HOLDS(failureOf([&] { load("door"); }), "must be auto, fades, none, or ranges");
    }

    void eachModelSavesThemAndMovesThem_data()
    {
        QTest::addColumn<QString>("model");
        for (const Model &model : models()) {
            QTest::newRow(std::string(model.name).c_str()) << QString::fromUtf8(model.name);
        }
    }

    void eachModelSavesThemAndMovesThem()
    {
        QFETCH(QString, model);
        MemoryRecording recording(anyModelsRecording());
        const SoundPtr sound = decodeSound(encodeSound(*analyseRecording(
            recording, {.model = model.toStdString(), .part = {.exclusion = Exclusion::parse("0.5-1")}})));
        QCOMPARE(partsText(*sound), "0-0.5 1-3");
        Transformation change;
        change.stretch = 2;
        change.pitchSemitones = 1;
        QCOMPARE(partsText(*transformed(*sound, change)), "0-1 2-6");
        change = {};
        change.morphTo = without(*withUsableParts(*sound, {}), 2, 2.5);
        QCOMPARE(partsText(*transformed(*sound, change)), "0-0.5 1-2 2.5-3");
        change.morphAmount = 1;
        QCOMPARE(partsText(*transformed(*sound, change)), "0-2 2.5-3");
        if (!findModel(sound->model()).isSteady()) {
            change = {};
            change.warp = {{.fromSeconds = 1, .toSeconds = 2}};
            change.reverse = true;
            QCOMPARE(partsText(*transformed(*sound, change)), "0-2 3-4");
        }
    }

    void aSteadyTextureLeavesThemOutOfItsStatistics()
    {
        MemoryRecording recording(noiseShapedBy(5, [](double t) { return t > 2 && t < 3 ? 10.0 : 1; }));
        const SoundPtr sound =
            analyseRecording(recording, {.model = "texture", .part = {.exclusion = Exclusion::parse("2-3")}});
        const BandValues powers = sound->envelope().meanPowers(0, 5);
        // With the loud second it would be 13 dB more. The bands leave out 0.8 dB of white noise.
        CHECK_NEAR(decibels(std::accumulate(powers.begin(), powers.end(), 0.0)), -30.8, 0.5);
    }

    void aSteadyModelKeepsItsFadesUnlessAsked()
    {
        // It fades from 3 s to 4 s, and is then silent.
        MemoryRecording recording(noiseShapedBy(5, [](double t) { return std::clamp(4 - t, 0.0, 1.0); }));
        const auto endFor = [&](const char *exclusion) {
            const SoundPtr sound =
                analyseRecording(recording, {.model = "texture", .part = {.exclusion = Exclusion::parse(exclusion)}});
            return usablePartsOf(*sound).ranges().back().untilSeconds;
        };
        // Silence is found to a few cells of 10 ms, and a fade through medians of 200 ms.
        CHECK_NEAR(endFor("fades"), 4, 0.05);
        CHECK_NEAR(endFor("auto"), 3, 0.2);
    }

    void theyFollowCropsAndPastes()
    {
        const SoundPtr sound = without(*whiteSound(-20, 8), 2, 3);
        const auto region = [](double from, double until) {
            return Region{.fromSeconds = from, .untilSeconds = until};
        };
        QCOMPARE(partsText(*cropped(sound, region(1, 5))), "0-1 2-4");
        QCOMPARE(partsText(*cropped(sound, region(2, 3))), "0-1");
        QCOMPARE(partsText(*pasted(*sound, {.sound = sound, .region = region(4, 5)}, region(2, 3))), "0-8");
        QCOMPARE(partsText(*pasted(*sound, {.sound = sound, .region = region(2, 4), .reversed = true}, region(5, 6))),
                 "0-2 3-5.5 6-8");
        const Region highs{.fromSeconds = 2, .untilSeconds = 3, .firstBand = 20};
        QCOMPARE(partsText(*pasted(*sound, {.sound = whiteSound(), .region = region(0, 1)}, highs)), "0-2 3-8");
        QCOMPARE(partsText(*cleared(*sound, region(1, 4))), "0-2 3-8");
    }

    void aSoundWithNoneSetKeepsNone()
    {
        Transformation change;
        change.morphTo = whiteSound();
        change.stretch = 2;
        change.reverse = true;
        const SoundPtr changed = cropped(transformed(*fullSound(), change), {.untilSeconds = 1});
        QVERIFY(!decodeSound(encodeSound(*changed))->layers().usable.isSet());
    }
};

SOUGH_TEST(UsablePartsTest)
#include "UsablePartsTest.moc"
