#include "app/window/Studio.h"

#include "app/window/Preferences.h"
#include "widgets/NumberField.h"

#include <QAction>
#include <QMessageBox>

namespace sough {

Studio::Studio(QWidget *mainWindow, OutputOpener opener)
    : window(mainWindow), playback(document, jobs, std::move(opener), preferences::audio())
{
    connect(&document, &Document::changed, this, &Studio::showDocument);
    connect(&document, &Document::wasReset, this, [this] { lastExport.clear(); });
    connect(&playback, &LivePlayback::ticked, this, &Studio::showTime);
    connect(&playback, &LivePlayback::changed, this, [this] { arm(m_armed); });
    connect(&jobs, &Jobs::failed, this, [this](const QString &title, const QString &reason) {
        if (title.isEmpty()) {
            emit remarked(reason);
        } else {
            tell(tr("%1 failed.").arg(title), {reason});
        }
    });
    connect(&sceneState, &SceneViewState::selected, &document, &Document::select);
    connect(&sceneState, &SceneViewState::edited, &document, &Document::preview);
    connect(&soundState, &SoundViewState::edited, this, [this](const QString &name, const SoundPtr &sound) {
        document.preview(name, document.replacingSound(sound));
    });
    connect(&soundState, &SoundViewState::regionChanged, this, [this] {
        const Region region = soundState.region().value_or(Region());
        playback.setSoundLoop(region.fromSeconds, region.untilSeconds);
        emit stateChanged();
    });
}

void Studio::showDocument()
{
    sceneState.scene = document.scene();
    sceneState.selection = document.selection();
    emit sceneState.changed();
    const Source *const source = document.current();
    const std::pair<int, SourceId> current(document.generation(), source != nullptr ? source->id : 0);
    soundState.setSound(document.currentSound(), std::exchange(m_inEditor, current) != current);
    emit stateChanged();
}

void Studio::showTime()
{
    soundState.span.setPlayhead(playback.soundSeconds());
    if (sceneState.seconds != playback.sceneSeconds() || !sceneState.readings.empty()) {
        sceneState.seconds = playback.sceneSeconds();
        sceneState.readings = playback.readings();
        emit sceneState.ticked();
    }
}

QAction *Studio::action(const char *id) const
{
    return window->findChild<QAction *>(id);
}

void Studio::finishTyping() const
{
    if (NumberField *const field = qobject_cast<NumberField *>(window->focusWidget())) {
        field->finishTyping();
    }
}

RecordingPart Studio::recordingPartOf(const Region &region) const
{
    RecordingPart part = document.current()->recipe.part;
    // The sound may have been stretched since.
    const WaveformPtr &recording = playback.recording();
    const double pace = recording && recording->seconds() < Waveform::kLongestSeconds
                            ? recording->seconds() / document.currentSound()->durationSeconds()
                            : 1;
    part.startSeconds += pace * region.fromSeconds;
    part.durationSeconds = pace * region.lengthSeconds();
    return part;
}

void Studio::arm(bool armed)
{
    m_armed = armed;
    sceneState.recording = armed && playback.isPlaying() && playback.hearing() == LivePlayback::Hearing::Scene;
    emit stateChanged();
}

void Studio::tell(const QString &headline, const QStringList &details, bool isProblem)
{
    constexpr qsizetype kMostLines = 12;
    QStringList lines = details.mid(0, kMostLines);
    if (details.size() > kMostLines) {
        lines << tr("…and %1 more, under Show Details.").arg(details.size() - kMostLines);
    }
    QMessageBox *const box = new QMessageBox(isProblem ? QMessageBox::Warning : QMessageBox::NoIcon, tr("Sough"),
                                             headline + "\n\n" + lines.join('\n'), QMessageBox::Ok, window);
    box->setTextFormat(Qt::PlainText);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    if (details.size() > kMostLines) {
        box->setDetailedText(details.join('\n'));
    }
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace sough
