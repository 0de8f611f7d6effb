#include "app/window/panels/Library.h"

#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/LivePlayback.h"
#include "core/presets/Presets.h"
#include "widgets/NumberField.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QPushButton>
#include <QVBoxLayout>

namespace sough {
namespace {

class PresetList final : public QListWidget {
    QMimeData *mimeData(const QList<QListWidgetItem *> &items) const override
    {
        QMimeData *const data = new QMimeData;
        data->setData(Library::kMimeType, items.first()->text().toUtf8());
        return data;
    }
};

} // namespace

Library::Library(Document &document, Jobs &jobs, LivePlayback &playback, DocumentFiles &files, ActionSet &actions,
                 QMenu *menu)
    : m_document(document),
      m_jobs(jobs),
      m_playback(playback),
      m_files(files),
      m_auditionJob(jobs),
      m_list(new PresetList),
      m_summary(theme::note()),
      m_controls(new QVBoxLayout)
{
    theme::describe(m_list, tr("Library"),
                    tr("Click a sound to hear it. Double-click, or drag it into the scene, to add it."));
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const Preset &preset : presets()) {
        if (!preset.isScene()) {
            m_presets.push_back(&preset);
            m_values.push_back(preset.values);
            m_list->addItem(capitalised(preset.name));
        }
    }
    m_list->setCurrentRow(0);
    m_summary->setFont(theme::smallFont());
    m_summary->setFixedHeight(2 * m_summary->fontMetrics().lineSpacing() + 2);
    m_summary->setContentsMargins(2, 0, 0, 0);

    menu->addSeparator();
    actions.add(menu, {.id = "audition", .text = tr("Audition Preset"), .run = [this] { audition(); }});
    QAction *const add =
        actions.add(menu, {.id = "addPreset", .text = tr("Add Preset to Scene"), .run = [this] { addChosen(); }});
    QAction *const replace = actions.add(menu, {.id = "usePreset",
                                                .text = tr("Give Preset to Selected Sources"),
                                                .run = [this] { giveToSelected(); },
                                                .enabled = [this] { return !m_document.selection().empty(); }});

    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 0, 8, 8);
    layout->setSpacing(3);
    layout->addWidget(theme::heading(tr("Library")));
    layout->addWidget(m_list, 1);
    layout->addWidget(m_summary);
    layout->addLayout(m_controls);
    QHBoxLayout *const buttons = new QHBoxLayout;
    layout->addLayout(buttons);
    for (QAction *const action : {add, replace}) {
        QPushButton *const button = new QPushButton(action == add ? tr("Add") : tr("Replace"));
        theme::describe(button, action->iconText(), action->toolTip());
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        button->setEnabled(action->isEnabled());
        buttons->addWidget(button);
    }
    showControls();
    connect(&document, &Document::wasReset, this, [this] { m_auditionJob.abandon(); });
    connect(m_list, &QListWidget::currentRowChanged, this, &Library::showControls);
    connect(m_list, &QListWidget::itemClicked, this, &Library::audition);
    connect(m_list, &QListWidget::itemDoubleClicked, this, [this] { addChosen(); });
}

const Preset &Library::chosen() const
{
    return *m_presets[m_list->currentRow()];
}

void Library::showControls()
{
    while (const std::unique_ptr<QLayoutItem> item{m_controls->takeAt(0)}) {
        delete item->widget();
    }
    m_summary->setText(toQt(chosen().summary));
    QWidget *before = m_list;
    for (std::size_t index = 0; index < chosen().controls().size(); ++index) {
        const FieldSpec &control = chosen().controls()[index];
        const bool byRatios = control.minimum > 0 && control.maximum >= 20 * control.minimum;
        const double scale = byRatios ? 10 * control.minimum : control.maximum - control.minimum;
        NumberField *const field =
            new NumberField({.label = toQt(control.label),
                             .tip = tr("Shapes the sound that you hear and add"),
                             .unit = toQt(control.unit),
                             .least = control.minimum,
                             .most = control.maximum,
                             .initial = chosen().values[index],
                             .decimals = std::clamp(2 - static_cast<int>(std::log10(2 * scale)), 0, 2),
                             .logarithmic = byRatios});
        double &value = m_values[m_list->currentRow()][index];
        field->setValue(value);
        connect(field, &NumberField::changed, this, [&value](double changed) { value = changed; });
        connect(field, &NumberField::gestureFinished, this, &Library::audition);
        m_controls->addWidget(field);
        setTabOrder(std::exchange(before, field), field);
    }
}

Jobs::Work Library::making(const std::function<void(const Source &)> &then) const
{
    const std::string name = capitalised(chosen().name).toStdString();
    return [&preset = chosen(), values = m_values[m_list->currentRow()], name, then](const Progress & /*progress*/) {
        return [then, source = newSource(preset.sound(values), name, std::string(kPresetPrefix).append(preset.name))] {
            then(source);
        };
    };
}

QString Library::makingTitle() const
{
    return tr("Making %1").arg(capitalised(chosen().name));
}

void Library::audition()
{
    m_auditionJob.run(
        making([this](const Source &source) { m_playback.audition(loneScene(source.sound, source.name)); }));
}

void Library::addChosen(std::optional<Position> place)
{
    m_auditionJob.abandon();
    if (!m_playback.auditioned().isEmpty()) {
        m_playback.pause();
    }
    m_jobs.run(makingTitle(), {}, making([this, place](const Source &source) { m_files.addSources({source}, place); }));
}

void Library::giveToSelected()
{
    const Selection ids = m_document.selection();
    m_jobs.run(makingTitle(), {.part = JobTarget::Part::Sound, .sources = ids}, making([this, ids](const Source &made) {
                   m_document.edit(tr("Replace Sound"), forSources(ids, [&made](Source &source) {
                                       source.setSound(made.sound);
                                       source.origin = made.origin;
                                   }));
               }));
}

} // namespace sough
