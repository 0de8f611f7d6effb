#include "tests/support/Plates.h"

#include "core/models/rolling/ContactFinder.h"
#include "core/models/rolling/RollingSound.h"

namespace sough::test {

Samples recordCrossing(const Crossing &crossing, const Plate &plate, double hissDb)
{
    Samples samples = plate.ring(crossing.knocks(), crossing.seconds);
    std::ranges::for_each(samples, [](float &sample) { sample /= 2; });
    return sum(samples, whiteNoise(crossing.seconds, levelDb(samples) - hissDb));
}

const SoundPtr &rollingSound()
{
    static const SoundPtr sound = analyse("rolling", recordCrossing({.seconds = 1}));
    return sound;
}

std::vector<double> contactTimes(const Sound &sound)
{
    std::vector<double> times(RollingSound::of(sound)->contacts().size());
    std::ranges::transform(RollingSound::of(sound)->contacts(), times.begin(), &Contact::seconds);
    return times;
}

double shareMatched(const std::vector<double> &times, const std::vector<double> &others)
{
    const auto matched = std::ranges::count_if(times, [&](double time) {
        return std::ranges::any_of(others, [time](double other) { return std::abs(other - time) <= 0.001; });
    });
    return static_cast<double>(matched) / static_cast<double>(times.size());
}

std::vector<double> heardContacts(const Audio &audio)
{
    std::vector<double> times;
    for (const std::size_t frame : findContacts({audio.channel(0)}, {.cutoffHz = 2500}).frames) {
        times.push_back(static_cast<double>(frame) / audio.rateHz);
    }
    return times;
}

} // namespace sough::test
