#include "app/window/Notices.h"

#include <QMessageBox>

namespace sough {

void Notices::tell(const QString &headline, const QStringList &details, bool isProblem) const
{
    constexpr qsizetype kMostLines = 12;
    QStringList lines = details.mid(0, kMostLines);
    if (details.size() > kMostLines) {
        lines << tr("…and %1 more, under Show Details.").arg(details.size() - kMostLines);
    }
    QMessageBox *const box = new QMessageBox(isProblem ? QMessageBox::Warning : QMessageBox::NoIcon, tr("Sough"),
                                             headline + "\n\n" + lines.join('\n'), QMessageBox::Ok, m_window);
    box->setTextFormat(Qt::PlainText);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    if (details.size() > kMostLines) {
        box->setDetailedText(details.join('\n'));
    }
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace sough
