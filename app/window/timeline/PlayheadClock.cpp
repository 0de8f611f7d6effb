#include "app/window/timeline/PlayheadClock.h"

#include "app/window/ActionSet.h"
#include "app/window/LivePlayback.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/timeline/TimeField.h"

#include <QAction>
#include <QApplication>
#include <QHBoxLayout>
#include <QLabel>
#include <QPointer>
#include <QStatusTipEvent>

namespace sough {
namespace {

class PlayheadClock final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(PlayheadClock)
public:
    PlayheadClock(const ActionSet &actions, const Document &document, LivePlayback &playback);

private:
    void refresh();
    void goTo(double clockSeconds);

    const Document &m_document;
    LivePlayback &m_playback;
    const QAction *m_timecode;
    TimeField *m_field = new TimeField;
    QLabel *m_length = theme::note();
    /// What had the focus before Go to Time took it.
    QPointer<QWidget> m_cameFrom;
};

PlayheadClock::PlayheadClock(const ActionSet &actions, const Document &document, LivePlayback &playback)
    : m_document(document), m_playback(playback), m_timecode(actions.find("timecode"))
{
    QFont large = font();
    large.setPointSizeF(1.2 * large.pointSizeF());
    m_field->setFont(large);
    m_field->decimals = 2;
    m_field->describe({}, tr("Playhead"), tr("Click here, or press G, to go to a time."));
    m_length->setWordWrap(false);
    m_length->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout *const row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(m_field);
    row->addWidget(m_length, 1);
    setFixedWidth(QFontMetrics(large).horizontalAdvance("00:00:00:00") + fontMetrics().horizontalAdvance("/ 00:00") +
                  18);

    connect(m_field, &TimeField::entered, this, &PlayheadClock::goTo);
    connect(m_field, &TimeField::returnPressed, this, [this] {
        if (QWidget *const back = std::exchange(m_cameFrom, nullptr)) {
            back->setFocus();
        }
    });
    connect(actions.find("goTo"), &QAction::triggered, this, [this] {
        m_cameFrom = window()->focusWidget();
        m_field->setFocus();
        m_field->selectAll();
    });
    connect(&playback, &LivePlayback::ticked, this, &PlayheadClock::refresh);
    connect(&document, &Document::changed, this, &PlayheadClock::refresh);
    connect(m_timecode, &QAction::toggled, this, &PlayheadClock::refresh);
}

void PlayheadClock::refresh()
{
    const QString auditioned = m_playback.auditioned();
    m_field->setVisible(auditioned.isEmpty());
    m_field->setTimecode(m_document.scene()->timecode,
                         m_timecode->isChecked() && m_playback.hearing() == LivePlayback::Hearing::Scene);
    m_field->setSeconds(m_playback.clockAt(m_playback.seconds()));
    const double lengthSeconds = m_playback.clockAt(m_playback.lengthSeconds());
    m_length->setText(auditioned.isEmpty() ? "/ " + clockText(lengthSeconds, lengthSeconds < 10 ? 1 : 0) : auditioned);
}

void PlayheadClock::goTo(double clockSeconds)
{
    // A live sound that is heard alone has the scene's times on its clock.
    const double lengthSeconds = m_playback.lengthSeconds();
    const double endSeconds = m_playback.clockAt(lengthSeconds);
    const double pace = endSeconds - m_playback.clockAt(lengthSeconds - 1);
    const bool isOwnClock = endSeconds == lengthSeconds || pace <= 0;
    m_playback.seek(isOwnClock ? clockSeconds : lengthSeconds - (endSeconds - clockSeconds) / pace);
    if (clockSeconds > endSeconds && m_playback.hearing() == LivePlayback::Hearing::Scene) {
        QStatusTipEvent tip(
            tr("The scene ends at %1. Give it another Length, over the timeline.").arg(clockText(endSeconds, 2)));
        QApplication::sendEvent(this, &tip);
    }
}

} // namespace

QWidget *makePlayheadClock(const ActionSet &actions, const Document &document, LivePlayback &playback)
{
    return new PlayheadClock(actions, document, playback);
}

} // namespace sough
