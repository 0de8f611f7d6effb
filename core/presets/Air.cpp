#include "core/presets/Canvas.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr double kPartialStepSeconds = 0.02;

/// `pointAt` gives the frequency and the level for a time.
Partial traced(double seconds, double widthHz, const std::function<std::array<double, 2>(double)> &pointAt)
{
    Partial partial{.points = {}, .widthHz = widthHz};
    const int steps = std::max(static_cast<int>(seconds / kPartialStepSeconds), 40);
    for (int step = 0; step <= steps; ++step) {
        const double time = seconds * step / steps;
        const auto [hz, levelDb] = pointAt(time);
        partial.points.push_back({.seconds = time, .hz = hz, .levelDb = std::max(levelDb, kSilenceDb)});
    }
    return partial;
}

} // namespace

SoundPtr makeWind(const ControlValues &values)
{
    const double speed = values[0];
    const double gustiness = values[1];
    const double whistle = values[2];
    const double leaves = values[3];
    Canvas canvas(24, 11);
    // Of the speed, as a factor. Flow noise rises with its fourth to sixth power, and its frequencies in proportion.
    const auto gust = [&](double time) {
        return std::exp((0.04 + 0.26 * gustiness) * canvas.turbulence(0, 0.35, 6, time));
    };
    const auto gustDb = [&](double time) { return 40 * std::log10(gust(time)); };
    // Only part of the rise with the mean speed is kept, so that both a breeze and a gale suit a mix.
    const double levelDb = -33 + 13 * std::log10(speed / 10);
    const double scale = std::pow(speed / 10, 0.6);

    canvas.wash([&](double time) {
        const Hump buffeting{.centreHz = 95 * std::sqrt(scale), .riseDbPerOctave = 4, .fallDbPerOctave = 9};
        return buffeting.powers(levelDb - 2 + 0.7 * gustDb(time) + 2.5 * gustiness * canvas.turbulence(1, 2, 4, time));
    });
    canvas.wash([&](double time) {
        const Hump rush{.centreHz = 380 * scale * gust(time), .riseDbPerOctave = 6, .fallDbPerOctave = 7.5};
        return rush.powers(levelDb + 0.8 * gustDb(time) + 1.5 * gustiness * canvas.turbulence(3, 3, 3, time));
    });
    if (leaves > 0) {
        // Leaves answer a gust a little late.
        const auto rustleDb = [&](double time) { return levelDb + dbFromPower(leaves * leaves) + gustDb(time - 0.25); };
        canvas.wash([&](double time) {
            return Hump{.centreHz = 3600, .riseDbPerOctave = 5, .fallDbPerOctave = 7}.powers(
                rustleDb(time) + canvas.turbulence(2, 6, 3, time));
        });
        for (const double time :
             canvas.scatter(90 * leaves, [&](double at) { return 0.4 * std::pow(gust(at - 0.25), 2); })) {
            const Hump leaf{
                .centreHz = 4000 * std::exp2(0.6 * canvas.normal()), .riseDbPerOctave = 12, .fallDbPerOctave = 8};
            canvas.crackle(time, leaf, rustleDb(time) + canvas.between(-4, 5), 0.0012);
        }
    }
    canvas.ripple(0, 5, 1);
    canvas.ripple(1, 18, 0.6);
    // An aeolian tone is at 0.2 times the speed over the thickness of what sheds it. Each thing sings at its own
    // speeds.
    for (int voice = 0; voice < 4 && whistle > 0; ++voice) {
        const double hz = 520 * scale * std::pow(1.37, voice);
        canvas.add(traced(canvas.seconds(), 14 + 9 * voice, [&](double time) {
            const double moodDb = 5 * canvas.drift(10 + voice, 0.4, time) - 5 * voice;
            return std::array{hz * std::pow(gust(time), 0.55), levelDb - 1 + dbFromPower(whistle * whistle) +
                                                                   0.9 * gustDb(time) + std::min(moodDb, 2.0)};
        }));
    }
    return canvas.finish(0.6);
}

SoundPtr makeWhoosh(const ControlValues &values)
{
    const double length = values[0];
    const double hz = values[1];
    const double tone = values[2];
    Canvas canvas(length, 12);
    // Something passes close by: loudest as it passes, and lower once it has, by Doppler's law.
    const auto passed = [&](double time) { return (time / length - 0.38) / 0.085; };
    const auto levelDb = [&](double time) {
        const double fade = raisedCosine(time / (0.15 * length)) * raisedCosine((length - time) / (0.3 * length));
        return -17 - (passed(time) < 0 ? 30 : 22) * std::log10(1 + passed(time) * passed(time)) +
               dbFromPower(fade * fade);
    };
    const auto doppler = [&](double time) { return std::exp2(-0.4 * passed(time) / std::hypot(1.5, passed(time))); };
    const auto nearness = [&](double time) { return 1 / (1 + 0.4 * passed(time) * passed(time)); };

    canvas.wash([&](double time) {
        const Hump body{.centreHz = hz * doppler(time) * (0.7 + 0.3 * nearness(time)),
                        .riseDbPerOctave = 9,
                        .fallDbPerOctave = 12 - 5 * nearness(time)};
        return body.powers(levelDb(time) + dbFromPower(1 - 0.6 * tone));
    });
    canvas.wash([&](double time) {
        return Hump{.centreHz = hz / 5, .riseDbPerOctave = 8, .fallDbPerOctave = 14}.powers(
            levelDb(time) - 6 + dbFromPower(nearness(time)));
    });
    if (tone > 0) {
        canvas.add(traced(length, 60, [&](double time) {
            return std::array{hz * doppler(time), levelDb(time) + dbFromPower(0.6 * tone)};
        }));
    }
    return canvas.finish(0.95, length < 1.5 ? 0 : kMostLongBands);
}

