#include "core/spatial/Width.h"
#include "tests/support/Check.h"
#include "tests/support/Scenes.h"

using namespace sough;
using namespace sough::test;

namespace {

Layout layoutFor(const QString &name)
{
    if (name == "front") {
        return Layout::custom({{.azimuthDeg = 30}, {.azimuthDeg = -30}});
    }
    if (name == "dome") {
        return Layout::custom({{.azimuthDeg = 10, .elevationDeg = -20},
                               {.azimuthDeg = 100},
                               {.azimuthDeg = 190, .elevationDeg = 10},
                               {.azimuthDeg = -80},
                               {.azimuthDeg = 45, .elevationDeg = 50},
                               {.elevationDeg = 90}});
    }
    return Layout::named(name.toStdString());
}

Audio renderOn(const Layout &layout, double azimuthDeg, double elevationDeg, double widthDeg,
               EngineKind engine = EngineKind::Pooled)
{
    Scene scene = sceneOf(
        {{.sound = whiteSound(), .azimuthDeg = azimuthDeg, .elevationDeg = elevationDeg, .widthDeg = widthDeg}});
    scene.layout = layout;
    return render(scene, 0.3, {.engine = engine});
}

std::vector<float> gainsOf(const Panner &panner, std::size_t channels, Direction direction)
{
    std::vector<ChannelGain> room(channels);
    std::vector<float> gains(channels);
    for (const ChannelGain &gain : panner.pan(direction, room)) {
        gains[gain.channel] = gain.gain;
    }
    return gains;
}

void speakerLayouts()
{
    QTest::addColumn<QString>("name");
    for (const char *name :
         {"stereo", "quad", "5.0", "5.1", "7.1", "7.1.4", "ring:2", "ring:3", "ring:16", "front", "dome"}) {
        QTest::newRow(name) << name;
    }
}

} // namespace

class PanningTest : public QObject {
    Q_OBJECT

private slots:
    void aSourceAtASpeakerIsHeardThere_data() { speakerLayouts(); }
    void aSourceAtASpeakerIsHeardThere()
    {
        QFETCH(QString, name);
        const Layout layout = layoutFor(name);
        for (std::size_t channel = 0; channel < layout.channelCount(); ++channel) {
            const Speaker &speaker = layout.speakers[channel];
            const Audio audio =
                renderOn(layout, speaker.azimuthDeg, speaker.elevationDeg, speaker.role == SpeakerRole::Lfe ? 360 : 0);
            if (speaker.role == SpeakerRole::Lfe) {
                CHECK_BELOW(audio.levelDb(channel), -200);
            } else {
                CHECK_NEAR(audio.levelDb(channel), audio.levelDb(),
                           0.001); // The rest are 36 dB down, where 15 are promised.
            }
        }
    }

    void powerIsTheSameEverywhere_data() { speakerLayouts(); }
    void powerIsTheSameEverywhere()
    {
        QFETCH(QString, name);
        for (int step = 0; step < 24; ++step) {
            const auto engine = step % 2 == 0 ? EngineKind::Pooled : EngineKind::PerSource;
            // 0.5 dB is promised. So short a noise scatters by 0.06 dB.
            CHECK_NEAR(renderOn(layoutFor(name), 47.0 * step, step % 5 * 40 - 80, step % 7 * 60, engine).levelDb(), -20,
                       0.25);
        }
    }

    void gainsAreContinuous_data() { speakerLayouts(); }
    void gainsAreContinuous()
    {
        QFETCH(QString, name);
        const Layout layout = layoutFor(name);
        const auto panner = makePanner(layout);
        std::vector<float> before;
        // A spiral from pole to pole, in steps of a quarter of a degree.
        for (int step = 0; step <= 28800; ++step) {
            const auto gains =
                gainsOf(*panner, layout.channelCount(), Direction::fromAngles(0.25 * step, step / 160.0 - 90));
            CHECK_NEAR(meanProduct(gains, gains) * static_cast<double>(gains.size()), 1, 1e-5);
            CHECK_BELOW(step == 0 ? 0 : peakDifference(gains, before), 0.05);
            before = gains;
        }
    }

