#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/dialogs/LiveDialog.h"
#include "app/window/dialogs/RecordingFields.h"
#include "app/window/rolling/ContactFields.h"
#include "core/base/Limits.h"
#include "core/edit/Levels.h"
#include "core/edit/Region.h"
#include "widgets/Scale.h"
#include "widgets/scene/SceneViewState.h"

#include <QAction>
#include <QCheckBox>
#include <QFileInfo>

namespace sough {
namespace {

bool isRecording(const QString &path)
{
    try {
        return QFileInfo(path).isFile() && kindOf(path.toStdString()) == InputKind::Recording;
    } catch (const Error &) {
        return false;
    }
}

} // namespace

void Dialogs::blankSound(QWidget *parent, DocumentFiles &files, QAction *draw)
{
    FormDialog *const dialog = new FormDialog(parent, tr("New Blank Sound"), tr("Create"));
    const NumberField *const length = dialog->addNumber({.label = tr("Length"),
                                                         .tip = tr("Type seconds, or minutes and seconds such as 1:30"),
                                                         .unit = "s",
                                                         .least = 0.1,
                                                         .most = 600,
                                                         .initial = 5,
                                                         .decimals = 2,
                                                         .logarithmic = true,
                                                         .typedLeast = 0.02,
                                                         .typedMost = kMaxSoundSeconds});
    dialog->setNote(tr("It joins the scene as a silent source that loops. Draw on it, and press Space to hear it."));
    QObject::connect(dialog, &QDialog::accepted, &files, [&files, draw, length] {
        files.addSources({sourceFor(sough::blankSound(length->value()), tr("Drawing").toStdString())});
        draw->trigger();
    });
    dialog->open();
}

void Dialogs::regionGain(QWidget *parent, Document &document, const Region &region, QAction *play)
{
    FormDialog *const dialog = new FormDialog(parent, tr("Gain of the Selection"), tr("Apply"));
    const auto addGain = [dialog](const QString &label) {
        return dialog->addNumber({.label = label,
                                  .tip = tr("The gain runs straight from the one to the other"),
                                  .unit = "dB",
                                  .least = -40,
                                  .most = 40,
                                  .typedLeast = -200});
    };
    NumberField *const first = addGain(tr("At the start"));
    NumberField *const last = addGain(tr("At the end"));
    QObject::connect(first, &NumberField::changed, dialog, [dialog, last](double gainDb) {
        last->setValue(gainDb);
        emit dialog->edited();
    });
    dialog->setNote(tr("The end follows the start, unless you set it afterwards. Space plays."));
    openLive(dialog, document, play, Qt::TopEdge, [&document, first, last, sound = document.currentSound(), region] {
        const auto gainDb = [&](double along) { return std::lerp(first->value(), last->value(), along); };
        const bool flat = first->value() == 0 && last->value() == 0;
        document.preview(tr("Gain of Selection"),
                         document.replacingSound(flat ? sound : shaped(*sound, region, gainDb)));
    });
}

void Dialogs::scatter(QWidget *parent, Document &document, SceneViewState &sceneState, QAction *play)
{
    const Source &source = *document.current();
    const Position place = source.positionAt(0);
    FormDialog *const dialog = new FormDialog(parent, tr("Scatter Copies"), tr("Scatter"));
    const auto addMetres = [dialog](const QString &label, const QString &tip, double least, double initial) {
        return dialog->addNumber({.label = label,
                                  .tip = tip,
                                  .unit = "m",
                                  .least = least,
                                  .most = 50,
                                  .initial = initial,
                                  .typedLeast = 1000 * least,
                                  .typedMost = 50000});
    };
    const NumberField *const copies =
        dialog->addNumber({.label = tr("Copies"),
                           .tip = tr("Each is its own noise, from its own place in the sound"),
                           .least = 1,
                           .most = 1000,
                           .initial = 12,
                           .decimals = 0,
                           .logarithmic = true,
                           .typedMost = 10000});
    const NumberField *const seed = dialog->addNumber({.label = tr("Pattern"),
                                                       .tip = tr("Another number gives other places"),
                                                       .least = 1,
                                                       .most = 100,
                                                       .initial = 1,
                                                       .decimals = 0});
    const NumberField *const x = addMetres(tr("Centre, right"), tr("The middle of the area"), -50, place.x);
    const NumberField *const y = addMetres(tr("Centre, ahead"), tr("The middle of the area"), -50, place.y);
    const NumberField *const width = addMetres(tr("Width"), tr("Of the area, from left to right"), 0, 10);
    const NumberField *const depth = addMetres(tr("Depth"), tr("Of the area, from front to back"), 0, 6);
    const NumberField *const spread = dialog->addNumber({.label = tr("Gain spread"),
                                                         .tip = tr("How far a copy's gain may be off, either way"),
                                                         .unit = "dB",
                                                         .most = 20,
                                                         .initial = 3});
    const QCheckBox *const keep = dialog->addCheck(
        tr("Keep the total gain"), tr("Lowers them all, so that together they are as loud as one was"), true);
    dialog->setNote(tr("The scene shows the copies as you change these. Space plays."));
    openLive(dialog, document, play, Qt::BottomEdge, [=, &document, &sceneState, id = source.id] {
        const Scatter scatter{.copies = qRound(copies->value()),
                              .centre = {.x = x->value(), .y = y->value()},
                              .widthMetres = width->value(),
                              .depthMetres = depth->value(),
                              .gainSpreadDb = spread->value(),
                              .keepLevel = keep->isChecked(),
                              .seed = static_cast<std::uint64_t>(seed->value())};
        document.preview(tr("Scatter"), [id, scatter](Scene &scene) { scatterSource(scene, id, scatter); });
        emit sceneState.revealWanted(false);
    });
}

void Dialogs::analyseAgain(QWidget *parent, const Document &document, DocumentFiles &files, Jobs &jobs,
                           const RecordingPart &part, const std::vector<TimeRange> &excluded)
{
    const Source &source = *document.current();
    const Recipe &before = source.recipe;
    FormDialog *const dialog = new FormDialog(parent, tr("Analyse Again"), tr("Analyse"));
    QLineEdit *const path = dialog->addPath(tr("Recording"), tr("The file to analyse"), [dialog](QLineEdit *edit) {
        askForFiles(dialog, tr("Choose a Recording"), DocumentFiles::soundFilter(), false,
                    [edit](const QStringList &chosen) { edit->setText(chosen[0]); });
    });
    path->setText(isRecording(toQt(source.origin)) ? toQt(source.origin) : QString());
    const RecordingFields *const recording = new RecordingFields(*dialog, jobs, *path, part, excluded);
    dialog->startRow();
    Choice *const model = dialog->addChoice(tr("Model"), tr("What kind of sound to make of it"), {});
    for (const Model &each : models()) {
        model->addItem(toQt(each.name));
    }
    model->setCurrentText(source.sound ? toQt(source.sound->model()) : QString());
    Choice *const variant = dialog->addChoice(tr("Variant"), tr("Some models have several ways to analyse"), {});
    const auto listVariants = [model, variant] {
        variant->clear();
        for (const std::string_view name : models()[model->currentIndex()].variants) {
            variant->addItem(toQt(name), toQt(name));
        }
        variant->setEnabled(variant->count() > 0);
        if (variant->count() == 0) {
            variant->addItem(tr("Only one"));
        }
    };
    listVariants();
    variant->setCurrentIndex(std::max(variant->findData(toQt(before.analysis.variant)), 0));
    QObject::connect(model, &QComboBox::currentIndexChanged, variant, listVariants);
    const auto addFrames = [dialog](const QString &label, const QString &tip, std::size_t shortest,
                                    std::size_t frames) {
        Choice *const choice = dialog->addChoice(label, tip, {tr("Automatic")});
        for (int each = static_cast<int>(shortest); std::cmp_less_equal(each, AnalysisSettings::kLongestWindowFrames);
             each *= 2) {
            choice->addItem(tr("%1 (%2 ms)").arg(each).arg(1000.0 * each / kReferenceRateHz, 0, 'f', 1), each);
        }
        choice->setCurrentIndex(std::max(choice->findData(static_cast<int>(frames)), 0));
        return choice;
    };
    Choice *const window = addFrames(tr("Window"), tr("Short follows a whoosh. Long steadies surf"),
                                     AnalysisSettings::kShortestWindowFrames, before.analysis.windowFrames);
    Choice *const hop = addFrames(tr("Hop"), tr("From one row of the envelope to the next"),
                                  AnalysisSettings::kShortestHopFrames, before.analysis.hopFrames);
    const ContactFields contacts(*dialog, before.analysis);
    const auto explain = [=] {
        const Model &chosen = models()[model->currentIndex()];
        contacts.showFor(chosen);
        window->setEnabled(chosen.usesWindow);
        hop->setEnabled(chosen.usesWindow);
        const QString problem = isRecording(path->text()) ? recording->problem() : tr("Choose a recording.");
        QStringList lines{recording->reading(), capitalised(chosen.summary) + '.',
                          tr("The result replaces the source's sound, and any edits of it.")};
        lines.removeAll(QString());
        dialog->setNote(problem.isEmpty() ? lines.join('\n') : problem, !problem.isEmpty());
    };
    explain();
    QObject::connect(dialog, &FormDialog::edited, dialog, explain);
    QObject::connect(dialog, &QDialog::accepted, &files, [=, &files, id = source.id] {
        Recipe recipe;
        const Model &chosen = models()[model->currentIndex()];
        recipe.model = chosen.name;
        recipe.analysis = {.windowFrames = chosen.usesWindow ? window->currentData().toUInt() : 0,
                           .hopFrames = chosen.usesWindow ? hop->currentData().toUInt() : 0,
                           .variant = variant->currentData().toString().toStdString()};
        contacts.read(chosen, recipe.analysis);
        recipe.part = recording->part();
        files.analyseAgain({{.id = id, .recording = path->text().toStdString(), .recipe = recipe}});
    });
    dialog->open();
}

} // namespace sough
