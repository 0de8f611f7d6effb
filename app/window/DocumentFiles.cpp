#include "app/window/DocumentFiles.h"

#include "app/window/Preferences.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/edit/Paths.h"
#include "core/io/Relink.h"

#include <QApplication>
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

} // namespace

Source newSource(SoundPtr sound, const std::string &name, const std::string &origin)
{
    // A shorter sound is a gesture, such as a whoosh, which wandering would break up.
    constexpr double kShortestTextureSeconds = 4;
    Source source = sourceFor(std::move(sound), name);
    source.origin = origin;
    source.playback = source.sound->durationSeconds() >= kShortestTextureSeconds ? Playback::Endless : Playback::Loop;
    return source;
}

QString DocumentFiles::soundFilter()
{
    return tr("Recordings and sounds") +
           " (*.wav *.flac *.ogg *.opus *.mp3 *.aif *.aiff *.caf *.rf64 *.w64 *.m4a *.aac *.mp4 *.mov *.mkv *.webm "
           "*.soughsound *.csv *.tsv);;" +
           tr("All files") + " (*)";
}

void DocumentFiles::onceSafe(const std::function<void()> &goOn) const
{
    if (!m_studio->document.isModified()) {
        goOn();
        return;
    }
    QMessageBox *const box = new QMessageBox(
        QMessageBox::NoIcon, tr("Sough"), tr("Save the changes to “%1”?").arg(m_studio->document.name()),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_studio->window);
    box->setTextFormat(Qt::PlainText);
    box->setDefaultButton(QMessageBox::Save);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(box, &QDialog::finished, m_studio, [*this, goOn](int answer) {
        if (answer == QMessageBox::Save) {
            save(goOn);
        } else if (answer == QMessageBox::Discard) {
            goOn();
        }
    });
    box->open();
}

void DocumentFiles::startEmpty() const
{
    Scene scene;
    scene.durationSeconds = 60;
    scene.layout = m_studio->document.scene()->layout;
    scene.hrtf = m_studio->document.scene()->hrtf;
    m_studio->document.reset(scene, tr("Untitled"));
}

void DocumentFiles::open(const QString &input) const
{
    const std::string name = input.toStdString();
    const QString title = name.starts_with(kPresetPrefix) ? capitalised(titleOf(name)) : toQt(titleOf(name));
    m_studio->jobs.run(tr("Opening %1").arg(title), [studio = m_studio, before = m_studio->document.scene(), name,
                                                     input, title](const Progress &progress) {
        QStringList warnings;
        Scene scene = loadScene(name, collecting(warnings, progress));
        const bool isScene = kindOf(name) == InputKind::Scene;
        if (!isScene) {
            // As `sough render` has it, so that a longer export does not end in silence.
            scene.sources[0].playback = Playback::Extend;
        }
        const bool isFile = !name.starts_with(kPresetPrefix);
        // Save must never write a scene over a recording.
        const QString path = isFile && isScene ? QFileInfo(input).absoluteFilePath() : QString();
        return [=] {
            const auto show = [=] {
                studio->document.reset(scene, title, path);
                if (isFile) {
                    preferences::addRecentFile(input);
                }
                if (!warnings.isEmpty()) {
                    const bool lacks = std::ranges::any_of(scene.sources, &Source::missingOrigin);
                    studio->tell((lacks
                                      ? tr("“%1” opened, but sounds are missing. Select a marked source to relink it.")
                                      : tr("“%1” opened, with warnings."))
                                     .arg(title),
                                 warnings);
                }
            };
            // The user may have worked on while it loaded.
            if (studio->document.scene() == before) {
                show();
            } else {
                DocumentFiles(*studio).onceSafe(show);
            }
        };
    });
}

