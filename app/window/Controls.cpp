#include "app/window/Controls.h"

#include "core/scene/Fields.h"
#include "widgets/Scale.h"

namespace sough {
namespace {

template <class Owner> Control controlFor(const Field<Owner> &field, NumberSpec spec)
{
    spec.unit = toQt(field.unit);
    spec.initial = field.initial;
    spec.typedLeast = field.minimum;
    spec.typedMost = field.maximum;
    Control control{.id = field.id, .spec = std::move(spec), .canFollowPlace = field.canFollowPlace};
    if constexpr (std::is_same_v<Owner, Source>) {
        control.ofSource = field.curve;
    } else {
        control.ofListener = field.curve;
    }
    return control;
}

NumberSpec look(const QString &label, const QString &tip, double least, double most, int decimals, bool ratios = false)
{
    return {.label = label, .tip = tip, .least = least, .most = most, .decimals = decimals, .logarithmic = ratios};
}

} // namespace

const std::vector<Control> &Control::all()
{
    static const std::vector<Control> controls = [] {
        const NumberSpec x = look(tr("Right"), tr("x: how far to the right of the scene's origin"), -20, 20, 2);
        const NumberSpec y = look(tr("Ahead"), tr("y: how far ahead of the scene's origin"), -20, 20, 2);
        const NumberSpec z = look(tr("Up"), tr("z: how far above the scene's origin"), -20, 20, 2);
        return std::vector{
            controlFor(kGainField, look(tr("Gain"), tr("The level, before distance lowers it"), -60, 30, 1)),
            controlFor(kAzimuthField, look(tr("Azimuth"), tr("0 is ahead and 90 is left"), -180, 180, 0)),
            controlFor(kElevationField, look(tr("Elevation"), tr("0 is level and 90 is overhead"), -90, 90, 0)),
            controlFor(kDistanceField,
                       look(tr("Distance"), tr("Beyond 1 m, each doubling is 6 dB quieter"), 0.1, 100, 2, true)),
            controlFor(kXField, x),
            controlFor(kYField, y),
            controlFor(kZField, z),
            controlFor(kWidthField, look(tr("Width"), tr("The arc that it fills round the listener"), 0, 360, 0)),
            controlFor(kSizeField, look(tr("Size"), tr("Its diameter: the arc grows as the listener nears"), 0, 30, 1)),
            controlFor(kCorrelationField,
                       look(tr("Correlation"), tr("Lower makes the channels less alike, and more diffuse"), 0, 1, 2)),
            controlFor(kStretchField,
                       look(tr("Stretch"), tr("2 lasts twice as long, at the same pitch"), 0.1, 10, 2, true)),
            controlFor(kRoughnessField,
                       look(tr("Roughness"), tr("How far the contacts stray in time and in strength"), 0, 1, 2)),
            controlFor(kPitchField, look(tr("Pitch"), tr("In semitones, at the same length and level"), -24, 24, 1)),
            controlFor(kMorphField, look(tr("Morph"), tr("0 is its own sound and 1 is the other"), 0, 1, 2)),
            controlFor(kListenerFields[3], look(tr("Facing"), tr("0 faces the front and 90 faces left"), -180, 180, 0)),
            controlFor(kListenerFields[0], x),
            controlFor(kListenerFields[1], y),
            controlFor(kListenerFields[2], z)};
    }();
    return controls;
}

bool Control::suits(const Source *source) const
{
    if (source == nullptr || ofSource == nullptr) {
        return source == nullptr && ofSource == nullptr;
    }
    if (id == "x" || id == "y" || id == "z") {
        return !source->polar;
    }
    if (id == "azimuth" || id == "elevation" || id == "distance") {
        return source->polar;
    }
    if (id == "roughness") {
        return (source->sound && source->sound->hasField("roughness")) ||
               (source->morphTo && source->morphTo->hasField("roughness"));
    }
    return id != (source->sized ? "width" : "size") && (id != "morph" || source->morphTo);
}

const Curve &Control::curve(const Scene &scene, const Source *source) const
{
    return source != nullptr ? source->*ofSource : scene.listener.*ofListener;
}

SceneChange Control::changing(const Selection &ids, const std::function<void(Curve &, double)> &change,
                              double seconds) const
{
    return [this, ids, change, seconds](Scene &scene) {
        if (ofListener != nullptr) {
            change(scene.listener.*ofListener, seconds);
        }
        for (Source &source : scene.sources.toChange()) {
            if (ids.contains(source.id) && suits(&source)) {
                change(source.*ofSource, placeOn(source.*ofSource, scene, &source, seconds));
            }
        }
    };
}

double placeOn(const Curve &curve, const Scene &scene, const Source *source, double seconds)
{
    return source != nullptr ? placeOn(curve, *source, scene.listener, seconds) : seconds;
}

QString layoutTitle(const Layout &layout)
{
    switch (layout.kind) {
    case Layout::Kind::Binaural:
        return Control::tr("Headphones");
    case Layout::Kind::Ambisonic:
        return Control::tr("ambiX, order %1").arg(std::lround(std::sqrt(layout.channelCount())) - 1);
    case Layout::Kind::Mono:
        return Control::tr("Mono");
    default:
        if (layout.name.starts_with("ring")) {
            return Control::tr("Ring of %1").arg(layout.channelCount());
        }
        return Control::tr("%1 speakers")
            .arg(layout.name.empty() ? QString::number(layout.channelCount()) : capitalised(layout.name));
    }
}

std::vector<Layout> layoutsWith(const Layout &current)
{
    std::vector<Layout> layouts;
    for (const std::string_view name : Layout::standardNames()) {
        layouts.push_back(Layout::named(name));
    }
    std::ranges::stable_partition(layouts, [](const Layout &layout) { return layout.kind == Layout::Kind::Binaural; });
    if (std::ranges::find(layouts, current) == layouts.end()) {
        layouts.push_back(current);
    }
    return layouts;
}

QStringList playbackTitles()
{
    return {Control::tr("Once"), Control::tr("Loop"), Control::tr("Endless"), Control::tr("Once, then endless")};
}

} // namespace sough
