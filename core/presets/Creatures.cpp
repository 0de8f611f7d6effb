#include "core/presets/Canvas.h"
#include "core/presets/Generators.h"

namespace sough {

SoundPtr makeCrickets(const ControlValues &values)
{
    const int count = static_cast<int>(std::lround(values[0]));
    // Dolbear's law: seven chirps a minute for each degree over 4 °C.
    const double chirpsPerSecond = 7 * (values[1] - 4) / 60;
    const double pulseSeconds = 0.034 * std::pow(2 / chirpsPerSecond, 0.4);
    Canvas canvas(16, 41);
    canvas.wash(
        [](double /*time*/) { return Hump{.centreHz = 200, .riseDbPerOctave = 3, .fallDbPerOctave = 5}.powers(-60); });
    canvas.wash([&](double time) {
        return Hump{.centreHz = 4400, .riseDbPerOctave = 50, .fallDbPerOctave = 35}.powers(-59 + dbFromPower(count) +
                                                                                           canvas.drift(0, 8, time));
    });
    for (int cricket = 0; cricket < count; ++cricket) {
        const double hz = canvas.between(3900, 5000);
        const double levelDb = -27 - 11 * std::log10(1 + cricket);
        const int chirps =
            static_cast<int>(std::lround(canvas.seconds() * chirpsPerSecond * canvas.between(0.88, 1.12)));
        const double lateness = canvas.between(0.06, 0.4);
        for (int chirp = 0; chirp < chirps; ++chirp) {
            // Each closing of the wings is a pulse, which falls a little in pitch.
            double time = (chirp + lateness + canvas.between(-0.05, 0.05)) * canvas.seconds() / chirps;
            const double chirpDb = levelDb + canvas.drift(1 + cricket, 0.5, time);
            Partial song;
            for (int pulse = 0; pulse < 3 + cricket % 2; ++pulse, time += pulseSeconds) {
                song.points.push_back({.seconds = time, .hz = 1.02 * hz, .levelDb = kSilenceDb});
                song.points.push_back(
                    {.seconds = time + 0.3 * pulseSeconds, .hz = hz, .levelDb = chirpDb - (pulse == 0 ? 4 : 0)});
                song.points.push_back({.seconds = time + 0.7 * pulseSeconds, .hz = 0.97 * hz, .levelDb = kSilenceDb});
            }
            canvas.add(std::move(song));
        }
    }
    return canvas.finish(0.3);
}

SoundPtr makeApplause(const ControlValues &values)
{
    constexpr int kHeardApart = 24;
    constexpr double kRoomSeconds = 0.09;
    const int people = static_cast<int>(std::lround(values[0]));
    const double clapsPerSecond = values[1];
    Canvas canvas(12, 42);
    for (int person = 0; person < std::min(people, kHeardApart); ++person) {
        // Cupped hands sound lower than flat ones. Each person is farther off than the last.
        const double hz = 1400 * std::exp2(canvas.between(-0.8, 0.9));
        const double levelDb = -17 - 11 * std::log10(1 + person);
        const int claps = static_cast<int>(std::lround(canvas.seconds() * clapsPerSecond * canvas.between(0.8, 1.2)));
        for (int clap = 0; clap < claps; ++clap) {
            const double beat = clap * canvas.seconds() / claps;
            const double time =
                beat + (3 + 0.3 * canvas.drift(person, 0.5, beat) + 0.05 * canvas.normal() + uniform(42, person)) /
                           clapsPerSecond;
            const Hump hands{
                .centreHz = hz * std::exp2(0.12 * canvas.normal()), .riseDbPerOctave = 12, .fallDbPerOctave = 8};
            const double clapDb = levelDb + canvas.between(-4, 2);
            canvas.crackle(time, hands, clapDb, 0.0009, 0.5);
            canvas.burst(time, 0.01, kRoomSeconds, hands.powers(clapDb - 21));
        }
    }
    if (people > kHeardApart) {
        const double crowdDb = -62 + dbFromPower((people - kHeardApart) * clapsPerSecond);
        canvas.wash([&](double time) {
            return Hump{.centreHz = 1400, .riseDbPerOctave = 8, .fallDbPerOctave = 9}.powers(
                crowdDb + 0.8 * canvas.turbulence(100, 2, 5, time));
        });
    }
    return canvas.finish(0.4);
}

} // namespace sough
