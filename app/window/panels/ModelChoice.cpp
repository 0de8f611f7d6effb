#include "app/window/panels/ModelChoice.h"

#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/Jobs.h"
#include "core/base/Error.h"
#include "core/edit/LiveSources.h"
#include "widgets/Choice.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QFileInfo>
#include <QLabel>
#include <QVBoxLayout>

namespace sough {

ModelChoice::ModelChoice(Document &document, DocumentFiles &files, Jobs &jobs)
    : m_document(document),
      m_files(files),
      m_jobs(jobs),
      m_choice(new Choice(tr("Model of the sound"),
                          tr("Another analyses the recording again, in place of the sound and any edits of it"))),
      m_note(theme::note())
{
    for (const Model &model : models()) {
        m_choice->addItem(toQt(model.name));
        m_choice->setItemData(m_choice->count() - 1, capitalised(model.summary) + '.', Qt::ToolTipRole);
        m_choice->setItemData(m_choice->count() - 1, capitalised(model.summary), Qt::AccessibleDescriptionRole);
    }
    m_choice->setPlaceholderText(tr("live preset"));
    m_note->setFont(theme::smallFont());
    m_note->setContentsMargins(2, 0, 0, 0);
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 2);
    layout->setSpacing(3);
    layout->addLayout(theme::headingBeside(tr("Model"), m_choice));
    layout->addWidget(m_note);
    connect(m_choice, &QComboBox::activated, this, &ModelChoice::choose);
    // A job that has failed or been cancelled leaves the model as it was.
    connect(&jobs, &Jobs::advanced, this, [this] {
        const Source *const source = m_document.current();
        if (source != nullptr && source->sound && !isLive(*source) && m_jobs.shown().empty() &&
            m_choice->currentText() != toQt(source->sound->model())) {
            m_shown = {};
            showFor(*source);
        }
    });
}

QString ModelChoice::obstacleOf(const Source &source)
{
    if (isLive(source) || source.origin.starts_with(kPresetPrefix)) {
        return tr("A preset is made from its controls, so there is no recording to analyse with another model.");
    }
    if (source.origin.empty()) {
        return tr("It was drawn or frozen, so there is no recording to analyse with another model.");
    }
    const QFileInfo file(toQt(source.origin));
    const QString name = QFontMetrics(theme::smallFont()).elidedText(file.fileName(), Qt::ElideMiddle, 170);
    try {
        if (file.isFile()) {
            return kindOf(source.origin) == InputKind::Recording
                       ? QString()
                       : tr("Another model needs a recording, and %1 is not one.").arg(name);
        }
    } catch (const Error &) {
        return tr("Another model needs %1, which cannot be read.").arg(name);
    }
    return tr("Another model needs %1, which has gone. Sound > Analyse Again can look for it.").arg(name);
}

void ModelChoice::showFor(const Source &source)
{
    if (!source.sound) {
        return;
    }
    const std::string_view model = isLive(source) ? std::string_view() : source.sound->model();
    if (const std::tuple shown(source.id, source.origin, model); std::exchange(m_shown, shown) == shown) {
        return;
    }
    const QString obstacle = obstacleOf(source);
    m_choice->setCurrentIndex(m_choice->findText(toQt(model)));
    m_choice->setEnabled(obstacle.isEmpty());
    m_note->setText((m_choice->currentData(Qt::ToolTipRole).toString() + ' ' + obstacle).trimmed());
}

void ModelChoice::choose(int index)
{
    const Model &model = models()[index];
    std::vector<Reanalysis> wanted;
    for (const SourceId id : m_document.selection()) {
        const Source &source = *findSource(*m_document.scene(), id);
        if (source.sound && source.sound->model() != model.name && obstacleOf(source).isEmpty()) {
            // The part of the recording stays. The other settings belonged to the old model.
            wanted.push_back({.id = id,
                              .recording = source.origin,
                              .recipe = {.model = std::string(model.name), .part = source.recipe.part}});
        }
    }
    // Going back to the model that it has calls off the analysis for another.
    m_jobs.overrule({.part = JobTarget::Part::Sound, .sources = m_document.selection()});
    m_files.analyseAgain(wanted);
    if (wanted.empty()) {
        m_shown = {};
        showFor(*m_document.current());
    } else {
        m_choice->setCurrentIndex(index);
        m_note->setText(m_choice->itemData(index, Qt::ToolTipRole).toString());
    }
}

} // namespace sough
