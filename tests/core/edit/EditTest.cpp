#include "core/edit/Brush.h"
#include "core/edit/Levels.h"
#include "core/edit/Paths.h"
#include "core/edit/Region.h"
#include "core/edit/Sources.h"
#include "core/edit/Spectrogram.h"
#include "tests/support/Check.h"
#include "tests/support/Scenes.h"

using namespace sough;
using namespace sough::test;

namespace {

/// Three seconds of a tone at 1 kHz and -20 dB, on no bed.
SoundPtr toneSound()
{
    Layers layers = blankSound(3)->layers();
    layers.partials = Partials(
        {{.points = {{.seconds = 0, .hz = 1000, .levelDb = -20}, {.seconds = 3, .hz = 1000, .levelDb = -20}}}});
    return blankSound(3)->withLayers(layers);
}

} // namespace

class EditTest : public QObject {
    Q_OBJECT

private slots:
    void aStrokeDoesNotDependOnHowManyEventsMadeIt()
    {
        const Envelope bed = whiteSound(-20, 2)->layers().bed;
        const Brush brush{.kind = Brush::Kind::Raise};
        Stroke quick(bed, brush, {.seconds = 0.5, .band = 10});
        Stroke slow = quick;
        quick.lineTo({.seconds = 1.5, .band = 20});
        for (int step = 1; step <= 100; ++step) {
            slow.lineTo({.seconds = 0.5 + step / 100.0, .band = 10 + step / 10.0});
        }
        for (std::size_t row = 0; row < bed.rowCount(); ++row) {
            // One step of a stored level.
            CHECK_BELOW(peakDifference(quick.result().row(row).levelsDb(), slow.result().row(row).levelsDb()), 0.011);
        }
        CHECK_NEAR(quick.result().levelsDbAt(1.05)[15] - bed.levelsDbAt(1.05)[15], 6, 0.02);
    }

    void smoothingCalmsAFlutter()
    {
        const SoundPtr flutter = drawnSound(
            2, [](double seconds, std::size_t /*band*/) { return -40 + 10 * std::sin(2 * kPi * 10 * seconds); });
        Stroke stroke(flutter->layers().bed, {.kind = Brush::Kind::Smooth, .radiusBands = 100, .softness = 0},
                      {.seconds = 1, .band = 16});
        stroke.lineTo({.seconds = 2, .band = 16});
        const Audio audio = render(withBed(*flutter, stroke.result()));
        const auto swingDb = [&](double fromSeconds) {
            const auto [least, most] =
                std::ranges::minmax(contourDb(audio.between(fromSeconds, fromSeconds + 0.6).interleaved, 960));
            return most - least;
        };
        CHECK_ABOVE(swingDb(0.1), 14);
        // 20 ms of pink noise swings by about 4 dB of its own.
        CHECK_BELOW(swingDb(1.2), 8);
    }

    void aTableOfTwoRowsCanBeDrawnOn()
    {
        Envelope table(std::vector{0.0, 2.0});
        table.append(LevelRow::silent());
        table.append(LevelRow::silent());
        const Stroke dot(table, {}, {.seconds = 0.7, .band = 20.5});
        // The dot lasts 0.1 s, and its noise pulls the centre about.
        CHECK_NEAR(centreSeconds(render(withBed(*blankSound(2), dot.result())).interleaved), 0.7, 0.02);
    }

    void aBurstShowsInTheColumnsOfALongSound()
    {
        Envelope bed = blankSound(600)->layers().bed;
        drawLevel(bed, 5, {.seconds = 123.45, .levelDb = -10}, {.seconds = 123.45, .levelDb = -10});
        const std::vector<BandValues> columns = peakColumns(bed, 0, 600, 600);
        QCOMPARE(columns[123][5], -10.0F);
        QCOMPARE(columns[124][5], -150.0F);
    }

    void partOfAPartialMovesInPitchAndTheRestStays()
    {
        const Region region{
            .fromSeconds = 1, .untilSeconds = 2, .firstBand = 8, .endBand = 16, .layer = Layer::Partials};
        Region target = region;
        target.firstBand += 6;
        target.endBand += 6;
        const Audio audio = render(moved(toneSound(), region, target));
        for (const auto &[seconds, hz] :
             {std::pair(0.1, 1000.0), std::pair(1.1, hzAtBandPosition(bandPosition(1000) + 6)),
              std::pair(2.1, 1000.0)}) {
            // The renderer detunes each source by a trace, and the cut of the measurement spreads the tone.
            CHECK_NEAR(bandLevelDb(audio.between(seconds, seconds + 0.8).interleaved, 0.98 * hz, 1.02 * hz), -20, 0.5);
            CHECK_NEAR(audio.between(seconds, seconds + 0.8).levelDb(), -20, 0.5);
        }
    }

