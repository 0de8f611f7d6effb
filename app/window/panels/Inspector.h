#pragma once

#include "core/edit/Sources.h"

#include <QScrollArea>

class QLabel;
class QVBoxLayout;

namespace sough {

class ActionSet;
class Choice;
class Document;
class DocumentFiles;
class Jobs;
class SceneViewState;
struct Control;

/// Every value of the selected sources or, with none selected, of the scene and its listener.
/// It shows the current source's values, and a change goes to all that are selected.
class Inspector final : public QScrollArea {
    Q_OBJECT
public:
    Inspector(Document &document, SceneViewState &sceneState, DocumentFiles &files, Jobs &jobs,
              const ActionSet &actions);

private:
    using Refresh = std::function<void(const Source &)>;

    QWidget *makeSourcePage(DocumentFiles &files, Jobs &jobs, const ActionSet &actions);
    QWidget *makeScenePage();
    void startPage(QWidget *page);
    void addHeading(const QString &text, QWidget *beside = nullptr);
    void addControls(FieldGroup group);
    void addControl(const Control &control);
    /// `fill` adds the rows that it hides.
    void addFold(const QString &title, const std::function<bool(const Source &)> &isInUse,
                 const std::function<void()> &fill);
    /// Where it can be changed it stands on top, and for a preset at the foot.
    void addModel(DocumentFiles &files, Jobs &jobs, bool ofPresets);
    void addPathButtons(const ActionSet &actions);
    void addPresetControls(Jobs &jobs);
    Choice *makePlayback();
    void addFixedFields();
    void setFixed(const FixedField<Source> &fixed, double value);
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
