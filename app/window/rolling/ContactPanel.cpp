#include "app/window/rolling/ContactPanel.h"

#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/ViewLinks.h"
#include "app/window/panels/SoundPanel.h"
#include "core/base/Limits.h"
#include "core/models/rolling/RollingSound.h"
#include "widgets/Choice.h"
#include "widgets/NumberField.h"
#include "widgets/Theme.h"
#include "widgets/rolling/ContactSpectrumView.h"
#include "widgets/rolling/ContactView.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace sough {

ContactPanel::ContactPanel(Document &document, SoundViewState &state, LivePlayback &playback, Jobs &jobs,
                           Notices &notices)
    : ModelPanel(tr("Contacts"), tr("Add, move and delete the contacts, and see their spectra")),
      m_state(state),
      m_playback(playback),
      m_pictureJob(jobs),
      m_view(tracked(document, state, new ContactView(state))),
      m_spectrum(tracked(document, new ContactSpectrumView)),
      m_count(theme::note())
{
    m_view->setToolTip(tr("Drag a contact to move it. Double-click to add one. Shift-drag to select several."));
    QGridLayout *const grid = new QGridLayout(this);
    grid->setContentsMargins(0, 3, 6, 0);
    grid->setHorizontalSpacing(6);
    grid->setVerticalSpacing(2);
    QHBoxLayout *const controls = new QHBoxLayout;
    controls->setContentsMargins(6, 0, 0, 2);
    controls->setSpacing(4);
    grid->addLayout(controls, 0, 0, 1, 2);
    addControls(controls, document);
    grid->addWidget(makeSoundRuler(document, state, playback), 1, 0);
    grid->addWidget(m_count, 1, 1);
    grid->addWidget(m_view, 2, 0);
    grid->addWidget(m_spectrum, 2, 1);
    grid->addWidget(scrollBarFor(state.span), 3, 0);
    grid->setRowStretch(2, 1);
    grid->setColumnStretch(0, 1);
    m_count->setWordWrap(false);

    connect(m_view, &ContactView::currentChanged, this, &ContactPanel::showCurrent);
    connect(m_view, &ContactView::refused, &notices, &Notices::remark);
    connect(m_view, &ContactView::frameChanged, this, &ContactPanel::refreshSpectrogram);
    connect(&state, &SoundViewState::pictureChanged, this, &ContactPanel::refreshSpectrogram);
    connect(&state, &SoundViewState::leavingSound, this, [this] {
        m_pictureJob.abandon();
        m_asked = {};
    });
    connect(&playback, &LivePlayback::changed, this, &ContactPanel::refreshSpectrogram);
}

bool ContactPanel::suits(const Sound &sound) const
{
    return RollingSound::of(sound) != nullptr;
}

bool ContactPanel::deleteSelected()
{
    m_view->deleteSelected();
    return true;
}

void ContactPanel::addControls(QBoxLayout *row, Document &document)
{
    const auto addButton = [&](const QString &text, const QString &name, const QString &tip) {
        QPushButton *const button = new QPushButton(text);
        theme::describe(button, name, tip);
        row->addWidget(button);
        // The keys that edit contacts then go on working.
        connect(button, &QPushButton::clicked, m_view, qOverload<>(&QWidget::setFocus));
        return button;
    };
    connect(addButton(tr("Add"), tr("Add a contact"), tr("Puts a copy of the nearest contact at the playhead")),
            &QPushButton::clicked, this, [this] { m_view->addAt(m_state.span.playheadSeconds()); });
    connect(addButton(tr("Delete"), tr("Delete the contact"), tr("Removes the selected contacts (Del)")),
            &QPushButton::clicked, m_view, &ContactView::deleteSelected);

    m_time = tracked(document, new NumberField({.label = tr("Time"),
                                                .tip = tr("Of the selected contact. Click and type it"),
                                                .unit = "s",
                                                .most = 10,
                                                .decimals = 4,
                                                .typedMost = kMaxSoundSeconds,
                                                .resets = false}));
    m_level = tracked(document, new NumberField({.label = tr("Strength"),
                                                 .tip = tr("The selected contact's energy, as a level over 10 ms"),
                                                 .unit = "dB",
                                                 .least = -80,
                                                 .most = 0,
                                                 .initial = -30,
                                                 .typedLeast = -140,
                                                 .typedMost = 20}));
    for (NumberField *const field : {m_time, m_level}) {
        field->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
        row->addWidget(field);
    }
    connect(m_time, &NumberField::changed, this,
            [this](double seconds) { m_view->change(tr("Move Contact"), seconds, 0); });
    connect(m_level, &NumberField::changed, this, [this](double levelDb) {
        if (const Contact *const contact = m_view->current()) {
            m_view->change(tr("Change Strength"), contact->seconds, levelDb - contactLevelDb(*contact));
        }
    });
    row->addStretch();

    QCheckBox *const notches = new QCheckBox(tr("Notches"));
    theme::describe(notches, tr("Show notches"), tr("Marks each contact's notches, which move as the ball does"));
    notches->setFocusPolicy(Qt::TabFocus);
    row->addWidget(notches);
    connect(notches, &QCheckBox::toggled, m_view, &ContactView::showNotches);
    m_picture =
        new Choice(tr("Spectrogram to show"), tr("What lies under the contacts"), {tr("Result"), tr("Recording")});
    row->addWidget(m_picture);
    connect(m_picture, &QComboBox::currentIndexChanged, this, &ContactPanel::refreshSpectrogram);
}

void ContactPanel::showCurrent()
{
    const Contact *const contact = m_view->current();
    m_spectrum->setContact(contact);
    if (contact == nullptr) {
        return;
    }
    m_time->setValue(contact->seconds);
    m_level->setValue(contactLevelDb(*contact));
    const RollingData &data = RollingSound::of(*m_state.sound())->data();
    const std::size_t first = m_view->currentIndex() + 1;
    const std::size_t last = m_view->currentIndex() + m_view->selectedCount();
    m_count->setText(
        (last > first ? tr("Contacts %1 to %2 of %3").arg(first).arg(last) : tr("Contact %1 of %2").arg(first))
            .arg(data.contacts.size()));
    m_count->setToolTip(tr("Found with a cut-off of %1 Hz and a threshold of %2 dB. Sound > Analyse Again sets others.")
                            .arg(data.detection.cutoffHz)
                            .arg(data.detection.thresholdDb, 0, 'f', 1));
}

void ContactPanel::refreshSpectrogram()
{
    const WaveformPtr &loaded = m_playback.recording();
    m_picture->setVisible(loaded != nullptr);
    const WaveformPtr recording = m_picture->currentIndex() == 1 ? loaded : nullptr;
    const SoundPtr sound = recording ? nullptr : m_state.sound();
    const SpectrogramFrame frame = m_view->frame();
    if (!m_view->isVisible() || m_view->current() == nullptr ||
        std::exchange(m_asked, {sound, recording, frame}) == std::tie(sound, recording, frame)) {
        return;
    }
    m_pictureJob.run([=, view = m_view](const Progress &progress) {
        return [view, picture = recording ? Spectrogram::of(recording, frame, progress)
                                          : Spectrogram::of(sound, frame, progress)] { view->setSpectrogram(picture); };
    });
}

} // namespace sough
