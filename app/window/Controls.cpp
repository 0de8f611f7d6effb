#include "app/window/Controls.h"

#include "core/scene/generator/GeneratedSound.h"
#include "widgets/Scale.h"

namespace sough {

NumberSpec Control::specOf(const FieldSpec &field)
{
    return {.label = tr(std::string(field.label).c_str()),
            .tip = tr(std::string(field.tip).c_str()),
            .unit = toQt(field.unit),
            .least = field.dial.least,
            .most = field.dial.most,
            .initial = field.initial,
            .decimals = field.dial.decimals,
            .logarithmic = field.dial.logarithmic,
            .typedLeast = field.minimum,
            .typedMost = field.maximum};
}

NumberSpec Control::blankSpec()
{
    return {.label = tr("Control"), .tip = {}};
}

QString Control::nameInPreset(const QString &label)
{
    return tr("Preset: %1").arg(label);
}

const std::vector<Control> &Control::all()
{
    static const std::vector<Control> controls = [] {
        std::vector<Control> made;
        std::set<const Field<Source> *> listed;
        for (const Preset &preset : presets()) {
            for (const Field<Source> &field : preset.controls()) {
                if (preset.generator != nullptr && listed.insert(&field).second) {
                    made.push_back(
                        {.field = field, .group = field.group, .spec = specOf(field), .ofSource = field.curve});
                    made.back().spec.name = nameInPreset(made.back().spec.label);
                }
            }
        }
        for (const Field<Source> &field : kSourceFields) {
            made.push_back({.field = field, .group = field.group, .spec = specOf(field), .ofSource = field.curve});
        }
        for (const Field<Listener> &field : kListenerFields) {
            made.push_back({.field = field, .group = field.group, .spec = specOf(field), .ofListener = field.curve});
        }
        return made;
    }();
    return controls;
}

const Control *Control::ofPreset(const Source &source, std::size_t index)
{
    if (index >= source.controls().size()) {
        return nullptr;
    }
    const std::vector<Control>::const_iterator found = std::ranges::find_if(
        all(), [&](const Control &control) { return &control.field == &source.controls()[index]; });
    return found != all().end() ? &*found : nullptr;
}

bool Control::suits(const Source *source) const
{
    if (source == nullptr) {
        return ofListener != nullptr;
    }
    // Generators share the members that hold their controls, so the row must be the source's own.
    return group == FieldGroup::Controls ? hasControl(*source, field) : ofSource != nullptr && source->uses(field);
}

NumberSpec Control::specFor(const Source *source) const
{
    NumberSpec own = spec;
    if (group == FieldGroup::Controls && source != nullptr) {
        const std::ptrdiff_t index = std::ranges::find(kControlMembers, ofSource) - kControlMembers.begin();
        own.initial = findPreset(source->sound->live()->presetName()).values[static_cast<std::size_t>(index)];
    }
    return own;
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
        forSources(ids, [&](Source &source) {
            if (suits(&source)) {
                change(source.*ofSource, placeOn(source.*ofSource, scene, &source, seconds));
            }
        })(scene);
    };
}

double placeOn(const Curve &curve, const Scene &scene, const Source *source, double seconds)
{
    return source != nullptr ? placeOn(curve, *source, scene.listener, seconds) : seconds;
}

void showControlsOf(const Preset &preset, const ControlValues &initial, const QString &owner,
                    std::span<NumberField *const> fields)
{
    for (std::size_t index = 0; index < fields.size(); ++index) {
        fields[index]->setVisible(index < preset.controls().size());
        if (index < preset.controls().size()) {
            NumberSpec spec = Control::specOf(preset.controls()[index]);
            spec.name = owner + ": " + spec.label;
            spec.initial = initial[index];
            fields[index]->setSpec(std::move(spec));
        }
    }
}

QString layoutTitle(const Layout &layout)
{
    switch (layout.kind) {
    case Layout::Kind::Binaural:
        return Control::tr("Binaural");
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
