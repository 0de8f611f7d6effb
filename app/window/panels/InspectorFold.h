#pragma once

#include <QWidget>

class QToolButton;

namespace sough {

/// A heading that a click opens, with rows under it.
class InspectorFold final : public QWidget {
    Q_OBJECT
public:
    explicit InspectorFold(const QString &title);

    QToolButton *header() const { return m_header; }
    QWidget *body() const { return m_body; }
    /// Marks the heading, so that a closed fold hides nothing that is heard.
    void setInUse(bool inUse);

private:
    QString m_title;
    QToolButton *m_header;
    QWidget *m_body;
};

} // namespace sough
