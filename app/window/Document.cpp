#include "app/window/Document.h"

#include "app/window/PresetSources.h"
#include "core/edit/LiveSources.h"

#include <QFileInfo>

namespace sough {

/// The settled scene itself if the change leaves it as it was.
ScenePtr Document::applied(const SceneChange &change) const
{
    const std::shared_ptr<Scene> result = std::make_shared<Scene>(*m_settled);
    result->retiredIds.highest = m_highestId;
    change(*result);
    return *result == *m_settled ? m_settled : result;
}

void Document::record(const QString &name, const ScenePtr &after)
{
    after->sources.forEachUnshared(m_settled->sources, [&](std::size_t index) {
        m_highestId = std::max(m_highestId, index < after->sources.size() ? after->sources[index].id : 0);
    });
    m_history.push({.name = name, .before = m_settled, .after = after, .selection = m_selection});
    m_settled = after;
}

/// Only when the source that ended last now ends sooner must all be looked at.
void Document::measure(const Scene &before)
{
    const Scene &scene = *m_scene;
    // A length can stray with the seed, or go by a control that follows the distance.
    if (scene.durationSeconds > 0 || before.durationSeconds > 0 || scene.seed != before.seed ||
        scene.listener != before.listener) {
        m_lengthSeconds = scene.lengthSeconds();
        return;
    }
    double endedSeconds = 0;
    double endsSeconds = 0;
    scene.sources.forEachUnshared(before.sources, [&](std::size_t index) {
        endedSeconds =
            std::max(endedSeconds, index < before.sources.size() ? firstEndSeconds(before, before.sources[index]) : 0);
        endsSeconds =
            std::max(endsSeconds, index < scene.sources.size() ? firstEndSeconds(scene, scene.sources[index]) : 0);
    });
    const bool mayShrink = endedSeconds >= m_lengthSeconds && endsSeconds < m_lengthSeconds;
    m_lengthSeconds = mayShrink ? scene.lengthSeconds() : std::max(m_lengthSeconds, endsSeconds);
}

void Document::show()
{
    const ScenePtr before = std::exchange(m_scene, m_gesture ? applied(m_gesture) : m_settled);
    measure(*before);
    select(m_selection);
}

void Document::select(const Selection &selection)
{
    // A search for an id that has gone looks at every source, so many ids are found by one pass.
    constexpr std::size_t kMostSearches = 64;
    Selection present;
    if (selection.size() <= kMostSearches) {
        std::ranges::copy_if(selection, std::inserter(present, present.end()),
                             [this](SourceId id) { return m_scene->indexOf(id).has_value(); });
    } else {
        for (const Source &source : m_scene->sources) {
            if (selection.contains(source.id)) {
                present.insert(present.end(), source.id);
            }
        }
    }
    m_selection = std::move(present);
    if (!m_selection.empty() && !m_selection.contains(m_current)) {
        m_current = *m_selection.begin();
    } else if (current() == nullptr && !m_scene->sources.empty()) {
        m_current = m_scene->sources.front().id;
    }
    emit changed();
}

void Document::reset(Scene scene, const QString &name, const QString &path)
{
    const ScenePtr first = std::make_shared<Scene>(std::move(scene));
    m_history.clear();
    m_gesture = nullptr;
    m_saved = first;
    m_name = name;
    m_path = path;
    ++m_id;
    m_highestId = first->highestId();
    m_settled = first;
    m_selection = first->sources.empty() ? Selection() : Selection{first->sources.front().id};
    show();
    emit wasReset();
}

void Document::markSaved(ScenePtr scene, const QString &path)
{
    m_saved = std::move(scene);
    m_path = path;
    m_name = QFileInfo(path).completeBaseName();
    emit changed();
}

void Document::markUnsaved()
{
    m_saved = nullptr;
    emit changed();
}

void Document::edit(const QString &name, const SceneChange &change)
{
    if (const ScenePtr after = applied(change); after != m_settled) {
        record(name, after);
    }
    show();
}

void Document::preview(const QString &name, SceneChange change)
{
    m_gestureName = name;
    m_gesture = std::move(change);
    show();
}

void Document::commit()
{
    if (std::exchange(m_gesture, nullptr) && m_scene != m_settled) {
        record(m_gestureName, m_scene);
        show();
    }
}

void Document::cancel()
{
    if (std::exchange(m_gesture, nullptr)) {
        show();
    }
}

void Document::undo()
{
    commit();
    if (m_history.canUndo()) {
        const History::Step &step = m_history.undo();
        m_settled = step.before;
        m_selection = step.selection;
    }
    show();
}

void Document::redo()
{
    commit();
    if (m_history.canRedo()) {
        const History::Step &step = m_history.redo();
        m_settled = step.after;
        m_selection = step.selection;
    }
    show();
}

SoundPtr Document::currentSound() const
{
    const Source *const source = current();
    return source != nullptr ? source->sound : nullptr;
}

SceneChange Document::replacingSound(SoundPtr sound) const
{
    Selection ids = m_selection;
    ids.insert(m_current);
    return [sound = std::move(sound), id = m_current, ids = std::move(ids)](Scene &scene) {
        const Source *const edited = findSource(scene, id);
        const Source before = edited != nullptr ? *edited : Source();
        forSources(ids, [&](Source &source) {
            if (source.id == id || (before.sound && soundAlike(source, before))) {
                takeEdited(source, sound);
            }
        })(scene);
    };
}

} // namespace sough
