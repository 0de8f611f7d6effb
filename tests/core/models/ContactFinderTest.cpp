#include "core/models/rolling/RollingSound.h"
#include "tests/support/Check.h"
#include "tests/support/Plates.h"

using namespace sough;
using namespace sough::test;

Q_DECLARE_METATYPE(sough::Plate)

namespace {

std::vector<double> timesOf(const Crossing &crossing)
{
    std::vector<double> times;
    std::ranges::transform(crossing.knocks(), std::back_inserter(times), &Knock::seconds);
    return times;
}

/// At a lower level in a 16-bit file.
Samples quieter(Samples samples, double byDb)
{
    std::ranges::for_each(samples, [gain = 32768 * amplitudeFromDb(-byDb)](float &sample) {
        sample = static_cast<float>(std::round(gain * sample) / 32768);
    });
    return samples;
}

} // namespace

class ContactFinderTest : public QObject {
    Q_OBJECT

private slots:
    void contactsAreFoundWithinAMillisecond_data()
    {
        QTest::addColumn<Plate>("plate");
        QTest::addColumn<double>("hissDb");
        QTest::newRow("fibreboard") << Plate{} << 60.0;
        QTest::newRow("in hiss") << Plate{} << 30.0;
        QTest::newRow("soft ball") << Plate{.touchSeconds = 8e-4} << 60.0;
        QTest::newRow("thin") << Plate{.thicknessMetres = 0.008, .lossFactor = 0.015} << 60.0;
        QTest::newRow("ringing metal") << Plate{.thicknessMetres = 0.01,
                                                .waveMetresPerSecond = 5400,
                                                .lossFactor = 0.003,
                                                .touchSeconds = 5e-5}
                                       << 60.0;
    }

    void contactsAreFoundWithinAMillisecond()
    {
        QFETCH(Plate, plate);
        QFETCH(double, hissDb);
        const Crossing crossing{.seconds = 2, .key = qHash(QByteArray(QTest::currentDataTag()), 0)};
        const Samples recording = recordCrossing(crossing, plate, hissDb);
        for (const double byDb : {0, 34}) {
            const auto found = contactTimes(*analyse("rolling", quieter(recording, byDb)));
            qInfo("%.0f dB down: %.1f%% found, %.1f%% real", byDb, 100 * shareMatched(timesOf(crossing), found),
                  100 * shareMatched(found, timesOf(crossing)));
            CHECK_ABOVE(shareMatched(timesOf(crossing), found), 0.95);
            CHECK_ABOVE(shareMatched(found, timesOf(crossing)), 0.95);
        }
    }

    void aFallInLevelHidesNone()
    {
        const Crossing crossing{.seconds = 2};
        Samples recording = recordCrossing(crossing);
        for (std::size_t frame = 0; frame < recording.size(); ++frame) {
            recording[frame] *= static_cast<float>(amplitudeFromDb(-34 * static_cast<double>(frame) / 96000));
        }
        CHECK_ABOVE(shareMatched(timesOf(crossing), contactTimes(*analyse("rolling", recording))), 0.95);
    }

    void thePublishedThresholdFindsThemOnADampedPlate()
    {
        const Crossing crossing{.seconds = 1};
        const auto found = contactTimes(*analyse("rolling", recordCrossing(crossing), {.variant = "published"}));
        CHECK_ABOVE(shareMatched(timesOf(crossing), found), 0.95);
        CHECK_ABOVE(shareMatched(found, timesOf(crossing)), 0.95);
    }

    void channelsInAntiphaseDoNotCancel()
    {
        const Samples left = recordCrossing({.seconds = 1});
        Samples right = left;
        std::ranges::transform(right, right.begin(), std::negate());
        const SoundPtr sound = analyse("rolling", interleave({left, right}));
        QCOMPARE(contactTimes(*sound), contactTimes(*rollingSound()));
        CHECK_NEAR(render(sound).levelDb(), render(rollingSound()).levelDb(), 0.01);
    }

    void theUserCanOverrideTheChoices()
    {
        // Loud dull knocks, with faint bright clicks between them.
        const std::vector<double> bright{0.15, 0.35, 0.55};
        std::vector<double> dull{0.05, 0.25, 0.45, 0.65};
        Samples recording = sum(whiteNoise(0.8, -70), clicks(0.8, bright, -50));
        for (const double time : dull) {
            for (std::size_t frame = 0; frame < 96; ++frame) {
                const double place = static_cast<double>(frame) / 96;
                recording[std::lround(time * 48000) + frame] +=
                    static_cast<float>(0.3 * std::pow(std::sin(kPi * place), 2) * std::sin(8 * kPi * place));
            }
        }
        const auto found = [&](double cutoffHz, double thresholdDb) {
            const SoundPtr sound = analyse("rolling", recording, {.cutoffHz = cutoffHz, .thresholdDb = thresholdDb});
            auto times = contactTimes(*sound);
            std::erase(times, 0.0); // The sound before the first contact gets one of its own.
            return times;
        };
        QCOMPARE(found(0, 0).size(), 7U);
        QCOMPARE(found(12000, 0).size(), 3U);
        QCOMPARE(shareMatched(bright, found(12000, 0)), 1);
        QCOMPARE(found(1000, 28).size(), 4U);
        QCOMPARE(shareMatched(dull, found(1000, 28)), 1);
        CHECK_HOLDS(failureOf([&] { found(1000, 80); }), "a lower threshold");
    }

    void steadySoundsHaveNone()
    {
        for (const Samples &recording : {whiteNoise(2, -20), bandNoise(2, 100, 900, -20), sine(1, 440, 0.5),
                                         Samples(9600), Samples{0.5F}, whiteNoise(0.002, -20)}) {
            for (const char *variant : {"refined", "published"}) {
                const QString message = failureOf([&] { analyse("rolling", recording, {.variant = variant}); });
                QVERIFY2(message.contains("no contacts") && message.contains("layered"), qPrintable(message));
            }
        }
    }
};

SOUGH_TEST(ContactFinderTest)
#include "ContactFinderTest.moc"
