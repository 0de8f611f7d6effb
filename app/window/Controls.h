#pragma once

#include "core/edit/Sources.h"
#include "core/presets/Presets.h"
#include "widgets/NumberField.h"

#include <QCoreApplication>

namespace sough {

/// One of core's fields as the window shows it. It belongs either to sources or to the listener.
struct Control {
    Q_DECLARE_TR_FUNCTIONS(Control)
public:
    const FieldSpec &field;
    FieldGroup group;
    NumberSpec spec;
    Curve Source::*ofSource = nullptr;
    Curve Listener::*ofListener = nullptr;

    /// One for each control of a live preset, and for each row of kSourceFields and of kListenerFields.
    static const std::vector<Control> &all();
    /// Null if the source's sound has no live control at that place.
    static const Control *ofPreset(const Source &source, std::size_t index);
    static NumberSpec specOf(const FieldSpec &field);
    /// For a field that is yet to be given one of a preset's controls.
    static NumberSpec blankSpec();
    /// Tells a preset's control from a source's field of the same label.
    static QString nameInPreset(const QString &label);

    /// Null stands for the listener.
    bool suits(const Source *source) const;
    /// A preset's control goes back to what that preset has for it.
    NumberSpec specFor(const Source *source) const;
    const Curve &curve(const Scene &scene, const Source *source) const;
    /// Does `change` to its curve in the listener, or in each of the sources that it suits.
    SceneChange changing(const Selection &ids, const std::function<void(Curve &, double place)> &change,
                         double seconds) const;
};

/// Where on its own axis the curve is at that time: the time itself, or the source's distance or azimuth.
double placeOn(const Curve &curve, const Scene &scene, const Source *source, double seconds);

/// Gives the fields a preset's controls, which reset to `initial`, and hides those that are left over. `owner` goes
/// before their names.
void showControlsOf(const Preset &preset, const ControlValues &initial, const QString &owner,
                    std::span<NumberField *const> fields);

/// Such as "Headphones" or "5.1 speakers".
QString layoutTitle(const Layout &layout);
/// The usual layouts, and `current` if it is none of them.
std::vector<Layout> layoutsWith(const Layout &current);
QStringList playbackTitles();

} // namespace sough
