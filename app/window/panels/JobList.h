#pragma once

#include "app/window/Jobs.h"

#include <QWidget>

#include <map>

class QHBoxLayout;
class QLabel;
class QProgressBar;

namespace sough {

/// For the status bar: the oldest jobs, each with its progress and a Cancel of its own, and how many more there are.
class JobList final : public QWidget {
    Q_OBJECT
public:
    explicit JobList(Jobs &jobs);

private:
    QProgressBar *addRow(const Jobs::Status &status);
    void refresh();

    Jobs &m_jobs;
    QHBoxLayout *m_layout;
    QLabel *m_more;
    /// A row lasts as long as its job, so a click that began on one job's Cancel can reach no other.
    std::map<JobId, QProgressBar *> m_rows;
};

} // namespace sough
