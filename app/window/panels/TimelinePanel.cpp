#include "app/window/panels/TimelinePanel.h"

#include "app/window/Controls.h"
#include "app/window/LivePlayback.h"
#include "app/window/ViewLinks.h"
#include "widgets/Choice.h"
#include "widgets/CurveEditor.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/scene/Timeline.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace sough {

TimelinePanel::TimelinePanel(Document &document, SceneViewState &sceneState, LivePlayback &playback)
    : m_document(document),
      m_sceneState(sceneState),
      m_control(new Choice(tr("Value to automate"), tr("A diamond marks those that have keys"))),
      m_axis(new Choice(tr("What it follows"),
                        tr("Gain, pitch, morph and a preset's controls can follow the source's place instead of time"),
                        {tr("Over time"), tr("By distance"), tr("By azimuth")})),
      m_clear(new QPushButton(tr("Clear"))),
      m_editor(tracked(document, new CurveEditor))
{
    TimeRuler *const ruler = new TimeRuler(m_span);
    theme::describe(ruler, tr("Ruler of the scene"), tr("Click to hear the scene from here. Drag to scrub."));
    theme::describe(m_clear, tr("Clear automation"), tr("Removes the keys, and keeps the value at the playhead"));
    theme::describe(m_editor, tr("Automation"), tr("Click to add a key, drag to move it, double-click to remove it."));
    m_control->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 3, 6, 0);
    layout->setSpacing(2);
    layout->addWidget(ruler);
    layout->addWidget(tracked(document, new Timeline(sceneState, m_span)), 1);
    QHBoxLayout *const row = new QHBoxLayout;
    layout->addLayout(row);
    row->setContentsMargins(0, 3, 0, 3);
    row->setSpacing(4);
    QLabel *const heading = theme::heading(tr("Automation"));
    heading->setContentsMargins(8, 0, 0, 0);
    heading->setFixedWidth(m_span.gutterPx() - 4);
    row->addWidget(heading);
    row->addWidget(m_control);
    row->addWidget(m_axis);
    row->addWidget(m_clear);
    row->addStretch();
    layout->addWidget(m_editor, 1);
    layout->addWidget(scrollBarFor(m_span));

    connect(ruler, &TimeRuler::scrubbed, this, [&playback](double seconds, bool moving) {
        playback.scrub(LivePlayback::Hearing::Scene, seconds, moving);
    });
    connect(&sceneState, &SceneViewState::changed, this, &TimelinePanel::refresh);
    connect(&sceneState, &SceneViewState::ticked, this, &TimelinePanel::showTime);
    connect(&m_span, &TimeSpan::moved, this, &TimelinePanel::refresh);
    connect(m_control, &QComboBox::activated, this, [this] {
        m_userChose = true;
        refresh();
    });
    connect(m_axis, &QComboBox::activated, this, [this](int index) { follow(static_cast<Curve::Axis>(index)); });
    connect(m_editor, &CurveEditor::edited, this, &TimelinePanel::edit);
    connect(m_clear, &QPushButton::clicked, this, [this] {
        m_document.edit(tr("Clear Automation"),
                        control().changing(
                            m_document.selection(), [](Curve &curve, double place) { curve = curve.valueAt(place); },
                            m_sceneState.seconds));
    });
}

const Source *TimelinePanel::subject() const
{
    return m_document.selection().empty() ? nullptr : m_document.current();
}

const Control &TimelinePanel::control() const
{
    return Control::all()[m_control->currentData().toUInt()];
}

void TimelinePanel::edit(const Curve &curve)
{
    m_userChose = true;
    m_document.preview(
        tr("Automate %1").arg(control().spec.label),
        control().changing(m_document.selection(), [curve](Curve &each, double /*place*/) { each = curve; }, 0));
}

/// Starts a level curve on the new axis.
void TimelinePanel::follow(Curve::Axis axis)
{
    const Curve &before = m_editor->curve();
    if (axis != before.axis()) {
        const double value = before.valueAt(placeOn(before, *m_document.scene(), subject(), m_sceneState.seconds));
        const bool byDistance = axis == Curve::Axis::Distance;
        const std::vector<Curve::Point> ends{{.at = byDistance ? 1.0 : -180, .value = value},
                                             {.at = byDistance ? 20.0 : 180, .value = value}};
        edit(axis == Curve::Axis::Time ? Curve(value) : Curve(ends, axis));
        m_document.commit();
    }
}

void TimelinePanel::listControls()
{
    const Source *const source = subject();
    const QVariant chosen = m_control->currentData();
    int row = 0;
    int firstKeyed = -1;
    for (std::size_t index = 0; index < Control::all().size(); ++index) {
        if (const Control &each = Control::all()[index]; each.suits(source)) {
            const QString label = each.spec.name.isEmpty() ? each.spec.label : each.spec.name;
            const QString name = source != nullptr ? label : tr("Listener: %1").arg(each.spec.label);
            if (row == m_control->count()) {
                m_control->addItem({});
            }
            const bool keyed = !each.curve(*m_document.scene(), source).isConstant();
            firstKeyed = keyed && firstKeyed < 0 ? row : firstKeyed;
            m_control->setItemText(row, keyed ? name + " ◆" : name);
            m_control->setItemData(row++, static_cast<int>(index));
        }
    }
    m_control->model()->removeRows(row, m_control->count() - row);
    m_control->setCurrentIndex(std::max(m_userChose ? m_control->findData(chosen) : firstKeyed, 0));
}

void TimelinePanel::refresh()
{
    if (!isVisible()) {
        return;
    }
    const Scene &scene = *m_document.scene();
    m_span.setLength(std::max(m_document.lengthSeconds(), scene.sources.empty() ? 1.0 : 0.0));
    listControls();
    const Curve &curve = control().curve(scene, subject());
    const Scale times = m_span.scale(m_editor->width());
    CurveEditor::Axes axes{
        .from = m_span.fromSeconds(),
        .until = m_span.untilSeconds(),
        .marks = times.ticks(times.clockStep()),
        .placeText = [](double seconds) { return clockText(seconds, seconds == std::round(seconds) ? 0 : 3); },
        .value = control().specFor(subject()),
        .gutterPx = m_span.gutterPx()};
    if (curve.axis() == Curve::Axis::Distance) {
        axes.from = 0;
        axes.marks = {};
        axes.until = std::max(25.0, 25 * std::ceil(curve.points().back().at / 25));
        axes.placeText = [](double metres) { return tr("%1 m").arg(metres, 0, 'g', 3); };
    } else if (curve.axis() == Curve::Axis::Azimuth) {
        axes.from = std::min(curve.points().front().at, -180.0);
        axes.until = std::max(curve.points().back().at, 180.0);
        axes.marks = {-180, -90, 0, 90};
        axes.placeText = [](double degrees) { return tr("%1°").arg(qRound(degrees)); };
    }
    m_editor->setCurve(curve);
    m_editor->setAxes(std::move(axes));
    m_axis->setCurrentIndex(static_cast<int>(curve.axis()));
    m_axis->setEnabled(control().field.canFollowPlace);
    m_clear->setEnabled(!curve.isConstant());
    showTime();
}

void TimelinePanel::showTime()
{
    m_span.setPlayhead(m_sceneState.seconds);
    m_editor->setMarker(placeOn(m_editor->curve(), *m_document.scene(), subject(), m_sceneState.seconds));
}

void TimelinePanel::resizeEvent(QResizeEvent * /*event*/)
{
    refresh();
}

void TimelinePanel::showEvent(QShowEvent * /*event*/)
{
    refresh();
}

} // namespace sough
