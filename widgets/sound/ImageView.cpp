#include "widgets/sound/ImageView.h"

#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

/// Orange is left, green ahead, blue right and magenta behind.
QColor colourOfPlace(ArcPlace place, ImageShape shape, double brightness = 1)
{
    const double azimuthDeg = place.along * naturalWidthDeg(shape) / 2;
    return QColor::fromHsvF(static_cast<float>(std::fmod(480 - azimuthDeg, 360) / 360), 0.85F * place.focus,
                            static_cast<float>(std::clamp(brightness, 0.0, 1.0)));
}

QColor colourOfEvent(Bearing bearing, ImageShape shape)
{
    ArcPlace place = placeOfEvent(bearing, shape);
    place.focus = bearing.isSet() ? 1 : 0;
    return colourOfPlace(place, shape);
}

} // namespace

ImageView::ImageView(SoundViewState &state) : BandView(state, tr("Image")) {}

double ImageView::levelDbAt(double seconds, double band) const
{
    return state().sound()->layers().bed.levelsDbAt(seconds)[static_cast<std::size_t>(band)];
}

QString ImageView::detailAt(double seconds, double band) const
{
    const Image &image = state().sound()->layers().image;
    if (image.empty()) {
        return {};
    }
    const ArcPlace place = placeOfNoise(image.at(seconds)[static_cast<std::size_t>(band)], image.shape());
    const int leftDeg = qRound(place.along * naturalWidthDeg(image.shape()) / 2);
    QString text = leftDeg == 0 ? tr("ahead") : (leftDeg > 0 ? tr("%1° left") : tr("%1° right")).arg(std::abs(leftDeg));
    if (const int upDeg = qRound(place.elevationDeg); upDeg != 0) {
        text += (upDeg > 0 ? tr(", %1° up") : tr(", %1° down")).arg(std::abs(upDeg));
    }
    return tr("   %1, %2% diffuse").arg(text).arg(qRound(100 * (1 - place.focus)));
}

void ImageView::paintBands(QPainter &painter, const Image &image)
{
    const Scale times = timeScale();
    const std::vector<BandValues> &columns = state().columns(plot().width());
    QImage picture(static_cast<int>(columns.size()), kBandCount, QImage::Format_RGB32);
    for (int column = 0; column < picture.width(); ++column) {
        const Image::Row bearings = image.at(times.value(plot().left() + column + 0.5));
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const double brightness = 1 + (columns[column][band] - state().topDb()) / theme::kRangeDb;
            picture.setPixelColor(
                column, static_cast<int>(kBandCount - 1 - band),
                colourOfPlace(placeOfNoise(bearings[band], image.shape()), image.shape(), brightness));
        }
    }
    painter.drawImage(plot(), picture);
}

void ImageView::paintEvents(QPainter &painter, const Layers &layers) const
{
    const Scale times = timeScale();
    const Scale bands = bandScale();
    const auto mark = [&](double seconds, double band, Bearing bearing, QSizeF sizePx) {
        painter.fillRect(QRectF(QPointF(std::round(times.px(seconds) - sizePx.width() / 2),
                                        std::round(bands.px(band) - sizePx.height() / 2)),
                                sizePx),
                         colourOfEvent(bearing, layers.image.shape()));
    };
    // More than one to a pixel would hide the bed. Zooming in shows the rest.
    const std::size_t most = std::max(plot().width(), 1);
    const std::span<const Crackle> crackles = layers.crackles.between(times.from, times.until);
    for (std::size_t index = 0; index < crackles.size(); index += 1 + crackles.size() / most) {
        mark(crackles[index].seconds, centreBand(crackles[index]), crackles[index].bearing, {2, 6});
    }
    const std::span<const Chirp> chirps = layers.chirps.between(times.from, times.until);
    for (std::size_t index = 0; index < chirps.size(); index += 1 + chirps.size() / most) {
        mark(chirps[index].seconds, bandPosition(chirps[index].hz), chirps[index].bearing, {3, 3});
    }
    for (int x = plot().left(); x <= width(); x += 2) {
        layers.partials.forEachAt(times.value(x), [&](const PartialState &partial) {
            mark(times.value(x), bandPosition(partial.hz), partial.bearing, {2, 2});
        });
    }
}

void ImageView::paintKey(QPainter &painter, ImageShape shape) const
{
    const float side = static_cast<float>(180 / naturalWidthDeg(shape));
    std::vector<std::pair<QString, ArcPlace>> words{
        {tr("left"), {.along = side}}, {tr("ahead"), {}}, {tr("right"), {.along = -side}}};
    if (shape == ImageShape::Surround) {
        words.emplace_back(tr("behind"), ArcPlace{.along = 1});
    }
    words.emplace_back(tr("diffuse"), ArcPlace{.focus = 0});
    painter.setFont(theme::smallFont());
    int rightPx = width() - 3;
    for (std::size_t index = words.size(); index-- > 0;) {
        const int widthPx = painter.fontMetrics().horizontalAdvance(words[index].first) + 10;
        rightPx -= widthPx;
        const QRect tag(rightPx, 3, widthPx, 15);
        painter.fillRect(tag, theme::faded(theme::kCanvas, 0.8));
        painter.setPen(colourOfPlace(words[index].second, shape));
        painter.drawText(tag, Qt::AlignCenter, words[index].first);
    }
}

void ImageView::paintPicture(QPainter &painter)
{
    const Layers &layers = state().sound()->layers();
    if (layers.image.empty()) {
        paintHint(painter, tr("This sound has no image. A stereo, surround or ambisonic recording gets one when it is "
                              "analysed as layered or envelope."));
        return;
    }
    paintBands(painter, layers.image);
    paintEvents(painter, layers);
    paintKey(painter, layers.image.shape());
}

} // namespace sough
