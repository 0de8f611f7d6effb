#include "app/window/panels/Inspector.h"

#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/ViewLinks.h"
#include "app/window/panels/Bars.h"
#include "app/window/panels/FixedControls.h"
#include "app/window/panels/InspectorFold.h"
#include "app/window/panels/KeyedField.h"
#include "app/window/panels/LayerMixer.h"
#include "app/window/panels/ModelChoice.h"
#include "app/window/panels/MorphChoice.h"
#include "app/window/panels/RepeatFields.h"
#include "core/base/Limits.h"
#include "core/edit/LiveSources.h"
#include "core/edit/PathShapes.h"
#include "widgets/CurveEditor.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/scene/SceneViewState.h"

#include <QAction>
#include <QCheckBox>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace sough {
namespace {

bool hasChanged(const Source &source, FieldGroup group)
{
    return std::ranges::any_of(kSourceFields, [&](const Field<Source> &field) {
        return field.group == group && !(source.*field.curve).is(field.initial) && source.uses(field);
    });
}

bool mixesLayers(const Source &source)
{
    return hasChanged(source, FieldGroup::Layers) ||
           (source.sound &&
            std::ranges::any_of(std::array{Layer::Bed, Layer::Crackles, Layer::Chirps, Layer::Partials, Layer::Colour},
                                [&](Layer layer) { return source.sound->layers().mixOf(layer) != LayerMix(); }));
}

} // namespace

Inspector::Inspector(Document &document, SceneViewState &sceneState, DocumentFiles &files, Jobs &jobs,
                     const ActionSet &actions)
    : m_document(document), m_sceneState(sceneState), m_title(new QLabel)
{
    QFont bold = font();
    bold.setBold(true);
    m_title->setFont(bold);
    m_title->setTextFormat(Qt::PlainText);
    m_title->setContentsMargins(2, 0, 0, 4);
    m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QWidget *const body = new QWidget;
    QVBoxLayout *const layout = new QVBoxLayout(body);
    layout->setContentsMargins(8, 7, 6, 8);
    layout->setSpacing(0);
    layout->addWidget(m_title);
    layout->addWidget(m_sourcePage = makeSourcePage(files, jobs, actions));
    layout->addWidget(m_scenePage = makeScenePage());
    layout->addStretch();
    setWidget(body);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(fontMetrics().averageCharWidth() * 36);
    connect(&m_sceneState, &SceneViewState::changed, this, &Inspector::refresh);
}

const Source *Inspector::subject() const
{
    return m_document.selection().empty() ? nullptr : m_document.current();
}

void Inspector::refresh()
{
    const Source *const source = subject();
    const std::size_t count = m_document.selection().size();
    (source != nullptr ? m_scenePage : m_sourcePage)->hide();
    (source != nullptr ? m_sourcePage : m_scenePage)->show();
    if (source == nullptr) {
        m_title->setText(tr("Scene"));
        return;
    }
    m_title->setText(count == 1 ? toQt(source->name)
                                : tr("%1 and %2 more").arg(toQt(source->name), QString::number(count - 1)));
    for (const Refresh &refresher : m_refreshers) {
        refresher(*source);
    }
}

void Inspector::editSources(const QString &name, const std::function<void(Source &)> &change)
{
    m_document.preview(tr("Change %1").arg(name), forSources(m_document.selection(), [change](Source &source) {
                           change(source);
                           dropIdleStrays(source);
                       }));
}

void Inspector::startPage(QWidget *page)
{
    m_rows = new QVBoxLayout(page);
    m_rows->setContentsMargins({});
    m_rows->setSpacing(3);
}

void Inspector::addHeading(const QString &text, QWidget *beside)
{
    if (beside != nullptr) {
        m_rows->addLayout(theme::headingBeside(text, beside));
    } else {
        m_rows->addWidget(theme::heading(text));
    }
}

void Inspector::addControls(FieldGroup group)
{
    for (const Control &control : Control::all()) {
        if (control.ofSource != nullptr && control.group == group) {
            addControl(control);
        }
    }
}

void Inspector::addControl(const Control &control)
{
    m_rows->addWidget(new KeyedField(m_document, m_sceneState, control.spec, [&control](const Source *source) {
        return control.suits(source) ? &control : nullptr;
    }));
}

