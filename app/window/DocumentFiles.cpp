#include "app/window/DocumentFiles.h"

#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/Preferences.h"
#include "app/window/PresetSources.h"
#include "app/window/dialogs/ChannelsDialog.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/edit/LiveSources.h"
#include "core/edit/Paths.h"
#include "core/io/Relink.h"
#include "widgets/Scale.h"

#include <QFileInfo>
#include <QMessageBox>

namespace sough {
namespace {

LoadOptions collecting(QStringList &warnings, Progress progress)
{
    LoadOptions options;
    options.keepsMissing = true;
    options.progress = std::move(progress);
    options.warnings = [&warnings](const std::string &warning) { warnings << toQt(warning); };
    return options;
}

/// For a single input, which leaves `reading` as it is unless it is a recording.
LoadOptions notingChannels(LoadOptions options, const std::string &input, ChannelReading &reading)
{
    options.onRecording = [input, &reading](const RecordingFile &file) {
        reading = {.recording = input, .channelCount = file.info().channelCount, .plan = file.channelPlan()};
    };
    return options;
}

QString analysingTitle(const QString &first, std::size_t count)
{
    return count == 1 ? DocumentFiles::tr("Analysing %1").arg(QFileInfo(first).fileName())
                      : DocumentFiles::tr("Analysing %1 files").arg(count);
}

} // namespace

struct DocumentFiles::Save {
    DocumentId document = 0;
    QString path;
    std::uint64_t number = 0;
};

QString DocumentFiles::soundFilter()
{
    return tr("Recordings and sounds") +
           " (*.wav *.flac *.ogg *.opus *.mp3 *.aif *.aiff *.amb *.bwf *.caf *.rf64 *.w64 *.m4a *.aac *.mp4 *.mov "
           "*.mkv *.webm "
           "*.soughsound *.csv *.tsv);;" +
           tr("All files") + " (*)";
}

void DocumentFiles::onceSafe(const std::function<void()> &goOn)
{
    if (!m_document.isModified()) {
        goOn();
        return;
    }
    QMessageBox *const box =
        new QMessageBox(QMessageBox::NoIcon, tr("Sough"), tr("Save the changes to “%1”?").arg(m_document.name()),
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_notices.window());
    box->setTextFormat(Qt::PlainText);
    box->setDefaultButton(QMessageBox::Save);
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QDialog::finished, this, [this, goOn](int answer) {
        if (answer == QMessageBox::Save) {
            save(goOn);
        } else if (answer == QMessageBox::Discard) {
            goOn();
        }
    });
    box->open();
}

void DocumentFiles::startEmpty()
{
    Scene scene;
    scene.durationSeconds = 60;
    scene.layout = m_document.scene()->layout;
    scene.hrtf = m_document.scene()->hrtf;
    m_document.reset(scene, tr("Untitled"));
}

void DocumentFiles::open(const QString &input)
{
    const std::string name = input.toStdString();
    const QString title = name.starts_with(kPresetPrefix) ? capitalised(titleOf(name)) : toQt(titleOf(name));
    m_jobs.run(
        tr("Opening %1").arg(title), {.part = JobTarget::Part::Scene, .file = input},
        [this, before = m_document.scene(), name, input, title](const Progress &progress) {
            QStringList warnings;
            const bool isScene = kindOf(name) == InputKind::Scene;
            const LoadOptions options = collecting(warnings, progress);
            ChannelReading reading;
            Scene scene = loadScene(name, isScene ? options : notingChannels(options, name, reading));
            if (!isScene) {
                reading.id = scene.sources[0].id;
                // As `sough render` has it, so that a longer export does not end in silence.
                scene.sources[0].playback = isOneShot(scene.sources[0]) ? Playback::Once : Playback::Extend;
            }
            const bool isFile = !name.starts_with(kPresetPrefix);
            // Save must never write a scene over a recording.
            const QString path = isFile && isScene ? QFileInfo(input).absoluteFilePath() : QString();
            return [=, this] {
                const auto show = [=, this] {
                    m_document.reset(scene, title, path);
                    if (isFile) {
                        preferences::addRecentFile(input);
                    }
                    tellOfChannels({reading});
                    if (!warnings.isEmpty()) {
                        const bool lacks = std::ranges::any_of(scene.sources, &Source::missingOrigin);
                        m_notices.tell(
                            (lacks ? tr("“%1” opened, but sounds are missing. Select a marked source to relink it.")
                                   : tr("“%1” is open, but there is something to check."))
                                .arg(title),
                            warnings);
                    }
                };
                // The user may have worked on while it loaded.
                if (m_document.scene() == before) {
                    show();
                } else {
                    onceSafe(show);
                }
            };
        });
}

