#include "app/window/Controls.h"
#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/Notices.h"
#include "app/window/Preferences.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/dialogs/NamedExportChoice.h"
#include "core/base/Limits.h"
#include "core/edit/LiveSources.h"
#include "core/io/Export.h"
#include "core/scene/LonePlayback.h"
#include "widgets/Scale.h"

#include <QCheckBox>
#include <QDir>
#include <QHBoxLayout>

namespace sough {
namespace {

namespace fs = std::filesystem;

/// Among the last values: the layout that the scene had then.
constexpr const char *kSceneLayoutKey = "sceneLayout";
constexpr std::array kRatesHz{22050, 32000, 44100, 48000, 88200, 96000, 192000};

enum class ExportRange : std::uint8_t { Whole, Marked, Typed };

/// Everything that `sough render` does, with what most exports need ahead of a fold.
class ExportDialog final : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(ExportDialog)
public:
    ExportDialog(const Document &document, Jobs &jobs, Notices &notices, QVariantMap &lastValues);

private:
    void addFile();
    void addRange();
    void addContent();
    void addRendering();
    void recall();
    void showRange();
    Delivery delivery() const;
    void deliver(const Delivery &delivery);
    void chooseFormat(int index);
    QString summary(const Scene &chosen, const ExportSettings &how) const;
    Scene scene() const;
    ExportSettings settings() const;
    fs::path output() const;
    void preview();
    void start();
    static void report(const Notices &notices, const ExportReport &report, const QStringList &warnings);

