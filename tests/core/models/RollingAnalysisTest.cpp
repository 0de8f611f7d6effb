#include "core/dsp/LinearPrediction.h"
#include "core/edit/rolling/Contacts.h"
#include "core/io/SoundFile.h"
#include "core/models/SoundRecord.h"
#include "core/models/rolling/ContactFit.h"
#include "core/models/rolling/RollingSound.h"
#include "tests/support/Check.h"
#include "tests/support/Plates.h"

#include <numeric>

using namespace sough;
using namespace sough::test;

namespace {

/// Two poles or two zeros.
void filter(Samples &samples, double hz, double widthHz, bool poles)
{
    const double radius = std::exp(-kPi * widthHz / 48000);
    std::array<double, 2> past{};
    for (float &sample : samples) {
        const double tail = -2 * radius * std::cos(2 * kPi * hz / 48000) * past[0] + radius * radius * past[1];
        const double result = poles ? sample - tail : sample + tail;
        past = {poles ? result : sample, past[0]};
        sample = static_cast<float>(result);
    }
}

/// To the nearest mark, as a share of the frequency.
double missOf(const std::vector<ContactSpectrum::Point> &marks, double hz)
{
    double miss = 1;
    for (const auto &mark : marks) {
        miss = std::min(miss, std::abs(mark.hz / hz - 1));
    }
    return miss;
}

double median(std::vector<double> values)
{
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double rmsDifference(const std::vector<double> &a, const std::vector<double> &b)
{
    const double sum = std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus(),
                                          [](double x, double y) { return (x - y) * (x - y); });
    return std::sqrt(sum / static_cast<double>(a.size()));
}

/// The deviation in dB between a spectrum and an all-pole fit to it, from 300 Hz to 2.7 kHz, whatever their levels.
double lowMisfitDb(std::span<const float> samples, std::size_t order, int rateHz)
{
    std::vector<double> powers(rateHz / 6000 * 256 + 1);
    Spectra().addPowers(samples, powers);
    const BandFilter fit{.reflections = fitAllPole(powers, order), .notches = {}};
    std::vector<double> errorsDb;
    for (std::size_t bin = 26; bin < 230; ++bin) {
        errorsDb.push_back(decibels(
            powers[bin] / fit.powerGainAt(kPi * static_cast<double>(bin) / static_cast<double>(powers.size() - 1))));
    }
    const double meanDb = std::reduce(errorsDb.begin(), errorsDb.end()) / static_cast<double>(errorsDb.size());
    return rmsDifference(errorsDb, std::vector(errorsDb.size(), meanDb));
}

bool isTame(const ContactShape &shape)
{
    const bool stable = std::ranges::all_of(shape.model.phases, [](const ContactPhase &phase) {
        return std::ranges::all_of(phase.bands, [](const BandModel &band) {
            return std::ranges::all_of(band.filter.reflections, [](double value) { return std::abs(value) < 1; }) &&
                   std::ranges::all_of(band.filter.notches, [](const Notch &notch) { return notch.width > 0; });
        });
    });
    // A NaN fails this too. Neighbouring bands overlap, so their energies do not add exactly.
    return stable && shape.energy <= 2 * shape.model.energy();
}

} // namespace

class RollingAnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void knownPolesAndNotchesAreRecovered()
    {
        Samples recording(19200);
        for (std::size_t frame = 480; frame < recording.size(); frame += 1920) {
            recording[frame] = 1;
        }
        const std::array polesHz{450, 1100, 2300, 4200, 8000};
        const std::array zerosHz{1700, 5100, 9300};
        // Each has a broad partner of the other kind, which keeps the rest of the spectrum level.
        for (const double hz : polesHz) {
            filter(recording, hz, 60 + hz / 40, true);
            filter(recording, hz, hz / 2, false);
        }
        for (const double hz : zerosHz) {
            filter(recording, hz, 25, false);
            filter(recording, hz, hz / 10, true);
        }
        for (const char *variant : {"refined", "published"}) {
            const SoundPtr sound = analyse("rolling", recording, {.variant = variant});
            const ContactSpectrum spectrum = spectrumOf(RollingSound::of(*sound)->contacts()[4]);
            // A peak on a slope lies a little off its pole. 2% is a third of a semitone, and within each pole's width.
            for (const double hz : polesHz) {
                CHECK_BELOW(missOf(spectrum.peaks, hz), 0.02);
            }
            for (const double hz : zerosHz) {
                CHECK_BELOW(missOf(spectrum.notches, hz), 0.005);
            }
        }
    }

    void notchesMoveAsTheBallCrossesThePlate()
    {
        // Towards the near edge, the first mode with a node under the ball rises from 1 kHz to 2.6 kHz.
        const Crossing crossing{.seconds = 1.5, .fromPlace = 0.18, .toPlace = 0.1, .shortestGapSeconds = 0.02};
        const SoundPtr sound = analyse("rolling", recordCrossing(crossing));
        const auto hzAt = [&](double seconds) {
            return Plate().modeHz(1 / std::lerp(crossing.fromPlace, crossing.toPlace, seconds / crossing.seconds));
        };
        std::vector<double> misses;
        std::vector<double> missesBackwards;
        for (const Contact &contact : RollingSound::of(*sound)->contacts()) {
            misses.push_back(missOf(spectrumOf(contact).notches, hzAt(contact.seconds)));
            missesBackwards.push_back(missOf(spectrumOf(contact).notches, hzAt(crossing.seconds - contact.seconds)));
        }
        // Modes are 17% apart there, so a notch between two of them by chance would miss by about 5%.
        CHECK_BELOW(median(misses), 0.015);
        CHECK_ABOVE(median(missesBackwards), 3 * median(misses));

        // And they are heard: each end's notch is a dip that the other end does not have.
        const Audio audio = render(sound);
        const auto tiltDb = [&](double from) {
            const Samples part = audio.between(from, from + 0.3).interleaved;
            return bandLevelDb(part, hzAt(0), hzAt(0.3)) - bandLevelDb(part, hzAt(1.2), hzAt(1.5));
        };
        CHECK_ABOVE(tiltDb(1.2) - tiltDb(0), 12);
    }

    /// The paper's figure 8: a contact of 11 ms, with orders 25, 10, 5 and 5 against 45.
    void subbandsFitTheLowResonancesBetterThanOneBand()
    {
        for (const double place : {0.07, 0.21, 0.43, 0.62}) {
            const std::array knock{Knock{.seconds = 0.006, .place = place}};
            Samples contact = Plate().ring(knock, 0.017);
            contact.resize(contact.size() + kQmfReachFrames);
            const double subbandDb = lowMisfitDb(splitSubbands(contact)[0], 25, 6000);
            const double fullBandDb = lowMisfitDb(contact, 45, 48000);
            qInfo("misfit at %.2f: %.1f dB in subbands, %.1f dB in one", place, subbandDb, fullBandDb);
            // Both miss the notches, which poles cannot make.
            CHECK_BELOW(subbandDb, fullBandDb - 1);
        }
    }

    void theOrdersCanBeChosen()
    {
        const Samples recording = recordCrossing({.seconds = 0.2});
        for (const LpcOrders orders : {AnalysisSettings().lpcOrders, LpcOrders{40, 2, 12, 1}}) {
            const SoundPtr sound = analyse("rolling", recording, {.lpcOrders = orders});
            const auto &bands = RollingSound::of(*sound)->contacts()[3].shape->model.phases[0].bands;
            QVERIFY(std::ranges::equal(bands, orders, {},
                                       [](const BandModel &band) { return band.filter.reflections.size(); }));
        }
        QVERIFY((AnalysisSettings().lpcOrders == LpcOrders{25, 10, 5, 5}));
    }

    void everyFilterIsStableWhateverTheSegment()
    {
        Samples clipped = sine(0.1, 130, 50);
        std::ranges::for_each(clipped, [](float &sample) { sample = std::clamp(sample, -1.0F, 1.0F); });
        Samples click(4800);
        click[1000] = 1;
        for (const Samples &samples : {Samples(4800), Samples(4800, 1), sine(0.1, 3000, 1), sine(0.1, 50, 1), clipped,
                                       click, whiteNoise(0.1, -300), whiteNoise(0.1, 120)}) {
            for (const LpcOrders orders : {LpcOrders{25, 10, 5, 5}, LpcOrders{64, 64, 64, 64}}) {
                ContactSynthesiser synthesiser;
                Spectra spectra;
                ContactFitter fitter({samples}, orders, synthesiser);
                for (const std::size_t frames : {8, 16, 64, 200, 3800}) {
                    const Segment segment{.first = 1000, .end = 1000 + frames};
                    QVERIFY(isTame(*synthesiser.shape(fitter.fit(segment))));
                    QVERIFY(isTame(*synthesiser.shape(fitAsPublished({samples}, segment, orders, spectra))));
                }
            }
        }
    }

    void eachContactKeepsItsEnergy()
    {
        const Samples recording = recordCrossing({.seconds = 1, .shortestGapSeconds = 0.02});
        for (const auto &[variant, early] : {std::pair("refined", 5e-4), std::pair("published", 0.0)}) {
            const SoundPtr sound = analyse("rolling", recording, {.variant = variant});
            const auto times = contactTimes(*sound);
            // Slowed down, each is heard alone.
            const Audio apart = render(sceneOf({{.sound = sound, .playback = Playback::Once, .stretch = 8}}, "mono"));
            for (std::size_t index = 1; index + 1 < times.size(); ++index) {
                const Audio own = interleave({recording}).between(times[index] - early, times[index + 1] - early);
                const Audio heard = apart.between(8 * times[index] - 0.003, 8 * times[index + 1] - 0.003);
                // The filter bank smears a little of each attack over the edge of its segment.
                CHECK_NEAR(heard.levelDb() + decibels(8), own.levelDb(), 0.2);
            }
        }
    }

    void aPlateComesBackLikeItself()
    {
        const Samples recording = recordCrossing({.seconds = 2});
        const Samples result = render(analyse("rolling", recording)).interleaved;
        const auto spectrumErrorDb = [&](double perOctave) {
            std::vector<double> edgesHz;
            for (int step = 0; step <= 5 * perOctave; ++step) {
                edgesHz.push_back(250 * std::exp2(step / perOctave));
            }
            return rmsDifference(bandLevelsDb(recording, edgesHz), bandLevelsDb(result, edgesHz));
        };
        // The contacts' signs are random, so where they overlap they add up as two takes of a noise would.
        CHECK_NEAR(levelDb(result), levelDb(recording), 0.3);
        CHECK_BELOW(spectrumErrorDb(3), 1);
        CHECK_BELOW(spectrumErrorDb(24), 1.5);
        CHECK_BELOW(rmsDifference(contourDb(recording, 4800), contourDb(result, 4800)), 1);
    }

    void whatSoundsBetweenFarContactsIsKept()
    {
        // A rumble before the one knock, and for longer after it than a contact can last.
        const Samples recording = sum(bandNoise(3, 100, 900, -30), sum(whiteNoise(3, -80), clicks(3, {0.3}, -15)));
        const SoundPtr sound = analyse("rolling", recording);
        // Half a second of this band measures to 0.25 dB.
        CHECK_BELOW(rmsDifference(contourDb(recording, 24000), contourDb(render(sound).interleaved, 24000)), 0.6);
    }

    void aFileHoldsTheModelsAndGivesTheSameSamples()
    {
        const SoundPtr edited = withContactAdded(*RollingSound::of(*rollingSound()), 0.5).sound;
        const std::string bytes = encodeSound(*edited);
        QCOMPARE(peakDifference(render(decodeSound(bytes)).interleaved, render(edited).interleaved), 0);
        CHECK_BELOW(static_cast<double>(bytes.size()), 48000); // Half of the recording in 16 bits.
    }

    void aDamagedRecordIsRefused()
    {
        const SoundRecord whole = storeSound(*rollingSound());
        for (const auto &[name, values] : whole.series) {
            SoundRecord cut = whole;
            cut.series[name].clear();
            CHECK_HOLDS(failureOf([&] { restoreSound(cut); }), "damaged");
            SoundRecord wild = whole;
            wild.series[name][0] = std::nan("");
            CHECK_HOLDS(failureOf([&] { restoreSound(wild); }), "damaged");
        }
        SoundRecord unstable = whole;
        unstable.series["reflections"][3] = 1.01;
        CHECK_HOLDS(failureOf([&] { restoreSound(unstable); }), "reflections");
    }
};

SOUGH_TEST(RollingAnalysisTest)
#include "RollingAnalysisTest.moc"
