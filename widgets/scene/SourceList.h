#pragma once

#include "widgets/scene/SceneViewState.h"

#include <QListWidget>

namespace sough {

/// The sources by name, each with mute, solo and a meter. Double-click renames one.
class SourceList final : public QListWidget {
    Q_OBJECT
public:
    explicit SourceList(SceneViewState &state);

    void rename(SourceId id);
    /// Of a row's mute button, or its solo button.
    static QRect switchRect(QRect row, bool solo);

signals:
    void gestureFinished();

private:
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    bool toggleAt(QPoint pixel);
    void refresh();
    void showRows();
    void showSelection();

    SceneViewState &m_state;
    /// What the rows were last made from.
    SourceWatch m_watch;
    Selection m_selection;
    bool m_refreshing = false;
};

} // namespace sough
