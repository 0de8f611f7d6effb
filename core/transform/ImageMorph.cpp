#include "core/transform/ImageMorph.h"

namespace sough {
namespace {

Image::Row imageRowAlong(const Sound &sound, double fraction) noexcept
{
    Image::Row row = sound.layers().image.at(fraction * sound.durationSeconds());
    if (sound.layers().image.empty()) {
        row.fill({.y = static_cast<float>(std::max(sound.stereoCorrelation(), 0.0))});
    }
    return row;
}

} // namespace

Image morphImages(const Sound &first, const Sound &second, double amount)
{
    const Image &nearer = (amount <= 0.5 ? first : second).layers().image;
    const Image &farther = (amount <= 0.5 ? second : first).layers().image;
    if (nearer.empty() && farther.empty()) {
        return {};
    }
    const Image &ruling = farther.shape() > nearer.shape() ? farther : nearer;
    const double durationSeconds = std::lerp(first.durationSeconds(), second.durationSeconds(), amount);
    Image image = Image::sampled(ruling.shape(), durationSeconds, [&](double seconds) {
        Image::Row row = imageRowAlong(first, seconds / durationSeconds);
        std::ranges::transform(row, imageRowAlong(second, seconds / durationSeconds), row.begin(),
                               [amount](Bearing from, Bearing to) { return between(from, to, amount); });
        return row;
    });
    image.setSeats({ruling.seats().begin(), ruling.seats().end()});
    return image;
}

} // namespace sough