void DocumentFiles::add(const QStringList &inputs, std::optional<Position> place)
{
    m_jobs.run(analysingTitle(inputs.value(0), inputs.size()), {}, [this, inputs, place](const Progress &progress) {
        std::vector<Source> sources;
        std::vector<ChannelReading> readings;
        QStringList failures;
        QStringList warnings;
        const double share = 1 / static_cast<double>(inputs.size());
        double done = 0;
        for (const QString &input : inputs) {
            const std::string name = input.toStdString();
            try {
                progress.report(done);
                const LoadOptions options = collecting(warnings, progress.part(done, done + share));
                ChannelReading reading;
                const SoundPtr sound = loadSound(name, notingChannels(options, name, reading));
                sources.push_back(newSource(sound, titleOf(name), name));
                readings.push_back(std::move(reading));
            } catch (const Error &error) {
                failures << toQt(error.what());
            }
            done += share;
        }
        return [this, sources, readings, place, failures, warnings]() mutable {
            for (std::size_t index = 0; const SourceId id : addSources(sources, place)) {
                readings[index++].id = id;
            }
            tellOfChannels(readings);
            if (!failures.isEmpty()) {
                const QString headline = failures.size() == 1 ? tr("One file could not be added.")
                                                              : tr("%1 files could not be added.").arg(failures.size());
                m_notices.tell(sources.empty() ? headline : headline + ' ' + tr("The rest are in the scene."),
                               failures + warnings);
            } else if (!warnings.isEmpty()) {
                m_notices.tell(tr("The sound is in the scene, but there is something to check."), warnings);
            }
        };
    });
}

Selection DocumentFiles::addSources(const std::vector<Source> &sources, std::optional<Position> place)
{
    Selection added;
    m_document.edit(sources.size() == 1 ? tr("Add Source") : tr("Add Sources"), [&](Scene &scene) {
        const Position centre = place.value_or(scene.listener.positionAt(0));
        for (Source source : sources) {
            // Steps of the golden angle never land on each other.
            const double step = static_cast<double>(place ? added.size() : scene.sources.size());
            const double metres = place ? 0.6 * std::sqrt(step) : std::min(1 + step, 2.0);
            const double angle = 2 * kPi * std::numbers::phi * step;
            moveThrough(source, {.x = centre.x + metres * std::sin(angle), .y = centre.y + metres * std::cos(angle)});
            if (source.playback == Playback::Once) {
                source.startSeconds = m_playback.sceneSeconds();
            }
            added.insert(addSource(scene, std::move(source)));
        }
    });
    // An analysis may end in the middle of other work, which must keep its source and its view.
    if (!added.empty() && !isUserBusy(m_document)) {
        m_document.select(added);
        emit sourcesAdded();
    }
    return added;
}

void DocumentFiles::tellOfChannels(std::vector<ChannelReading> readings)
{
    if (readings.size() == 1 && readings[0].channelCount > 1) {
        m_notices.remark(tr("Its channels were read as %1. Analyse Again (Ctrl+R) can read them another way.")
                             .arg(toQt(readings[0].plan.description)));
    }
    std::erase_if(readings, [](const ChannelReading &reading) { return reading.plan.assumption.empty(); });
    if (!readings.empty()) {
        askAboutChannels(m_notices.window(), *this, readings);
    }
}

void DocumentFiles::analyseAgain(const std::vector<Reanalysis> &wanted)
{
    if (wanted.empty()) {
        return;
    }
    Selection ids;
    std::ranges::transform(wanted, std::inserter(ids, ids.end()), &Reanalysis::id);
    const auto work = [this, wanted](const Progress &progress) {
        std::vector<SceneChange> changes;
        const double share = 1 / static_cast<double>(wanted.size());
        for (const Reanalysis &each : wanted) {
            const double done = share * static_cast<double>(changes.size());
            LoadOptions options;
            options.recipe = each.recipe;
            options.progress = progress.part(done, done + share);
            changes.push_back(forSources({each.id}, [each, sound = loadSound(each.recording, options)](Source &source) {
                takeAnalysis(source, sound);
                source.origin = each.recording;
                source.recipe = each.recipe;
            }));
        }
        return [this, changes] {
            m_document.edit(tr("Analyse Again"), [&changes](Scene &scene) {
                for (const SceneChange &change : changes) {
                    change(scene);
                }
            });
        };
    };
    m_jobs.run(analysingTitle(toQt(wanted[0].recording), wanted.size()),
               {.part = JobTarget::Part::Sound, .sources = ids}, work);
}

