#include "app/window/texture/TexturePanel.h"

#include "app/window/ViewLinks.h"
#include "app/window/texture/TakeSupply.h"
#include "core/models/texture/TextureSound.h"
#include "widgets/NumberField.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/texture/CorrelationView.h"
#include "widgets/texture/LinePlot.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>

namespace sough {
namespace {

QPolygonF lineThrough(const std::vector<double> &places, const std::vector<double> &values)
{
    QPolygonF line;
    for (std::size_t index = 0; index < places.size(); ++index) {
        // A short take has no bin at the slowest rates.
        if (values[index] > kSilenceDb) {
            line << QPointF(places[index], values[index]);
        }
    }
    return line;
}

/// What a class of statistics keeps of the recording, as it is heard.
QString heardName(std::string_view name)
{
    const std::map<std::string_view, QString> names{{"spectrum", TexturePanel::tr("Fine tone")},
                                                    {"power", TexturePanel::tr("Tone")},
                                                    {"mean", TexturePanel::tr("Body")},
                                                    {"variance", TexturePanel::tr("Depth of swells")},
                                                    {"skew", TexturePanel::tr("Peaks and dips")},
                                                    {"kurtosis", TexturePanel::tr("Rare bursts")},
                                                    {"correlation", TexturePanel::tr("Bands in step")},
                                                    {"modulation", TexturePanel::tr("Pace of flutter")},
                                                    {"crackle", TexturePanel::tr("Crackle")},
                                                    {"clicks", TexturePanel::tr("Sharp clicks")},
                                                    {"c1", TexturePanel::tr("Shared rhythm")},
                                                    {"c2", TexturePanel::tr("Attack and decay")},
                                                    {"signal_auto", TexturePanel::tr("Tone")},
                                                    {"signal_cross", TexturePanel::tr("Tight attacks")},
                                                    {"envelope_auto", TexturePanel::tr("Flutter")},
                                                    {"envelope_cross", TexturePanel::tr("Near bands in step")},
                                                    {"envelope_groups", TexturePanel::tr("Far bands in step")}};
    return names.contains(name) ? names.at(name) : capitalised(name).replace('_', ' ');
}

} // namespace

TexturePanel::TexturePanel(Document &document, const TimeSpan &span, const TakeSupply &takeSupply)
    : ModelPanel(tr("Statistics"), tr("Make the texture sparser or denser, and choose what it keeps of the recording")),
      m_document(document),
      m_span(span),
      m_takeSupply(takeSupply),
      m_power(new LinePlot(tr("Tone"), LinePlot::Across::Bands)),
      m_modulation(new LinePlot(tr("Flutter"), LinePlot::Across::Rates)),
      m_correlation(new CorrelationView),
      m_convergence(new LinePlot(tr("Convergence"), LinePlot::Across::Iterations))
{
    m_power->setToolTip(tr("The level in each band"));
    m_modulation->setToolTip(tr("How much the level moves at each rate: swells on the left, roughness on the right"));
    m_convergence->setToolTip(tr("The SNR of the worst class, as the take was made"));
    QHBoxLayout *const columns = new QHBoxLayout(this);
    columns->setContentsMargins(8, 6, 6, 6);
    columns->addWidget(makeControls());
    for (const std::array<GestureView *, 2> views : {std::array<GestureView *, 2>{m_power, m_modulation},
                                                     std::array<GestureView *, 2>{m_correlation, m_convergence}}) {
        QWidget *const plots = new QWidget;
        QVBoxLayout *const column = new QVBoxLayout(plots);
        column->setContentsMargins({});
        for (GestureView *const view : views) {
            column->addWidget(tracked(m_document, view), 1);
        }
        columns->addWidget(plots, 1);
    }
    m_correlation->parentWidget()->hide();
    connect(m_measurements, &QCheckBox::toggled, m_correlation->parentWidget(), &QWidget::setVisible);
    connect(m_measurements, &QCheckBox::toggled, this, &TexturePanel::showControls);
    connect(&m_document, &Document::changed, this, &TexturePanel::showControls);
    connect(&m_takeSupply, &TakeSupply::takesChanged, this, &TexturePanel::followTake);
    connect(&m_span, &TimeSpan::playheadMoved, this, &TexturePanel::followTake);
}

bool TexturePanel::suits(const Sound &sound) const
{
    return TextureSound::of(sound) != nullptr;
}

QWidget *TexturePanel::makeControls()
{
    QWidget *const column = new QWidget;
    QVBoxLayout *const layout = new QVBoxLayout(column);
    layout->setContentsMargins(0, 0, 8, 0);
    layout->setSpacing(2);
    m_density =
        tracked(m_document, new NumberField({.label = tr("Density"),
                                             .tip = tr("Below 0 the events are sparser and stand out more. Above "
                                                       "0 they are denser, and the sound is nearer to plain noise"),
                                             .least = -1,
                                             .most = 1,
                                             .decimals = 2}));
    connect(m_density, &NumberField::changed, this, [this](double density) {
        change(tr("Change Density"), [density](TextureControls &controls) { controls.density = density; });
    });
    layout->addWidget(m_density);
    QLabel *const hint = theme::note(tr("Less: single events stand out. More: a wash."));
    hint->setFont(theme::smallFont());
    hint->setWordWrap(false);
    layout->addWidget(hint);
    layout->addWidget(theme::heading(tr("Keep from the recording")));
    m_classGrid = new QGridLayout;
    m_classGrid->setHorizontalSpacing(6);
    m_classGrid->setVerticalSpacing(6);
    layout->addLayout(m_classGrid);
    layout->addStretch();
    m_measurements = new QCheckBox(tr("Show the measurements"));
    m_measurements->setFocusPolicy(Qt::TabFocus);
    theme::describe(
        m_measurements, m_measurements->text(),
        tr("How near each quality is to the recording's, as an SNR, with the correlations and the convergence"));
    layout->addWidget(m_measurements);
    return column;
}

void TexturePanel::addClassRow()
{
    const int index = static_cast<int>(m_rows.size());
    const ClassRow row = m_rows.emplace_back(ClassRow{.check = new QCheckBox, .snr = new QLabel});
    row.check->setFocusPolicy(Qt::TabFocus);
    row.snr->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    row.snr->setFont(theme::smallFont());
    m_classGrid->addWidget(row.check, index / 2, 2 * (index % 2));
    m_classGrid->addWidget(row.snr, index / 2, 2 * (index % 2) + 1);
    setTabOrder(index > 0 ? static_cast<QWidget *>(m_rows[m_rows.size() - 2].check) : m_density, row.check);
    connect(row.check, &QCheckBox::clicked, this, [this, index, check = row.check](bool on) {
        change((on ? tr("Switch On %1") : tr("Switch Off %1")).arg(check->text()),
               [index](TextureControls &controls) { controls.classesOff ^= 1U << index; });
        m_document.commit();
    });
}

void TexturePanel::change(const QString &name, const std::function<void(TextureControls &)> &edit)
{
    const SoundPtr sound = m_document.currentSound();
    if (const TextureSound *const texture = sound ? TextureSound::of(*sound) : nullptr) {
        TextureControls controls = texture->data().controls;
        edit(controls);
        if (controls != texture->data().controls) {
            m_document.preview(name, m_document.replacingSound(texture->withControls(controls)));
        }
    }
}

void TexturePanel::showControls()
{
    const SoundPtr sound = m_document.currentSound();
    const TextureSound *const texture = sound ? TextureSound::of(*sound) : nullptr;
    if (texture == nullptr) {
        if (std::exchange(m_shown, nullptr)) {
            showTake({});
        }
        return;
    }
    const std::span<const StatisticClass> classes = texture->classes();
    while (m_rows.size() < classes.size()) {
        addClassRow();
    }
    m_density->setValue(texture->data().controls.density);
    for (std::size_t index = 0; index < m_rows.size(); ++index) {
        const auto &[check, snr] = m_rows[index];
        check->setVisible(index < classes.size());
        snr->setVisible(index < classes.size() && m_measurements->isChecked());
        if (index < classes.size()) {
            const QString name = heardName(classes[index].name);
            check->setText(name);
            theme::describe(check, name,
                            toQt(classes[index].summary) +
                                (classes[index].optional ? tr(". Commands call it “%1”").arg(toQt(classes[index].name))
                                                         : tr(". It sets the level, so it stays on")));
            theme::describe(snr, tr("SNR of %1").arg(name), tr("The goal is %1 dB").arg(kGoalSnrDb));
            check->setEnabled(classes[index].optional);
            check->setChecked(texture->imposes(index));
        }
    }
}

void TexturePanel::followTake()
{
    const std::shared_ptr<const Take> take = m_takeSupply.takeAt(m_span.playheadSeconds());
    // The last one stays for the moment that a new sound has none, or a drag would flicker.
    if (take && std::exchange(m_shown, take) != take) {
        showTake(*take);
    }
}

void TexturePanel::showTake(const Take &take)
{
    const Portrait &target = take.target;
    const Portrait &result = take.result;
    m_power->setLines(lineThrough(target.bandHz, target.bandDb), lineThrough(result.bandHz, result.bandDb));
    m_modulation->setLines(lineThrough(target.rateHz, target.modulationDb),
                           lineThrough(result.rateHz, result.modulationDb));
    m_correlation->setMatrices(target.bandHz, target.correlation, result.correlation);
    QPolygonF history;
    for (const double snrDb : take.worstDb) {
        history << QPointF(static_cast<double>(history.size()), snrDb);
    }
    const double last = std::max(static_cast<double>(take.fit.iterations), 10.0);
    m_convergence->setLines(history.isEmpty() ? history : lineThrough({0, last}, {kGoalSnrDb, kGoalSnrDb}), history);

    const SoundPtr sound = m_document.currentSound();
    const std::span<const StatisticClass> classes = sound && TextureSound::of(*sound) != nullptr
                                                        ? TextureSound::of(*sound)->classes()
                                                        : std::span<const StatisticClass>();
    for (std::size_t index = 0; index < classes.size(); ++index) {
        if (index == m_rows.size()) {
            addClassRow();
        }
        const auto found = take.fit.snrDb.find(std::string(classes[index].name));
        const bool known = found != take.fit.snrDb.end();
        m_rows[index].snr->setText(known ? tr("%1 dB").arg(found->second, 0, 'f', 1) : QString());
        m_rows[index].snr->setStyleSheet(
            "color: " + (known && found->second < kGoalSnrDb ? theme::kWarning : theme::kDimText).name());
    }
}

} // namespace sough
