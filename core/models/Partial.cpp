#include "core/models/Partial.h"

#include "core/dsp/Units.h"

#include <map>
#include <numeric>

namespace sough {
namespace {

/// When each partial of a slot ends, and when it starts.
using Bookings = std::map<double, double>;

bool isFree(const Bookings &slot, const Partial &partial)
{
    const Bookings::const_iterator next = slot.lower_bound(partial.points.front().seconds);
    return next == slot.end() || next->second > partial.points.back().seconds;
}

} // namespace

void Partial::Point::setHarmonics(const BandValues &powers)
{
    const double total = std::accumulate(powers.begin(), powers.end(), 0.0);
    BandValues shares{};
    std::ranges::transform(powers, shares.begin(),
                           [total](double power) { return total > 0 ? static_cast<float>(power / total) : 0; });
    levelDb = dbFromPower(total);
    harmonics = std::make_shared<const LevelRow>(LevelRow::fromPowers(shares));
}

void Partial::Point::raise(const std::function<double(double hz)> &gainDbAt)
{
    if (levelDb <= kSilenceDb) {
        return;
    }
    double gainDb = 0;
    if (harmonics) {
        // Beside the strongest group, so that no gain is too large or too small for a float.
        BandValues levelsDb = harmonics->levelsDb();
        for (std::size_t group = 0; group < kBandCount; ++group) {
            levelsDb[group] +=
                levelsDb[group] > kSilenceDb ? static_cast<float>(gainDbAt(hz * harmonicGroupCentre(group))) : -1e6F;
        }
        const double strongestDb = std::ranges::max(levelsDb);
        BandValues powers{};
        std::ranges::transform(levelsDb, powers.begin(),
                               [&](double groupDb) { return static_cast<float>(powerFromDb(groupDb - strongestDb)); });
        gainDb = levelDb + strongestDb;
        setHarmonics(powers);
    } else {
        gainDb = gainDbAt(hz);
    }
    levelDb = std::clamp(levelDb + gainDb, kSilenceDb, LevelRow::kLoudestDb);
}

void Partial::addPointAt(double seconds)
{
    const std::vector<Point>::iterator after = std::ranges::upper_bound(points, seconds, {}, &Point::seconds);
    if (after == points.begin() || after == points.end() || after[-1].seconds == seconds) {
        return;
    }
    const Point &before = after[-1];
    const double along = (seconds - before.seconds) / (after->seconds - before.seconds);
    Point point{.seconds = seconds,
                .hz = std::lerp(before.hz, after->hz, along),
                .bearing = between(before.bearing, after->bearing, along)};
    if (isTrain()) {
        point.setHarmonics(harmonicSharesAt({.before = before.harmonics.get(),
                                             .after = after->harmonics.get(),
                                             .fraction = static_cast<float>(along)}));
    }
    const double amplitude = std::lerp(amplitudeFromDb(before.levelDb), amplitudeFromDb(after->levelDb), along);
    point.levelDb = dbFromPower(amplitude * amplitude);
    points.insert(after, std::move(point));
}

double Partial::energy() const noexcept
{
    double sum = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        sum += (powerFromDb(points[index - 1].levelDb) + powerFromDb(points[index].levelDb)) / 2 *
               (points[index].seconds - points[index - 1].seconds);
    }
    return sum;
}

Partials::Course Partials::courseOf(const Partial &partial, std::size_t index)
{
    const std::vector<Partial::Point> &points = partial.points;
    Course course{.index = index, .endSeconds = points.back().seconds, .meanHz = 0, .knots = {}};
    double turns = 0;
    for (std::size_t point = 0; point < points.size(); ++point) {
        if (point > 0) {
            turns +=
                (points[point - 1].hz + points[point].hz) / 2 * (points[point].seconds - points[point - 1].seconds);
        }
        const double amplitude = points[point].levelDb > kSilenceDb ? amplitudeFromDb(points[point].levelDb) : 0;
        course.knots.push_back({.leadTurns = turns, .amplitude = static_cast<float>(amplitude)});
    }
    course.meanHz = turns / (points.back().seconds - points.front().seconds);
    for (std::size_t point = 0; point < points.size(); ++point) {
        course.knots[point].leadTurns -= course.meanHz * (points[point].seconds - points.front().seconds);
    }
    return course;
}

