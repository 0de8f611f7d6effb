#include "app/window/Notices.h"

#include "widgets/Theme.h"

#include <QMessageBox>

namespace sough {

QString Notices::sentenceOf(const QString &message)
{
    QString text = message;
    if (const qsizetype causeAt = text.indexOf(": "); causeAt > 0 && text.startsWith('/')) {
        text.remove(0, text.lastIndexOf('/', causeAt) + 1);
    } else if (const QString word = text.section(' ', 0, 0); !word.contains('.') && !word.contains(':')) {
        text = text.left(1).toUpper() + text.mid(1);
    }
    return text.isEmpty() || text.endsWith('.') || text.endsWith('?') ? text : text + '.';
}

void Notices::tell(const QString &headline, const QStringList &details, bool isProblem) const
{
    constexpr qsizetype kMostLines = 12;
    QStringList lines;
    bool hidesPaths = false;
    for (const QString &detail : details.mid(0, kMostLines)) {
        lines << sentenceOf(detail);
        hidesPaths = hidesPaths || detail.startsWith('/');
    }
    if (details.size() > kMostLines) {
        lines << tr("…and %1 more, under Show Details.").arg(details.size() - kMostLines);
    }
    QMessageBox *const box = new QMessageBox(QMessageBox::NoIcon, tr("Sough"), headline + "\n\n" + lines.join('\n'),
                                             QMessageBox::Ok, m_window);
    if (isProblem) {
        box->setIconPixmap(theme::icon("warning").pixmap(28));
    }
    box->setTextFormat(Qt::PlainText);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    if (hidesPaths || details.size() > kMostLines) {
        box->setDetailedText(details.join('\n'));
    }
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace sough
