#include "core/presets/Canvas.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

/// Minnaert: a bubble rings at 3.3 kHz over its radius in millimetres.
constexpr double kMinnaertHz = 3300;

/// A bubble as it rises: a short tone that climbs. Large ones ring longer.
void addBubble(Canvas &canvas, double time, double hz, double levelDb)
{
    const double seconds = std::clamp(28 / hz, 0.016, 0.07);
    if (hz > 2500 || time + seconds > canvas.seconds()) {
        canvas.crackle(time, {.centreHz = hz, .riseDbPerOctave = 45, .fallDbPerOctave = 35}, levelDb + 4, 0.002);
        return;
    }
    const double climb = canvas.between(0.03, 0.25);
    Partial bubble;
    for (const auto &[share, fallDb] :
         {std::pair(0.0, 150.0), std::pair(0.12, 0.0), std::pair(0.5, 9.0), std::pair(1.0, 150.0)}) {
        bubble.points.push_back({.seconds = time + share * seconds,
                                 .hz = hz * (1 + climb * share),
                                 .levelDb = std::max(levelDb - fallDb, kSilenceDb)});
    }
    canvas.add(std::move(bubble));
}

} // namespace

SoundPtr makeWaves(const ControlValues &values)
{
    const double period = values[0];
    const double height = values[1];
    const double pebbles = values[2];
    const int count = std::max(static_cast<int>(std::lround(28 / period)), 3);
    Canvas canvas(count * period, 21);
    // A higher wave traps larger bubbles, which ring lower.
    const double hz = 620 / std::pow(height, 0.3);
    const double levelDb = -24 + 5 * std::log10(height);

    canvas.wash([&](double time) {
        return Hump{.centreHz = 0.6 * hz, .riseDbPerOctave = 5, .fallDbPerOctave = 5.5}.powers(
            levelDb - 15 + 1.5 * canvas.turbulence(0, 0.5, 4, time));
    });
    for (int wave = 0; wave < count; ++wave) {
        const double start = (wave + canvas.between(0, 0.25)) * period;
        const double waveDb = levelDb + canvas.between(-4, 1.5);
        const double pace = period * canvas.between(0.85, 1.15);
        // The swell builds, the crest falls in pieces along the beach, foam runs up, and the backwash drains.
        canvas.burst(start, 0.24 * pace, 0.06 * pace,
                     Hump{.centreHz = 0.45 * hz, .riseDbPerOctave = 7, .fallDbPerOctave = 8}.powers(waveDb - 4));
        canvas.burst(start + 0.13 * pace, 0.14 * pace, 0.11 * pace,
                     Hump{.centreHz = hz, .riseDbPerOctave = 7, .fallDbPerOctave = 5}.powers(waveDb - 2));
        for (int piece = 0; piece < 14; ++piece) {
            const Hump splash{
                .centreHz = hz * std::exp2(0.3 + 0.7 * canvas.normal()), .riseDbPerOctave = 8, .fallDbPerOctave = 6};
            const double along = std::pow(canvas.between(0, 1), 1.6);
            const double splashDb = waveDb - 7 * along + canvas.between(-8, -1);
            const double fallSeconds = canvas.between(0.05, 0.2);
            const double riseSeconds = canvas.between(0.08, 0.35);
            canvas.burst(start + (0.16 + 0.3 * along) * pace, riseSeconds, fallSeconds, splash.powers(splashDb));
        }
        canvas.burst(start + 0.2 * pace, 0.22 * pace, 0.15 * pace,
                     Hump{.centreHz = 3200, .riseDbPerOctave = 5, .fallDbPerOctave = 7}.powers(waveDb - 10));
        const auto wetness = [&](double time) {
            const double age = std::fmod(time - start + canvas.seconds(), canvas.seconds()) / pace;
            return raisedCosine((age - 0.2) / 0.3) * raisedCosine((1.1 - age) / 0.5);
        };
        for (const double time : canvas.scatter(35 + 200 * pebbles, wetness)) {
            const Hump knock{
                .centreHz = 3000 * std::exp2(0.6 * canvas.normal()), .riseDbPerOctave = 16, .fallDbPerOctave = 12};
            canvas.crackle(time, knock, waveDb - 17 + 11 * pebbles + 4 * std::min(canvas.normal(), 2.5), 0.0007, 0.3);
        }
    }
    canvas.ripple(0, 14, 1.1);
    return canvas.finish(0.62);
}

