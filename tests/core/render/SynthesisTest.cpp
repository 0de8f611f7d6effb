#include "core/render/Renderer.h"
#include "core/render/offline/OfflineRender.h"
#include "tests/support/Check.h"
#include "tests/support/LongMeasurement.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

constexpr std::array kEngines{EngineKind::Pooled, EngineKind::PerSource};

/// How deeply the power is modulated with this period.
double modulationDepth(std::span<const float> samples, std::size_t periodFrames)
{
    std::complex<double> moment;
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        moment += std::polar(double{samples[frame]} * samples[frame],
                             2 * kPi * static_cast<double>(frame % periodFrames) / static_cast<double>(periodFrames));
    }
    return 2 * std::abs(moment) / (meanProduct(samples, samples) * static_cast<double>(samples.size()));
}

} // namespace

class SynthesisTest : public QObject {
    Q_OBJECT

private slots:
    void aSteadyEnvelopeHasItsLevels_data()
    {
        QTest::addColumn<RenderSettings>("settings");
        for (const int rateHz : {44100, 48000, 96000}) {
            QTest::addRow("%d", rateHz) << RenderSettings{.rateHz = rateHz};
        }
        QTest::newRow("per-source") << RenderSettings{.engine = EngineKind::PerSource};
        QTest::newRow("unit") << RenderSettings{.noise = NoiseKind::Unit};
    }

    void aSteadyEnvelopeHasItsLevels()
    {
        QFETCH(RenderSettings, settings);
        const auto drawn = [](double, std::size_t band) { return -40 + 8 * std::sin(static_cast<double>(band) / 3); };
        const auto levels =
            bandLevelsDb(render(drawnSound(20, drawn), settings).interleaved, bandEdgesHz(), settings.rateHz);
        // The four lowest bands are no wider than the window's main lobe.
        for (std::size_t band = 4; band < kBandCount; ++band) {
            CHECK_NEAR(levels[band], drawn(0, band), 1);
        }
    }

    void lowRatesLeaveOutWhatTheyCannotHold()
    {
        const Audio audio = render(whiteSound(-20, 5), {.rateHz = 8000});
        CHECK_NEAR(audio.levelDb(), -20 + decibels(3950.0 / 19980), 0.15);
    }

    void nothingIsModulatedAtTheHopRate()
    {
        for (const auto noise : {NoiseKind::Gaussian, NoiseKind::Unit}) {
            // Chance gives 0.2% in this time. The window without its normalisation would give 3.8%.
            CHECK_BELOW(modulationDepth(render(whiteSound(-20, 30), {.noise = noise}).interleaved, 256), 0.01);
        }
    }

    void unitNoiseFluctuatesLess()
    {
        const auto variance = [](NoiseKind noise) {
            const Samples samples = render(whiteSound(-20, 30), {.noise = noise}).interleaved;
            double squares = 0;
            for (const double level : contourDb(samples, 1024)) {
                squares += std::pow(level + 20, 2);
            }
            return squares;
        };
        CHECK_BELOW(variance(NoiseKind::Unit) / variance(NoiseKind::Gaussian), 0.9);
    }

    void twinSourcesAddThreeDecibels()
    {
        for (const SoundPtr &sound : {whiteSound(), cracklesAt(1, clickTimes(1, 60)), toneAt(1, 1000)}) {
            for (const auto engine : kEngines) {
                const Source twin = sourceAt(0, 0, sound);
                const auto level = [&](const std::vector<Source> &sources) {
                    return render(sceneOf(sources, "mono"), 10, {.engine = engine}).levelDb();
                };
                CHECK_NEAR(level({twin, twin}) - level({twin}), 3.01, 0.15); // The last beat of the tones is not whole.
            }
        }
    }

    void samplesDoNotDependOnHowTheyAreCutUp_data()
    {
        QTest::addColumn<QString>("layout");
        QTest::addColumn<RenderSettings>("settings");
        QTest::newRow("stereo") << "stereo" << RenderSettings{};
        QTest::newRow("binaural at 44.1") << "binaural" << RenderSettings{.rateHz = 44100};
        QTest::newRow("per-source") << "5.0" << RenderSettings{.engine = EngineKind::PerSource};
    }