void Inspector::addFold(const QString &title, const std::function<bool(const Source &)> &isInUse,
                        const std::function<void()> &fill)
{
    InspectorFold *const fold = new InspectorFold(title);
    QVBoxLayout *const outer = m_rows;
    outer->addWidget(fold);
    startPage(fold->body());
    fill();
    m_rows = outer;
    m_refreshers.emplace_back([fold, isInUse](const Source &source) { fold->setInUse(isInUse(source)); });
}

void Inspector::addModel(DocumentFiles &files, Jobs &jobs, bool ofPresets)
{
    ModelChoice *const model = new ModelChoice(m_document, files, jobs);
    m_rows->addWidget(model);
    m_refreshers.emplace_back([model, ofPresets](const Source &source) {
        const bool shows = source.sound && (isLive(source) || source.origin.starts_with(kPresetPrefix)) == ofPresets;
        model->setVisible(shows);
        if (shows) {
            model->showFor(source);
        }
    });
}

void Inspector::addPathButtons(const ActionSet &actions)
{
    QHBoxLayout *const row = new QHBoxLayout;
    row->setSpacing(3);
    m_rows->addLayout(row);
    for (const auto &[id, text] : {std::pair("drawPath", tr("Draw path")),
                                   {"orbit", tr("Orbit")},
                                   {"passBy", tr("Pass-by")},
                                   {"clearPath", tr("Clear")}}) {
        QToolButton *const button = buttonFor(actions.find(id), text);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setFixedHeight(fontMetrics().height() + 8);
        button->setStyleSheet(
            "QToolButton { padding: 0; } QToolButton:!checked:!focus { border-color: " + theme::kEdge.name() + "; }");
        row->addWidget(button, fontMetrics().horizontalAdvance(text) + 12);
    }
}

void Inspector::addPresetControls(Jobs &jobs)
{
    QLabel *const heading = theme::heading({});
    heading->setContentsMargins(2, 0, 0, 1);
    m_rows->addWidget(heading);
    for (std::size_t index = 0; index < kControlMembers.size(); ++index) {
        m_rows->addWidget(new KeyedField(m_document, m_sceneState, Control::blankSpec(), [index](const Source *source) {
            return source != nullptr ? Control::ofPreset(*source, index) : nullptr;
        }));
    }
    m_rows->addWidget(new FixedControls(m_document, jobs));
    m_refreshers.emplace_back([this, heading](const Source &source) {
        const std::optional<PresetSetting> setting = settingOf(*m_document.scene(), source, 0);
        heading->setVisible(setting.has_value());
        if (setting) {
            heading->setText(
                (isLive(source) ? tr("Live preset: %1") : tr("Preset: %1")).arg(toQt(setting->preset->name)));
        }
    });
}

void Inspector::setFixed(const FixedField<Source> &fixed, double value)
{
    // A source that ended as it began could not be found on the timeline.
    constexpr double kShortestSeconds = 0.01;
    editSources(Control::specOf(fixed).label, [&fixed, value](Source &source) {
        if (&fixed == &kStartField) {
            moveInTime(source, value);
        } else if (&fixed == &kEndField) {
            source.stopSeconds = std::max(value, std::min(source.startSeconds + kShortestSeconds, fixed.maximum));
        } else {
            source.*fixed.number = value;
        }
    });
}

void Inspector::addFixedFields()
{
    QGridLayout *const pairs = new QGridLayout;
    m_rows->addLayout(pairs);
    // The longer labels are on the right.
    pairs->setColumnStretch(0, 10);
    pairs->setColumnStretch(1, 11);
    for (const FixedField<Source> *const fixed :
         {&kStartField, &kEndField, &kFadeInField, &kFadeOutField, &kOffsetField}) {
        NumberField *const field = tracked(m_document, new NumberField(Control::specOf(*fixed)));
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        pairs->addWidget(field, pairs->count() / 2, pairs->count() % 2, 1, fixed == &kOffsetField ? 2 : 1);
        connect(field, &NumberField::changed, this, [this, fixed](double value) { setFixed(*fixed, value); });
        m_refreshers.emplace_back([this, field, fixed](const Source &source) {
            field->setValue(source.*fixed->number);
            if (fixed == &kEndField && !source.stops()) {
                field->setStandIn(source.runsOn() ? m_document.lengthSeconds() : source.endSeconds());
            }
        });
    }
}

