#include "app/window/panels/Bars.h"

#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/Document.h"
#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/panels/JobList.h"
#include "app/window/timeline/PlayheadClock.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QLabel>
#include <QMenu>

#include <QPushButton>
#include <QSettings>
#include <QToolButton>

namespace sough {
namespace {

QLabel *oneLine(const QString &text = {})
{
    QLabel *const label = theme::note(text);
    label->setWordWrap(false);
    return label;
}

} // namespace

QToolButton *buttonFor(QAction *action, const QString &text)
{
    QToolButton *const button = new QToolButton;
    button->setDefaultAction(action);
    button->setAccessibleName(action->iconText());
    button->setFocusPolicy(Qt::TabFocus);
    button->setIconSize({20, 20});
    button->setMinimumHeight(26);
    if (!text.isEmpty()) {
        // The button takes the action's text again at each change of it.
        button->setText(text);
        QObject::connect(action, &QAction::changed, button, [button, text] { button->setText(text); });
    }
    return button;
}

QPushButton *pushButtonFor(QAction *action, const QString &text)
{
    QPushButton *const button = new QPushButton(text.isEmpty() ? action->iconText() : text);
    theme::describe(button, action->iconText(), action->toolTip());
    button->setEnabled(action->isEnabled());
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

TransportBar::TransportBar(const ActionSet &actions, const Document &document, LivePlayback &playback, QMenu *outputs)
    : QToolBar(tr("Transport")), m_document(document), m_playback(playback), m_load(oneLine())
{
    setMovable(false);
    toggleViewAction()->setVisible(false);
    for (const char *const id : {"rewind", "play", "loop", "record"}) {
        addWidget(buttonFor(actions.find(id)));
    }
    addGap(4);
    addWidget(makePlayheadClock(actions, document, playback));
    addWidget(oneLine(tr("Hear")));
    addWidget(buttonFor(actions.find("hearScene"), tr("Scene")));
    addWidget(buttonFor(actions.find("hearSound"), tr("Sound")));
    addWidget(buttonFor(actions.find("hearRecording"), tr("Recording")));
    addGap(0);
    addWidget(oneLine(tr("Mix for")));
    QPushButton *const output = new QPushButton;
    theme::describe(output, tr("Output"), tr("The scene's layout, which exports start from"));
    output->setMenu(outputs);
    output->setFocusPolicy(Qt::TabFocus);
    addWidget(output);
    addGap(12);
    addWidget(buttonFor(actions.find("headphones")));
    NumberField *const volume = new NumberField({.label = tr("Volume"),
                                                 .tip = tr("For listening only: it changes neither meters nor exports"),
                                                 .unit = "dB",
                                                 .least = -60,
                                                 .most = 12,
                                                 .decimals = 0});
    volume->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    volume->setValue(std::clamp(QSettings().value("audio/volume").toInt(), -60, 12));
    playback.setVolumeDb(volume->value());
    addWidget(volume);
    addGap(4);
    theme::describe(m_load, tr("DSP load"), tr("The share of real time that rendering takes"));
    m_load->setFixedWidth(fontMetrics().horizontalAdvance(tr("DSP %1%").arg(100)) + 6);
    addWidget(m_load);
    QToolButton *const exporter = buttonFor(actions.find("export"));
    exporter->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addWidget(exporter);

    connect(volume, &NumberField::changed, &playback, &LivePlayback::setVolumeDb);
    connect(volume, &NumberField::gestureFinished, this,
            [volume] { QSettings().setValue("audio/volume", qRound(volume->value())); });
    connect(&playback, &LivePlayback::ticked, this, &TransportBar::showLoad);
    connect(&document, &Document::changed, this,
            [this, output] { output->setText(layoutTitle(m_document.scene()->layout)); });
}

/// 0 takes the room that is left.
void TransportBar::addGap(int px)
{
    QWidget *const gap = new QWidget;
    gap->setMinimumWidth(px);
    gap->setSizePolicy(px > 0 ? QSizePolicy::Fixed : QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(gap);
}

void TransportBar::showLoad()
{
    const Transport *const transport = m_playback.transport();
    const bool playing = transport != nullptr && m_playback.isPlaying();
    m_load->setText(tr("DSP %1%").arg(playing ? qRound(100 * transport->load()) : 0));
}

StatusBar::StatusBar(Jobs &jobs, const LivePlayback &playback, const Notices &notices, QWidget *modelStatus)
{
    setSizeGripEnabled(false);
    QLabel *const output = oneLine();
    output->setContentsMargins(12, 3, 8, 3);
    // It gives way, rather than widen the window.
    output->setMinimumWidth(1);
    addPermanentWidget(modelStatus);
    JobList *const jobList = new JobList(jobs);
    addPermanentWidget(jobList);
    jobList->hide();
    addPermanentWidget(output);

    connect(&notices, &Notices::remarked, this, [this](const QString &text) { showMessage(text, 10000); });
    connect(&playback, &LivePlayback::changed, this, [&playback, output] {
        const QString text =
            playback.isSilenced() ? tr("%1. Editing and export still work.").arg(playback.status()) : playback.status();
        if (output->accessibleName() != text) {
            theme::describe(output, text, theme::asText(text));
            output->setText(output->fontMetrics().elidedText(text, Qt::ElideRight, 860));
            output->setStyleSheet("color: " + (playback.isSilenced() ? theme::kWarning : theme::kDimText).name());
        }
    });
}

} // namespace sough
