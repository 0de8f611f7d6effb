#include "app/window/Jobs.h"

#include "app/window/Document.h"
#include "widgets/NumberField.h"

#include <QApplication>
#include <QFileInfo>

#include <future>

namespace sough {
namespace {

bool replacesSomething(const JobTarget &target)
{
    return target.part != JobTarget::Part::Additions && target.part != JobTarget::Part::File;
}

/// One name for a file, whichever links lead to it and whether or not it is there yet.
QString trueName(const QString &file)
{
    std::error_code error;
    const std::filesystem::path path =
        std::filesystem::weakly_canonical(QFileInfo(file).absoluteFilePath().toStdString(), error);
    return file.isEmpty() || error ? file : QString::fromStdString(path.string());
}

} // namespace

bool isUserBusy(const Document &document)
{
    const NumberField *const field = qobject_cast<const NumberField *>(QApplication::focusWidget());
    return document.isInGesture() || QApplication::activeModalWidget() != nullptr ||
           (field != nullptr && field->isInUse());
}

struct Jobs::Job {
    JobId id = 0;
    /// Empty if it is unseen.
    QString title;
    JobTarget target;
    /// None if it outlives the document.
    std::optional<DocumentId> document;
    /// What has not yet begun.
    Work waiting;
    std::atomic<double> fraction = 0;
    std::atomic<bool> cancelled = false;
    /// Last, since destroying it waits for the thread, which uses the members above.
    std::future<Finish> result;

    bool isRunning() const
    {
        return result.valid() && result.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }
};

Jobs::Jobs(const Document &document) : m_document(document)
{
    m_timer.setInterval(10);
    connect(&m_timer, &QTimer::timeout, this, &Jobs::poll);
    connect(&document, &Document::wasReset, this, &Jobs::leaveOldDocument);
}

Jobs::~Jobs()
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        job->cancelled = true;
    }
}

Jobs::Job &Jobs::add(JobId id)
{
    Job &job = *m_jobs.emplace_back(std::make_unique<Job>());
    job.id = id;
    if (!m_timer.isActive()) {
        m_timer.start();
    }
    return job;
}

void Jobs::overrule(const JobTarget &target)
{
    for (const std::unique_ptr<Job> &older : m_jobs) {
        if (replacesSomething(target) && older->target.part == target.part &&
            std::ranges::includes(target.sources, older->target.sources)) {
            cancel(older->id);
        }
    }
}

void Jobs::run(const QString &title, JobTarget target, Work work)
{
    overrule(target);
    Job &job = add(++m_lastId);
    job.title = title;
    job.target = std::move(target);
    job.target.file = trueName(job.target.file);
    if (job.target.part != JobTarget::Part::File) {
        job.document = m_document.id();
    }
    job.waiting = std::move(work);
    startWaiting();
    emit advanced();
}

void Jobs::runLatest(JobId id, Work work)
{
    const auto found = std::ranges::find(m_jobs, id, &Job::id);
    (found != m_jobs.end() ? **found : add(id)).waiting = std::move(work);
    startWaiting();
}

void Jobs::startWaiting()
{
    QStringList busyFiles;
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (job->waiting && !job->result.valid() && !busyFiles.contains(job->target.file)) {
            job->result = std::async(std::launch::async, [&job = *job, work = std::exchange(job->waiting, nullptr)] {
                return work(Progress([&job](double fraction) {
                    job.fraction = fraction;
                    return !job.cancelled;
                }));
            });
        }
        // One that is done with the file, and only waits to land, holds up nothing.
        if (!job->target.file.isEmpty() && (job->waiting || job->isRunning())) {
            busyFiles << job->target.file;
        }
    }
}

void Jobs::cancel(JobId id)
{
    if (const auto found = std::ranges::find(m_jobs, id, &Job::id); found != m_jobs.end()) {
        (*found)->cancelled = true;
        (*found)->waiting = nullptr;
    }
}

void Jobs::leaveOldDocument()
{
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (job->document && job->document != m_document.id() && !job->cancelled) {
            cancel(job->id);
            emit dropped(tr("%1 was stopped, since its scene has been closed.").arg(job->title));
        }
    }
}

std::vector<Jobs::Status> Jobs::shown() const
{
    std::vector<Status> statuses;
    for (const std::unique_ptr<Job> &job : m_jobs) {
        if (!job->title.isEmpty() && !job->cancelled) {
            statuses.push_back({.id = job->id, .title = job->title, .fraction = job->fraction});
        }
    }
    return statuses;
}

bool Jobs::canFinish(const Job &job) const
{
    if (job.isRunning() || (!job.result.valid() && !job.cancelled)) {
        return false;
    }
    if (job.cancelled || !replacesSomething(job.target)) {
        return true;
    }
    // Of two that share only some of their sources, the later lands last.
    const auto comesFirst = [&job](const std::unique_ptr<Job> &other) {
        return other->id < job.id && !other->cancelled && other->target.part == job.target.part &&
               std::ranges::any_of(job.target.sources, [&](SourceId id) { return other->target.sources.contains(id); });
    };
    return !isUserBusy(m_document) && std::ranges::none_of(m_jobs, comesFirst);
}

void Jobs::finish(Job &job)
{
    if (!job.result.valid() || (job.cancelled && job.target.part != JobTarget::Part::File)) {
        return;
    }
    const auto isThere = [this](SourceId id) { return findSource(*m_document.scene(), id) != nullptr; };
    if (!job.target.sources.empty() && std::ranges::none_of(job.target.sources, isThere)) {
        emit dropped(tr("%1 changed nothing, since its source has been deleted.").arg(job.title));
        return;
    }
    try {
        job.result.get()();
    } catch (const std::exception &error) {
        if (!job.cancelled) {
            emit failed(job.title, QString::fromUtf8(error.what()));
        }
    }
}

void Jobs::poll()
{
    const auto done = std::ranges::find_if(m_jobs, [this](const std::unique_ptr<Job> &job) { return canFinish(*job); });
    if (done != m_jobs.end()) {
        const std::unique_ptr<Job> job = std::move(*done);
        m_jobs.erase(done);
        if (job->waiting) {
            runLatest(job->id, std::move(job->waiting));
        }
        finish(*job);
    }
    startWaiting();
    if (m_jobs.empty()) {
        m_timer.stop();
    }
    emit advanced();
}

} // namespace sough
