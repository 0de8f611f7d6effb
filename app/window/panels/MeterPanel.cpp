#include "app/window/panels/MeterPanel.h"

#include "app/window/Controls.h"
#include "app/window/LivePlayback.h"
#include "widgets/LevelMeter.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

namespace sough {
namespace {

/// The standard's gate, under which nothing counts as sound.
constexpr double kQuietestReadingDb = -70;

void showReading(QLabel *label, double levelDb, const QString &unit)
{
    label->setText((levelDb > kQuietestReadingDb ? QString::number(levelDb, 'f', 1) : QString("–")) + ' ' + unit);
}

} // namespace

MeterPanel::MeterPanel(LivePlayback &playback) : m_playback(playback), m_title(theme::note()), m_meter(new LevelMeter)
{
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    m_title->setFont(theme::smallFont());
    m_title->setWordWrap(false);
    m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_title->setMinimumWidth(m_title->fontMetrics().horizontalAdvance(layoutTitle(Layout::named("stereo"))) + 4);
    theme::describe(m_title, tr("Metered layout"), tr("The meters show what you hear"));
    QToolButton *const resetter = new QToolButton;
    resetter->setText(tr("Reset"));
    resetter->setFont(theme::smallFont());
    resetter->setFocusPolicy(Qt::TabFocus);
    theme::describe(resetter, tr("Reset the meters"),
                    tr("Clears the peaks and the loudness, as each start of playback does"));
    QHBoxLayout *const header = new QHBoxLayout;
    header->addWidget(m_title, 1);
    header->addWidget(resetter);

    QGridLayout *const grid = new QGridLayout(this);
    grid->setContentsMargins(7, 2, 6, 5);
    grid->setSpacing(1);
    grid->addLayout(header, 0, 0, 1, 2);
    grid->addWidget(m_meter, 1, 0, 1, 2);
    grid->setRowStretch(1, 1);
    m_peak = addReading(grid, tr("Peak"), tr("Highest peak"), tr("The highest sample of any channel"));
    m_shortTerm =
        addReading(grid, tr("Short-term"), tr("Short-term loudness"), tr("The loudness of the last three seconds"));
    m_integrated = addReading(grid, tr("Integrated"), tr("Integrated loudness"),
                              tr("The loudness since playback began, as in EBU R 128"));

    connect(resetter, &QToolButton::clicked, this, &MeterPanel::reset);
    connect(m_meter, &LevelMeter::clicked, this, &MeterPanel::reset);
    connect(&playback, &LivePlayback::ticked, this, &MeterPanel::refresh);
}

QLabel *MeterPanel::addReading(QGridLayout *grid, const QString &label, const QString &name, const QString &tip)
{
    QLabel *const caption = theme::note(label);
    QLabel *const value = new QLabel;
    caption->setWordWrap(false);
    caption->setFont(theme::smallFont());
    caption->setToolTip(tip);
    value->setFont(theme::smallFont());
    value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    // With a size of its own, a new text lays nothing out again.
    value->setFixedSize(value->fontMetrics().size(0, tr("-00.0 LUFS")) + QSize(6, 1));
    theme::describe(value, name, tip);
    const int row = grid->rowCount();
    grid->addWidget(caption, row, 0);
    grid->addWidget(value, row, 1);
    return value;
}

void MeterPanel::reset()
{
    m_meter->clearHolds();
    if (Transport *const transport = m_playback.transport()) {
        transport->loudness().reset();
    }
    refresh();
}

void MeterPanel::refresh()
{
    Transport *const transport = m_playback.transport();
    const bool playing = m_playback.isPlaying();
    if (std::exchange(m_wasPlaying, playing) != playing && playing) {
        reset();
        return;
    }
    const Layout &layout = transport != nullptr ? transport->setup().layout : m_playback.monitoredLayout();
    QStringList names;
    for (std::size_t channel = 0; channel < layout.channelCount(); ++channel) {
        names << toQt(layout.channelLabel(channel));
    }
    m_meter->setChannels(names);
    m_title->setText(layoutTitle(layout));
    Loudness loudness;
    if (transport != nullptr) {
        std::size_t channel = 0;
        for (const ChannelLevel &level : transport->takeLevels()) {
            m_meter->setLevel(channel++, level.peakDb, level.rmsDb);
        }
        loudness = transport->loudness().read();
    }
    if (transport == nullptr || !playing) {
        m_meter->rest();
    }
    showReading(m_peak, m_meter->heldDb(), tr("dB"));
    showReading(m_shortTerm, loudness.shortTermLufs, tr("LUFS"));
    showReading(m_integrated, loudness.integratedLufs, tr("LUFS"));
}

} // namespace sough