Choice *Inspector::makeChoice(const QString &name, const QString &tip, const QStringList &items,
                              const std::function<int(const Source &)> &get,
                              const std::function<void(Source &, int)> &set)
{
    Choice *const choice = new Choice(name, tip, items);
    connect(choice, &QComboBox::activated, this, [this, name, set](int index) {
        editSources(name, [set, index](Source &source) { set(source, index); });
        m_document.commit();
    });
    m_refreshers.emplace_back([choice, get](const Source &source) { choice->setCurrentIndex(get(source)); });
    return choice;
}

/// All the playbacks but Once are the same to a live preset, which is offered only one of them.
Choice *Inspector::makePlayback()
{
    Choice *const choice = new Choice(tr("Playback"), {}, playbackTitles());
    connect(choice, &QComboBox::activated, this, [this](int index) {
        const bool runsOn = index > 0 && isLive(*subject());
        editSources(tr("Playback"), [index, runsOn](Source &source) {
            if (!runsOn || source.playback == Playback::Once) {
                setPlayback(source, runsOn ? Playback::Endless : static_cast<Playback>(index));
            }
        });
        m_document.commit();
    });
    m_refreshers.emplace_back([choice](const Source &source) {
        const bool live = isLive(source);
        QStringList titles = playbackTitles();
        if (live) {
            titles = {titles[0], isOneShot(source) ? tr("Shot after shot") : tr("For ever")};
        }
        if (choice->itemText(1) != titles[1]) {
            choice->clear();
            choice->addItems(titles);
        }
        choice->setToolTip(live ? tr("A live preset never comes round again")
                                : tr("Endless wanders over the sound, and never repeats it"));
        choice->setCurrentIndex(std::min(static_cast<int>(source.playback), choice->count() - 1));
    });
    return choice;
}

QWidget *Inspector::makeReverse()
{
    QCheckBox *const check = new QCheckBox(tr("Backwards"));
    theme::describe(check, check->text(), tr("Plays the sound backwards, and leaves it as it is"));
    check->setFocusPolicy(Qt::TabFocus);
    connect(check, &QCheckBox::clicked, this, [this](bool on) {
        editSources(tr("Direction"), [on](Source &source) { source.reverse = on; });
        m_document.commit();
    });
    m_refreshers.emplace_back([check](const Source &source) { check->setChecked(source.reverse); });
    return check;
}

void Inspector::addEqualiser()
{
    CurveEditor *const editor = tracked(m_document, new CurveEditor);
    theme::describe(editor, tr("Equaliser"),
                    tr("The equaliser. Click to add a point, drag to move it, double-click to remove it."));
    editor->setAxes(equaliserAxes());
    m_rows->addWidget(editor);
    connect(editor, &CurveEditor::edited, this, [this](const Curve &curve) {
        editSources(tr("Equaliser"),
                    [equaliser = equaliserOf(curve)](Source &source) { source.equaliser = equaliser; });
    });
    m_refreshers.emplace_back([editor](const Source &source) { editor->setCurve(curveOf(source.equaliser)); });
}

void Inspector::addMorph(DocumentFiles &files)
{
    MorphChoice *const towards = new MorphChoice(m_document, files);
    addHeading(tr("Towards"), towards);
    addControls(FieldGroup::Morph);
    Choice *const law = makeChoice(
        tr("Morph Law"), tr("Whether peaks move from the one sound to the other, or fade"),
        {tr("Peaks travel"), tr("Linear blend")},
        [](const Source &source) { return static_cast<int>(source.morphKind); },
        [](Source &source, int index) { source.morphKind = static_cast<MorphKind>(index); });
    m_rows->addWidget(law);
    QLabel *const problem = theme::note();
    problem->setStyleSheet("color: " + theme::kWarning.name());
    m_rows->addWidget(problem);
    m_refreshers.emplace_back([towards, law, problem](const Source &source) {
        problem->setText(source.sound && source.morphTo ? capitalised(morphProblem(*source.sound, *source.morphTo))
                                                        : QString());
        problem->setVisible(!problem->text().isEmpty());
        towards->showFor(source);
        law->setVisible(source.morphTo != nullptr);
    });
}

