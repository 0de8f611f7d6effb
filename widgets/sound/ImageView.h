#pragma once

#include "widgets/sound/BandView.h"

namespace sough {

/// Where each band and event lay in the recording. Hue is the direction, grey is diffuse, and brightness is the level.
class ImageView final : public BandView {
    Q_OBJECT
public:
    explicit ImageView(SoundViewState &state);

private:
    void paintPicture(QPainter &painter) override;
    double levelDbAt(double seconds, double band) const override;
    QString detailAt(double seconds, double band) const override;
    void paintBands(QPainter &painter, const Image &image);
    void paintEvents(QPainter &painter, const Layers &layers) const;
    void paintKey(QPainter &painter, ImageShape shape) const;
};

} // namespace sough
