#include "app/window/dialogs/PathDialogs.h"

#include "app/window/dialogs/LiveDialog.h"
#include "widgets/scene/SceneViewState.h"

namespace sough {
namespace {

NumberField *addPathMetres(FormDialog &dialog, const QString &label, const QString &tip, double initial)
{
    return dialog.addNumber({.label = label,
                             .tip = tip,
                             .unit = "m",
                             .least = 0.5,
                             .most = 200,
                             .initial = initial,
                             .logarithmic = true,
                             .typedLeast = 0,
                             .typedMost = kFarthestMetres});
}

/// How much further from the listener the source is than `other`, as a ratio. 1 if either has no side to stand on.
double rangeRatio(const Source &source, const Source &other, const Listener &listener, double seconds)
{
    const double ownMetres = rangeMetres(source, listener, seconds);
    const double otherMetres = rangeMetres(other, listener, seconds);
    return std::min(ownMetres, otherMetres) > 0.01 ? ownMetres / otherMetres : 1;
}

QString speedNote(double metres, const TimeRange &times)
{
    const double metresPerSecond = metres / (times.untilSeconds - times.fromSeconds);
    return PathDialogs::tr("It moves at %1 m/s, or %2 km/h. Space plays.")
        .arg(metresPerSecond, 0, 'f', metresPerSecond < 1 ? 2 : 1)
        .arg(3.6 * metresPerSecond, 0, 'f', metresPerSecond < 3 ? 1 : 0);
}

} // namespace

std::function<TimeRange()> PathDialogs::addTimes(FormDialog &dialog, const TimeRange &times)
{
    const NumberField *const duration = dialog.addNumber({.label = tr("Duration"),
                                                          .tip = tr("From one end of the path to the other"),
                                                          .unit = "s",
                                                          .least = 0.2,
                                                          .most = 600,
                                                          .initial = times.untilSeconds - times.fromSeconds,
                                                          .decimals = 2,
                                                          .logarithmic = true,
                                                          .typedLeast = 0.02,
                                                          .typedMost = kMaxRenderSeconds});
    const NumberField *const start = dialog.addNumber({.label = tr("Start"),
                                                       .tip = tr("When it sets off, in the scene's time"),
                                                       .unit = "s",
                                                       .most = 120,
                                                       .initial = times.fromSeconds,
                                                       .decimals = 2,
                                                       .typedMost = kMaxRenderSeconds});
    return [start, duration] {
        return TimeRange{.fromSeconds = start->value(), .untilSeconds = start->value() + duration->value()};
    };
}

TimeRange PathDialogs::timesFromPlayhead(double mostSeconds) const
{
    const Source &source = *m_document.current();
    TimeRange times = soundingTimes(*m_document.scene(), source);
    if (m_sceneState.seconds > times.fromSeconds && m_sceneState.seconds + 1 < times.untilSeconds) {
        times.fromSeconds = m_sceneState.seconds;
    }
    times.untilSeconds = std::min(times.untilSeconds, times.fromSeconds + mostSeconds);
    return times;
}

double PathDialogs::offeredMetres(double seconds) const
{
    const double metres = rangeMetres(*m_document.current(), m_document.scene()->listener, seconds);
    return metres < 0.5 ? 1 : metres;
}

void PathDialogs::open(FormDialog *dialog, const QString &step, const std::function<Shape()> &shape) const
{
    openLive(dialog, m_document, m_play, Qt::BottomEdge, [*this, step, shape, ids = m_document.selection()] {
        m_document.preview(step, [ids, change = shape()](Scene &scene) {
            forSources(ids, [&](Source &source) { change(source, scene.listener); })(scene);
        });
        emit m_sceneState.revealWanted(true);
    });
}

void PathDialogs::orbit() const
{
    const Source current = *m_document.current();
    FormDialog *const dialog = new FormDialog(m_parent, tr("Orbit"), tr("Orbit"));
    const std::function<TimeRange()> times = addTimes(*dialog, soundingTimes(*m_document.scene(), current));
    const NumberField *const turns = dialog->addNumber({.label = tr("Turns"),
                                                        .tip = tr("How many times it goes round the listener"),
                                                        .least = 0.25,
                                                        .most = 20,
                                                        .initial = 1,
                                                        .decimals = 2,
                                                        .logarithmic = true,
                                                        .typedLeast = 0.01,
                                                        .typedMost = 1000});
    const NumberField *const radius =
        addPathMetres(*dialog, tr("Radius"), tr("How far from the listener"), offeredMetres(times().fromSeconds));
    const Choice *const way =
        dialog->addChoice(tr("Direction"), tr("As seen from above"), {tr("Anticlockwise"), tr("Clockwise")});
    open(dialog, tr("Orbit"), [=] {
        const Orbit orbit{.times = times(),
                          .turns = way->currentIndex() == 0 ? turns->value() : -turns->value(),
                          .radiusMetres = radius->value()};
        dialog->setNote(speedNote(2 * kPi * orbit.radiusMetres * turns->value(), orbit.times));
        return [orbit, current](Source &source, const Listener &listener) {
            Orbit own = orbit;
            own.radiusMetres *= rangeRatio(source, current, listener, orbit.times.fromSeconds);
            setOrbit(source, listener, own);
        };
    });
}

void PathDialogs::passBy() const
{
    const Source current = *m_document.current();
    FormDialog *const dialog = new FormDialog(m_parent, tr("Pass-By"), tr("Pass By"));
    const std::function<TimeRange()> times = addTimes(*dialog, timesFromPlayhead(10));
    const double offered = offeredMetres(times().fromSeconds);
    // Its ends are then 20 dB quieter than its middle.
    const NumberField *const length = addPathMetres(*dialog, tr("Length"), tr("Of the whole run"), 20 * offered);
    const NumberField *const nearest =
        addPathMetres(*dialog, tr("Nearest"), tr("How close it comes, halfway along"), offered);
    const Choice *const way = dialog->addChoice(tr("Direction"), tr("For a listener who turns to face it"),
                                                {tr("Left to right"), tr("Right to left")});
    open(dialog, tr("Pass-By"), [=] {
        const PassBy passBy{.times = times(),
                            .lengthMetres = way->currentIndex() == 0 ? length->value() : -length->value(),
                            .nearestMetres = nearest->value()};
        dialog->setNote(speedNote(length->value(), passBy.times));
        return [passBy, current](Source &source, const Listener &listener) {
            PassBy own = passBy;
            own.nearestMetres *= rangeRatio(source, current, listener, passBy.times.fromSeconds);
            setPassBy(source, listener, own);
        };
    });
}

void PathDialogs::stroke(const std::vector<PathPoint> &points) const
{
    FormDialog *const dialog = new FormDialog(m_parent, tr("Drawn Path"), tr("Keep"));
    const std::function<TimeRange()> times = addTimes(*dialog, timesFromPlayhead(kMaxRenderSeconds));
    const double seconds = m_sceneState.seconds;
    const Position leader = m_document.current()->positionAt(seconds);
    open(dialog, tr("Draw Path"), [=] {
        dialog->setNote(speedNote(strokeMetres(points), times()));
        return [points, leader, seconds, range = times()](Source &source, const Listener & /*listener*/) {
            const Position place = source.positionAt(seconds);
            setStroke(source, shiftedPath(points, place.x - leader.x, place.y - leader.y), range);
        };
    });
}

} // namespace sough
