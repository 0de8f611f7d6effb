#include "core/io/SoundFile.h"
#include "core/models/SoundRecord.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/TextureSound.h"
#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Textures.h"

using namespace sough;
using namespace sough::test;

namespace {

void addModels()
{
    QTest::addColumn<QString>("model");
    for (const char *model : {"texture", "multires", "stft"}) {
        QTest::newRow(model) << model;
    }
}

SoundPtr changed(const SoundPtr &sound, const std::function<void(Transformation &)> &set)
{
    Transformation transformation;
    set(transformation);
    return transformed(*sound, transformation);
}

/// It flutters at 8 Hz.
Samples flutter(double seconds)
{
    return noiseWithGain(seconds, [](double time) { return 1 + 0.8 * std::sin(2 * kPi * 8 * time); });
}

double peakSeconds(const SoundPtr &sound)
{
    const Envelope &picture = sound->layers().bed;
    std::size_t loudest = 0;
    for (std::size_t row = 0; row < picture.rowCount(); ++row) {
        loudest = picture.row(row).levelDb(20) > picture.row(loudest).levelDb(20) ? row : loudest;
    }
    return picture.timeOf(loudest);
}

} // namespace

class TextureSynthesisTest : public QObject {
    Q_OBJECT

private slots:
    void applauseComesBackAsNewApplause_data() { addModels(); }

    void applauseComesBackAsNewApplause()
    {
        QFETCH(QString, model);
        const Samples recording = applause(2);
        const SoundPtr sound = decodeSound(encodeSound(*analyse(model.toStdString(), recording)));
        const Samples result = render(sound).interleaved;
        QCOMPARE(result.size(), recording.size());
        // The scorecard's limits on level and spectrum, up to the top octave.
        CHECK_NEAR(levelDb(result), levelDb(recording), 0.3);
        // The measure fades the first and last 1000 samples, where a loud clap may fall.
        const auto octaveDb = [](Samples samples, double lowHz) {
            samples.insert(samples.begin(), 1000, 0);
            samples.insert(samples.end(), 1000, 0);
            return bandLevelDb(samples, lowHz, 2 * lowHz);
        };
        for (const double lowHz : {250, 1000, 4000, 9000}) {
            CHECK_NEAR(octaveDb(result, lowHz), octaveDb(recording, lowHz), 0.8);
        }
        // Plain noise has a coupling of 0, a fluctuation of 0.3 dB and a kurtosis of 3.
        CHECK_NEAR(coupling(result), coupling(recording), 0.12);
        CHECK_NEAR(fluctuationDb(result) / fluctuationDb(recording), 1, 0.2);
        CHECK_NEAR(decibels(kurtosis(result) / kurtosis(recording)), 0, model == "stft" ? 3 : 1);
        CHECK_BELOW(peakCorrelation(result, recording), 0.1);
    }

    void theReportedSnrsAreThoseOfTheWaveform()
    {
        const SoundPtr sound = analyse("texture", applause(2));
        const Take take = takeOf(sound);
        QCOMPARE(take.fit.snrDb.size(), 12U);
        CHECK_ABOVE(take.fit.worstDb(), kGoalSnrDb);
        // It stops as soon as it is there.
        QCOMPARE(std::ssize(take.worstDb), take.fit.iterations + 1);
        CHECK_BELOW(take.worstDb[take.worstDb.size() - 2], kGoalSnrDb);

        // Analysed as any recording, whose ends do not join: that alone is an error of about -25 dB.
        const SoundPtr again = analyse("texture", samplesOf(take));
        for (const auto &[name, table] : TextureSound::of(*sound)->data().tables) {
            const double matchDb = snrDb(table, TextureSound::of(*again)->data().tables.at(name),
                                         [](std::size_t row, std::size_t) { return row > 0; });
            QVERIFY2(matchDb > 20, qPrintable(QString("%1: %2 dB").arg(name.c_str()).arg(matchDb)));
        }
    }

    void multiresFollowsWhatIsNoTexture_data()
    {
        QTest::addColumn<Samples>("recording");
        QTest::newRow("thunder") << thunder(2);
        QTest::newRow("breaking wave") << breakingWave(2);
    }

