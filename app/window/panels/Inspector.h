#pragma once

#include "core/edit/Sources.h"

#include <QScrollArea>

class QLabel;
class QVBoxLayout;

namespace sough {

class Choice;
class Document;
class DocumentFiles;
class Jobs;
class SceneViewState;
struct Control;
struct NumberSpec;

/// Every value of the selected sources or, with none selected, of the scene and its listener.
/// It shows the current source's values, and a change goes to all that are selected.
class Inspector final : public QScrollArea {
    Q_OBJECT
public:
    Inspector(Document &document, SceneViewState &sceneState, DocumentFiles &files, Jobs &jobs, QAction *relink);

private:
    using Refresh = std::function<void(const Source &)>;

    QWidget *makeSourcePage(DocumentFiles &files, Jobs &jobs, QAction *relink);
    QWidget *makeScenePage();
    void startPage(QWidget *page);
    void addHeading(const QString &text, QWidget *beside = nullptr);
    void addControls(FieldGroup group);
    void addControl(const Control &control);
    /// A row for whichever control `choose` gives for the subject, starting as `spec`. Null hides it.
    void addRow(const NumberSpec &spec, const std::function<const Control *(const Source *)> &choose);
    void addPresetControls(Jobs &jobs);
    Choice *makePlayback();
    void addFixedFields();
    Choice *makeChoice(const QString &name, const QString &tip, const QStringList &items,
                       const std::function<int(const Source &)> &get, const std::function<void(Source &, int)> &set);
    QWidget *makeReverse();
    void addEqualiser();
    void addMorph(DocumentFiles &files);
    void addMissingNote(QAction *relink);

    /// Null for the scene.
    const Source *subject() const;
    void editSources(const QString &name, const std::function<void(Source &)> &change);
    void refresh();

    Document &m_document;
    SceneViewState &m_sceneState;
    QLabel *m_title;
    QWidget *m_sourcePage = nullptr;
    QWidget *m_scenePage = nullptr;
    /// Of the page that is being made.
    QVBoxLayout *m_rows = nullptr;
    std::vector<Refresh> m_refreshers;
};

} // namespace sough
