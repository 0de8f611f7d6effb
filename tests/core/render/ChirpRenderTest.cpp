#include "core/transform/Transform.h"
#include "tests/support/Check.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

constexpr Chirp kDrip{
    .seconds = 0.5, .hz = 2000, .glideHzPerSecond = 6000, .riseSeconds = 0.02F, .fallSeconds = 0.1F, .levelDb = -14};

/// How far what lies round a time differs from a chirp, in dB under it, with the phase that suits best.
double errorDb(const Audio &mono, const Chirp &chirp)
{
    std::complex<double> product = 0;
    double wanted = 0;
    double got = 0;
    for (std::size_t frame = 0; frame < mono.frames(); ++frame) {
        const double since = static_cast<double>(frame) / mono.rateHz - chirp.seconds;
        if (std::abs(since) < 0.15) {
            const double power = chirp.powerAt(chirp.seconds + since);
            const double turns = since * (chirp.hz + chirp.glideHzPerSecond * since / 2);
            product += std::polar(std::sqrt(2 * power), -2 * kPi * turns) * double{mono.interleaved[frame]};
            wanted += power;
            got += std::pow(mono.interleaved[frame], 2);
        }
    }
    return decibels(std::abs(wanted + got - 2 * std::abs(product)) / wanted);
}

std::vector<Chirp> bubbles(double seconds, float hz)
{
    std::vector<Chirp> chirps;
    for (const double peak : clickTimes(seconds, 50)) {
        chirps.push_back({.seconds = peak, .hz = hz, .riseSeconds = 0.003F, .fallSeconds = 0.005F});
    }
    return chirps;
}

} // namespace

class ChirpRenderTest : public QObject {
    Q_OBJECT

private slots:
    void aChirpIsDrawnAsItsNumbersSay()
    {
        for (const int rateHz : {8000, 44100, 48000, 192000}) {
            CHECK_BELOW(errorDb(render(chirpsAt(1, {kDrip}), {.rateHz = rateHz}), kDrip), -50);
        }
        Chirp high = kDrip;
        high.hz = 6000;
        CHECK_BELOW(render(chirpsAt(1, {high}), {.rateHz = 8000}).levelDb(), -120);
    }

    void itFollowsStretchPitchAndEqualiser()
    {
        const SoundPtr sound = chirpsAt(1, {kDrip});
        const Transformation change{.stretch = 2,
                                    .pitchSemitones = 7,
                                    .equaliser = {.points = {{.hz = 1000, .gainDb = 0}, {.hz = 2400, .gainDb = -9}}}};
        const Source source{.sound = sound,
                            .playback = Playback::Once,
                            .stretch = change.stretch,
                            .pitchSemitones = change.pitchSemitones,
                            .equaliser = change.equaliser};
        // It keeps its length, and is louder by as much as it is rarer.
        Chirp wanted = kDrip;
        wanted.seconds = 1;
        wanted.transpose(pitchRatio(7));
        wanted.levelDb += 3.01F - 9;
        CHECK_BELOW(errorDb(render(transformed(*sound, change)), wanted), -45);
        CHECK_BELOW(errorDb(render(sceneOf({source}, "mono")), wanted), -45);
    }

    void itTurnsRoundWhenReversed()
    {
        const SoundPtr sound = chirpsAt(1.3, {kDrip});
        const Chirp wanted{.seconds = 0.8,
                           .hz = 2000,
                           .glideHzPerSecond = -6000,
                           .riseSeconds = 0.1F,
                           .fallSeconds = 0.02F,
                           .levelDb = -14};
        CHECK_BELOW(errorDb(render(transformed(*sound, {.reverse = true})), wanted), -45);
        CHECK_BELOW(
            errorDb(render(sceneOf({{.sound = sound, .playback = Playback::Once, .reverse = true}}, "mono")), wanted),
            -45);
    }