    const Document &m_document;
    Jobs &m_jobs;
    Notices &m_notices;
    QVariantMap &m_lastValues;
    std::vector<Layout> m_layouts;
    NamedExportChoice *m_named = new NamedExportChoice;
    QLineEdit *m_path = nullptr;
    QLineEdit *m_hrtf = nullptr;
    Choice *m_format = nullptr;
    Choice *m_samples = nullptr;
    Choice *m_layout = nullptr;
    Choice *m_range = nullptr;
    Choice *m_rate = nullptr;
    Choice *m_subject = nullptr;
    Choice *m_playback = nullptr;
    Choice *m_engine = nullptr;
    Choice *m_noise = nullptr;
    NumberField *m_start = nullptr;
    NumberField *m_length = nullptr;
    NumberField *m_seed = nullptr;
    NumberField *m_variations = nullptr;
    NumberField *m_variationAmount = nullptr;
    NumberField *m_loudness = nullptr;
    NumberField *m_threads = nullptr;
    QCheckBox *m_loop = nullptr;
    QCheckBox *m_stems = nullptr;
    QCheckBox *m_normalise = nullptr;
};

ExportDialog::ExportDialog(const Document &document, Jobs &jobs, Notices &notices, QVariantMap &lastValues)
    : FormDialog(notices.window(), tr("Export Audio"), tr("Export")),
      m_document(document),
      m_jobs(jobs),
      m_notices(notices),
      m_lastValues(lastValues),
      m_layouts(layoutsWith(m_document.scene()->layout))
{
    addFile();
    addRange();
    startFold(tr("More options"), tr("Bits and rate, loops, stems, variations, and how it is rendered"));
    addContent();
    addRendering();
    recall();
    connect(m_named, &NamedExportChoice::chosen, this, &ExportDialog::deliver);
    connect(this, &FormDialog::edited, this, &ExportDialog::preview);
    connect(this, &QDialog::accepted, this, &ExportDialog::start);
    preview();
}

void ExportDialog::addFile()
{
    add(labelled(tr("Settings"), m_named), true);
    m_path = addPath(tr("File"), tr("Where to write. Stems go into a folder of this name"), [this](QLineEdit *path) {
        askWhereToSave(
            this, tr("Export To"), {}, path->text(), [path](const QString &chosen) { path->setText(chosen); }, false);
    });
    m_path->setText(QDir(preferences::lastFolder()).filePath(m_document.name() + ".wav"));
    QStringList formats;
    for (const std::string_view word : kContainerNames.words) {
        formats << toQt(word).toUpper();
    }
    m_format = addChoice(tr("Format"), tr("The file's extension follows it"), formats);
    connect(m_format, &QComboBox::activated, this, &ExportDialog::chooseFormat);
    m_layout = addChoice(tr("Layout"), tr("The channels of the file"), {});
    for (const Layout &layout : m_layouts) {
        m_layout->addItem(layoutTitle(layout));
    }
    m_layout->setCurrentText(layoutTitle(m_document.scene()->layout));
}

void ExportDialog::addRange()
{
    m_range = addChoice(tr("Range"), tr("The part of the scene that the file holds"), {});
    m_range->addItem(tr("Whole scene"), static_cast<int>(ExportRange::Whole));
    if (m_document.scene()->range) {
        m_range->addItem(tr("Range on the timeline"), static_cast<int>(ExportRange::Marked));
        m_range->setCurrentIndex(1);
    }
    m_range->addItem(tr("Typed times"), static_cast<int>(ExportRange::Typed));
    QWidget *const times = new QWidget;
    QHBoxLayout *const row = new QHBoxLayout(times);
    row->setContentsMargins({});
    add(times);
    const auto addTime = [this, row](const QString &label, const QString &tip, const QString &zeroText) {
        NumberField *const field = new NumberField({.label = label,
                                                    .tip = tip,
                                                    .unit = "s",
                                                    .most = 600,
                                                    .decimals = 2,
                                                    .typedMost = kMaxRenderSeconds,
                                                    .zeroText = zeroText});
        row->addWidget(field);
        connect(field, &NumberField::changed, this, [this] {
            m_range->setCurrentIndex(m_range->findData(static_cast<int>(ExportRange::Typed)));
            emit edited();
        });
        return field;
    };
    m_start = addTime(tr("Start"), tr("Where in the scene the file begins"), {});
    m_length = addTime(tr("Length"), tr("Type seconds, or minutes and seconds such as 10:00"), tr("to the end"));
    connect(m_range, &QComboBox::currentIndexChanged, this, &ExportDialog::showRange);
    m_normalise =
        addCheck(tr("Normalise"), tr("Sets the loudness of the whole file. Without it the mix keeps its level"));
    m_loudness = addNumber({.label = tr("Loudness"),
                            .tip = tr("Integrated, as in EBU R 128"),
                            .unit = "LUFS",
                            .least = -60,
                            .most = -5,
                            .initial = -23});
}

void ExportDialog::addContent()
{
    m_samples =
        addChoice(tr("Samples"), tr("Float never clips"), {tr("16 bits"), tr("24 bits"), tr("32-bit float")}, 1);
    m_rate = addChoice(tr("Rate"), tr("Samples a second"), {});
    for (const int rateHz : kRatesHz) {
        m_rate->addItem(tr("%1 kHz").arg(rateHz / 1000.0), rateHz);
    }
    m_rate->setCurrentIndex(m_rate->findData(kReferenceRateHz));
    m_subject = addChoice(tr("Export"), tr("All of the scene, or one sound as it is in the editor"), {tr("The scene")});
    if (m_document.currentSound()) {
        m_subject->addItem(tr("%1 alone").arg(toQt(m_document.current()->name)));
    }
    m_playback = addChoice(tr("Playback"), tr("How every source goes through its sound"),
                           QStringList(tr("As each source says")) + playbackTitles());
    connect(m_subject, &QComboBox::currentIndexChanged, this, [this](int index) {
        // The timeline's times are not those of a sound alone.
        if (index == 1 && m_range->currentData() == static_cast<int>(ExportRange::Marked)) {
            m_range->setCurrentIndex(0);
        }
    });
    m_variations = addNumber({.label = tr("Variations"),
                              .tip = tr("Numbered files, from successive seeds"),
                              .most = 50,
                              .decimals = 0,
                              .typedMost = 9999,
                              .zeroText = tr("none")});
    m_variationAmount =
        addNumber({.label = tr("Variation amount"),
                   .tip = tr("How far the files differ, for sources with nothing set under Vary. At 1, by up to 6 "
                             "semitones and 3 dB,\nand in a one-shot's length and a preset's controls. At 0, only in "
                             "their noise and events"),
                   .decimals = 2,
                   .zeroText = tr("none")});
    m_loop = addCheck(tr("Seamless loop"), tr("The file joins onto itself, and is marked as a loop"));
    m_stems = addCheck(tr("Stems"), tr("A file for each source. They add up to the mix"));
}

void ExportDialog::addRendering()
{
    addHeading(tr("Rendering"));
    m_engine = addChoice(tr("Engine"), tr("Their sound has the same statistics, and pooled is faster"),
                         {tr("Pooled"), tr("Per source")});
    m_noise = addChoice(tr("Noise"), tr("The spectrum of each frame"), {tr("Gaussian"), tr("Unit magnitude")});
    m_seed = addNumber({.label = tr("Seed"),
                        .tip = tr("Another seed gives other noise of the same character"),
                        .most = 100,
                        .initial = static_cast<double>(m_document.scene()->seed),
                        .decimals = 0,
                        .typedMost = 1e15});
    m_threads = addNumber({.label = tr("Threads"),
                           .tip = tr("The samples do not depend on it"),
                           .most = 64,
                           .decimals = 0,
                           .zeroText = tr("one a core")});
    m_hrtf = addPath(tr("HRTF"), tr("A SOFA file, for headphones"), [this](QLineEdit *path) {
        askForFiles(this, tr("Choose HRTFs"), tr("SOFA files") + " (*.sofa)", false,
                    [path](const QStringList &chosen) { path->setText(chosen[0]); });
    });
    m_hrtf->setPlaceholderText(tr("The built-in head"));
    m_hrtf->setText(toQt(m_document.scene()->hrtf.string()));
}

/// The last export's values, but for a layout that was chosen while the scene had another.
void ExportDialog::recall()
{
    if (m_lastValues.value(kSceneLayoutKey) != m_layout->currentText()) {
        m_lastValues.remove(m_layout->accessibleName());
    }
    setValues(m_lastValues);
    showRange();
}

void ExportDialog::showRange()
{
    const ExportRange range = static_cast<ExportRange>(m_range->currentData().toInt());
    if (range != ExportRange::Typed) {
        const TimeRange times =
            range == ExportRange::Marked ? m_document.scene()->range.value_or(TimeRange()) : TimeRange();
        m_start->setValue(times.fromSeconds);
        m_length->setValue(times.lengthSeconds());
        emit edited();
    }
}

void ExportDialog::chooseFormat(int index)
{
    m_format->setCurrentIndex(index);
    m_path->setText(
        toQt(fs::path(m_path->text().toStdString()).replace_extension(kContainerNames.words[index]).string()));
}

Delivery ExportDialog::delivery() const
{
    const ExportSettings how = settings();
    return {.container = how.stemContainer,
            .samples = how.samples,
            .rateHz = how.render.rateHz,
            .layout = m_layouts[m_layout->currentIndex()].name,
            .lufs = how.normaliseLufs,
            .loop = how.loop,
            .stems = how.stems,
            .variations = how.variations,
            .variationAmount = how.variationAmount};
}

void ExportDialog::deliver(const Delivery &delivery)
{
    {
        const QSignalBlocker quiet(this);
        chooseFormat(static_cast<int>(delivery.container));
        m_samples->setCurrentIndex(static_cast<int>(delivery.samples));
        if (const int index = m_rate->findData(delivery.rateHz); index >= 0) {
            m_rate->setCurrentIndex(index);
        }
        const Layout layout = delivery.layout.empty() ? m_document.scene()->layout : Layout::named(delivery.layout);
        const std::ptrdiff_t index = std::ranges::find(m_layouts, layout) - m_layouts.begin();
        if (index == std::ssize(m_layouts)) {
            m_layouts.push_back(layout);
            m_layout->addItem(layoutTitle(layout));
        }
        m_layout->setCurrentIndex(static_cast<int>(index));
        m_normalise->setChecked(delivery.lufs.has_value());
        m_loudness->setValue(delivery.lufs.value_or(m_loudness->value()));
        m_loop->setChecked(delivery.loop);
        m_stems->setChecked(delivery.stems);
        m_variations->setValue(delivery.variations);
        m_variationAmount->setValue(delivery.variationAmount);
    }
    preview();
}

Scene ExportDialog::scene() const
{
    Scene scene = *m_document.scene();
    if (m_document.currentSound() && m_subject->currentIndex() == 1) {
        scene = loneSceneOf(*m_document.scene(), *m_document.current());
        if (m_variations->value() > 0) {
            scene.sources[0].vary = m_document.current()->vary;
            dropIdleStrays(scene.sources[0]);
        }
        const bool staysOnce = isOneShot(scene.sources[0]) && !m_loop->isChecked();
        if (m_playback->currentIndex() == 0 ? !staysOnce
                                            : static_cast<Playback>(m_playback->currentIndex() - 1) == Playback::Loop) {
            fitLonePlayback(
                scene,
                {.startSeconds = m_start->value(), .durationSeconds = m_length->value(), .loops = m_loop->isChecked()});
        }
    }
    if (m_playback->currentIndex() > 0) {
        for (Source &source : scene.sources.toChange()) {
            source.playback = static_cast<Playback>(m_playback->currentIndex() - 1);
        }
    }
    scene.layout = m_layouts[m_layout->currentIndex()];
    // A double cannot hold every seed that a scene file can.
    const std::uint64_t ownSeed = m_document.scene()->seed;
    scene.seed =
        m_seed->value() == static_cast<double>(ownSeed) ? ownSeed : static_cast<std::uint64_t>(m_seed->value());
    scene.hrtf = m_hrtf->text().toStdString();
    return scene;
}

ExportSettings ExportDialog::settings() const
{
    ExportSettings settings;
    settings.render = {.rateHz = m_rate->currentData().toInt(),
                       .engine = static_cast<EngineKind>(m_engine->currentIndex()),
                       .noise = static_cast<NoiseKind>(m_noise->currentIndex())};
    settings.samples = static_cast<SampleFormat>(m_samples->currentIndex());
    settings.startSeconds = m_start->value();
    settings.durationSeconds = m_length->value();
    settings.normaliseLufs = m_normalise->isChecked() ? std::optional(m_loudness->value()) : std::nullopt;
    settings.loop = m_loop->isChecked();
    settings.stems = m_stems->isChecked();
    settings.stemContainer = static_cast<Container>(m_format->currentIndex());
    settings.variations = qRound(m_variations->value());
    settings.variationAmount = settings.variations > 0 ? m_variationAmount->value() : 0;
    settings.threads = qRound(m_threads->value());
    std::set<std::string> origins;
    for (const Source &source : m_document.scene()->sources) {
        origins.insert({source.origin, source.morphOrigin});
    }
    std::erase_if(origins, [](const std::string &origin) { return !QFileInfo::exists(toQt(origin)); });
    settings.inputs.assign(origins.begin(), origins.end());
    return settings;
}

fs::path ExportDialog::output() const
{
    fs::path path = QDir(preferences::lastFolder()).absoluteFilePath(m_path->text().trimmed()).toStdString();
    if (m_stems->isChecked() || !path.has_extension()) {
        path.replace_extension(m_stems->isChecked() ? "" : kContainerNames.words[m_format->currentIndex()]);
    }
    return path;
}

/// It also tells of what is set behind the fold. Throws Error if the export cannot be made.
QString ExportDialog::summary(const Scene &chosen, const ExportSettings &how) const
{
    const AudioFormat format = exportFormat(chosen, how, output());
    checkFormat(format, output(), {});
    const std::vector<fs::path> paths = exportPaths(chosen, how, output());
    const auto nameOf = [](const fs::path &path) { return toQt(path.filename().string()); };
    const std::size_t channelCount = format.layout.channelCount();
    QStringList facts{tr("%1 long").arg(clockText(static_cast<double>(format.frames) / format.rateHz, 2)),
                      channelCount == 1 ? tr("1 channel") : tr("%1 channels").arg(channelCount), m_rate->currentText()};
    if (format.container != Container::Ogg) {
        const QString megabytes =
            QString::number(static_cast<double>(format.dataBytes()) * static_cast<double>(paths.size()) / 1e6, 'f', 1);
        facts << m_samples->currentText()
              << (format.container == Container::Flac ? tr("under %1 MB") : tr("%1 MB")).arg(megabytes);
    }
    if (how.loop) {
        facts << tr("a seamless loop");
    }
    if (m_subject->currentIndex() > 0) {
        facts << m_subject->currentText();
    }
    QStringList lines{paths.size() == 1
                          ? nameOf(paths[0])
                          : tr("%1 files, from %2 to %3")
                                .arg(QString::number(paths.size()), nameOf(paths.front()), nameOf(paths.back())),
                      facts.join(", ") + '.'};
    const bool strays = how.variationAmount > 0 ||
                        std::ranges::any_of(chosen.sources, [](const Source &each) { return !each.vary.empty(); });
    if (strays && how.variations > 1 && how.durationSeconds == 0 && chosen.durationSeconds == 0) {
        lines.back() += ' ' + tr("Their lengths may differ.");
    }
    if (QFileInfo::exists(toQt(paths[0].string()))) {
        lines << tr("This replaces the file that is there.");
    }
    return lines.join('\n');
}

void ExportDialog::preview()
{
    if (const int typed = m_format->findText(QFileInfo(m_path->text()).suffix().toUpper()); typed >= 0) {
        m_format->setCurrentIndex(typed);
    }
    m_named->follow(delivery());
    m_variationAmount->setEnabled(m_variations->value() > 0);
    m_loudness->setEnabled(m_normalise->isChecked());
    m_engine->setEnabled(!m_stems->isChecked());
    m_hrtf->parentWidget()->setEnabled(m_layouts[m_layout->currentIndex()].kind == Layout::Kind::Binaural);
    try {
        setNote(summary(scene(), settings()));
    } catch (const Error &error) {
        setNote(Notices::sentenceOf(toQt(error.what())), true);
    }
}

void ExportDialog::start()
{
    m_lastValues = values();
    m_lastValues[kSceneLayoutKey] = layoutTitle(m_document.scene()->layout);
    // These follow the scene, and the name of the settings follows the rest.
    for (const QWidget *const control :
         std::array<const QWidget *, 3>{m_seed, m_hrtf, m_named->findChild<Choice *>()}) {
        m_lastValues.remove(control->accessibleName());
    }
    if (m_range->currentData() != static_cast<int>(ExportRange::Typed)) {
        m_lastValues.remove(m_range->accessibleName());
    }
    const fs::path path = output();
    preferences::setLastFolder(toQt(path.parent_path().string()));
    m_jobs.run(tr("Exporting %1").arg(toQt(path.filename().string())),
               {.part = JobTarget::Part::File, .file = toQt(path.string())},
               [notices = &m_notices, chosen = scene(), how = settings(), path](const Progress &progress) {
                   QStringList warnings;
                   const ExportReport result = exportScene(
                       chosen, how, path, progress, [&](const std::string &warning) { warnings << toQt(warning); });
                   return [=] { report(*notices, result, warnings); };
               });
}

void ExportDialog::report(const Notices &notices, const ExportReport &report, const QStringList &warnings)
{
    const bool isOne = report.files.size() == 1;
    QStringList lines = warnings;
    for (const ExportedFile &file : report.files) {
        const QString subject = isOne ? tr("It") : toQt(file.path.filename().string());
        lines << (file.lufs > kSilenceDb
                      ? tr("%1 lasts %2, peaks at %3 dB and has a loudness of %4 LUFS.")
                            .arg(subject, clockText(file.durationSeconds, 2), QString::number(file.peakDb, 'f', 1),
                                 QString::number(file.lufs, 'f', 1))
                      : tr("%1 lasts %2, and is silent or too quiet to measure.")
                            .arg(subject, clockText(file.durationSeconds, 2)));
    }
    const fs::path &first = report.files[0].path;
    notices.tell(
        isOne ? tr("Exported “%1” to %2.").arg(toQt(first.filename().string()), toQt(first.parent_path().string()))
              : tr("Exported %1 files to %2.")
                    .arg(QString::number(report.files.size()), toQt(first.parent_path().string())),
        lines, !warnings.isEmpty());
}

} // namespace

void Dialogs::exportAudio(const Document &document, Jobs &jobs, Notices &notices, QVariantMap &lastValues)
{
    (new ExportDialog(document, jobs, notices, lastValues))->open();
}

} // namespace sough
