#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/PresetSources.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/base/Limits.h"
#include "core/edit/Freeze.h"
#include "core/edit/LiveSources.h"
#include "widgets/Scale.h"

namespace sough {
namespace {

/// Heavy rain has a million events in this time.
constexpr double kLongestFreezeSeconds = 600;

void startFreezing(Document &document, Jobs &jobs, SourceId id, double fromSeconds, double seconds)
{
    const ScenePtr scene = document.scene();
    const Source *const source = findSource(*scene, id);
    if (source == nullptr || !isLive(*source)) {
        return;
    }
    const auto work = [=, &document](const Progress & /*progress*/) {
        const Frozen frozen = freeze(*scene, *source, fromSeconds, seconds, source->playback != Playback::Once);
        const SceneChange change = forSources({id}, [frozen, live = source->sound, seed = scene->seed](Source &each) {
            if (each.sound == live) {
                takeFrozen(each, seed, frozen.sound, frozen.fromSeconds);
                each.origin.clear();
            }
        });
        return [&document, change] { document.edit(Dialogs::tr("Freeze"), change); };
    };
    jobs.run(Dialogs::tr("Freezing %1").arg(toQt(source->name)), {.part = JobTarget::Part::Sound, .sources = {id}},
             work);
}

} // namespace

void Dialogs::freeze(QWidget *parent, Document &document, Jobs &jobs, const TimeRange &times)
{
    const Scene &scene = *document.scene();
    const Source &source = *document.current();
    const bool isShot = isOneShot(source);
    const bool once = source.playback == Playback::Once;
    const double ownSeconds = source.soundSeconds(&scene.listener) * source.stretch.valueAt(times.fromSeconds);
    TimeRange offered = times;
    if (isShot || (once && times.lengthSeconds() == 0)) {
        offered.fromSeconds =
            once && !source.repeats() ? source.startSeconds : pageAround(scene, source, times.fromSeconds).fromSeconds;
    }
    FormDialog *const dialog = new FormDialog(parent, tr("Freeze"), tr("Freeze"));
    NumberField *const start =
        dialog->addNumber({.label = tr("From"),
                           .tip = tr("The time in the scene. Type seconds, or minutes and seconds such as 1:30"),
                           .unit = "s",
                           .most = std::max(document.lengthSeconds(), 1.0),
                           .initial = std::max(offered.fromSeconds, source.startSeconds),
                           .decimals = 2,
                           .typedMost = kMaxRenderSeconds});
    NumberField *const length = dialog->addNumber(
        {.label = tr("Length"),
         .tip = tr("How much of the scene's time to freeze"),
         .unit = "s",
         .least = 0.1,
         .most = kLongestFreezeSeconds,
         .initial = std::clamp(isShot || times.lengthSeconds() == 0 ? ownSeconds : times.lengthSeconds(), 0.1,
                               kLongestFreezeSeconds),
         .decimals = 2,
         .logarithmic = true});
    start->setEnabled(!isShot || !once || source.repeats());
    length->setEnabled(!isShot);
    const QString result = isShot ? tr("All of the shot at that time becomes a layered sound.")
                           : once ? tr("That stretch becomes a layered sound.")
                                  : tr("That stretch becomes a layered sound, which loops.");
    dialog->setNote(tr("%1 is live, and has no layers to paint on until it is frozen. %2 Its controls go, and Undo "
                       "brings them back.")
                        .arg(toQt(source.name), result));
    QObject::connect(dialog, &QDialog::accepted, &document, [&document, &jobs, id = source.id, start, length, isShot] {
        // A shot is chosen by a time within it, and its start as shown may be rounded down.
        startFreezing(document, jobs, id, start->value() + (isShot ? 0.01 : 0), length->value());
    });
    dialog->openAt(Qt::TopEdge);
}

} // namespace sough
