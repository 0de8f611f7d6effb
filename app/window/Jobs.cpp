#include "app/window/Jobs.h"

#include <future>

namespace sough {

struct Jobs::Job {
    QString title;
    const void *owner = nullptr;
    Work next;
    std::atomic<double> fraction = 0;
    std::atomic<bool> cancelled = false;
    /// Last, since destroying it waits for the thread, which uses the members above.
    std::future<Finish> result;
};

Jobs::Jobs()
{
    m_timer.setInterval(10);
    connect(&m_timer, &QTimer::timeout, this, &Jobs::poll);
}

Jobs::~Jobs()
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        job->cancelled = true;
    }
}

void Jobs::start(const QString &title, const void *owner, Work work)
{
    Job &job = *m_jobs.emplace_back(std::make_unique<Job>());
    job.title = title;
    job.owner = owner;
    job.result = std::async(std::launch::async, [&job, work = std::move(work)] {
        return work(Progress([&job](double fraction) {
            job.fraction = fraction;
            return !job.cancelled;
        }));
    });
    if (!m_timer.isActive()) {
        m_timer.start();
    }
}

void Jobs::run(const QString &title, Work work)
{
    start(title, nullptr, std::move(work));
    emit advanced();
}

void Jobs::runLatest(const void *owner, Work work)
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (job->owner == owner) {
            job->next = std::move(work);
            return;
        }
    }
    start({}, owner, std::move(work));
}

void Jobs::abandon(const void *owner)
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (job->owner == owner) {
            job->cancelled = true;
            job->next = nullptr;
        }
    }
}

std::optional<Jobs::Status> Jobs::status() const
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (job->owner == nullptr && !job->cancelled) {
            return Status{.title = job->title, .fraction = job->fraction};
        }
    }
    return std::nullopt;
}

void Jobs::cancelShown()
{
    abandon(nullptr);
    emit advanced();
}

void Jobs::poll()
{
    const auto done = std::ranges::find_if(m_jobs, [](const std::unique_ptr<Job> &job) {
        return job->result.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    if (done != m_jobs.end()) {
        const std::unique_ptr<Job> job = std::move(*done);
        m_jobs.erase(done);
        if (job->next) {
            start({}, job->owner, std::move(job->next));
        }
        try {
            // A shown job that got to its end has done its work, however late the Cancel: a file may be written.
            if (const Finish finish = job->result.get(); !job->cancelled || job->owner == nullptr) {
                finish();
            }
        } catch (const std::exception &error) {
            if (!job->cancelled) {
                emit failed(job->title, QString::fromUtf8(error.what()));
            }
        }
    }
    if (m_jobs.empty()) {
        m_timer.stop();
    }
    emit advanced();
}

} // namespace sough
