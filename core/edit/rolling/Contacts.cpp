#include "core/edit/rolling/Contacts.h"

namespace sough {
namespace {

constexpr double kLevelSeconds = 0.01;
constexpr double kLevelHz = 100;
constexpr int kBandSteps = 512;

ContactEdit placed(RollingData data, Contact contact)
{
    contact.seconds = std::clamp(contact.seconds, 0.0, data.durationSeconds);
    const std::vector<Contact>::iterator place =
        std::ranges::upper_bound(data.contacts, contact.seconds, {}, &Contact::seconds);
    const std::size_t index = place - data.contacts.begin();
    data.contacts.insert(place, std::move(contact));
    return {.sound = RollingSound::make(std::move(data)), .index = index};
}

} // namespace

std::size_t nearestContact(const RollingSound &sound, double seconds) noexcept
{
    const std::vector<Contact> &contacts = sound.contacts();
    const std::size_t after = std::min(sound.between(-HUGE_VAL, seconds).size(), contacts.size() - 1);
    return after > 0 && seconds - contacts[after - 1].seconds < contacts[after].seconds - seconds ? after - 1 : after;
}

double contactLevelDb(const Contact &contact) noexcept
{
    return dbFromPower(contact.energy() / kLevelSeconds);
}

ContactEdit withContactAdded(const RollingSound &sound, double seconds)
{
    Contact contact = sound.contacts()[nearestContact(sound, seconds)];
    contact.seconds = seconds;
    return placed(sound.data(), std::move(contact));
}

ContactEdit withContactChanged(const RollingSound &sound, std::size_t index, double seconds, double gainDb,
                               std::size_t count)
{
    RollingData data = sound.data();
    const std::span<Contact> run = std::span(data.contacts).subspan(index, count);
    const double from = run.front().seconds;
    const double to = std::clamp(seconds, 0.0, std::max(data.durationSeconds - (run.back().seconds - from), 0.0));
    for (Contact &contact : run) {
        contact.seconds = to + (contact.seconds - from);
        contact.gain *= amplitudeFromDb(gainDb);
    }
    Contact first = run.front();
    data.contacts.erase(data.contacts.begin() + static_cast<std::ptrdiff_t>(index));
    std::ranges::stable_sort(data.contacts, {}, &Contact::seconds);
    return placed(std::move(data), std::move(first));
}

SoundPtr withoutContacts(const RollingSound &sound, std::size_t first, std::size_t end)
{
    RollingData data = sound.data();
    data.contacts.erase(data.contacts.begin() + static_cast<std::ptrdiff_t>(first),
                        data.contacts.begin() + static_cast<std::ptrdiff_t>(end));
    return data.contacts.empty() ? nullptr : RollingSound::make(std::move(data));
}

ContactSpectrum spectrumOf(const Contact &contact)
{
    const ContactModel &model = contact.shape->model;
    const ContactPhase &phase = model.phases.front();
    ContactSpectrum spectrum;
    for (std::size_t band = 0; band < kQmfBandCount; ++band) {
        const BandModel &own = phase.bands[band];
        const auto gainAt = [&](double radians) {
            const double bassDb = band == 0 ? GainCurve::valueAt(phase.bassDb, bassPosition(radians / kPi)) : 0;
            return own.filter.powerGainAt(radians) * powerFromDb(bassDb);
        };
        // The marks are on the curve, however narrow they are.
        const std::vector<double> peaks = own.filter.peaks();
        std::vector<double> places = peaks;
        std::ranges::transform(own.filter.notches, std::back_inserter(places), &Notch::centre);
        const std::size_t markCount = places.size();
        double meanGain = 0;
        for (int step = 0; step < kBandSteps; ++step) {
            meanGain += gainAt(places.emplace_back(kPi * (step + 0.5) / kBandSteps)) / kBandSteps;
        }
        const double widthHz = std::abs(subbandHz(band, kPi) - subbandHz(band, 0)) * contact.pitchRatio;
        const double scale = contact.gain * contact.gain * own.energy / (kReferenceRateHz * kLevelSeconds) * kLevelHz /
                             (widthHz * meanGain);
        for (std::size_t index = 0; index < places.size(); ++index) {
            const double hz = subbandHz(band, places[index]);
            const double surfaceDb = model.surface ? GainCurve::valueAt(model.surface->gainsDb,
                                                                        Surface::positionOf(2 * hz / kReferenceRateHz))
                                                   : 0;
            spectrum.curve.push_back({.hz = hz * contact.pitchRatio,
                                      .levelDb = dbFromPower(scale * gainAt(places[index]) * powerFromDb(surfaceDb))});
            if (index < markCount) {
                (index < peaks.size() ? spectrum.peaks : spectrum.notches).push_back(spectrum.curve.back());
            }
        }
    }
    for (std::vector<ContactSpectrum::Point> *const points : {&spectrum.curve, &spectrum.peaks, &spectrum.notches}) {
        std::ranges::sort(*points, {}, &ContactSpectrum::Point::hz);
    }
    return spectrum;
}

} // namespace sough