    void itStaysWholeWhileStretchAndPitchAreAutomated()
    {
        const Source source{.sound = chirpsAt(1, {kDrip}),
                            .playback = Playback::Once,
                            .stretch = ramp(0, 1, 2, 3),
                            .pitchSemitones = ramp(0, 0, 1, 12)};
        // By time t it has played log(1 + t).
        Chirp wanted = kDrip;
        wanted.seconds = std::expm1(0.5);
        wanted.transpose(std::exp2(wanted.seconds));
        wanted.raise(decibels(1 + wanted.seconds));
        CHECK_BELOW(errorDb(render(sceneOf({source}, "mono"), 1), wanted), -45);
    }

    void aLoopCarriesItOverTheSeamButNotBeforeTheStart()
    {
        Chirp early = kDrip;
        early.seconds = 0.01;
        early.riseSeconds = 0.1F;
        Source source = sourceAt(0, 0, chirpsAt(0.5, {early}));
        source.startSeconds = 0.2;
        const Audio played = render(sceneOf({source}, "mono"), 1);
        CHECK_BELOW(played.between(0, 0.18).levelDb(), -120);
        early.seconds = 0.71;
        CHECK_BELOW(errorDb(played, early), -45);
    }

    void aMorphThinsThemAndTheirPitchTravels()
    {
        const SoundPtr low = chirpsAt(4, bubbles(4, 1000));
        const SoundPtr high = chirpsAt(4, bubbles(4, 4000));
        for (const MorphKind kind : {MorphKind::Travel, MorphKind::Linear}) {
            const Source source{
                .sound = low, .playback = Playback::Once, .morphTo = high, .morph = 0.5, .morphKind = kind};
            for (const Audio &halfway :
                 {render(transformed(*low, {.morphTo = high, .morphAmount = 0.5, .morphKind = kind})),
                  render(sceneOf({source}, "mono"))}) {
                // 400 draws scatter by 0.3 dB.
                CHECK_NEAR(halfway.levelDb(), render(low).levelDb(), 1);
                const double middleDb = bandLevelDb(halfway.interleaved, 1500, 2500) - halfway.levelDb();
                QVERIFY2(kind == MorphKind::Travel ? middleDb > -0.1 : middleDb < -30,
                         qPrintable(QString::number(middleDb)));
            }
        }
    }

    void aNarrowOneReachesTheEarsAsThroughTheWholeFilter()
    {
        for (const float hz : {500.0F, 2000.0F, 7000.0F}) {
            Chirp chirp = kDrip;
            chirp.hz = hz;
            Scene scene = sceneOf({sourceAt(60, 0, chirpsAt(1, {chirp}))}, "binaural");
            scene.sources[0].distanceMetres = 40;
            const Audio narrow = render(scene, 1);
            // Any equaliser sends it the other way.
            scene.sources[0].equaliser.points = {{.hz = 1000, .gainDb = 0}};
            const Audio filtered = render(scene, 1);
            for (const std::size_t ear : {0, 1}) {
                // The head is read at one frequency for each frame, and delays the tone but not its envelope.
                CHECK_NEAR(narrow.levelDb(ear), filtered.levelDb(ear), 0.2);
                CHECK_ABOVE(correlation(narrow.channel(ear), filtered.channel(ear)), 0.99);
            }
        }
    }

    void eachComesFromItsOwnPlaceInTheArc()
    {
        const SoundPtr sound = chirpsAt(4, bubbles(4, 2000));
        for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
            const Audio point = render(sceneOf({sourceAt(0, 0, sound)}, "quad"), 4, {.engine = engine});
            const Audio wide = render(sceneOf({sourceAt(0, 360, sound)}, "quad"), 4, {.engine = engine});
            CHECK_NEAR(wide.levelDb(), point.levelDb(), 0.01);
            CHECK_BELOW(point.levelDb(2), -120);
            for (std::size_t channel = 0; channel < 4; ++channel) {
                CHECK_NEAR(wide.levelDb(channel), wide.levelDb() - 6.02, 1.5); // 200 of them scatter by 0.45 dB.
            }
        }
    }
};

SOUGH_TEST(ChirpRenderTest)
#include "ChirpRenderTest.moc"