void DocumentFiles::add(const QStringList &inputs, std::optional<Position> place) const
{
    const QString title = inputs.size() == 1 ? tr("Analysing %1").arg(QFileInfo(inputs[0]).fileName())
                                             : tr("Analysing %1 files").arg(inputs.size());
    m_studio->jobs.run(title, [*this, inputs, place](const Progress &progress) {
        std::vector<Source> sources;
        QStringList failures;
        QStringList warnings;
        const double share = 1 / static_cast<double>(inputs.size());
        double done = 0;
        for (const QString &input : inputs) {
            const std::string name = input.toStdString();
            try {
                progress.report(done);
                const SoundPtr sound = loadSound(name, collecting(warnings, progress.part(done, done + share)));
                sources.push_back(newSource(sound, titleOf(name), name));
            } catch (const Error &error) {
                failures << toQt(error.what());
            }
            done += share;
        }
        return [*this, sources, place, failures, warnings] {
            addSources(sources, place);
            if (!failures.isEmpty()) {
                m_studio->tell(tr("Added: %1. Not added: %2.").arg(sources.size()).arg(failures.size()),
                               failures + warnings);
            } else if (!warnings.isEmpty()) {
                m_studio->tell(tr("Added, with warnings."), warnings);
            }
        };
    });
}

void DocumentFiles::addSources(const std::vector<Source> &sources, std::optional<Position> place) const
{
    if (sources.empty()) {
        return;
    }
    Selection added;
    m_studio->document.edit(sources.size() == 1 ? tr("Add Source") : tr("Add Sources"), [&](Scene &scene) {
        const Position centre = place.value_or(scene.listener.positionAt(0));
        for (Source source : sources) {
            // Steps of the golden angle never land on each other.
            const double step = static_cast<double>(place ? added.size() : scene.sources.size());
            const double metres = place ? 0.6 * std::sqrt(step) : std::min(1 + step, 2.0);
            const double angle = 2 * kPi * std::numbers::phi * step;
            moveThrough(source, {.x = centre.x + metres * std::sin(angle), .y = centre.y + metres * std::cos(angle)});
            added.insert(addSource(scene, std::move(source)));
        }
    });
    // An analysis may end in the middle of other work, which must keep its source and its view.
    if (!m_studio->document.isInGesture() && QApplication::activeModalWidget() == nullptr) {
        m_studio->document.select(added);
        emit m_studio->sourcesAdded();
    }
}

void DocumentFiles::relink(const std::string &missing, const QString &path) const
{
    m_studio->jobs.run(tr("Relinking"), [studio = m_studio, scene = m_studio->document.scene(), missing,
                                         chosen = path.toStdString()](const Progress &progress) {
        QStringList warnings;
        const Relinks found = findRelinks(*scene, missing, chosen, collecting(warnings, progress));
        return [=] {
            studio->document.edit(tr("Relink"), [&found](Scene &scene) { applyRelinks(scene, found); });
            if (!warnings.isEmpty()) {
                studio->tell(tr("Relinked, with warnings."), warnings);
            }
        };
    });
}

void DocumentFiles::save(const std::function<void()> &then) const
{
    if (m_studio->document.path().isEmpty()) {
        saveAs(then);
    } else {
        saveTo(m_studio->document.path(), then);
    }
}

void DocumentFiles::saveAs(const std::function<void()> &then) const
{
    askWhereToSave(m_studio->window, tr("Save Scene"), tr("Sough scenes") + " (*.sough)",
                   m_studio->document.name() + ".sough", [*this, then](const QString &path) { saveTo(path, then); });
}

void DocumentFiles::saveTo(const QString &path, const std::function<void()> &then) const
{
    m_studio->document.commit();
    m_studio->jobs.run(tr("Saving"),
                       [studio = m_studio, scene = m_studio->document.scene(),
                        generation = m_studio->document.generation(), path, then](const Progress & /*progress*/) {
                           saveScene(*scene, path.toStdString());
                           return [=] {
                               preferences::addRecentFile(path);
                               emit studio->remarked(tr("Saved %1").arg(path));
                               if (studio->document.generation() == generation) {
                                   studio->document.markSaved(scene, path);
                                   if (then) {
                                       DocumentFiles(*studio).onceSafe(then);
                                   }
                               }
                           };
                       });
}

void DocumentFiles::saveSoundAs() const
{
    const Source &source = *m_studio->document.current();
    const auto write = [studio = m_studio, sound = source.sound](const QString &path) {
        studio->jobs.run(tr("Saving"), [=](const Progress & /*progress*/) {
            saveSound(*sound, path.toStdString());
            return [=] { emit studio->remarked(tr("Saved %1").arg(path)); };
        });
    };
    askWhereToSave(m_studio->window, tr("Save Sound"),
                   tr("Sough sounds") + " (*.soughsound);;" + tr("Envelope tables") + " (*.csv)",
                   toQt(source.name) + ".soughsound", write);
}

} // namespace sough
