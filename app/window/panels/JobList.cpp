#include "app/window/panels/JobList.h"

#include "widgets/Theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace sough {

JobList::JobList(Jobs &jobs) : m_jobs(jobs), m_layout(new QHBoxLayout(this)), m_more(theme::note())
{
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    m_layout->setContentsMargins({});
    m_layout->setSpacing(14);
    m_more->setWordWrap(false);
    m_layout->addWidget(m_more);
    connect(&jobs, &Jobs::advanced, this, &JobList::refresh);
}

QProgressBar *JobList::addRow(const Jobs::Status &status)
{
    QWidget *const row = new QWidget;
    row->setAccessibleName(status.title);
    QLabel *const title = theme::note(fontMetrics().elidedText(status.title, Qt::ElideMiddle, 200));
    title->setWordWrap(false);
    title->setToolTip(theme::asText(status.title));
    // These two give way, rather than widen the window.
    title->setMinimumWidth(1);
    QProgressBar *const progress = new QProgressBar;
    progress->setAccessibleName(tr("Progress"));
    progress->setTextVisible(false);
    progress->setMinimumWidth(20);
    progress->setMaximumWidth(120);
    QToolButton *const cancel = new QToolButton;
    cancel->setText(tr("Cancel"));
    // No higher than the bar is without it, or the panels above would move.
    cancel->setFixedHeight(fontMetrics().height() + 6);
    theme::describe(cancel, cancel->text(), tr("Stops this work alone, and keeps none of it"));
    connect(cancel, &QToolButton::clicked, &m_jobs, [&jobs = m_jobs, id = status.id] { jobs.cancel(id); });
    QHBoxLayout *const layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(6);
    layout->addWidget(title);
    layout->addWidget(progress);
    layout->addWidget(cancel);
    // The bar fills from the right, so a new row on the left moves none of the others.
    m_layout->insertWidget(1, row);
    return progress;
}

void JobList::refresh()
{
    constexpr std::size_t kMostRows = 3;
    const std::vector<Jobs::Status> shown = m_jobs.shown();
    std::map<JobId, QProgressBar *> ended = std::exchange(m_rows, {});
    for (const Jobs::Status &status : std::span(shown).first(std::min(shown.size(), kMostRows))) {
        if (!m_rows.insert(ended.extract(status.id)).inserted) {
            m_rows.emplace(status.id, addRow(status));
        }
        m_rows[status.id]->setValue(qRound(100 * status.fraction));
    }
    for (const auto &[id, progress] : ended) {
        progress->parentWidget()->hide();
        progress->parentWidget()->deleteLater();
    }
    m_more->setText(tr("%1 more, and").arg(shown.size() - m_rows.size()));
    m_more->setVisible(shown.size() > m_rows.size());
    setVisible(!shown.empty());
}

} // namespace sough
