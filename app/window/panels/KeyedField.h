#pragma once

#include "app/window/Controls.h"

#include <QWidget>

class QToolButton;

namespace sough {

class Document;
class SceneViewState;

/// A number that can be automated, of the selected sources or of the listener, with the button for its key at the
/// playhead. While the scene records, a drag of it becomes keys.
class KeyedField final : public QWidget {
    Q_OBJECT
public:
    /// The control to show for a source, or for the listener if that is null. Null hides the row.
    using Chooser = std::function<const Control *(const Source *)>;

    KeyedField(Document &document, SceneViewState &sceneState, const NumberSpec &spec, Chooser choose);

private:
    using CurveChange = std::function<void(Curve &, double place)>;

    const Source *subject() const;
    void refresh();
    void describeKey();
    void preview(const QString &name, const CurveChange &change);
    void changeTo(double value);
    void toggleKey();
    void ramp(double from, double to);
    void record(double value);
    void previewPasses(bool unfinished);
    void finish();

    Document &m_document;
    SceneViewState &m_sceneState;
    Chooser m_choose;
    NumberField *m_field;
    QToolButton *m_key;
    const Control *m_control = nullptr;
    double m_initial = 0;
    std::string_view m_icon;
    /// Of the drag that is being recorded: one for each time round a loop.
    std::vector<std::vector<Curve::Point>> m_passes;
};

} // namespace sough
