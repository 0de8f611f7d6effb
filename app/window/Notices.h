#pragma once

#include <QObject>

namespace sough {

/// What the window has to say to the user: a line in the status bar, or a box that does not block the program.
class Notices : public QObject {
    Q_OBJECT
public:
    explicit Notices(QWidget *window) : m_window(window) {}

    /// The parent of every box and dialog.
    QWidget *window() const { return m_window; }
    void remark(const QString &text) { emit remarked(text); }
    /// The text is never read as markup. Each detail is shown as its sentenceOf(), and whole under Show Details.
    void tell(const QString &headline, const QStringList &details, bool isProblem = true) const;
    /// One of core's errors or warnings, with a full stop, and with its file's name in place of the whole path.
    static QString sentenceOf(const QString &message);

signals:
    void remarked(const QString &text);

private:
    QWidget *m_window;
};

} // namespace sough
