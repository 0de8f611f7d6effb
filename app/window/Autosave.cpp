#include "app/window/Autosave.h"

#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/Notices.h"
#include "core/io/AtomicFile.h"
#include "core/io/SceneFile.h"
#include "widgets/Scale.h"

#include <QDateTime>
#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLockFile>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QUuid>

#include <mutex>

namespace sough {
namespace {

QDir folder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave"};
}

} // namespace

struct Autosave::Slot {
    explicit Slot(const QString &name) : stem(folder().filePath(name)), lock(stem + ".lock")
    {
        // A lock is stale when its program has gone, and never by age.
        lock.setStaleLockTime(0);
    }

    /// False if a running program holds it. A power cut can leave a lock that names no program.
    bool claim()
    {
        const bool names = lock.getLockInfo(nullptr, nullptr, nullptr);
        return lock.tryLock(0) || (!names && lock.removeStaleLockFile() && lock.tryLock(0));
    }

    /// Any thread.
    void write(const Scene &scene, const QJsonObject &owner)
    {
        const std::string text = formatScene(scene, folder().path().toStdString());
        const std::scoped_lock guard(mutex);
        if (!isDropped) {
            writeWhole((stem + ".json").toStdString(), QJsonDocument(owner).toJson().toStdString());
            writeWhole((stem + ".sough").toStdString(), text);
        }
    }

    /// For good: a write that is under way cannot bring the files back.
    void drop()
    {
        const std::scoped_lock guard(mutex);
        isDropped = true;
        QFile::remove(stem + ".sough");
        QFile::remove(stem + ".json");
    }

    QJsonObject owner() const
    {
        QFile file(stem + ".json");
        return file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.read(65536)).object() : QJsonObject();
    }

    QString stem;
    QLockFile lock;
    std::mutex mutex;
    bool isDropped = false;
};

Autosave::Autosave(Document &document, Jobs &jobs, DocumentFiles &files, Notices &notices)
    : m_document(document), m_jobs(jobs), m_files(files), m_notices(notices), m_writeJob(jobs)
{
    m_timer.setSingleShot(true);
    m_timer.setInterval(kDelay);
    connect(&m_timer, &QTimer::timeout, this, [this] { m_writeJob.run(work()); });
    connect(&m_document, &Document::changed, this, &Autosave::follow);
}

Autosave::~Autosave() = default;

void Autosave::follow()
{
    if (!m_document.isModified()) {
        discard();
    } else if (m_document.scene() != m_kept && !m_timer.isActive()) {
        m_timer.start();
    }
}

void Autosave::discard()
{
    m_timer.stop();
    m_kept = nullptr;
    if (const SlotPtr slot = std::exchange(m_slot, nullptr)) {
        slot->drop();
    }
}

Jobs::Work Autosave::work()
{
    if (!m_slot) {
        m_slot = std::make_shared<Slot>(QUuid::createUuid().toString(QUuid::Id128));
    }
    if (!m_slot->lock.isLocked()) {
        folder().mkpath(".");
        m_slot->claim();
    }
    m_kept = m_document.scene();
    return [this, slot = m_slot, scene = m_kept,
            owner = QJsonObject{{"name", m_document.name()}, {"path", m_document.path()}}](
               const Progress & /*progress*/) -> Jobs::Finish {
        try {
            slot->write(*scene, owner);
            return [this] { m_hasWarned = false; };
        } catch (const Error &error) {
            return [this, reason = toQt(error.what())] {
                m_kept = nullptr;
                follow();
                if (!std::exchange(m_hasWarned, true)) {
                    m_notices.tell(tr("Autosave failed, so a crash would lose your changes. Save them yourself."),
                                   {reason});
                }
            };
        }
    };
}

void Autosave::flush()
{
    if (m_document.isModified()) {
        // A new slot, since an older write to this one may be under way.
        const SlotPtr old = std::exchange(m_slot, nullptr);
        work()(Progress());
        if (old && QFile::exists(m_slot->stem + ".sough")) {
            old->drop();
        }
    }
}

bool Autosave::offerRecovery()
{
    for (const QFileInfo &file : folder().entryInfoList({"*.sough"}, QDir::Files, QDir::Time)) {
        const SlotPtr orphan = std::make_shared<Slot>(file.completeBaseName());
        if (orphan->claim()) {
            ask(orphan, file.lastModified());
            return true;
        }
    }
    return false;
}

void Autosave::ask(const SlotPtr &orphan, const QDateTime &written)
{
    QMessageBox *const box =
        new QMessageBox(QMessageBox::NoIcon, tr("Recover Unsaved Work"),
                        tr("Sough stopped with unsaved changes to “%1”.\nRecover them, as they were on %2?")
                            .arg(orphan->owner()["name"].toString(tr("Untitled")).left(200),
                                 QLocale().toString(written, QLocale::ShortFormat)),
                        QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, m_notices.window());
    box->setTextFormat(Qt::PlainText);
    box->button(QMessageBox::Open)->setText(tr("Recover"));
    box->button(QMessageBox::Discard)->setText(tr("Discard"));
    box->button(QMessageBox::Cancel)->setText(tr("Later"));
    box->setDefaultButton(QMessageBox::Open);
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QDialog::finished, this, [this, orphan](int answer) {
        if (answer == QMessageBox::Open) {
            recover(orphan);
        } else if (answer == QMessageBox::Discard) {
            orphan->drop();
            offerRecovery();
        }
    });
    box->open();
}

void Autosave::recover(const SlotPtr &orphan)
{
    m_jobs.run(
        tr("Recovering"), {.part = JobTarget::Part::Scene}, [this, orphan](const Progress &progress) -> Jobs::Finish {
            LoadOptions options;
            options.keepsMissing = true;
            options.progress = progress;
            try {
                return [this, orphan, scene = loadScene((orphan->stem + ".sough").toStdString(), options)] {
                    m_files.onceSafe([this, orphan, scene] {
                        const QJsonObject owner = orphan->owner();
                        m_document.reset(scene, owner["name"].toString(tr("Untitled")), owner["path"].toString());
                        // The copy stays until the work is saved or given up.
                        m_slot = orphan;
                        m_kept = m_document.scene();
                        m_document.markUnsaved();
                    });
                };
            } catch (const Error &error) {
                const QString aside = orphan->stem + ".damaged";
                QFile::rename(orphan->stem + ".sough", aside);
                orphan->drop();
                return [this, aside, reason = toQt(error.what())] {
                    m_notices.tell(tr("The autosave cannot be read."), {reason, tr("It is kept as %1").arg(aside)});
                };
            }
        });
}

} // namespace sough
