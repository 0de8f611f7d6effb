#include "app/window/panels/SoundPanel.h"

#include "app/window/ActionSet.h"
#include "app/window/LivePlayback.h"
#include "app/window/ViewLinks.h"
#include "app/window/panels/Bars.h"
#include "app/window/panels/Spectrograms.h"
#include "widgets/Choice.h"
#include "widgets/NumberField.h"
#include "widgets/Theme.h"
#include "widgets/sound/ImageView.h"
#include "widgets/sound/LevelViews.h"
#include "widgets/sound/UsableBar.h"

#include <QContextMenuEvent>
#include <QGridLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace sough {

QWidget *makeSoundRuler(Document &document, SoundViewState &state, LivePlayback &playback)
{
    TimeRuler *const ruler = new TimeRuler(state.span);
    ruler->setAccessibleName(SoundPanel::tr("Ruler of the sound"));
    ruler->setToolTip(SoundPanel::tr("Click to hear the sound alone from here. Drag to scrub."));
    QObject::connect(ruler, &TimeRuler::scrubbed, ruler, [&state, &playback](double seconds, bool moving) {
        if (state.sound()) {
            playback.scrub(LivePlayback::Hearing::Sound, seconds, moving);
        }
    });
    QWidget *const whole = new QWidget;
    QVBoxLayout *const layout = new QVBoxLayout(whole);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(ruler);
    layout->addWidget(tracked(document, state, new UsableBar(state)));
    return whole;
}

SoundPanel::SoundPanel(Document &document, SoundViewState &state, LivePlayback &playback, Jobs &jobs,
                       ActionSet &actions, QMenu *viewMenu)
    : m_state(state), m_actions(actions), m_viewSwitches(new QWidget(this))
{
    SpectrogramView *const recording = new SpectrogramView(state, tr("Recording"));
    SpectrogramView *const result = new SpectrogramView(state, tr("Result"));
    const std::array<BandView *, 4> views{recording, new EnvelopeView(state), result, new ImageView(state)};
    new Spectrograms(document, state, playback, jobs, *recording, *result);

    QGridLayout *const grid = new QGridLayout(this);
    grid->setContentsMargins(0, 3, 6, 0);
    grid->setHorizontalSpacing(6);
    grid->setVerticalSpacing(2);
    QHBoxLayout *const tools = new QHBoxLayout;
    tools->setContentsMargins(6, 0, 0, 0);
    tools->setSpacing(2);
    grid->addLayout(tools, 0, 0, 1, 2);
    addTools(tools);
    tools->addStretch();

    grid->addWidget(makeSoundRuler(document, state, playback), 1, 0);
    for (int row = 2; BandView *const view : views) {
        grid->addWidget(tracked(document, state, view), row++, 0);
    }
    QWidget *const bars = tracked(document, state, new SpectrumBars(state));
    const auto showViews = [grid, views, bars](const ShownViews &shown) {
        for (std::size_t index = 0; index < views.size(); ++index) {
            views[index]->setVisible(shown[index]);
            grid->setRowStretch(2 + static_cast<int>(index), shown[index] ? 1 : 0);
        }
        // The bars share their row with one view, the envelope's if it is shown, so each is level with its band.
        const int beside = shown[1] ? 1 : static_cast<int>(std::ranges::find(shown, true) - shown.begin());
        grid->removeWidget(bars);
        grid->addWidget(bars, 2 + beside, 1);
    };
    showViews({false, true, false, false});
    addViewSwitches(viewMenu, views, showViews);
    grid->addWidget(tracked(document, state, new LevelCurve(state)), 6, 0);
    QVBoxLayout *const corner = new QVBoxLayout;
    grid->addLayout(corner, 6, 1);
    corner->addWidget(new ColourLegend(state));
    corner->addWidget(makeBandChoice());
    grid->addWidget(scrollBarFor(state.span), 7, 0);
    grid->setColumnStretch(0, 1);
}

QWidget *SoundPanel::makeLiveNote()
{
    QWidget *const whole = new QWidget;
    QHBoxLayout *const row = new QHBoxLayout(whole);
    row->setContentsMargins({});
    QLabel *const note = new QLabel(tr("Live. To paint on it:"));
    note->setStyleSheet("color: " + theme::kAccent.name());
    row->addWidget(note);
    row->addWidget(pushButtonFor(m_actions.find("freeze")));
    whole->hide();
    connect(&m_state, &SoundViewState::livenessChanged, whole,
            [whole, &state = m_state] { whole->setVisible(state.isLive()); });
    return whole;
}