    void aFadeAndACropReachAPartial()
    {
        const Region second{.fromSeconds = 1, .untilSeconds = 2};
        const Audio audio = render(cropped(faded(*toneSound(), second, false), second));
        QCOMPARE(audio.seconds(), 1.0);
        // Half the amplitude halfway.
        CHECK_NEAR(audio.between(0.48, 0.52).levelDb(), -26, 0.5);
    }

    void simplifyingKeepsCornersAndPauses()
    {
        std::vector<PathPoint> path;
        for (int step = 0; step <= 300; ++step) {
            const double seconds = step / 100.0;
            path.push_back({.seconds = seconds, .x = std::min(seconds, 1.0), .y = std::max(seconds - 2, 0.0)});
        }
        const std::vector<PathPoint> kept = simplified(path, 0.01);
        QCOMPARE(kept.size(), 4);
        QCOMPARE(kept[1].seconds, 1.0);
        QCOMPARE(kept[2].seconds, 2.0);
    }

    void anOrbitSurvivesAChangeOfCoordinates()
    {
        Source orbit = sourceAt(0);
        orbit.azimuthDeg = ramp(0, 0, 8, 720);
        orbit.elevationDeg = 30;
        Source changed = orbit;
        for (const bool polar : {false, true}) {
            setPolar(changed, polar);
            for (const double seconds : {0.3, 2.71, 7.9}) {
                const Position was = orbit.positionAt(seconds);
                const Position is = changed.positionAt(seconds);
                // The sag of a chord of 5 degrees at 1 m.
                CHECK_BELOW(std::hypot(is.x - was.x, is.y - was.y, is.z - was.z), 0.001);
            }
        }
        CHECK_NEAR(changed.azimuthDeg.valueAt(8), 720, 1e-6);
    }

    void scatteredCopiesStayInTheirAreaAndKeepTheLevel()
    {
        Scene scene = sceneOf({sourceAt(0)});
        scatterSource(scene, 1, {.copies = 99, .widthMetres = 1.8, .depthMetres = 0.9, .gainSpreadDb = 0});
        std::set<std::string> names{scene.sources[0].name};
        for (const Source &copy : std::as_const(scene.sources) | std::views::drop(1)) {
            CHECK_BELOW(std::hypot(copy.positionAt(0).x / 0.9, copy.positionAt(0).y / 0.45), 1 + 1e-9);
            names.insert(copy.name);
        }
        QCOMPARE(names.size(), 100);
        // All are within a metre, where distance changes nothing.
        CHECK_NEAR(render(scene, 1).levelDb(), -20, 0.2);
    }

    void aSpectrogramPutsAToneAtItsTimeAndPitchAtAnyZoom()
    {
        Samples samples(48000);
        const Samples tone = sine(1, 3000, 0.1);
        samples.insert(samples.end(), tone.begin(), tone.end());
        const WaveformPtr waveform = std::make_shared<Waveform>(Waveform{.interleaved = samples});
        for (const double halfSeconds : {1.0, 0.02}) {
            const Spectrogram picture = Spectrogram::of(
                waveform, {.fromSeconds = 1 - halfSeconds, .untilSeconds = 1 + halfSeconds, .columnCount = 400});
            CHECK_BELOW(picture.levelDbAt(1 - halfSeconds / 2, bandPosition(3000)), -100);
            // The tone is -23 dB. A part that holds all of it reads 7 dB more, and a short window spreads it.
            CHECK_BETWEEN(picture.levelDbAt(1 + halfSeconds / 2, bandPosition(3000)), -23, -16);
            CHECK_BELOW(picture.levelDbAt(1 + halfSeconds / 2, bandPosition(6000)), -80);
        }
    }

    void aResampledWaveformKeepsItsPitchAndLevel()
    {
        const Waveform converted = Waveform{.interleaved = sine(1, 15000, 0.1)}.atRate(44100);
        QCOMPARE(converted.interleaved.size(), 44100);
        CHECK_NEAR(bandLevelDb(converted.interleaved, 14900, 15100, 44100), -23.01, 0.1);
    }
};

SOUGH_TEST(EditTest)
#include "EditTest.moc"