void Inspector::addMissingNote(QAction *relink)
{
    QLabel *const note = theme::note();
    note->setStyleSheet("color: " + theme::kWarning.name());
    QPushButton *const button = pushButtonFor(relink);
    m_rows->addWidget(note);
    m_rows->addWidget(button);
    m_refreshers.emplace_back([note, button](const Source &source) {
        const std::string *const missing = source.missingOrigin();
        note->setVisible(missing != nullptr);
        button->setVisible(missing != nullptr);
        if (missing != nullptr) {
            const QString name =
                note->fontMetrics().elidedText(QFileInfo(toQt(*missing)).fileName(), Qt::ElideMiddle, 200);
            note->setText(tr("%1 is missing.").arg(name));
            note->setToolTip(theme::asText(toQt(*missing)));
        }
    });
}

QWidget *Inspector::makeSourcePage(DocumentFiles &files, Jobs &jobs, const ActionSet &actions)
{
    QWidget *const page = new QWidget;
    startPage(page);
    addMissingNote(actions.find("relink"));
    addModel(files, jobs, false);
    addPresetControls(jobs);
    addHeading(tr("Level"));
    addControls(FieldGroup::Level);
    addHeading(tr("Place"),
               makeChoice(
                   tr("Coordinates"), tr("How the place is given and automated"), {tr("By angle"), tr("By x, y, z")},
                   [](const Source &source) { return source.polar ? 0 : 1; },
                   [](Source &source, int index) { setPolar(source, index == 0); }));
    addControls(FieldGroup::Place);
    addPathButtons(actions);
    addHeading(tr("Time"), makePlayback());
    addFixedFields();
    addControls(FieldGroup::Time);
    RepeatFields *const repeats = new RepeatFields(m_document);
    m_rows->addWidget(repeats);
    m_refreshers.emplace_back([repeats](const Source &source) { repeats->showFor(source); });
    addHeading(tr("Extent"),
               makeChoice(
                   tr("Extent"), tr("An arc stays as wide wherever the listener is. A size does not"),
                   {tr("An arc"), tr("A size")}, [](const Source &source) { return source.sized ? 1 : 0; },
                   [](Source &source, int index) { source.sized = index == 1; }));
    addControls(FieldGroup::Extent);
    addHeading(tr("Timbre"), makeReverse());
    addControls(FieldGroup::Timbre);
    m_rows->addSpacing(3);
    addFold(
        tr("Equaliser"),
        [](const Source &source) {
            return !source.equaliser.points.empty() || hasChanged(source, FieldGroup::Equaliser);
        },
        [this] {
            addEqualiser();
            addControls(FieldGroup::Equaliser);
        });
    addFold(tr("Layers"), mixesLayers, [this] {
        addControls(FieldGroup::Layers);
        m_rows->addWidget(new LayerMixer(m_document));
    });
    addFold(tr("Morph"), [](const Source &source) { return source.morphTo != nullptr; }, [&] { addMorph(files); });
    addModel(files, jobs, true);
    return page;
}

QWidget *Inspector::makeScenePage()
{
    QWidget *const page = new QWidget;
    startPage(page);
    NumberField *const length =
        tracked(m_document, new NumberField({.label = tr("Length"),
                                             .tip = tr("Of the scene. Type seconds, or such as 10:00"),
                                             .unit = "s",
                                             .most = 600,
                                             .typedMost = kMaxRenderSeconds,
                                             .zeroText = tr("as its sources")}));
    NumberField *const seed =
        tracked(m_document, new NumberField({.label = tr("Seed"),
                                             .tip = tr("Another seed gives other noise of the same character"),
                                             .most = 100,
                                             .initial = 1,
                                             .decimals = 0,
                                             .typedMost = 1e15}));
    m_rows->addWidget(length);
    m_rows->addWidget(seed);
    Document &document = m_document;
    connect(length, &NumberField::changed, this, [&document](double seconds) {
        document.preview(tr("Change Length"), [seconds](Scene &scene) { scene.durationSeconds = seconds; });
    });
    connect(seed, &NumberField::changed, this, [&document](double value) {
        document.preview(tr("Change Seed"), [value](Scene &scene) { scene.seed = static_cast<std::uint64_t>(value); });
    });
    connect(&document, &Document::changed, page, [&document, length, seed] {
        length->setValue(document.scene()->durationSeconds);
        seed->setValue(static_cast<double>(document.scene()->seed));
    });
    addHeading(tr("Listener"));
    for (const Control &control : Control::all()) {
        if (control.ofListener != nullptr) {
            addControl(control);
        }
    }
    m_rows->addSpacing(8);
    m_rows->addWidget(theme::note(tr("Select a source to see its values here.")));
    return page;
}

} // namespace sough
