#include "app/window/panels/KeyedField.h"

#include "app/window/Document.h"
#include "core/edit/Keys.h"
#include "core/edit/Passes.h"
#include "core/edit/PathShapes.h"
#include "widgets/Theme.h"
#include "widgets/scene/SceneViewState.h"

#include <QAction>
#include <QHBoxLayout>
#include <QMenu>
#include <QToolButton>

namespace sough {

KeyedField::KeyedField(Document &document, SceneViewState &sceneState, const NumberSpec &spec, Chooser choose)
    : m_document(document),
      m_sceneState(sceneState),
      m_choose(std::move(choose)),
      m_field(new NumberField(spec)),
      m_key(new QToolButton)
{
    describeKey();
    m_key->setFocusPolicy(Qt::TabFocus);
    m_key->setFixedSize(22, m_field->sizeHint().height());
    QAction *const clear = new QAction(tr("Remove All Keys"), m_key);
    m_key->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_key, &QWidget::customContextMenuRequested, this, [this, clear](QPoint at) {
        clear->setEnabled(m_icon != "key");
        QMenu *const menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(clear);
        menu->popup(m_key->mapToGlobal(at));
    });
    QHBoxLayout *const layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(m_field);
    layout->addWidget(m_key);

    connect(m_field, &NumberField::changed, this, &KeyedField::changeTo);
    connect(m_field, &NumberField::rampTyped, this, &KeyedField::ramp);
    connect(m_field, &NumberField::gestureFinished, this, &KeyedField::finish);
    connect(m_field, &NumberField::gestureCancelled, this, [this] {
        m_passes.clear();
        m_document.cancel();
    });
    connect(m_key, &QToolButton::clicked, this, &KeyedField::toggleKey);
    connect(clear, &QAction::triggered, this, [this] {
        preview(tr("Remove Keys of %1"), [](Curve &curve, double place) { curve = curve.valueAt(place); });
        m_document.commit();
    });
    connect(&sceneState, &SceneViewState::changed, this, &KeyedField::refresh);
    connect(&sceneState, &SceneViewState::ticked, this, [this] {
        // An undo, a save or another document has ended the gesture.
        if (!m_document.isInGesture()) {
            m_passes.clear();
        }
        // A hand that holds still is part of the pass too.
        if (!m_passes.empty() && m_passes.back().back().at != m_sceneState.seconds) {
            record(m_passes.back().back().value);
        }
        refresh();
    });
}

const Source *KeyedField::subject() const
{
    return m_document.selection().empty() ? nullptr : m_document.current();
}

void KeyedField::describeKey()
{
    theme::describe(m_key, tr("Key of %1").arg(m_field->accessibleName()),
                    tr("Adds or removes a key at the playhead. Once there is one, each change makes another.\n"
                       "Right-click to remove them all."));
}

void KeyedField::refresh()
{
    const Source *const source = subject();
    const Control *const control = m_choose(source);
    setVisible(control != nullptr);
    if (control == nullptr) {
        return;
    }
    if (NumberSpec own = control->specFor(source); control != m_control || own.initial != m_initial) {
        m_control = control;
        m_initial = own.initial;
        own.takesRamp = true;
        m_field->setSpec(std::move(own));
        describeKey();
    }
    const Scene &scene = *m_document.scene();
    const Curve &curve = control->curve(scene, source);
    const double place = placeOn(curve, scene, source, m_sceneState.seconds);
    m_field->setValue(curve.valueAt(place));
    const bool isOnKey = hasKeyAt(curve, place);
    const char *const keyed = isOnKey ? "key-on" : "key-between";
    if (const char *const icon = curve.isConstant() ? "key" : keyed; std::exchange(m_icon, icon) != icon) {
        m_key->setIcon(theme::icon(icon));
        const QString automated = isOnKey ? tr("A key at the playhead") : tr("Automated, with no key at the playhead");
        m_key->setAccessibleDescription(curve.isConstant() ? tr("Not automated") : automated);
    }
}

void KeyedField::preview(const QString &name, const CurveChange &change)
{
    m_document.preview(name.arg(m_control->spec.label),
                       m_control->changing(m_document.selection(), change, m_sceneState.seconds));
}

void KeyedField::changeTo(double value)
{
    if (m_sceneState.recording || !m_passes.empty()) {
        record(value);
    } else {
        preview(tr("Change %1"), [value](Curve &curve, double place) { curve = withValueAt(curve, place, value); });
    }
}

void KeyedField::toggleKey()
{
    m_field->finishTyping();
    preview(tr("Key %1"), [removes = m_icon == "key-on"](Curve &curve, double place) {
        curve = removes ? withoutKey(curve, place) : withKey(curve, place, curve.valueAt(place));
    });
    m_document.commit();
}

void KeyedField::ramp(double from, double to)
{
    const auto over = [from, to](const TimeRange &times) {
        return Curve({{.at = times.fromSeconds, .value = from}, {.at = times.untilSeconds, .value = to}});
    };
    const Scene &before = *m_document.scene();
    m_document.edit(tr("Ramp %1").arg(m_control->spec.label), [&](Scene &scene) {
        if (m_control->ofListener != nullptr) {
            // A source with nothing set runs on for as long as the scene does.
            scene.listener.*m_control->ofListener = over(soundingTimes(before, Source()));
        }
        forSources(m_document.selection(), [&](Source &source) {
            if (m_control->suits(&source)) {
                source.*m_control->ofSource = over(soundingTimes(before, source));
            }
        })(scene);
    });
}

void KeyedField::record(double value)
{
    const double seconds = m_sceneState.seconds;
    if (m_passes.empty() || seconds < m_passes.back().back().at) {
        m_passes.emplace_back();
    } else if (seconds == m_passes.back().back().at) {
        m_passes.back().pop_back();
    }
    m_passes.back().push_back({.at = seconds, .value = value});
    previewPasses(true);
}

void KeyedField::previewPasses(bool unfinished)
{
    // Two pixels of a drag.
    constexpr double kShareOfDial = 0.008;
    std::vector<std::vector<Curve::Point>> passes;
    passes.reserve(m_passes.size());
    for (const std::vector<Curve::Point> &pass : m_passes) {
        passes.push_back(
            thinnedPass(pass, kShareOfDial, [this](double value) { return m_control->spec.placeOf(value); }));
    }
    preview(tr("Record %1"), [passes, unfinished](Curve &curve, double place) {
        if (curve.followsPlace()) {
            curve = withKey(curve, place, passes.back().back().value);
            return;
        }
        for (const std::vector<Curve::Point> &pass : passes) {
            curve = withPass(curve, pass, unfinished && &pass == &passes.back());
        }
    });
}

void KeyedField::finish()
{
    if (!m_passes.empty()) {
        previewPasses(false);
        m_passes.clear();
    }
    m_document.commit();
    if (m_control->ofSource != nullptr && m_control->group == FieldGroup::Place) {
        emit m_sceneState.revealWanted(true);
    }
}

} // namespace sough
