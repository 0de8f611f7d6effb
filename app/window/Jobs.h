#pragma once

#include "core/base/Progress.h"
#include "core/edit/Sources.h"

#include <QTimer>

#include <list>

namespace sough {

class Document;

/// Never used twice.
using JobId = std::uint64_t;

/// Where a job's result is to go. All but a file lie in the document that was open when the job began: the job ends
/// with that document, and its result reaches no other.
struct JobTarget {
    enum class Part : std::uint8_t {
        /// It takes the place of nothing.
        Additions,
        /// These replace something. A later job for the same ends the earlier, and the result waits while the user is
        /// busy.
        Scene,
        Layout,
        Sound,
        Morph,
        /// It writes `file`. If it gets to its end it is reported, however late a Cancel came.
        File,
    };

    Part part = Part::Additions;
    /// Whose sound or morph.
    Selection sources = {};
    /// Jobs that name the same file run one at a time, in the order in which they were asked for.
    QString file = {};
};

/// In a gesture, a number or a dialog, under which nothing may be swapped.
bool isUserBusy(const Document &document);

/// Work on other threads. A job touches nothing of the window's: it takes snapshots with it, and returns what is to be
/// done with its result, which then runs on the window's thread.
class Jobs : public QObject {
    Q_OBJECT
public:
    using Finish = std::function<void()>;
    using Work = std::function<Finish(const Progress &)>;

    struct Status {
        JobId id = 0;
        QString title;
        double fraction = 0;
    };

    explicit Jobs(const Document &document);
    ~Jobs() override;

    /// Shown with its progress, and the user can cancel it.
    void run(const QString &title, JobTarget target, Work work);
    /// Ends that job alone, and drops its result.
    void cancel(JobId id);
    /// Ends those whose results would only undo a later choice for this target.
    void overrule(const JobTarget &target);
    /// The oldest first.
    std::vector<Status> shown() const;
    bool isIdle() const { return m_jobs.empty(); }

signals:
    void advanced();
    /// The title is empty if the job was not shown.
    void failed(const QString &title, const QString &reason);
    /// Says which job's result has nowhere to go, and why.
    void dropped(const QString &text);

private:
    friend class LatestJob;
    struct Job;

    Job &add(JobId id);
    void runLatest(JobId id, Work work);
    void startWaiting();
    void leaveOldDocument();
    bool canFinish(const Job &job) const;
    void finish(Job &job);
    void poll();

    const Document &m_document;
    std::list<std::unique_ptr<Job>> m_jobs;
    JobId m_lastId = 0;
    QTimer m_timer;
};

/// Unseen work of which only the latest matters. One runs at a time, and the last to be asked for waits its turn.
/// No result arrives once this has gone, so a result may use its owner.
class LatestJob {
public:
    explicit LatestJob(Jobs &jobs) : m_jobs(jobs), m_id(++jobs.m_lastId) {}
    ~LatestJob() { abandon(); }
    LatestJob(const LatestJob &) = delete;
    LatestJob &operator=(const LatestJob &) = delete;

    void run(Jobs::Work work) { m_jobs.runLatest(m_id, std::move(work)); }
    /// Drops the work and its result.
    void abandon() { m_jobs.cancel(m_id); }

private:
    Jobs &m_jobs;
    JobId m_id;
};

} // namespace sough
