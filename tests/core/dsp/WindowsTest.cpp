#include "core/dsp/Windows.h"
#include "core/dsp/ErbBands.h"
#include "tests/support/Audio.h"
#include "tests/support/Check.h"

using namespace sough;
using namespace sough::test;

class WindowsTest : public QObject {
    Q_OBJECT

private slots:
    void prolateWindowHasThePapersLobes()
    {
        const FloatBuffer window = prolateWindow(128);
        double sideLobeDb = -200;
        for (int step = 0; step < 1000; ++step) {
            sideLobeDb =
                std::max(sideLobeDb,
                         decibels(std::pow(windowResponse(window, 3.6 + 0.02 * step) / windowResponse(window, 0), 2)));
        }
        CHECK_NEAR(sideLobeDb, -82.5, 1); // Dropping the last tap, to make it periodic, moves it a little.
        CHECK_ABOVE(windowResponse(window, 3.3), 0);
    }

    void synthesisWindowKeepsPowerConstant()
    {
        for (const std::size_t frames : {128, 1024, 16384}) {
            const FloatBuffer window = synthesisWindow(frames);
            for (std::size_t phase = 0; phase < frames / 4; ++phase) {
                double power = 0;
                for (std::size_t frame = phase; frame < frames; frame += frames / 4) {
                    power += window[frame] * window[frame];
                }
                CHECK_NEAR(power, 1, 1e-6);
            }
        }
    }

    void bandsAreEvenOnTheErbScale()
    {
        const auto erb = [](double hz) { return 21.4 * std::log10(1 + 4.37 * hz / 1000); };
        const auto edges = bandEdgesHz();
        QCOMPARE(edges.size(), 33U);
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            CHECK_NEAR(erb(edges[edge]), std::lerp(erb(20), erb(20000), static_cast<double>(edge) / 32), 1e-9);
        }
        CHECK_NEAR(erb(bandCentreHz(7)), (erb(edges[7]) + erb(edges[8])) / 2, 1e-9);
    }
};

SOUGH_TEST(WindowsTest)
#include "WindowsTest.moc"
