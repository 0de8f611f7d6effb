#include "core/io/SofaFile.h"
#include "tests/support/Check.h"
#include "tests/support/Scenes.h"
#include "tests/support/Workspace.h"

#include <QDir>

using namespace sough;
using namespace sough::test;

namespace {

Audio hear(const QString &set, double azimuthDeg, double widthDeg, double seconds, const RenderSettings &settings = {})
{
    Scene scene = sceneOf({sourceAt(azimuthDeg, widthDeg)}, "binaural");
    scene.hrtf = set.toStdString();
    return render(scene, seconds, settings);
}

/// A ring of plain impulses, with the whole interaural delay in the set's own delays.
HrirSet delaysOnly(double rateHz, int stepDeg, int untilDeg = 360)
{
    HrirSet set{.rateHz = rateHz};
    for (int azimuthDeg = 0; azimuthDeg < untilDeg; azimuthDeg += stepDeg) {
        const Direction direction = Direction::fromAngles(azimuthDeg, 0);
        set.measurements.push_back(
            {.direction = direction, .taps = {{{1, 0}, {1, 0}}}, .delaySeconds = {1e-3, 1e-3 - 7e-4 * direction.x}});
    }
    return set;
}

void sets()
{
    QTest::addColumn<QString>("set");
    QTest::newRow("default") << QString();
    const QDir folder(sharedPath("sofa"));
    for (const QString &name : sharedPath("sofa").isEmpty() ? QStringList() : folder.entryList({"*.sofa"})) {
        QTest::newRow(qPrintable(name)) << folder.filePath(name);
    }
}

} // namespace

class BinauralTest : public QObject {
    Q_OBJECT

private slots:
    void theOtherSetsAreThere()
    {
        NEED(!sharedPath("sofa").isEmpty(), "../shared/sofa is missing, so only the default set is tested");
    }

    void aSourceAtTheSideLeadsInThatEar_data() { sets(); }
    void aSourceAtTheSideLeadsInThatEar()
    {
        QFETCH(QString, set);
        for (const RenderSettings settings : {RenderSettings{}, {.rateHz = 44100, .engine = EngineKind::PerSource}}) {
            const Audio left = hear(set, 90, 0, 1, settings);
            CHECK_BETWEEN(leadMs(left, 200, 1400), 0.56, 0.88);
            CHECK_ABOVE(left.levelDb(0) - left.levelDb(1), 8);
            CHECK_BETWEEN(leadMs(hear(set, -90, 0, 1, settings), 200, 1400), -0.88, -0.56);
        }
    }

    void aPointIsCoherentBetweenGridDirections_data() { sets(); }
    void aPointIsCoherentBetweenGridDirections()
    {
        QFETCH(QString, set);
        for (const double azimuthDeg : {0.0, 2.5, -7.3}) {
            CHECK_ABOVE(coherence(hear(set, azimuthDeg, 0, 1), 3000, 8000), 0.98); // 0.9 is promised.
        }
    }

    void aSurroundingSourceIsDiffuseAndUncoloured_data() { sets(); }
    void aSurroundingSourceIsDiffuseAndUncoloured()
    {
        QFETCH(QString, set);
        const Audio ears = hear(set, 0, 360, 8);
        CHECK_BELOW(coherence(ears, 1000, 8000), 0.45);
        std::vector<double> edgesHz;
        for (int third = 0; third <= 25; ++third) {
            edgesHz.push_back(37.5 * std::exp2(third / 3.0));
        }
        const auto mono = bandLevelsDb(render(whiteSound(-20, 8)).interleaved, edgesHz);
        for (const std::size_t ear : {0, 1}) {
            const auto levels = bandLevelsDb(ears.channel(ear), edgesHz);
            for (std::size_t band = 0; band < levels.size(); ++band) {
                // 4 dB is promised, from 150 Hz up. Eight directions only sample the horizon.
                CHECK_NEAR(levels[band], mono[band] - 3.01, 2.5);
            }
        }
    }

    void storedDelaysCountAtAnyRate()
    {
        for (const double rateHz : {22050, 96000}) {
            const Hrtf head(Hrtf(delaysOnly(rateHz, 7)), 100, 16);
            EarResponse response(16);
            head.respond(Direction::fromAngles(30, 0), response);
            // The nearest measurement is 2 degrees, or 21 µs, off. Interpolation leans to it.
            CHECK_NEAR(response.leadTurnsPerBin / 100, 3.5e-4, 2e-5);
            CHECK_NEAR(response.left[10], std::sqrt(0.5), 1e-4);
        }
    }

    void anUnusableSetSaysWhy()
    {
        CHECK_HOLDS(failureOf([] { Hrtf(delaysOnly(48000, 5, 120)); }), "no measurement within 45 degrees");
        HrirSet broken = delaysOnly(48000, 5);
        broken.measurements[3].taps[1][0] = NAN;
        CHECK_HOLDS(failureOf([&] { Hrtf{broken}; }), "not numbers");
        const Workspace workspace;
        workspace.write("head.sofa", "This is no head.");
        CHECK_HOLDS(failureOf([&] { loadHrtf(workspace.file("head.sofa")); }),
                    "head.sofa: cannot use it for binaural: it is not a SOFA file");
    }
};

SOUGH_TEST(BinauralTest)
#include "BinauralTest.moc"
