#include "app/window/library/Library.h"

#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/DocumentFiles.h"
#include "app/window/LivePlayback.h"
#include "app/window/panels/Bars.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace sough {
Library::Library(Document &document, Jobs &jobs, LivePlayback &playback, DocumentFiles &files, Notices &notices,
                 ActionSet &actions, QMenu *menu)
    : m_document(document),
      m_jobs(jobs),
      m_playback(playback),
      m_files(files),
      m_actions(actions),
      m_keeper(jobs, notices),
      m_auditionJob(jobs),
      m_readJob(jobs),
      m_list(new LibraryList),
      m_summary(theme::note())
{
    for (const Preset &preset : presets()) {
        if (!preset.isScene()) {
            m_items.push_back({.entry = {.name = capitalised(preset.name), .path = {}},
                               .setting = {.preset = &preset, .values = preset.values},
                               .initial = preset.values,
                               .isRead = true});
        }
    }
    addActions(menu);
    m_summary->setFont(theme::smallFont());
    m_summary->setFixedHeight(2 * m_summary->fontMetrics().lineSpacing() + 2);
    m_summary->setContentsMargins(2, 0, 0, 0);

    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 8);
    layout->setSpacing(3);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_summary);
    for (std::size_t index = 0; index < m_fields.size(); ++index) {
        layout->addWidget(m_fields[index] = new NumberField(Control::blankSpec()));
        // A preset with fewer controls leaves their room, or the list above would move under the pointer.
        QSizePolicy policy = m_fields[index]->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        m_fields[index]->setSizePolicy(policy);
        connect(m_fields[index], &NumberField::changed, this, [this, index](double value) {
            if (Item *const item = chosen()) {
                item->setting.values[index] = value;
                hearControls();
            }
        });
        connect(m_fields[index], &NumberField::gestureFinished, this, &Library::finishControl);
    }
    QHBoxLayout *const buttons = new QHBoxLayout;
    layout->addLayout(buttons);
    buttons->addWidget(pushButtonFor(actions.find("addPreset"), tr("Add")), 1);
    buttons->addWidget(pushButtonFor(actions.find("usePreset"), tr("Replace")), 1);
    buttons->addWidget(buttonFor(actions.find("shelvePreset")));

    connect(&document, &Document::wasReset, this, &Library::dropAudition);
    connect(&m_keeper, &ShelfKeeper::changed, this, &Library::listItems);
    connect(m_list, &LibraryList::chosenChanged, this, [this] {
        dropAudition();
        showChosen();
        readChosen();
    });
    for (const auto &[wanted, id] : {std::pair(&LibraryList::auditionWanted, "audition"),
                                     {&LibraryList::addWanted, "addPreset"},
                                     {&LibraryList::renameWanted, "renameShelved"},
                                     {&LibraryList::removeWanted, "removeShelved"}}) {
        connect(m_list, wanted, actions.find(id), &QAction::trigger);
    }
    connect(m_list, &LibraryList::menuWanted, this, [&actions](QPoint place) {
        actions.popUp(place, {"audition", "addPreset", "usePreset", "shelvePreset", "renameShelved", "removeShelved"});
    });
    listItems({});
}

void Library::addActions(QMenu *menu)
{
    const auto hasChosen = [this] { return chosen() != nullptr; };
    const auto isShelved = [this] { return chosen() != nullptr && !chosen()->entry.path.isEmpty(); };
    menu->addSeparator();
    QMenu *const own = menu->addMenu(tr("&Library"));
    m_actions.add(
        own, {.id = "search", .text = tr("&Search"), .keys = tr("Ctrl+F"), .run = [this] { m_list->startSearch(); }});
    m_actions.add(own,
                  {.id = "audition", .text = tr("A&udition"), .run = [this] { audition(); }, .enabled = hasChosen});
    m_actions.add(
        own, {.id = "addPreset", .text = tr("&Add to Scene"), .run = [this] { addChosen(); }, .enabled = hasChosen});
    m_actions.add(own, {.id = "usePreset",
                        .text = tr("&Give to Selected Sources"),
                        .run = [this] { giveToSelected(); },
                        .enabled = [this] { return chosen() != nullptr && !m_document.selection().empty(); }});
    own->addSeparator();
    m_actions.add(own, {.id = "shelvePreset",
                        .text = tr("Save Settings to &Shelf…"),
                        .icon = "shelf",
                        .tip = tr("Keeps this preset with these controls, under a name of yours"),
                        .run = [this] { m_keeper.askToSave(chosen()->entry.name, chosen()->setting); },
                        .enabled = [this] { return chosen() != nullptr && chosen()->setting.preset != nullptr; }});
    m_actions.add(own, {.id = "renameShelved",
                        .text = tr("Re&name on Shelf…"),
                        .run = [this] { m_keeper.askToRename(chosen()->entry); },
                        .enabled = isShelved});
    m_actions.add(own, {.id = "removeShelved",
                        .text = tr("&Remove from Shelf…"),
                        .run = [this] { m_keeper.askToRemove(chosen()->entry); },
                        .enabled = isShelved});
    m_actions.add(
        menu,
        {.id = "shelveSound",
         .text = tr("Save Sound to S&helf…"),
         .icon = "shelf",
         .tip = tr("Keeps the selected source's sound, or its preset and controls, in the library"),
         .run = [this] { m_keeper.askToSave(*m_document.scene(), *m_document.current(), m_playback.sceneSeconds()); },
         .enabled = [this] { return m_document.currentSound() != nullptr; }});
}

