#include "app/window/panels/RepeatFields.h"

#include "app/window/Controls.h"
#include "app/window/ViewLinks.h"
#include "core/base/Limits.h"
#include "core/render/Preparation.h"
#include "core/scene/Repeats.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>

namespace sough {
namespace {

/// The first of kVariedFields. The others are one click away.
constexpr std::size_t kUsualStrayCount = 4;

NumberSpec straySpecOf(const Field<Source> &field)
{
    const StrayRange range = strayRangeOf(field);
    const bool isRatio = range.none > 0;
    const double span = field.dial.most - field.dial.least;
    NumberSpec spec = Control::specOf(field);
    spec.name = RepeatFields::tr("Vary %1").arg(field.group == FieldGroup::Controls ? Control::nameInPreset(spec.label)
                                                                                    : spec.label);
    spec.tip = isRatio ? RepeatFields::tr("Each repeat, and each exported variation, is up to this many times longer "
                                          "or shorter")
                       : RepeatFields::tr("How far each repeat, and each exported variation, may be off, either way");
    spec.label += isRatio ? QString() : QString(" ±");
    spec.least = spec.initial = range.none;
    spec.most = isRatio ? 4 : std::min(span / (field.group == FieldGroup::Level ? 6 : 2), range.most);
    spec.logarithmic = isRatio;
    spec.typedLeast = range.none;
    spec.typedMost = range.most;
    return spec;
}

QCheckBox *addSwitchedHeading(QBoxLayout *rows, const QString &heading, const QString &text)
{
    QCheckBox *const check = new QCheckBox(text);
    check->setFocusPolicy(Qt::TabFocus);
    rows->addLayout(theme::headingBeside(heading, check));
    return check;
}

} // namespace

RepeatFields::RepeatFields(Document &document) : m_document(document), m_problem(theme::note())
{
    QVBoxLayout *const rows = new QVBoxLayout(this);
    rows->setContentsMargins({});
    rows->setSpacing(3);
    m_repeats = addSwitchedHeading(rows, tr("Repeat"), tr("At random gaps"));
    theme::describe(m_repeats, tr("Repeat"),
                    tr("Plays it once, and again after each gap. Each repeat of a preset is a new event"));
    QHBoxLayout *const gaps = new QHBoxLayout;
    rows->addLayout(gaps);
    gaps->addWidget(m_least =
                        makeGap(tr("Least"), tr("The shortest time from one start to the next"), &Gaps::leastSeconds));
    gaps->addWidget(m_most =
                        makeGap(tr("Most"), tr("The longest time from one start to the next"), &Gaps::mostSeconds));

    m_showsAll = addSwitchedHeading(rows, tr("Vary"), tr("Show all"));
    theme::describe(m_showsAll, tr("Show all that can vary"),
                    tr("Shows every value that can differ between repeats, and between exported variations"));
    QGridLayout *const pairs = new QGridLayout;
    rows->addLayout(pairs);
    for (const Field<Source> *const field : kVariedFields) {
        NumberField *const number = makeStray(field);
        if (m_strays.size() <= kUsualStrayCount) {
            number->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            pairs->addWidget(number, pairs->count() / 2, pairs->count() % 2);
        } else {
            rows->addWidget(number);
        }
    }
    for (std::size_t index = 0; index < kControlMembers.size(); ++index) {
        rows->addWidget(makeStray(nullptr));
    }
    m_problem->setStyleSheet("color: " + theme::kWarning.name());
    rows->addWidget(m_problem);

    connect(m_repeats, &QCheckBox::clicked, this, &RepeatFields::setRepeating);
    connect(m_showsAll, &QCheckBox::toggled, this, [this] { showFor(*m_document.current()); });
}

NumberField *RepeatFields::makeGap(const QString &label, const QString &tip, double Gaps::*end)
{
    NumberField *const number = tracked(m_document, new NumberField({.label = label,
                                                                     .tip = tip,
                                                                     .unit = "s",
                                                                     .least = 0.1,
                                                                     .most = 120,
                                                                     .initial = 10,
                                                                     .decimals = 2,
                                                                     .logarithmic = true,
                                                                     .typedLeast = Gaps::kShortestSeconds,
                                                                     .typedMost = kMaxRenderSeconds,
                                                                     .resets = false}));
    number->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(number, &NumberField::changed, this, [this, end](double seconds) {
        // The one pushes the other ahead of it.
        m_document.preview(tr("Change Gaps"), forSources(m_document.selection(), [end, seconds](Source &source) {
                               if (source.every) {
                                   Gaps &gaps = *source.every;
                                   gaps.*end = seconds;
                                   gaps = {.leastSeconds = std::min(gaps.leastSeconds, seconds),
                                           .mostSeconds = std::max(gaps.mostSeconds, seconds)};
                               }
                           }));
    });
    return number;
}

NumberField *RepeatFields::makeStray(const Field<Source> *field)
{
    NumberField *const number =
        tracked(m_document, new NumberField(field != nullptr ? straySpecOf(*field) : Control::blankSpec()));
    connect(number, &NumberField::changed, this, [this, row = m_strays.size()](double amount) {
        const Field<Source> *const shown = m_strays[row].field;
        m_document.preview(tr("Vary %1").arg(toQt(shown->label)),
                           forSources(m_document.selection(), [shown, amount](Source &source) {
                               if (canVary(source, *shown)) {
                                   setStray(source, *shown, amount);
                               }
                           }));
    });
    m_strays.push_back({.number = number, .field = field});
    return number;
}

void RepeatFields::setRepeating(bool repeats)
{
    m_document.edit(tr("Change Repeat"), [&](Scene &scene) {
        if (repeats) {
            startRepeating(scene, m_document.selection());
        } else {
            forSources(m_document.selection(), [](Source &source) { source.every.reset(); })(scene);
        }
    });
}

void RepeatFields::showFor(const Source &source)
{
    m_repeats->setChecked(source.repeats());
    const Gaps gaps = source.every.value_or(Gaps());
    for (const auto &[number, seconds] : {std::pair(m_least, gaps.leastSeconds), {m_most, gaps.mostSeconds}}) {
        number->setVisible(source.repeats());
        number->setValue(seconds);
    }
    const bool showsUsual = source.playback == Playback::Once || !source.vary.empty();
    for (std::size_t index = 0; index < m_strays.size(); ++index) {
        StrayRow &row = m_strays[index];
        const bool isControl = index >= kVariedFields.size();
        if (const std::size_t control = index - kVariedFields.size(); isControl && control < source.controls().size()) {
            if (const Field<Source> *const field = &source.controls()[control];
                std::exchange(row.field, field) != field) {
                row.number->setSpec(straySpecOf(*field));
            }
        }
        const bool varies = row.field != nullptr && canVary(source, *row.field);
        const double amount = varies ? strayOf(source, *row.field) : 0;
        // None goes from under the hand that has brought it to nothing.
        row.number->setVisible(varies &&
                               (m_showsAll->isChecked() || amount != strayRangeOf(*row.field).none ||
                                row.number->isInUse() || (showsUsual && (isControl || index < kUsualStrayCount))));
        row.number->setValue(amount);
    }
    const bool mayFail = source.sound && source.repeats() && !source.vary.empty() && !source.morphs();
    m_problem->setText(mayFail ? capitalised(sourceProblem(source, m_document.scene()->seed)) : QString());
    m_problem->setVisible(!m_problem->text().isEmpty());
}

} // namespace sough
