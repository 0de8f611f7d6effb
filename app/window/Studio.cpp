#include "app/window/Studio.h"

#include "app/window/Preferences.h"
#include "widgets/NumberField.h"

#include <QAction>
#include <QMessageBox>

namespace sough {

Studio::Studio(QWidget *mainWindow, OutputOpener opener)
    : window(mainWindow), deck(document, jobs, std::move(opener), preferences::audio())
{
    connect(&document, &Document::changed, this, &Studio::showDocument);
    connect(&document, &Document::wasReset, this, [this] { lastExport.clear(); });
    connect(&deck, &Deck::ticked, this, &Studio::showTime);
    connect(&deck, &Deck::changed, this, [this] { arm(m_armed); });
    connect(&jobs, &Jobs::failed, this, [this](const QString &title, const QString &reason) {
        if (title.isEmpty()) {
            emit remarked(reason);
        } else {
            tell(tr("%1 failed.").arg(title), {reason});
        }
    });
    connect(&sceneDesk, &SceneDesk::selected, &document, &Document::select);
    connect(&sceneDesk, &SceneDesk::edited, &document, &Document::preview);
    connect(&soundDesk, &SoundDesk::edited, this, [this](const QString &name, const SoundPtr &sound) {
        document.preview(name, document.replacingSound(sound));
    });
    connect(&soundDesk, &SoundDesk::regionChanged, this, [this] {
        const Region region = soundDesk.region().value_or(Region());
        deck.setSoundLoop(region.fromSeconds, region.untilSeconds);
        emit stateChanged();
    });
}

void Studio::showDocument()
{
    sceneDesk.scene = document.scene();
    sceneDesk.selection = document.selection();
    emit sceneDesk.changed();
    const Source *const source = document.current();
    const std::pair<int, SourceId> current(document.generation(), source != nullptr ? source->id : 0);
    soundDesk.setSound(document.currentSound(), std::exchange(m_onDesk, current) != current);
    emit stateChanged();
}

void Studio::showTime()
{
    soundDesk.span.setPlayhead(deck.soundSeconds());
    if (sceneDesk.seconds != deck.sceneSeconds() || !sceneDesk.readings.empty()) {
        sceneDesk.seconds = deck.sceneSeconds();
        sceneDesk.readings = deck.readings();
        emit sceneDesk.ticked();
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
    const WaveformPtr &recording = deck.recording();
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
    sceneDesk.recording = armed && deck.isPlaying() && deck.hearing() == Deck::Hearing::Scene;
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
