#include "app/window/Document.h"

#include <QFileInfo>
#include <QUndoStack>

namespace sough {
namespace {

/// `scene` itself if the change leaves it as it was.
ScenePtr applied(const ScenePtr &scene, const Change &change)
{
    const std::shared_ptr<Scene> result = std::make_shared<Scene>(*scene);
    change(*result);
    return *result == *scene ? scene : result;
}

} // namespace

class Document::Step final : public QUndoCommand {
public:
    Step(Document &document, const QString &name, ScenePtr after)
        : QUndoCommand(name),
          m_document(document),
          m_before(document.m_settled),
          m_after(std::move(after)),
          m_selection(document.m_selection)
    {
    }

    void undo() override { m_document.settle(m_before, m_selection); }
    void redo() override { m_document.settle(m_after, m_selection); }

private:
    Document &m_document;
    ScenePtr m_before;
    ScenePtr m_after;
    Selection m_selection;
};

Document::Document() : m_history(new QUndoStack(this)) {}

void Document::settle(ScenePtr scene, Selection selection)
{
    m_settled = std::move(scene);
    m_selection = std::move(selection);
}

void Document::show()
{
    m_scene = m_gesture ? applied(m_settled, m_gesture) : m_settled;
    select(m_selection);
}

void Document::select(Selection selection)
{
    m_selection.clear();
    for (const Source &source : m_scene->sources) {
        m_selection.insert(selection.extract(source.id));
    }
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
    m_history->clear();
    m_gesture = nullptr;
    m_saved = first;
    m_name = name;
    m_path = path;
    ++m_generation;
    settle(first, first->sources.empty() ? Selection() : Selection{first->sources.front().id});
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

void Document::edit(const QString &name, const Change &change)
{
    if (const ScenePtr after = applied(m_settled, change); after != m_settled) {
        m_history->push(new Step(*this, name, after));
    }
    show();
}

void Document::preview(const QString &name, Change change)
{
    m_gestureName = name;
    m_gesture = std::move(change);
    show();
}

void Document::commit()
{
    if (std::exchange(m_gesture, nullptr) && m_scene != m_settled) {
        m_history->push(new Step(*this, m_gestureName, m_scene));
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
    m_history->undo();
    show();
}

void Document::redo()
{
    commit();
    m_history->redo();
    show();
}

SoundPtr Document::currentSound() const
{
    const Source *const source = current();
    return source != nullptr ? source->sound : nullptr;
}

Change Document::replacingSound(SoundPtr sound) const
{
    return [sound = std::move(sound), id = m_current, selection = m_selection](Scene &scene) {
        const Source *const edited = findSource(scene, id);
        const SoundPtr before = edited != nullptr ? edited->sound : nullptr;
        for (Source &source : scene.sources.toChange()) {
            if (source.id == id || (before && source.sound == before && selection.contains(source.id))) {
                source.sound = sound;
            }
        }
    };
}

} // namespace sough