void DocumentFiles::setMorph(const Source *other)
{
    const JobTarget target{.part = JobTarget::Part::Morph, .sources = m_document.selection()};
    if (other == nullptr || !isLive(*other)) {
        m_jobs.overrule(target);
        m_document.edit(tr("Change Morph"), other != nullptr ? morphingTo(target.sources, other->sound, other->origin)
                                                             : morphingTo(target.sources, nullptr, {}));
        return;
    }
    m_jobs.run(tr("Making %1").arg(toQt(other->name)), target,
               [this, ids = target.sources, scene = m_document.scene(), other = *other,
                seconds = m_playback.sceneSeconds()](const Progress & /*progress*/) {
                   return [this, change = morphingTo(ids, presentSound(*scene, other, seconds), other.origin)] {
                       m_document.edit(tr("Change Morph"), change);
                   };
               });
}

void DocumentFiles::askForMorph()
{
    const auto load = [this, ids = m_document.selection()](const QStringList &paths) {
        m_jobs.run(analysingTitle(paths[0], 1), {.part = JobTarget::Part::Morph, .sources = ids},
                   [this, ids, input = paths[0].toStdString()](const Progress &progress) {
                       QStringList warnings;
                       const SoundPtr sound = loadSound(input, collecting(warnings, progress));
                       return [this, change = morphingTo(ids, sound, input), warnings] {
                           m_document.edit(tr("Change Morph"), change);
                           if (!warnings.isEmpty()) {
                               m_notices.tell(tr("The morph is ready, but there is something to check."), warnings);
                           }
                       };
                   });
    };
    askForFiles(m_notices.window(), tr("Morph Towards"), soundFilter(), false, load);
}

void DocumentFiles::askToRelink()
{
    const std::string missing = *m_document.current()->missingOrigin();
    askForFiles(m_notices.window(), tr("Find %1").arg(QFileInfo(toQt(missing)).fileName()), soundFilter(), false,
                [this, missing](const QStringList &paths) { relink(missing, paths[0].toStdString()); });
}

void DocumentFiles::relink(const std::string &missing, const std::string &chosen)
{
    m_jobs.run(tr("Relinking"), {}, [this, scene = m_document.scene(), missing, chosen](const Progress &progress) {
        QStringList warnings;
        const Relinks found = findRelinks(*scene, missing, chosen, collecting(warnings, progress));
        return [=, this] {
            m_document.edit(tr("Relink"), [&found](Scene &scene) { applyRelinks(scene, found); });
            if (!warnings.isEmpty()) {
                m_notices.tell(tr("The sound is back, but there is something to check."), warnings);
            }
        };
    });
}

void DocumentFiles::save(const std::function<void()> &then)
{
    // The document has no new name until a Save As has ended, but the next Save must already go there.
    const std::shared_ptr<const Save> latest = m_latestSave.lock();
    const QString path = latest && latest->document == m_document.id() ? latest->path : m_document.path();
    if (path.isEmpty()) {
        saveAs(then);
    } else {
        saveTo(path, then);
    }
}

void DocumentFiles::saveAs(const std::function<void()> &then)
{
    askWhereToSave(m_notices.window(), tr("Save Scene"), tr("Sough scenes") + " (*.sough)",
                   m_document.name() + ".sough", [this, then](const QString &path) { saveTo(path, then); });
}

void DocumentFiles::saveTo(const QString &path, const std::function<void()> &then)
{
    m_document.commit();
    const std::shared_ptr<const Save> save =
        std::make_shared<Save>(Save{.document = m_document.id(), .path = path, .number = ++m_askedSaves});
    m_latestSave = save;
    m_jobs.run(tr("Saving %1").arg(QFileInfo(path).fileName()), {.part = JobTarget::Part::File, .file = path},
               [this, scene = m_document.scene(), save, then](const Progress & /*progress*/) {
                   saveScene(*scene, save->path.toStdString());
                   return [=, this] {
                       preferences::addRecentFile(save->path);
                       m_notices.remark(tr("Saved “%1”.").arg(QFileInfo(save->path).fileName()));
                       if (m_document.id() != save->document) {
                           return;
                       }
                       if (save->number > m_lastEndedSave) {
                           m_lastEndedSave = save->number;
                           m_document.markSaved(scene, save->path);
                       }
                       if (then) {
                           onceSafe(then);
                       }
                   };
               });
}

void DocumentFiles::saveSoundAs()
{
    const Source &source = *m_document.current();
    const auto write = [this, scene = m_document.scene(), source,
                        seconds = m_playback.sceneSeconds()](const QString &path) {
        m_jobs.run(tr("Saving %1").arg(QFileInfo(path).fileName()), {.part = JobTarget::Part::File, .file = path},
                   [=, this](const Progress & /*progress*/) {
                       saveSound(*presentSound(*scene, source, seconds), path.toStdString());
                       return [this, path] { m_notices.remark(tr("Saved “%1”.").arg(QFileInfo(path).fileName())); };
                   });
    };
    askWhereToSave(m_notices.window(), tr("Save Sound"),
                   tr("Sough sounds") + " (*.soughsound);;" + tr("Envelope tables") + " (*.csv)",
                   toQt(source.name) + ".soughsound", write);
}

} // namespace sough
