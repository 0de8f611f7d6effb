#include "app/window/panels/MorphChoice.h"

#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "core/edit/LiveSources.h"
#include "core/io/Inputs.h"
#include "widgets/Scale.h"

namespace sough {

MorphChoice::MorphChoice(const Document &document, DocumentFiles &files)
    : Choice(tr("Morph towards"), tr("The sound that it can turn into")), m_document(document), m_files(files)
{
    setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(11);
    connect(this, &QComboBox::activated, this, &MorphChoice::choose);
}

void MorphChoice::showFor(const Source &source)
{
    const bool differs = m_watch.differs(*m_document.scene(), [](const Source &before, const Source &after) {
        return before.name == after.name && soundAlike(before, after) && before.morphTo == after.morphTo &&
               before.morphOrigin == after.morphOrigin;
    });
    if (std::exchange(m_listedFor, source.id) != source.id || differs) {
        list(source);
    }
    setCurrentIndex(m_chosen);
}

void MorphChoice::list(const Source &source)
{
    QList<std::pair<QString, QVariant>> items{{tr("None"), {}}};
    m_chosen = 0;
    for (const Source *const other : otherSounds(*m_document.scene(), source)) {
        m_chosen = m_chosen == 0 && other->sound == source.morphTo ? static_cast<int>(items.size()) : m_chosen;
        items.emplace_back(toQt(other->name), other->id);
    }
    if (source.morphTo && m_chosen == 0) {
        m_chosen = static_cast<int>(items.size());
        items.emplace_back(source.morphOrigin.empty() ? tr("Another sound") : toQt(titleOf(source.morphOrigin)),
                           QVariant());
    }
    items.emplace_back(tr("A file…"), QVariant());
    model()->removeRows(static_cast<int>(items.size()), count() - static_cast<int>(items.size()));
    for (int index = 0; index < items.size(); ++index) {
        if (index == count()) {
            addItem({});
        }
        setItemText(index, items[index].first);
        setItemData(index, items[index].second);
    }
}

void MorphChoice::choose(int index)
{
    if (index == 0) {
        m_files.setMorph(nullptr);
    } else if (index == count() - 1) {
        setCurrentIndex(m_chosen);
        m_files.askForMorph();
    } else if (const Source *const other = findSource(*m_document.scene(), itemData(index).toUInt())) {
        m_files.setMorph(other);
    }
}

} // namespace sough