SoundPtr makeThunder(const ControlValues &values)
{
    const double kilometres = values[0];
    const double length = values[1];
    Canvas canvas(length, 13);
    const double nearness = 1 / (1 + kilometres);
    // Each bend of the lightning's channel is a clap. Those farther up it come later, and duller from the longer way.
    const auto spectrumAt = [&](double time, double octaves) {
        const double way = kilometres + 0.34 * time;
        return Hump{.centreHz = 230 * std::exp2(octaves) / std::pow(way, 0.4),
                    .riseDbPerOctave = 3,
                    .fallDbPerOctave = 5.5 + 2.6 * std::sqrt(way)};
    };
    const double first = 0.05 + 0.3 * (1 - nearness);
    const auto levelDb = [&](double time) {
        const double share = (time - first) / (length - first);
        return -30 + 6 * nearness - 13 * share - 40 * std::pow(share, 5) + 4.5 * canvas.turbulence(0, 1.6, 3, time);
    };
    const auto fade = [&](double time) {
        return time < first ? 0 : raisedCosine((0.93 * length - time) / (0.25 * length));
    };

    canvas.burst(first, 0.004 + 0.05 * kilometres, length / 16, spectrumAt(0, 0.5).powers(-29 + 10 * nearness));
    for (const double time : canvas.scatter(22, [&](double at) { return at > first && at < 0.8 * length ? 1 : 0; })) {
        const double clapDb = levelDb(time) + canvas.between(-9, 4);
        const Hump clap = spectrumAt(time, 0.5 * canvas.normal());
        const double fallSeconds = std::min(canvas.between(0.02, 0.14), length / 60);
        canvas.burst(time, 0.004 + 0.006 * kilometres, fallSeconds, clap.powers(clapDb));
    }
    canvas.wash([&](double time) {
        return spectrumAt(time, -0.8)
            .powers(levelDb(std::max(time, first)) - 3 + dbFromPower(fade(time) * raisedCosine((time - first) / 0.3)));
    });
    // Close by, the nearest part of the channel tears.
    for (const double time : canvas.scatter(
             160 * nearness * nearness, [&](double at) { return at < first ? 0 : std::exp((first - at) / 0.35); })) {
        const Hump tear{.centreHz = 2600 * nearness, .riseDbPerOctave = 5, .fallDbPerOctave = 7};
        canvas.crackle(time, tear, -36 + 18 * nearness + canvas.between(-8, 3), 0.0005, 1);
    }
    return canvas.finish(0.65, kilometres < 1 ? 0 : kMostLongBands);
}

} // namespace sough

namespace sough {

/// The three parts that Verron et al. name: the lapping of the flames, hissing, and crackling.
SoundPtr makeFire(const ControlValues &values)
{
    const double height = values[0];
    const double cracklesPerSecond = values[1];
    const double hiss = values[2];
    Canvas canvas(20, 31);
    const double levelDb = -34 + 10 * std::log10(height / 0.5);
    // A flame puffs 1.5 times a second over the square root of its width in metres.
    const double puffHz = 1.5 / std::sqrt(height / 2);
    const auto flameDb = [&](double time) {
        return 1.5 * canvas.drift(0, 0.3, time) + 2.2 * canvas.turbulence(1, puffHz, 4, time);
    };

    canvas.wash([&](double time) {
        return Hump{.centreHz = 105 * std::exp2(flameDb(time) / 18), .riseDbPerOctave = 4, .fallDbPerOctave = 7.5}
            .powers(levelDb + flameDb(time));
    });
    canvas.wash([&](double time) {
        const Hump steam{.centreHz = 6500, .riseDbPerOctave = 5, .fallDbPerOctave = 6};
        return steam.powers(-61 + 14 * hiss + (1 + 2 * hiss) * canvas.turbulence(2, 0.7, 5, time));
    });
    canvas.ripple(0, 12, 1);

    // Wood splits in fits, and most cracks are small: their energies follow a power law, as earthquakes' do.
    const auto activity = [&](double time) { return std::exp(0.6 * canvas.turbulence(3, 1, 4, time)) / 4; };
    for (const double time : canvas.scatter(2.6 * cracklesPerSecond, activity)) {
        const double sizeDb = -12 * std::log10(canvas.between(0.004, 1));
        const Hump crack{.centreHz = 5200 * std::exp2(0.7 * canvas.normal() - sizeDb / 45),
                         .riseDbPerOctave = canvas.between(5, 14),
                         .fallDbPerOctave = canvas.between(3, 9)};
        canvas.crackle(time, crack, -45 + sizeDb, canvas.between(0.00008, 0.0004), 0.25);
        // A large one has aftershocks.
        for (double after = time; canvas.between(0, 30) < sizeDb * 0.7;) {
            after += canvas.between(0.004, 0.05);
            canvas.crackle(after, crack, -45 + sizeDb * canvas.between(0.2, 0.7), 0.0002);
        }
    }
    return canvas.finish(0.9);
}

} // namespace sough
