#include "app/window/Document.h"

#include <QFileInfo>
#include <QUndoStack>

namespace sough {
namespace {

/// `project` itself if the change leaves its scene as it was.
ProjectPtr applied(const ProjectPtr &project, const Change &change)
{
    const std::shared_ptr<Project> result = std::make_shared<Project>(*project);
    change(*result);
    return static_cast<const Scene &>(*result) == *project ? project : result;
}

} // namespace

class Document::Step final : public QUndoCommand {
public:
    Step(Document &document, const QString &name, ProjectPtr after)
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
    ProjectPtr m_before;
    ProjectPtr m_after;
    Selection m_selection;
};

Document::Document() : m_history(new QUndoStack(this)) {}

void Document::settle(ProjectPtr project, Selection selection)
{
    m_settled = std::move(project);
    m_selection = std::move(selection);
}

void Document::show()
{
    m_project = m_gesture ? applied(m_settled, m_gesture) : m_settled;
    select(m_selection);
}

void Document::select(Selection selection)
{
    m_selection.clear();
    for (const Source &source : m_project->sources) {
        m_selection.insert(selection.extract(source.id));
    }
    if (!m_selection.empty() && !m_selection.contains(m_current)) {
        m_current = *m_selection.begin();
    } else if (current() == nullptr && !m_project->sources.empty()) {
        m_current = m_project->sources.front().id;
    }
    emit changed();
}

void Document::reset(Scene scene, const QString &name, const QString &path)
{
    const std::shared_ptr<Project> project = std::make_shared<Project>();
    static_cast<Scene &>(*project) = std::move(scene);
    m_history->clear();
    m_gesture = nullptr;
    m_saved = project;
    m_name = name;
    m_path = path;
    ++m_generation;
    settle(project, project->sources.empty() ? Selection() : Selection{project->sources.front().id});
    show();
    emit wasReset();
}

void Document::markSaved(ProjectPtr project, const QString &path)
{
    m_saved = std::move(project);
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
    if (const ProjectPtr after = applied(m_settled, change); after != m_settled) {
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
    if (std::exchange(m_gesture, nullptr) && m_project != m_settled) {
        m_history->push(new Step(*this, m_gestureName, m_project));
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

Recipe Document::recipeOf(SourceId id) const
{
    const auto found = m_project->recipes.find(id);
    return found == m_project->recipes.end() ? Recipe() : found->second;
}

Change Document::replacingSound(SoundPtr sound) const
{
    return [sound = std::move(sound), id = m_current, selection = m_selection](Project &project) {
        const Source *const edited = findSource(project, id);
        const SoundPtr before = edited != nullptr ? edited->sound : nullptr;
        for (Source &source : project.sources) {
            if (source.id == id || (before && source.sound == before && selection.contains(source.id))) {
                source.sound = sound;
            }
        }
    };
}

} // namespace sough
