#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/PresetSources.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/edit/LiveSources.h"
#include "core/transform/Transform.h"
#include "widgets/CurveEditor.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QCheckBox>
#include <QLabel>

namespace sough {
namespace {

/// Everything that `sough transform` does, seen and heard while the dialog is open.
class TransformDialog final : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(TransformDialog)
public:
    TransformDialog(QWidget *parent, Document &document, Jobs &jobs, QAction *play, double sceneSeconds);

private:
    QString usualNote() const;
    CurveEditor *addCurve(const QString &name, const QString &tip, CurveEditor::Axes axes);
    /// The work of making the result, for another thread.
    std::function<SoundPtr()> transforming() const;
    void preview();
    void finish(int result);

    Document &m_document;
    Jobs &m_jobs;
    LatestJob m_previewJob;
    /// As they were when it opened. The sources are the scene's.
    ScenePtr m_scene;
    double m_sceneSeconds;
    const Source &m_source;
    SoundPtr m_sound;
    std::vector<const Source *> m_others{nullptr};
    NumberField *m_stretch;
    NumberField *m_pitch;
    NumberField *m_gain;
    QCheckBox *m_reverse;
    Choice *m_morphTo = nullptr;
    Choice *m_morphKind = nullptr;
    NumberField *m_morph = nullptr;
    CurveEditor *m_equaliser = nullptr;
    CurveEditor *m_warp = nullptr;
};

TransformDialog::TransformDialog(QWidget *parent, Document &document, Jobs &jobs, QAction *play, double sceneSeconds)
    : FormDialog(parent, tr("Transform"), tr("Apply")),
      m_document(document),
      m_jobs(jobs),
      m_previewJob(jobs),
      m_scene(document.scene()),
      m_sceneSeconds(sceneSeconds),
      m_source(*document.current()),
      m_sound(presentSound(*m_scene, m_source, sceneSeconds)),
      m_stretch(addNumber({.label = tr("Stretch"),
                           .tip = tr("2 lasts twice as long, at the same pitch"),
                           .unit = "×",
                           .least = 0.1,
                           .most = 10,
                           .initial = 1,
                           .decimals = 2,
                           .logarithmic = true,
                           .typedLeast = kLeastStretch,
                           .typedMost = kMostStretch})),
      m_pitch(addNumber({.label = tr("Pitch"),
                         .tip = tr("In semitones, at the same length and level"),
                         .unit = "st",
                         .least = -kMostSemitones,
                         .most = kMostSemitones})),
      m_gain(addNumber({.label = tr("Gain"), .tip = tr("Of the whole sound"), .unit = "dB", .least = -40, .most = 40})),
      m_reverse(addCheck(tr("Reverse"), tr("Plays it backwards")))
{
    add(theme::heading(tr("Equaliser")));
    add(theme::heading(tr("Time warp")));
    m_equaliser = addCurve(tr("Equaliser"), tr("Gain against frequency."), equaliserAxes());
    m_warp = addCurve(tr("Time warp"), tr("The stretch at each time of the sound."),
                      {.until = m_sound->durationSeconds(),
                       .placeText = [](double seconds) { return clockText(seconds, 1); },
                       .value = {.label = {},
                                 .tip = {},
                                 .unit = "×",
                                 .least = 0.125,
                                 .most = 8,
                                 .initial = 1,
                                 .decimals = 2,
                                 .logarithmic = true}});
    m_warp->setCurve(1);
    m_morphTo = addChoice(tr("Morph to"), tr("The sound of another source"), {tr("Nothing")});
    for (const Source *const other : otherSounds(*m_scene, m_source)) {
        m_others.push_back(other);
        m_morphTo->addItem(toQt(other->name));
    }
    m_morphKind = addChoice(tr("Law"), tr("Whether peaks move from the one to the other, or fade"),
                            {tr("Peaks travel"), tr("Linear blend")});
    m_morph = addNumber(
        {.label = tr("Amount"), .tip = tr("0 is this sound and 1 is the other"), .initial = 0.5, .decimals = 2});
    addAction(play);
    connect(this, &FormDialog::edited, this, &TransformDialog::preview);
    connect(this, &QDialog::finished, this, &TransformDialog::finish);
    m_morph->setEnabled(false);
    m_morphKind->setEnabled(false);
    setNote(usualNote());
}

QString TransformDialog::usualNote() const
{
    const QString note = tr("This changes the sound itself, and you hear it as you go: Space plays.");
    return !isLive(m_source) ? note
                             : note + '\n' +
                                   tr("It freezes one length of the live preset, with its controls as they are at the "
                                      "playhead.");
}

CurveEditor *TransformDialog::addCurve(const QString &name, const QString &tip, CurveEditor::Axes axes)
{
    CurveEditor *const editor = new CurveEditor;
    theme::describe(editor, name, tip + '\n' + tr("Click to add a point, drag to move it, double-click to remove it."));
    axes.gutterPx = 36;
    editor->setAxes(std::move(axes));
    editor->setMinimumSize(310, 100);
    connect(editor, &CurveEditor::edited, this, &FormDialog::edited);
    add(editor);
    return editor;
}

std::function<SoundPtr()> TransformDialog::transforming() const
{
    Transformation result;
    result.morphAmount = m_morph->value();
    result.morphKind = static_cast<MorphKind>(m_morphKind->currentIndex());
    result.stretch = m_stretch->value();
    result.reverse = m_reverse->isChecked();
    result.pitchSemitones = m_pitch->value();
    result.equaliser = equaliserOf(m_equaliser->curve());
    result.gainDb = m_gain->value();
    constexpr int kWarpSteps = 100;
    const double stepSeconds = m_sound->durationSeconds() / kWarpSteps;
    double warpedSeconds = 0;
    for (int step = 1; step <= kWarpSteps && !m_warp->curve().isConstant(); ++step) {
        warpedSeconds += stepSeconds * m_warp->curve().valueAt((step - 0.5) * stepSeconds);
        result.warp.push_back({.fromSeconds = step * stepSeconds, .toSeconds = warpedSeconds});
    }
    return [result, scene = m_scene, seconds = m_sceneSeconds, sound = m_sound,
            other = m_others[m_morphTo->currentIndex()]] {
        Transformation how = result;
        how.morphTo = other != nullptr ? presentSound(*scene, *other, seconds) : nullptr;
        return transformed(*sound, how);
    };
}

void TransformDialog::preview()
{
    m_morph->setEnabled(m_morphTo->currentIndex() > 0);
    m_morphKind->setEnabled(m_morphTo->currentIndex() > 0);
    m_previewJob.run([this, make = transforming()](const Progress & /*progress*/) -> Jobs::Finish {
        try {
            return [this, result = make()] {
                setNote(usualNote());
                m_document.preview(tr("Transform"), m_document.replacingSound(result));
            };
        } catch (const Error &error) {
            return [this, reason = capitalised(error.what())] { setNote(reason + '.', true); };
        }
    });
}

void TransformDialog::finish(int result)
{
    m_previewJob.abandon();
    m_document.cancel();
    if (result != Accepted) {
        return;
    }
    Selection ids = m_document.selection();
    ids.insert(m_document.current()->id);
    std::erase_if(ids, [this](SourceId id) { return !soundAlike(*findSource(*m_document.scene(), id), m_source); });
    // The preview may be behind the controls, so the result is made afresh.
    m_jobs.run(
        tr("Transforming"), {.part = JobTarget::Part::Sound, .sources = ids},
        [document = &m_document, sound = m_source.sound, make = transforming(), ids](const Progress & /*progress*/) {
            return [=, changed = make()] {
                document->edit(tr("Transform"), forSources(ids, [&](Source &source) {
                                   if (source.sound == sound) {
                                       takeEdited(source, changed);
                                   }
                               }));
            };
        });
}

} // namespace

void Dialogs::transform(QWidget *parent, Document &document, Jobs &jobs, QAction *play, double sceneSeconds)
{
    (new TransformDialog(parent, document, jobs, play, sceneSeconds))->openAt(Qt::TopEdge);
}

} // namespace sough