Partials::Partials(std::vector<Partial> partials)
{
    std::multimap<double, std::size_t, std::greater<>> byEnergy;
    for (std::size_t index = 0; index < partials.size(); ++index) {
        if (const double energy = partials[index].energy(); energy > 0) {
            byEnergy.emplace(energy, index);
        }
    }
    std::vector<Bookings> toneBookings(kMostSlots);
    std::vector<Bookings> trainBookings(kMostTrainSlots);
    std::map<std::size_t, std::size_t> slotOf;
    for (const auto &[energy, index] : byEnergy) {
        const Partial &partial = partials[index];
        std::vector<Bookings> &bookings = partial.isTrain() ? trainBookings : toneBookings;
        const std::vector<Bookings>::iterator slot =
            std::ranges::find_if(bookings, [&](const Bookings &booked) { return isFree(booked, partial); });
        if (slot != bookings.end()) {
            slot->emplace(partial.points.back().seconds, partial.points.front().seconds);
            slotOf[index] = static_cast<std::size_t>(slot - bookings.begin());
        }
    }
    const std::shared_ptr<Data> data = std::make_shared<Data>();
    double total = 0;
    double moment = 0;
    for (const auto &[index, slot] : slotOf) {
        std::vector<std::vector<Course>> &slots = partials[index].isTrain() ? data->byTrainSlot : data->bySlot;
        slots.resize(std::max(slots.size(), slot + 1));
        slots[slot].push_back(courseOf(partials[index], data->partials.size()));
        total += partials[index].energy();
        moment += partials[index].energy() * std::log(slots[slot].back().meanHz);
        data->partials.push_back(std::move(partials[index]));
    }
    for (std::vector<std::vector<Course>> *const slots : {&data->bySlot, &data->byTrainSlot}) {
        for (std::vector<Course> &slot : *slots) {
            std::ranges::sort(slot, {}, &Course::endSeconds);
        }
    }
    data->centreHz = total > 0 ? std::exp(moment / total) : 0;
    m_data = data;
}

std::optional<PartialState> Partials::stateAt(std::size_t slot, double seconds) const noexcept
{
    return slot < slotCount() ? stateAmong(m_data->bySlot[slot], seconds) : trainAt(slot - slotCount(), seconds);
}

std::optional<PartialState> Partials::trainAt(std::size_t trainSlot, double seconds) const noexcept
{
    return stateAmong(m_data->byTrainSlot[trainSlot], seconds);
}

std::optional<PartialState> Partials::stateAmong(const std::vector<Course> &courses, double seconds) const noexcept
{
    const std::vector<Course>::const_iterator course =
        std::ranges::lower_bound(courses, seconds, {}, &Course::endSeconds);
    if (course == courses.end() || m_data->partials[course->index].points.front().seconds > seconds) {
        return std::nullopt;
    }
    const std::vector<Partial::Point> &points = m_data->partials[course->index].points;
    const std::size_t after = static_cast<std::size_t>(
        std::ranges::upper_bound(points.begin(), points.end() - 1, seconds, {}, &Partial::Point::seconds) -
        points.begin());
    const Partial::Point &from = points[after - 1];
    const double elapsed = seconds - from.seconds;
    const double fraction = elapsed > 0 ? elapsed / (points[after].seconds - from.seconds) : 0;
    const double hz = from.hz + (points[after].hz - from.hz) * fraction;
    const Knot &knot = course->knots[after - 1];
    return PartialState{.index = course->index,
                        .hz = hz,
                        .amplitude = knot.amplitude +
                                     (course->knots[after].amplitude - knot.amplitude) * static_cast<float>(fraction),
                        .meanHz = course->meanHz,
                        .leadTurns = knot.leadTurns + ((from.hz + hz) / 2 - course->meanHz) * elapsed,
                        .harmonics = {.before = from.harmonics.get(),
                                      .after = points[after].harmonics.get(),
                                      .fraction = static_cast<float>(fraction)},
                        .bearing = between(from.bearing, points[after].bearing, fraction)};
}

} // namespace sough
