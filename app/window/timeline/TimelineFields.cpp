#include "app/window/timeline/TimelineFields.h"

#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/ViewLinks.h"
#include "app/window/panels/Bars.h"
#include "core/edit/Keys.h"
#include "widgets/Choice.h"
#include "widgets/Theme.h"
#include "widgets/timeline/TimeField.h"
#include "widgets/timeline/TimelineEdits.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QToolButton>

namespace sough {
namespace {

/// The lane whose value is typed: the current one, if any of its keys are selected.
LaneId typedLane(const TimelineState &state)
{
    const KeySelection &keys = state.chosen().keys;
    return keys.contains(state.current()) ? state.current() : keys.begin()->first;
}

} // namespace

TimelineFields::TimelineFields(Document &document, TimelineState &state, const ActionSet &actions)
    : m_document(document),
      m_state(state),
      m_name(new QLineEdit),
      m_from(new TimeField),
      m_until(new TimeField),
      m_axis(new Choice(tr("What it follows"),
                        tr("Gain, pitch, tone, morph and a preset's controls can follow the source's place"),
                        {tr("Over time"), tr("By distance"), tr("By azimuth")}))
{
    QHBoxLayout *const row = new QHBoxLayout(this);
    row->setContentsMargins(4, 0, 0, 0);
    row->setSpacing(4);
    QWidget *const tools = new QWidget;
    tools->setFixedWidth(TimelineState::kGutterPx - 8);
    row->addWidget(tools);
    QHBoxLayout *const toolRow = new QHBoxLayout(tools);
    toolRow->setContentsMargins({});
    toolRow->setSpacing(2);
    for (const char *const id : {"lanes", "addKey", "addMarker", "snap", "timecode"}) {
        toolRow->addWidget(buttonFor(actions.find(id)));
    }
    toolRow->addStretch();
    theme::describe(m_name, tr("Name of the marker"), tr("A WAV export carries it as a cue"));
    m_name->setMaximumWidth(180);
    for (QLineEdit *const field : std::array<QLineEdit *, 3>{m_name, m_from, m_until}) {
        row->addWidget(field);
        connect(field, &QLineEdit::returnPressed, this, &TimelineFields::typed);
    }
    m_place = addNumber(row, new NumberField(Control::blankSpec()));
    m_value = addNumber(row, new NumberField(Control::blankSpec()));
    row->addWidget(m_axis);
    addMasterFields(row);
    row->addStretch(1);
    m_length = addNumber(row, new NumberField({.label = tr("Length"),
                                               .tip = tr("Of the scene. Type seconds, or such as 2:00"),
                                               .unit = "s",
                                               .most = 600,
                                               .typedMost = kMaxRenderSeconds,
                                               .zeroText = tr("auto"),
                                               .name = tr("Length of the scene")}));

    connect(m_length, &NumberField::changed, this, [&document](double seconds) {
        document.preview(tr("Change Length"), [seconds](Scene &scene) { scene.durationSeconds = seconds; });
    });
    connect(m_name, &QLineEdit::editingFinished, this, [this] {
        if (const std::optional<Marker> marker = m_state.chosen().marker; marker && m_name->isModified()) {
            m_name->setModified(false);
            TimelineEdits(m_state).changeMarker(
                tr("Name Marker"), Marker{.seconds = marker->seconds, .name = m_name->text().trimmed().toStdString()});
        }
    });
    connect(m_from, &TimeField::entered, this, [this](double seconds) { takeTime(true, seconds); });
    connect(m_until, &TimeField::entered, this, [this](double seconds) { takeTime(false, seconds); });
    connect(m_place, &NumberField::changed, this, &TimelineFields::takePlace);
    connect(m_value, &NumberField::changed, this, &TimelineFields::takeValue);
    connect(m_axis, &QComboBox::activated, this,
            [this](int index) { TimelineEdits(m_state).follow(static_cast<Curve::Axis>(index)); });
    connect(&state, &TimelineState::changed, this, [this] {
        if (isVisible()) {
            refresh();
        }
    });
    connect(&state, &TimelineState::typingWanted, this, &TimelineFields::startTyping);
    connect(&state.sceneState, &SceneViewState::ticked, this,
            [this] { m_master[0]->setValue(m_state.scene().master.gainDb.valueAt(m_state.sceneState.seconds)); });
    describeRange();
    refresh();
}

void TimelineFields::describeRange()
{
    m_from->describe(tr("Range"), tr("Start of the range"), tr("Where loops and exports begin"));
    m_until->describe(tr("to"), tr("End of the range"), tr("Where loops and exports end"));
}

NumberField *TimelineFields::addNumber(QHBoxLayout *row, NumberField *field)
{
    // Each takes its own width while there is room, and the row never widens the window.
    field->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    field->setMinimumWidth(80);
    field->installEventFilter(this);
    row->addWidget(tracked(m_document, field));
    return field;
}

void TimelineFields::addMasterFields(QHBoxLayout *row)
{
    NumberSpec gain = Control::specOf(kMasterGainField);
    gain.name = tr("Master gain");
    m_master[0] = addNumber(row, new NumberField(gain));
    connect(m_master[0], &NumberField::changed, this, [this](double db) {
        m_document.preview(tr("Change Master"), [db, seconds = m_state.sceneState.seconds](Scene &scene) {
            scene.master.gainDb = withValueAt(scene.master.gainDb, seconds, db);
        });
    });
    for (const FixedField<Master> *const fade : {&kMasterFadeInField, &kMasterFadeOutField}) {
        const bool isIn = fade == &kMasterFadeInField;
        NumberSpec spec = Control::specOf(*fade);
        spec.name = isIn ? tr("Master fade in") : tr("Master fade out");
        NumberField *const field = m_master[isIn ? 1 : 2] = addNumber(row, new NumberField(spec));
        connect(field, &NumberField::changed, this, [this, fade, isIn](double seconds) {
            m_document.preview(TimelineEdits::nameOf(isIn ? BarHandle::FadeIn : BarHandle::FadeOut, true),
                               [fade, seconds](Scene &scene) { scene.master.*fade->number = seconds; });
        });
    }
}

TimelineFields::Subject TimelineFields::subject() const
{
    const TimelineState::Chosen &chosen = m_state.chosen();
    if (chosen.marker || chosen.range) {
        return chosen.marker ? Subject::Marker : Subject::Range;
    }
    if (!chosen.keys.empty() && curveOf(m_state.scene(), typedLane(m_state)) != nullptr) {
        return Subject::Keys;
    }
    if (m_state.current().field != nullptr) {
        return Subject::Lane;
    }
    return m_state.current().owner == kMasterId ? Subject::Master : Subject::Sources;
}

void TimelineFields::takeTime(bool isFirst, double seconds)
{
    const TimelineEdits edits(m_state);
    const Subject shown = subject();
    if (const std::optional<Marker> marker = m_state.chosen().marker) {
        edits.changeMarker(tr("Move Marker"), Marker{.seconds = seconds, .name = marker->name});
    } else if (shown == Subject::Range) {
        edits.setRangeEnd(isFirst, seconds);
    } else if (shown == Subject::Keys) {
        takePlace(std::clamp(seconds, 0.0, kMaxRenderSeconds));
        m_document.commit();
    } else if (const Source *const source = findSource(m_state.scene(), m_state.current().owner)) {
        isFirst ? edits.moveSources(seconds - source->startSeconds) : edits.moveHandles(BarHandle::End, seconds);
    }
}

/// A drag of the number is many changes, each to the scene that it began with, so each brings whole curves.
void TimelineFields::previewKeys(const KeyChange &change)
{
    const KeySelection keys = m_state.chosen().keys;
    Scene after = m_state.scene();
    changeKeys(after, keys, change);
    KeyRuns curves;
    for (const auto &[lane, own] : presentKeys(m_state.scene(), keys)) {
        curves[lane] = *curveOf(after, lane);
    }
    m_state.choose({.keys = changedKeys(keys, change)});
    m_document.preview(tr("Move Keys"), [curves](Scene &scene) {
        for (const auto &[lane, curve] : curves) {
            setCurve(scene, lane, curve);
        }
    });
}

/// The first key goes there, and the others keep their distances from it.
void TimelineFields::takePlace(double place)
{
    if (subject() == Subject::Keys) {
        previewKeys(
            [by = place - spanOf(m_state.chosen().keys).fromSeconds](const LaneId & /*lane*/, const KeyAt &key) {
                return KeyAt(tidyTime(key.first + by), key.second);
            });
    }
}

/// All the selected keys of that field get the value.
void TimelineFields::takeValue(double value)
{
    if (subject() == Subject::Keys) {
        previewKeys([field = typedLane(m_state).field, value](const LaneId &lane, const KeyAt &key) {
            return KeyAt(key.first, lane.field == field ? value : key.second);
        });
    }
}

void TimelineFields::showKeys()
{
    const KeySelection &keys = m_state.chosen().keys;
    const LaneId lane = typedLane(m_state);
    const Curve::Axis axis = curveOf(m_state.scene(), lane)->axis();
    const bool isOne = countOf(keys) == 1;
    m_from->describe(isOne ? tr("Key") : tr("Keys"), isOne ? tr("Time of the key") : tr("Time of the keys"),
                     tr("The first goes there, and any others keep their distances from it"));
    m_from->setSeconds(spanOf(keys).fromSeconds);
    if (const std::pair<const FieldSpec *, int> setting(lane.field, static_cast<int>(axis));
        std::exchange(m_keySetting, setting) != setting) {
        NumberSpec value = Control::specOf(*lane.field);
        value.name = tr("Value of the key");
        m_value->setSpec(value);
        NumberSpec place = Control::specOf(axis == Curve::Axis::Distance ? kDistanceField : kAzimuthField);
        place.label = tr("At");
        place.name = tr("Place of the key");
        m_place->setSpec(place);
    }
    m_place->setValue(spanOf(keys).fromSeconds);
    m_value->setValue(keys.at(lane).begin()->second);
}

void TimelineFields::refresh()
{
    const Scene &scene = m_state.scene();
    const Subject shown = subject();
    const LaneId lane = shown == Subject::Keys ? typedLane(m_state) : m_state.current();
    const Curve *const curve = curveOf(scene, lane);
    const bool followsPlace = shown == Subject::Keys && curve->followsPlace();
    const bool isSpan = shown == Subject::Range || shown == Subject::Sources;
    for (TimeField *const field : {m_from, m_until}) {
        field->setTimecode(scene.timecode, m_state.timecode() != nullptr);
    }
    TimeRange times = scene.range.value_or(TimeRange());
    if (const std::optional<Marker> &marker = m_state.chosen().marker) {
        m_from->describe(tr("At"), tr("Time of the marker"), tr("Where the marker stands"));
        m_from->setSeconds(marker->seconds);
        if (!m_name->isModified() || !m_name->hasFocus()) {
            m_name->setText(toQt(marker->name));
        }
    } else if (shown == Subject::Keys) {
        showKeys();
    } else if (shown == Subject::Range) {
        describeRange();
    } else if (const Source *const source = findSource(scene, lane.owner); source != nullptr && isSpan) {
        times = barOf(scene, m_state.lengthSeconds, *source);
        m_from->describe(tr("Start"), tr("Start of the bar"), tr("Moves the selected sources, with their keys"));
        m_until->describe(tr("End"), tr("End of the bar"), tr("When the selected sources stop"));
    }
    if (isSpan) {
        m_from->setSeconds(times.fromSeconds);
        m_until->setSeconds(times.untilSeconds);
    }
    m_axis->setCurrentIndex(curve != nullptr ? static_cast<int>(curve->axis()) : 0);
    m_master[0]->setValue(scene.master.gainDb.valueAt(m_state.sceneState.seconds));
    m_master[1]->setValue(scene.master.fadeInSeconds);
    m_master[2]->setValue(scene.master.fadeOutSeconds);
    m_length->setValue(scene.durationSeconds);

    m_name->setVisible(shown == Subject::Marker);
    m_from->setVisible(isSpan || shown == Subject::Marker || (shown == Subject::Keys && !followsPlace));
    m_until->setVisible(isSpan);
    m_place->setVisible(followsPlace);
    m_value->setVisible(shown == Subject::Keys);
    m_axis->setVisible((shown == Subject::Keys || shown == Subject::Lane) && lane.field->canFollowPlace);
    for (NumberField *const field : m_master) {
        field->setVisible(shown == Subject::Master);
    }
}

void TimelineFields::startTyping()
{
    for (QLineEdit *const field : std::array<QLineEdit *, 4>{m_name, m_value, m_from, m_master[0]}) {
        if (field->isVisible()) {
            field->setFocus();
            field->selectAll();
            return;
        }
    }
}

void TimelineFields::showEvent(QShowEvent * /*event*/)
{
    refresh();
}

/// A number keeps Enter to itself.
bool TimelineFields::eventFilter(QObject *watched, QEvent *event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent *>(event)->key() : 0;
    if (key != Qt::Key_Return && key != Qt::Key_Enter) {
        return false;
    }
    static_cast<NumberField *>(watched)->finishTyping();
    emit typed();
    return true;
}

} // namespace sough