void SoundPanel::addTools(QBoxLayout *row)
{
    for (const char *const id : {"select", "draw", "line", "erase", "raise", "lower", "smooth"}) {
        QWidget *const button = buttonFor(m_actions.find(id));
        row->addWidget(button);
        connect(&m_actions, &ActionSet::stateChanged, button,
                [button, &state = m_state] { button->setVisible(state.offersTools()); });
    }
    QLabel *const note = theme::note();
    note->setText(tr("Only a picture: this sound is edited on its own tab."));
    note->setWordWrap(false);
    note->hide();
    row->addWidget(note);
    connect(&m_actions, &ActionSet::stateChanged, note,
            [note, &state = m_state] { note->setVisible(!state.offersTools()); });
    row->addSpacing(6);
    row->addWidget(makeLiveNote());
    ToolSettings &tools = m_state.tools;
    const auto addSetting = [&](NumberSpec spec, double &value, const std::set<Tool> &usedBy) {
        spec.initial = value;
        NumberField *const field = new NumberField(std::move(spec));
        field->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
        row->addWidget(field);
        field->hide();
        connect(field, &NumberField::changed, this, [&value](double changed) { value = changed; });
        connect(&m_actions, &ActionSet::stateChanged, field, [field, &value, &state = m_state, usedBy] {
            field->setValue(value);
            field->setVisible(state.isEditable() && usedBy.contains(state.tools.tool));
        });
    };
    const std::set<Tool> brushes{Tool::Draw, Tool::Line, Tool::Erase, Tool::Raise, Tool::Lower, Tool::Smooth};
    addSetting({.label = tr("Size"),
                .tip = tr("The brush's diameter. Zoom in for finer work"),
                .unit = "px",
                .least = ToolSettings::kSmallestPx,
                .most = ToolSettings::kLargestPx,
                .decimals = 0,
                .logarithmic = true},
               tools.sizePx, brushes);
    addSetting({.label = tr("Soft"), .tip = tr("0 is a hard edge, and 1 fades from the middle"), .decimals = 2},
               tools.softness, brushes);
    addSetting({.label = tr("Level"),
                .tip = tr("What each band is painted at. A pen's pressure scales it"),
                .unit = "dB",
                .least = -90,
                .most = -6,
                .decimals = 0},
               tools.levelDb, {Tool::Draw, Tool::Line});
    addSetting({.label = tr("Step"), .tip = tr("How much one stroke changes"), .unit = "dB", .least = 0.5, .most = 30},
               tools.stepDb, {Tool::Raise, Tool::Lower});

    Choice *const layer = new Choice(tr("Layer to select"), tr("What a selection takes hold of"),
                                     {tr("All layers"), tr("The bed"), tr("Crackles"), tr("Chirps"), tr("Partials")});
    row->addWidget(layer);
    layer->hide();
    connect(layer, &QComboBox::activated, this, [&state = m_state](int index) {
        constexpr std::array<std::optional<Layer>, 5> kOffered{std::nullopt, Layer::Bed, Layer::Crackles, Layer::Chirps,
                                                               Layer::Partials};
        state.tools.layer = kOffered.at(index);
        if (std::optional<Region> region = state.region()) {
            region->layer = state.tools.layer;
            state.setRegion(region);
        }
    });
    connect(&m_actions, &ActionSet::stateChanged, layer,
            [layer, &state = m_state] { layer->setVisible(state.isEditable() && state.tools.tool == Tool::Select); });
}

void SoundPanel::addViewSwitches(QMenu *menu, const std::array<BandView *, 4> &views,
                                 const std::function<void(const ShownViews &)> &showViews)
{
    QHBoxLayout *const row = new QHBoxLayout(m_viewSwitches);
    row->setContentsMargins(0, 1, 6, 0);
    row->setSpacing(2);
    const auto addSwitch = [&](const char *id, const QString &text, const QString &keys, const QString &tip,
                               ShownViews shown) {
        const auto isShown = [views, shown] {
            return std::ranges::equal(views, shown, {}, [](const BandView *view) { return !view->isHidden(); });
        };
        const auto show = [this, showViews, shown] {
            emit m_state.editorWanted();
            showViews(shown);
        };
        QToolButton *const button = buttonFor(
            m_actions.add(menu, {.id = id, .text = text, .keys = keys, .tip = tip, .run = show, .checked = isShown}));
        button->setFixedHeight(fontMetrics().height() + 9);
        row->addWidget(button);
    };
    addSwitch("showRecording", tr("Recording"), tr("Ctrl+1"), tr("The spectrogram of the original"),
              {true, false, false, false});
    addSwitch("showEnvelope", tr("Envelope"), tr("Ctrl+2"),
              tr("The bands, crackles, chirps and partials that you edit"), {false, true, false, false});
    addSwitch("showResult", tr("Result"), tr("Ctrl+3"), tr("The spectrogram of what Sough makes of them"),
              {false, false, true, false});
    addSwitch("showAll", tr("All"), tr("Ctrl+4"), tr("The three, stacked"), {true, true, true, false});
    addSwitch("showImage", tr("Image"), tr("Ctrl+5"), tr("Where each band and event lay in the recording"),
              {false, false, false, true});
}

QWidget *SoundPanel::makeBandChoice()
{
    Choice *const choice =
        new Choice(tr("Curve to show"), tr("Whose level the curve on the left is"), {tr("All bands")});
    for (std::size_t band = 0; band < kBandCount; ++band) {
        choice->addItem(tr("%1 Hz").arg(qRound(bandCentreHz(band))));
    }
    SoundViewState &state = m_state;
    connect(choice, &QComboBox::activated, this,
            [&state](int index) { state.setBand(index > 0 ? std::optional<std::size_t>(index - 1) : std::nullopt); });
    connect(&state, &SoundViewState::bandChanged, choice, [&state, choice] {
        const std::optional<std::size_t> band = state.band();
        choice->setCurrentIndex(band ? static_cast<int>(*band) + 1 : 0);
    });
    return choice;
}

void SoundPanel::contextMenuEvent(QContextMenuEvent *event)
{
    m_actions.popUp(event->globalPos(), {"playSelection", "cut", "copy", "paste", "regionGain", "fadeIn", "fadeOut",
                                         "reverse", "crop", "exclude", "includeAll", "freeze", "transform", "analyse"});
}

} // namespace sough