void Library::listItems(const QString &shelvedName)
{
    std::erase_if(m_items, [](const Item &item) { return !item.entry.path.isEmpty(); });
    std::size_t wanted = 0;
    for (std::ptrdiff_t index = 0; const shelf::Entry &entry : shelf::entries()) {
        wanted = entry.name == shelvedName ? static_cast<std::size_t>(index) : wanted;
        m_items.insert(m_items.begin() + index++, {.entry = entry});
    }
    std::vector<LibraryList::Row> rows(m_items.size());
    std::ranges::transform(m_items, rows.begin(), [](const Item &item) -> LibraryList::Row {
        if (!item.entry.path.isEmpty()) {
            return {.name = item.entry.name, .family = tr("Shelf"), .summary = {}, .isOwn = true};
        }
        const Preset &preset = *item.setting.preset;
        return {.name = item.entry.name, .family = toQt(preset.family), .summary = toQt(preset.summary)};
    });
    m_list->setRows(rows, wanted);
}

Library::Item *Library::chosen()
{
    const std::optional<std::size_t> index = m_list->chosen();
    return index ? &m_items[*index] : nullptr;
}

void Library::showChosen()
{
    const Item *const item = chosen();
    const Preset *const preset = item != nullptr ? item->setting.preset : nullptr;
    emit m_actions.stateChanged();
    m_summary->setToolTip({});
    if (preset == nullptr) {
        m_summary->setText(item == nullptr ? tr("Nothing has all of those words.") : tr("A sound of your own"));
        std::ranges::for_each(m_fields, &QWidget::hide);
        return;
    }
    m_summary->setText(item->entry.path.isEmpty() ? toQt(preset->summary)
                                                  : tr("Your settings of “%1”").arg(toQt(preset->name)));
    showControlsOf(*preset, item->initial, tr("Library"), m_fields);
    for (std::size_t index = 0; index < m_fields.size(); ++index) {
        m_fields[index]->setValue(item->setting.values[index]);
    }
}

/// Only a scene can hold a preset's settings.
void Library::readChosen()
{
    m_readJob.abandon();
    const Item *const item = chosen();
    if (item == nullptr || item->isRead || !item->entry.path.endsWith(".sough")) {
        return;
    }
    m_readJob.run([this, entry = item->entry](const Progress & /*progress*/) -> Jobs::Finish {
        try {
            return [this, setting = settingOf({}, shelf::load(entry), 0).value_or(PresetSetting())] {
                *chosen() = {.entry = chosen()->entry, .setting = setting, .initial = setting.values, .isRead = true};
                showChosen();
            };
        } catch (const Error &error) {
            return [this, reason = toQt(error.what())] {
                m_summary->setText(tr("It cannot be read. Point here to see why."));
                m_summary->setToolTip(theme::asText(reason));
            };
        }
    });
}

Jobs::Work Library::making(const std::function<void(const Source &)> &then)
{
    return [item = *chosen(), then](const Progress & /*progress*/) {
        const Preset *const preset = item.setting.preset;
        return [then, source = preset == nullptr
                                   ? shelf::load(item.entry)
                                   : newSource(preset->sound(item.setting.values), item.entry.name.toStdString(),
                                               preset->inputFor(item.setting.values))] { then(source); };
    };
}

void Library::audition()
{
    m_auditioning = Auditioning::Asked;
    m_auditionJob.run(making([this](const Source &made) {
        Scene scene = loneScene(made.sound, made.name);
        Source &source = scene.sources[0];
        // They may have been dragged on since.
        if (const PresetSetting &setting = chosen()->setting; setting.preset != nullptr) {
            setControls(source, setting.values);
        }
        if (isLive(source) && !isOneShot(source)) {
            source.playback = Playback::Endless;
            scene.durationSeconds = source.soundSeconds();
        }
        m_playback.audition(std::move(scene));
        m_auditioning = Auditioning::Begun;
    }));
}

void Library::dropAudition()
{
    m_auditionJob.abandon();
    m_auditioning = Auditioning::No;
}

void Library::hearControls()
{
    const Item &item = *chosen();
    if (item.setting.preset == nullptr || item.setting.preset->generator == nullptr ||
        m_auditioning == Auditioning::Asked || m_playback.isSilenced()) {
        return;
    }
    if (m_auditioning == Auditioning::Begun && m_playback.auditioned() == item.entry.name) {
        m_playback.reviseAudition([&item](Scene &scene) { setControls(scene.sources[0], item.setting.values); });
    } else {
        audition();
    }
}

/// A one-shot is worth hearing from its start, and a simulated sound can only be made again.
void Library::finishControl()
{
    const Preset *const preset = chosen() != nullptr ? chosen()->setting.preset : nullptr;
    if (preset != nullptr && (preset->generator == nullptr || preset->generator->isOneShot)) {
        audition();
    }
}

void Library::addChosen(std::optional<Position> place)
{
    if (chosen() == nullptr) {
        return;
    }
    dropAudition();
    if (!m_playback.auditioned().isEmpty()) {
        m_playback.pause();
    }
    m_jobs.run(tr("Adding %1").arg(chosen()->entry.name), {},
               making([this, place](const Source &source) { m_files.addSources({source}, place); }));
}

void Library::giveToSelected()
{
    const Selection ids = m_document.selection();
    m_jobs.run(tr("Making %1").arg(chosen()->entry.name), {.part = JobTarget::Part::Sound, .sources = ids},
               making([this, ids](const Source &made) {
                   m_document.edit(tr("Replace Sound"), forSources(ids, [this, &made](Source &source) {
                                       takeSoundOf(source, made, m_playback.sceneSeconds());
                                   }));
               }));
}

} // namespace sough