SoundPtr makeRain(const ControlValues &values)
{
    const double rainfall = values[0];
    const double hardness = values[1];
    const double gustiness = values[2];
    Canvas canvas(16, 22);
    const auto showerDb = [&](double time) { return (0.3 + 3 * gustiness) * canvas.turbulence(0, 0.4, 4, time); };
    const double levelDb = -36 + 6 * std::log10(rainfall / 5);
    // Heavier rain has larger drops, which sound lower.
    const double hz = 3600 / std::pow(rainfall / 5, 0.15);

    // The many drops far off merge into noise. The few near by are heard one by one.
    canvas.wash([&](double time) {
        return Hump{.centreHz = hz, .riseDbPerOctave = 3, .fallDbPerOctave = 5}.powers(levelDb + showerDb(time));
    });
    canvas.wash([&](double time) {
        return Hump{.centreHz = 260, .riseDbPerOctave = 4, .fallDbPerOctave = 6}.powers(
            levelDb - 13 + 7 * hardness + 3 * std::log10(rainfall) + showerDb(time));
    });
    canvas.ripple(0, 30, 0.5);
    for (const double time : canvas.scatter(110 * std::pow(rainfall / 5, 0.4),
                                            [&](double at) { return 0.6 * powerFromDb(showerDb(at) / 2); })) {
        // Drops fall evenly over the ground, so the energy of one follows one over its distance squared.
        const double nearnessDb = -10 * std::log10(canvas.between(0.015, 1));
        const Hump drop{.centreHz = hz * std::exp2(0.75 * canvas.normal() - 0.6 * hardness),
                        .riseDbPerOctave = 9 + 8 * hardness,
                        .fallDbPerOctave = 6 + 5 * hardness};
        canvas.crackle(time, drop, levelDb - 1 - 6 * std::log10(rainfall / 5) + 4 * hardness + nearnessDb,
                       canvas.between(0.0002, 0.0008), 0.15 + 0.8 * hardness);
    }
    return canvas.finish(0.3);
}

SoundPtr makeStream(const ControlValues &values)
{
    const double hz = kMinnaertHz / values[1];
    // From a trickle of single bubbles at 0 to a roar at 1.
    const double torrent = std::log10(values[0]) / 3.7;
    Canvas canvas(14, 23);
    const double levelDb = -36 + 12 * torrent;
    const auto surgeDb = [&](double time) { return (1.3 - torrent) * canvas.turbulence(0, 1.5, 4, time); };

    canvas.wash([&](double time) {
        const Hump water{.centreHz = hz * (1.3 - 0.6 * torrent),
                         .riseDbPerOctave = 8 - 4.5 * torrent,
                         .fallDbPerOctave = 5 - torrent};
        return water.powers(levelDb - 7 * (1 - torrent) + surgeDb(time));
    });
    canvas.wash([&](double time) {
        return Hump{.centreHz = 110, .riseDbPerOctave = 5, .fallDbPerOctave = 7}.powers(levelDb - 30 + 24 * torrent +
                                                                                        canvas.drift(1, 3, time));
    });
    canvas.ripple(0, 55, 2.8 - 2 * torrent);
    for (const double time :
         canvas.scatter(150 + 200 * torrent, [&](double at) { return 0.5 * powerFromDb(surgeDb(at)); })) {
        const double octaves = std::clamp(0.4 + 0.85 * canvas.normal(), -1.5, 2.8);
        const double bubbleDb = levelDb - 3 - 10 * torrent - 0.5 * octaves + 4.5 * std::min(canvas.normal(), 2.6);
        addBubble(canvas, time, std::min(hz * std::exp2(octaves), 12000.0), bubbleDb);
    }
    for (const double time : canvas.scatter(30, [&](double at) { return 0.6 * powerFromDb(surgeDb(at)); })) {
        const Hump spray{
            .centreHz = 4500 * std::exp2(0.5 * canvas.normal()), .riseDbPerOctave = 9, .fallDbPerOctave = 9};
        canvas.crackle(time, spray, levelDb + 3 - 10 * torrent + 4 * std::min(canvas.normal(), 2.5), 0.0005, 0.3);
    }
    return canvas.finish(0.75 - 0.3 * torrent);
}

} // namespace sough
