#pragma once

#include "core/edit/Sources.h"
#include "widgets/NumberField.h"

#include <QCoreApplication>

namespace sough {

/// One of core's fields as the window shows it. It belongs either to sources or to the listener.
struct Control {
    Q_DECLARE_TR_FUNCTIONS(Control)
public:
    std::string_view id;
    NumberSpec spec;
    Curve Source::*ofSource = nullptr;
    Curve Listener::*ofListener = nullptr;
    bool canFollowPlace = false;

    static const std::vector<Control> &all();

    /// Null stands for the listener. A polar source has no use for x, nor a sized one for width.
    bool suits(const Source *source) const;
    const Curve &curve(const Scene &scene, const Source *source) const;
    /// Does `change` to its curve in the listener, or in each of the sources that it suits.
    SceneChange changing(const Selection &ids, const std::function<void(Curve &, double place)> &change,
                         double seconds) const;
};

/// Where on its own axis the curve is at that time: the time itself, or the source's distance or azimuth.
double placeOn(const Curve &curve, const Scene &scene, const Source *source, double seconds);

/// Such as "Headphones" or "5.1 speakers".
QString layoutTitle(const Layout &layout);
/// The usual layouts, and `current` if it is none of them.
std::vector<Layout> layoutsWith(const Layout &current);
QStringList playbackTitles();

} // namespace sough