    void samplesDoNotDependOnHowTheyAreCutUp()
    {
        QFETCH(QString, layout);
        QFETCH(RenderSettings, settings);
        const auto scene = std::make_shared<Scene>(busyScene(layout.toStdString()));
        const Audio whole = render(*scene, 0, settings);
        QVERIFY(whole.levelDb() > -40);
        const auto setup = setupFor(*scene, settings);
        for (const std::size_t blockFrames : {1, 61, 4096}) {
            Renderer renderer(setup, scene);
            Samples samples(40000 * whole.channelCount);
            for (std::size_t first = 0; first < samples.size(); first += blockFrames * whole.channelCount) {
                renderer.render(std::span(samples).subspan(
                    first, std::min(blockFrames * whole.channelCount, samples.size() - first)));
            }
            QCOMPARE(peakDifference(samples, std::span(whole.interleaved).first(samples.size())), 0);
        }
        RenderJob job{
            .setup = setup, .scene = scene, .frameCount = static_cast<std::int64_t>(whole.frames()), .threads = 7};
        QCOMPARE(peakDifference(renderToMemory(job), whole.interleaved), 0);

        Renderer renderer(setup, scene);
        for (const std::size_t first : {180001, 1, 32768, 98000, 65000, 131072, 777}) {
            Samples samples(12000 * whole.channelCount);
            renderer.seek(static_cast<std::int64_t>(first));
            renderer.render(samples);
            QCOMPARE(peakDifference(samples,
                                    std::span(whole.interleaved).subspan(first * whole.channelCount, samples.size())),
                     0);
        }
    }

    void anotherSeedGivesOtherNoise()
    {
        Scene scene = sceneOf({sourceAt(0)}, "mono");
        const Audio first = render(scene);
        scene.seed = 2;
        CHECK_NEAR(correlation(first.interleaved, render(scene).interleaved), 0, 0.02); // Four standard errors.
    }

    void theEnginesAgreeInCovariance_data()
    {
        QTest::addColumn<QString>("layout");
        for (const char *layout : {"mono", "stereo", "quad", "7.1.4", "ring:12", "ambix3", "binaural"}) {
            QTest::newRow(layout) << layout;
        }
    }

    void theEnginesAgreeInCovariance()
    {
        LONG_MEASUREMENT();
        QFETCH(QString, layout);
        // More secondaries than go straight into the covariance, so that the pools are tested too.
        std::vector<Source> sources;
        for (int index = 0; index < 24; ++index) {
            Source &source = sources.emplace_back(sourceAt(index * 7.3, index % 4 * 100, whiteSound(-40 + index)));
            source.elevationDeg = index % 3 * 20;
            source.correlation = index % 2 == 0 ? 1 : 0.4;
        }
        const Scene scene = sceneOf(sources, layout.toStdString());
        // 6% is promised. Chance gives 1% in this time.
        CHECK_BELOW(covarianceError(render(scene, 3, {.engine = EngineKind::PerSource}), render(scene, 3)), 0.03);
    }

    void aNearlySingularCovarianceStaysTrue()
    {
        const Scene scene =
            sceneOf({sourceAt(10), sourceAt(11), sourceAt(13, 30), sourceAt(-100, 0, whiteSound(-70))}, "ambix7");
        CHECK_BELOW(covarianceError(render(scene, 1, {.engine = EngineKind::PerSource}), render(scene, 1)), 0.03);
    }

    void stemsAddUpToThePerSourceMix()
    {
        const auto scene = std::make_shared<Scene>(busyScene("quad"));
        RenderJob job{.setup = setupFor(*scene, {.engine = EngineKind::PerSource}),
                      .scene = scene,
                      .frameCount = 48000,
                      .threads = 1};
        const Samples mix = renderToMemory(job);
        Samples stems(mix.size());
        for (const Source &source : scene->sources) {
            job.onlyId = source.id;
            stems = sum(stems, renderToMemory(job));
        }
        CHECK_BELOW(peakDifference(stems, mix), 1e-6); // The order of the sums differs.
    }

    void aBurstShorterThanAHopKeepsItsEnergy()
    {
        for (const double seconds : {0.1, 0.1021, 0.1043}) {
            Envelope envelope({0, seconds, seconds, seconds + 0.002, seconds + 0.002, 0.25});
            for (const double level : {-150, -150, -20, -20, -150, -150}) {
                envelope.append(whiteSound(level, 0.01)->envelope().row(0));
            }
            Scene scene = sceneOf({sourceAt(0, 0, whiteSound()->withLayers({.bed = envelope}))}, "mono");
            // Three readings a hop find the burst's edges to within half of its length.
            CHECK_NEAR(render(scene, 10).levelDb(), -20 + decibels(0.002 / 0.25), 0.5);
        }
    }
};

SOUGH_TEST(SynthesisTest)
#include "SynthesisTest.moc"