    /// The paper's first experiment.
    void multiresFollowsWhatIsNoTexture()
    {
        LONG_MEASUREMENT();
        QFETCH(Samples, recording);
        const double multiresDb = contourErrorDb(recording, render(analyse("multires", recording)).interleaved);
        const double longTermDb = contourErrorDb(recording, render(analyse("texture", recording)).interleaved);
        const Samples anchor = render(analyse("multires", recording, {.variant = "power"})).interleaved;
        // Two noises under one envelope differ by 0.6 dB in the narrowest cells, and the bands' ringing puts a
        // little of the crack into the cell before it. The recordings span 20 dB and more.
        CHECK_BELOW(multiresDb, 2.5);
        CHECK_ABOVE(longTermDb, 3 * multiresDb);
        CHECK_ABOVE(contourErrorDb(recording, anchor), 3 * multiresDb);
        CHECK_BELOW(fluctuationDb(anchor), fluctuationDb(recording) / 4);
    }

    /// Its second.
    void eachConditionOfThePaperLosesWhatItLeavesOut()
    {
        LONG_MEASUREMENT();
        const Samples recording = applause(1.6);
        std::map<std::string, double> couplingError;
        std::map<std::string, double> fluctuationError;
        std::map<std::string, Fit> fits;
        for (const char *variant : {"standard", "no-correlations", "moments", "power"}) {
            const Take take = takeOf(analyse("multires", recording, {.variant = variant}));
            Samples result = samplesOf(take);
            result.resize(recording.size());
            couplingError[variant] = std::abs(coupling(result) - coupling(recording));
            fluctuationError[variant] = std::abs(fluctuationDb(result) - fluctuationDb(recording));
            fits[variant] = take.fit;
        }
        CHECK_ABOVE(couplingError["no-correlations"], 2 * couplingError["standard"]);
        for (const char *variant : {"standard", "no-correlations", "moments"}) {
            CHECK_ABOVE(couplingError["power"], 2 * couplingError[variant]);
            CHECK_ABOVE(fluctuationError["power"], 2 * fluctuationError[variant]);
        }
        QVERIFY(!fits["standard"].snrDb.contains("kurtosis") && !fits["no-correlations"].snrDb.contains("correlation"));
        CHECK_ABOVE(fits["moments"].snrDb.at("kurtosis"), 27);
        CHECK_ABOVE(fits["standard"].snrDb.at("correlation"), kGoalSnrDb);
        CHECK_ABOVE(fits["standard"].snrDb.at("modulation"), 20);
    }

    void allLagsMakeAFileAsLargeAsTheRecording()
    {
        const Samples recording = applause(1);
        const SoundPtr full = analyse("stft", recording, {.variant = "full"});
        CHECK_ABOVE(static_cast<double>(encodeSound(*full).size()), 2.0 * static_cast<double>(recording.size()));
        const Samples result = render(decodeSound(encodeSound(*full))).interleaved;
        CHECK_NEAR(levelDb(result), levelDb(recording), 0.5);
        CHECK_NEAR(coupling(result), coupling(recording), 0.12);
        CHECK_HOLDS(failureOf([&] { changed(full, [](Transformation &how) { how.stretch = 2; }); }), "limited lags");

        // Steady statistics are as many for any length.
        for (const char *model : {"texture", "stft"}) {
            const auto count = [model](double seconds) {
                std::size_t values = 0;
                for (const auto &[name, series] : storeSound(*analyse(model, applause(seconds))).series) {
                    values += series.size();
                }
                return values;
            };
            QCOMPARE(count(0.6), count(7));
        }
    }

    void stretchAndPitchActOnTheStatistics_data() { addModels(); }

    void stretchAndPitchActOnTheStatistics()
    {
        QFETCH(QString, model);
        const Samples recording = sum(flutter(1), bandNoise(1, 1900, 2100, -30, 2));
        const SoundPtr sound = changed(analyse(model.toStdString(), recording), [](Transformation &how) {
            how.stretch = 2;
            how.pitchSemitones = -12;
            how.equaliser.points = {{.hz = 3000, .gainDb = 0}, {.hz = 5000, .gainDb = -6}};
        });
        const Samples result = render(sound).interleaved;
        QCOMPARE(result.size(), 2 * recording.size());
        // The modulation filters are half an octave wide or more.
        CHECK_NEAR(std::log2(fluctuationRateHz(result)), std::log2(4.0), 0.35);
        // Bands move in steps of a quarter of an ERB, which blurs a peak's edges.
        CHECK_NEAR(bandLevelDb(result, 850, 1150), bandLevelDb(recording, 1700, 2300), 1);
        CHECK_NEAR(bandLevelDb(result, 5500, 8500), bandLevelDb(recording, 11000, 17000) - 6, 1);
    }