    void ringsPanInPairsAndLayoutsAreSymmetrical()
    {
        const auto ring = gainsOf(*makePanner(Layout::named("ring:8")), 8, Direction::fromAngles(67.5, 0));
        CHECK_BELOW(peakDifference(ring, std::vector{0.0F, kDiagonal, kDiagonal, 0.0F, 0.0F, 0.0F, 0.0F, 0.0F}), 1e-6);
        const auto overhead = gainsOf(*makePanner(Layout::named("7.1.4")), 12, Direction::fromAngles(0, 90));
        CHECK_BELOW(peakDifference(std::span(overhead).last(4), std::vector(4, 0.5F)), 1e-6);
    }

    void theLargestRingWorks()
    {
        const Audio audio = renderOn(Layout::named("ring:128"), 90, 0, 0);
        CHECK_NEAR(audio.levelDb(32), -20, 0.25);
    }

    void ambixIsAcnAndSn3d()
    {
        const auto panner = makePanner(Layout::named("ambix7"));
        const double azimuth = 0.7;
        const double elevation = 0.4;
        const auto gains =
            gainsOf(*panner, 64, Direction::fromAngles(azimuth / kRadiansPerDegree, elevation / kRadiansPerDegree));
        for (unsigned degree = 0; degree <= 7; ++degree) {
            for (unsigned order = 0; order <= degree; ++order) {
                const double norm =
                    std::sqrt((order == 0 ? 1 : 2) * std::tgamma(degree - order + 1) / std::tgamma(degree + order + 1));
                const double legendre = norm * std::assoc_legendre(degree, order, std::sin(elevation));
                CHECK_NEAR(gains[degree * (degree + 1) + order], legendre * std::cos(order * azimuth), 1e-5);
                CHECK_NEAR(gains[degree * (degree + 1) - order],
                           legendre * (order == 0 ? 1 : std::sin(order * azimuth)), 1e-5);
            }
        }
    }

    void theIntensityVectorFollowsPlaceAndWidth()
    {
        for (const double elevationDeg : {0, 35}) {
            double lastLength = 2;
            for (int widthDeg = 0; widthDeg <= 360; widthDeg += 30) {
                Scene scene = sceneOf(
                    {{.sound = whiteSound(), .azimuthDeg = 110, .elevationDeg = elevationDeg, .widthDeg = widthDeg}},
                    "ambix1");
                const Audio audio = render(scene, 4);
                const Samples w = audio.channel(0);
                const auto along = [&](std::size_t channel) {
                    return static_cast<float>(meanProduct(w, audio.channel(channel)) / meanProduct(w, w));
                };
                const Direction vector{.x = -along(1), .y = along(3), .z = along(2)};
                const double length = std::sqrt(vector.dot(vector));
                const double half = widthDeg * kRadiansPerDegree / 2;
                CHECK_NEAR(levelDb(w), -20, 0.1);
                CHECK_NEAR(length, widthDeg == 0 ? 1 : std::sin(half) / half, 0.08);
                CHECK_BELOW(length, lastLength - 0.01);
                if (widthDeg < 360) {
                    CHECK_ABOVE(vector.dot(Direction::fromAngles(110, elevationDeg)) / length,
                                std::cos(3 * kRadiansPerDegree));
                }
                lastLength = length;
            }
        }
    }

    void badLayoutsSayWhy()
    {
        CHECK_HOLDS(failureOf([] { Layout::named("6.1"); }), "unknown layout \"6.1\"");
        CHECK_HOLDS(failureOf([] { Layout::named("ring:0"); }), "from 1 to 128");
        CHECK_HOLDS(failureOf([] { Layout::custom({{.azimuthDeg = 0}, {.azimuthDeg = 360}}); }), "speakers 1 and 2");
    }
};

SOUGH_TEST(PanningTest)
#include "PanningTest.moc"
