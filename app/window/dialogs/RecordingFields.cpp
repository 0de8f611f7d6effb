#include "app/window/dialogs/RecordingFields.h"

#include "core/base/Limits.h"
#include "widgets/Scale.h"

#include <QFileInfo>
#include <QStandardItemModel>

namespace sough {
namespace {

/// It follows the items of Exclusion::Search.
constexpr int kRulerItem = 3;

NumberField *addRecordingTime(FormDialog &dialog, const QString &label, const QString &tip, const QString &zeroText)
{
    return dialog.addNumber({.label = label,
                             .tip = tip,
                             .unit = "s",
                             .most = 60,
                             .decimals = 2,
                             .typedMost = kMaxSoundSeconds,
                             .zeroText = zeroText});
}

} // namespace

QStringList channelChoiceTitles()
{
    return {RecordingFields::tr("Automatic"),         RecordingFields::tr("Stereo"),
            RecordingFields::tr("Mid-side"),          RecordingFields::tr("Surround speakers"),
            RecordingFields::tr("Ambisonics, ambiX"), RecordingFields::tr("Ambisonics, FuMa"),
            RecordingFields::tr("Separate tracks")};
}

RecordingFields::RecordingFields(FormDialog &dialog, Jobs &jobs, const QLineEdit &path, const RecordingPart &part,
                                 std::vector<TimeRange> onRuler)
    : QObject(&dialog),
      m_dialog(dialog),
      m_path(path),
      m_firstPath(path.text()),
      m_onRuler(std::move(onRuler)),
      m_channels(dialog.addChoice(tr("Channels"), tr("What the file's channels are. Automatic reads its labels"),
                                  channelChoiceTitles(), static_cast<int>(part.channels))),
      m_channel(dialog.addNumber({.label = tr("Channel"),
                                  .tip = tr("One of them alone, counting from 1"),
                                  .most = 16,
                                  .decimals = 0,
                                  .typedMost = kMaxChannels,
                                  .zeroText = tr("all")})),
      m_start(addRecordingTime(dialog, tr("Start"), tr("Where in the recording to begin"), {})),
      m_length(addRecordingTime(dialog, tr("Length"), tr("How much of the recording to use"), tr("to the end"))),
      m_exclude(dialog.addChoice(
          tr("Exclude"), tr("What loops and endless playback leave out. A lone event is such as a slammed door"),
          {tr("Nothing"), tr("Fades and silence"), tr("Those, and lone events"), tr("As on the ruler")},
          part.exclusion.ranges.empty() ? static_cast<int>(part.exclusion.search) : kRulerItem)),
      m_job(jobs)
{
    m_channel->setValue(static_cast<double>(part.channel));
    m_start->setValue(part.startSeconds);
    m_length->setValue(part.durationSeconds);
    connect(&dialog, &FormDialog::edited, this, &RecordingFields::follow);
    connect(&dialog, &QDialog::finished, this, [this] { m_job.abandon(); });
    follow();
}

RecordingPart RecordingFields::part() const
{
    const std::size_t channel = static_cast<std::size_t>(m_channel->value());
    const int exclude = m_exclude->currentIndex();
    return {.startSeconds = m_start->value(),
            .durationSeconds = m_length->value(),
            .channel = channel,
            .channels = channel > 0 ? ChannelChoice::Auto : static_cast<ChannelChoice>(m_channels->currentIndex()),
            .exclusion = exclude == kRulerItem ? Exclusion{.search = Exclusion::Search::None, .ranges = m_onRuler}
                                               : Exclusion{.search = static_cast<Exclusion::Search>(exclude)}};
}

QString RecordingFields::reading() const
{
    const RecordingPart chosen = part();
    const ChannelPlan &plan = m_findings.plan;
    if (chosen.channel > 0 || chosen.channels != ChannelChoice::Auto || m_findings.channelCount == 0) {
        return {};
    }
    return plan.assumption.empty() ? tr("The recording is %1.").arg(toQt(plan.description))
                                   : capitalised(plan.assumption) + '.';
}

QString RecordingFields::problem() const
{
    try {
        if (m_findings.channelCount > 0) {
            checkChannelCount(part(), m_findings.channelCount);
        }
        return {};
    } catch (const Error &error) {
        return tr("That does not suit the recording: %1.").arg(toQt(error.what()));
    }
}

void RecordingFields::follow()
{
    m_channels->setEnabled(m_channel->value() == 0);
    // The ruler's times say nothing of another file.
    const bool sameFile = m_path.text() == m_firstPath;
    qobject_cast<QStandardItemModel *>(m_exclude->model())->item(kRulerItem)->setEnabled(sameFile);
    if (!sameFile && m_exclude->currentIndex() == kRulerItem) {
        m_exclude->setCurrentIndex(static_cast<int>(Exclusion().search));
    }
    const std::tuple wanted(m_path.text(), m_start->value(), m_length->value());
    if (std::exchange(m_asked, wanted) == wanted) {
        return;
    }
    m_job.abandon();
    m_findings = {};
    if (!QFileInfo(m_path.text()).isFile()) {
        return;
    }
    const RecordingPart times{.startSeconds = m_start->value(), .durationSeconds = m_length->value()};
    m_job.run([this, path = m_path.text().toStdString(), times](const Progress &progress) -> Jobs::Finish {
        try {
            const RecordingFile file(path, times, {}, progress);
            return [this, findings = Findings{.channelCount = file.info().channelCount, .plan = file.channelPlan()}] {
                m_findings = findings;
                emit m_dialog.edited();
            };
        } catch (const Error &) {
            // The analysis says why, if it is asked for.
            return [] {};
        }
    });
}

} // namespace sough