    void densityMovesTheEventsApartOrTogether_data() { addModels(); }

    void densityMovesTheEventsApartOrTogether()
    {
        LONG_MEASUREMENT();
        QFETCH(QString, model);
        const Samples recording = applause(1);
        const SoundPtr sound = analyse(model.toStdString(), recording);
        const Samples sparse = render(TextureSound::of(*sound)->withControls({.density = -1})).interleaved;
        const Samples dense = render(TextureSound::of(*sound)->withControls({.density = 1})).interleaved;
        // Each step doubles or halves the events' part in the variance, which is 1.4 times in its root.
        CHECK_ABOVE(fluctuationDb(sparse), 1.15 * fluctuationDb(recording));
        CHECK_BELOW(fluctuationDb(dense), fluctuationDb(recording) / 1.15);
        CHECK_ABOVE(kurtosis(sparse), 1.3 * kurtosis(dense));
    }

    void aMorphLiesBetweenItsEnds_data() { addModels(); }

    void aMorphLiesBetweenItsEnds()
    {
        QFETCH(QString, model);
        const Samples claps = applause(1);
        const Samples hiss = bandNoise(2, 30, 19000, levelDb(claps));
        const Samples result = render(changed(analyse(model.toStdString(), claps), [&](Transformation &how) {
                                   how.morphTo = analyse(model.toStdString(), hiss);
                               })).interleaved;
        QCOMPARE(result.size(), 72000U);
        // Half the variance is 0.7 of the deviation.
        CHECK_BETWEEN(fluctuationDb(result) / fluctuationDb(claps), 0.35, 0.85);
    }

    void aTimeLineIsScaledWarpedAndAligned()
    {
        const auto burstAt = [](double seconds, double share) {
            return analyse("multires", noiseWithGain(seconds, [=](double time) {
                               return 0.05 + std::exp(-std::pow((time - share * seconds) / 0.1, 2));
                           }));
        };
        const SoundPtr sound = burstAt(2, 0.3);
        // The line is kept in cells of 0.1 s.
        CHECK_NEAR(peakSeconds(sound), 0.6, 0.11);
        CHECK_NEAR(peakSeconds(changed(sound, [](Transformation &how) { how.stretch = 3; })), 1.8, 0.31);
        CHECK_NEAR(peakSeconds(changed(sound, [](Transformation &how) { how.reverse = true; })), 1.4, 0.11);
        CHECK_NEAR(peakSeconds(changed(sound,
                                       [](Transformation &how) {
                                           how.warp = {{.fromSeconds = 0.6, .toSeconds = 1.2},
                                                       {.fromSeconds = 2, .toSeconds = 2.6}};
                                       })),
                   1.2, 0.21);
        CHECK_NEAR(peakSeconds(changed(sound, [&](Transformation &how) { how.morphTo = burstAt(4, 0.3); })), 0.9, 0.16);
    }

    void whatMeansNothingIsRefused_data() { addModels(); }

    void whatMeansNothingIsRefused()
    {
        QFETCH(QString, model);
        const std::string name = model.toStdString();
        CHECK_HOLDS(failureOf([&] { analyse(name, whiteNoise(0.3, -20)); }), "too short");
        CHECK_HOLDS(failureOf([&] { analyse(name, Samples(48000)); }), "silent");
        CHECK_HOLDS(failureOf([&] { checkSettings(findModel(name), {.windowFrames = 1024}); }), "windows of its own");
        const SoundPtr sound = analyse(name, applause(0.6));
        CHECK_HOLDS(failureOf([&] { changed(sound, [](Transformation &how) { how.morphTo = whiteSound(); }); }),
                    "only with its own kind");
        CHECK_HOLDS(failureOf([&] { changed(whiteSound(), [&](Transformation &how) { how.morphTo = sound; }); }),
                    "only with its own kind");
        CHECK_HOLDS(failureOf([&] { sound->withLayers(sound->layers()); }), "no envelope or layers");
        const QString warping = failureOf(
            [&] { changed(sound, [](Transformation &how) { how.warp = {{.fromSeconds = 0.3, .toSeconds = 0.4}}; }); });
        QCOMPARE(warping.contains("no time line to warp"), model != "multires");

        SoundRecord record = storeSound(*sound);
        record.series.at("mean").pop_back();
        CHECK_HOLDS(failureOf([&] { restoreSound(record); }), "damaged");
    }
};

SOUGH_TEST(TextureSynthesisTest)
#include "TextureSynthesisTest.moc"
