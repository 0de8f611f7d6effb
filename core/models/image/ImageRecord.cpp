#include "core/models/image/ImageRecord.h"

#include "core/base/Error.h"

namespace sough {
namespace {

constexpr std::array<const char *, 3> kPlaneNames{"image.x", "image.y", "image.z"};
constexpr const char *kSeatBearings = "image.seats";
constexpr const char *kSeatShares = "image.shares";
constexpr const char *kCrackleBearings = "crackles.bearings";
constexpr const char *kChirpBearings = "chirps.bearings";
constexpr const char *kPartialBearings = "partials.bearings";
/// With room for rounding.
constexpr double kLongestAxis = 1.01;

void requireFit(bool fits)
{
    if (!fits) {
        throw Error("it is damaged: its image does not fit its other layers");
    }
}

void putBearing(Bearing bearing, std::vector<double> &series)
{
    series.insert(series.end(), {bearing.x, bearing.y, bearing.z});
}

/// Gives out the bearings of one series in turn.
class BearingReader {
public:
    BearingReader(const SoundRecord &record, const char *name)
        : m_values(record.values(name, -kLongestAxis, kLongestAxis))
    {
    }

    bool ended() const { return m_values.empty(); }

    Bearing next()
    {
        requireFit(m_values.size() >= 3);
        const Bearing bearing{.x = static_cast<float>(m_values[0]),
                              .y = static_cast<float>(m_values[1]),
                              .z = static_cast<float>(m_values[2])};
        m_values = m_values.subspan(3);
        return bearing;
    }

private:
    std::span<const double> m_values;
};

template <class Event> std::vector<Event> withBearings(std::vector<Event> events, BearingReader reader)
{
    for (Event &event : events) {
        event.bearing = reader.next();
    }
    requireFit(reader.ended());
    return events;
}

Image restoreGrid(const SoundRecord &record)
{
    std::vector<Envelope> planes;
    for (const char *const name : std::span(kPlaneNames).first(record.levels.contains(kPlaneNames[2]) ? 3 : 2)) {
        const Envelope &plane = planes.emplace_back(record.envelope(name));
        requireFit(plane.rowCount() == planes[0].rowCount() && plane.isEven() == planes[0].isEven() &&
                   plane.hopSeconds() == planes[0].hopSeconds() &&
                   plane.durationSeconds() == planes[0].durationSeconds());
    }
    std::vector<Image::Seat> seats;
    for (BearingReader reader(record, kSeatBearings); !reader.ended();) {
        seats.push_back({.direction = reader.next()});
    }
    const std::vector<double> &shares = record.values(kSeatShares, 0, kLongestAxis);
    requireFit(seats.size() <= Image::kMostSeats && shares.size() == seats.size() * kBandCount);
    for (std::size_t index = 0; index < shares.size(); ++index) {
        seats[index / kBandCount].shares[index % kBandCount] = static_cast<float>(shares[index]);
    }
    Image image(std::move(planes));
    image.setSeats(std::move(seats));
    return image;
}

} // namespace

void storeImage(const Layers &layers, SoundRecord &record)
{
    if (layers.image.empty()) {
        return;
    }
    for (std::size_t axis = 0; axis < layers.image.planes().size(); ++axis) {
        record.putEnvelope(kPlaneNames[axis], layers.image.planes()[axis]);
    }
    for (const Image::Seat &seat : layers.image.seats()) {
        putBearing(seat.direction, record.series[kSeatBearings]);
        std::ranges::copy(seat.shares, std::back_inserter(record.series[kSeatShares]));
    }
    for (const Crackle &crackle : layers.crackles.all()) {
        putBearing(crackle.bearing, record.series[kCrackleBearings]);
    }
    for (const Chirp &chirp : layers.chirps.all()) {
        putBearing(chirp.bearing, record.series[kChirpBearings]);
    }
    for (const Partial &partial : layers.partials.all()) {
        for (const Partial::Point &point : partial.points) {
            putBearing(point.bearing, record.series[kPartialBearings]);
        }
    }
}

bool holdsImage(const SoundRecord &record)
{
    return record.levels.contains(kPlaneNames[0]);
}

Layers withStoredImage(Layers layers, const SoundRecord &record)
{
    layers.image = restoreGrid(record);
    layers.crackles = Crackles(withBearings(layers.crackles.all(), BearingReader(record, kCrackleBearings)));
    layers.chirps = Chirps(withBearings(layers.chirps.all(), BearingReader(record, kChirpBearings)));
    std::vector<Partial> partials = layers.partials.all();
    BearingReader reader(record, kPartialBearings);
    for (Partial &partial : partials) {
        for (Partial::Point &point : partial.points) {
            point.bearing = reader.next();
        }
    }
    requireFit(reader.ended());
    layers.partials = Partials(std::move(partials));
    return layers;
}

} // namespace sough
