#include "core/presets/Canvas.h"
#include "core/presets/Generators.h"

namespace sough {

/// The three parts that Verron et al. name: the lapping of the flames, hissing, and crackling.
SoundPtr makeFire(std::span<const double> values)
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
