#pragma once

#include "core/base/Progress.h"

#include <QTimer>

#include <list>
#include <memory>
#include <optional>

namespace sough {

/// Work on other threads. A job touches nothing of the window's: it takes snapshots with it, and returns what is to be
/// done with its result, which then runs on the window's thread.
class Jobs : public QObject {
    Q_OBJECT
public:
    using Finish = std::function<void()>;
    using Work = std::function<Finish(const Progress &)>;

    struct Status {
        QString title;
        double fraction = 0;
    };

    Jobs();
    ~Jobs() override;

    /// Shown with its progress, and the user can cancel it.
    void run(const QString &title, Work work);
    /// Unseen, and one at a time for each owner. While one runs, only the latest to be asked for waits its turn.
    void runLatest(const void *owner, Work work);
    /// Drops the owner's work and its result.
    void abandon(const void *owner);
    /// Of the oldest job that is shown.
    std::optional<Status> status() const;
    void cancelShown();
    bool isIdle() const { return m_jobs.empty(); }

signals:
    void advanced();
    void failed(const QString &title, const QString &reason);

private:
    struct Job;

    void start(const QString &title, const void *owner, Work work);
    void poll();

    std::list<std::unique_ptr<Job>> m_jobs;
    QTimer m_timer;
};

} // namespace sough
