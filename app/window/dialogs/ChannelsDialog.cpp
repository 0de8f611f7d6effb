#include "app/window/dialogs/ChannelsDialog.h"

#include "app/window/dialogs/RecordingFields.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLabel>
#include <QScrollArea>
#include <QVBoxLayout>

namespace sough {
namespace {

/// Recordings of which the same was assumed, such as the takes of one day. They share one choice.
using DoubtGroup = std::vector<ChannelReading>;

std::vector<DoubtGroup> groupedDoubts(const std::vector<ChannelReading> &doubts)
{
    std::vector<DoubtGroup> groups;
    for (const ChannelReading &doubt : doubts) {
        const std::vector<DoubtGroup>::iterator alike = std::ranges::find_if(groups, [&](const DoubtGroup &group) {
            return group[0].plan.assumption == doubt.plan.assumption && group[0].channelCount == doubt.channelCount;
        });
        (alike != groups.end() ? *alike : groups.emplace_back()).push_back(doubt);
    }
    return groups;
}

class ChannelsDialog final : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(ChannelsDialog)
public:
    ChannelsDialog(QWidget *parent, const std::vector<ChannelReading> &doubts);

    std::vector<Reanalysis> overruled() const;

private:
    void addGroup(QBoxLayout *rows, const DoubtGroup &group);

    std::vector<std::pair<DoubtGroup, const Choice *>> m_choices;
};

ChannelsDialog::ChannelsDialog(QWidget *parent, const std::vector<ChannelReading> &doubts)
    : FormDialog(parent, tr("What Are the Channels?"), tr("OK"))
{
    QWidget *const list = new QWidget;
    QVBoxLayout *const rows = new QVBoxLayout(list);
    rows->setContentsMargins(0, 0, 4, 0);
    for (const DoubtGroup &group : groupedDoubts(doubts)) {
        addGroup(rows, group);
    }
    rows->addStretch();
    QScrollArea *const area = new QScrollArea;
    area->setWidget(list);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setMinimumHeight(std::min(list->heightForWidth(490), 400));
    add(area, true);
    setNote(tr(
        "They are in the scene as assumed. Another choice analyses them again, as Sound > Analyse Again can later."));
}

void ChannelsDialog::addGroup(QBoxLayout *rows, const DoubtGroup &group)
{
    const ChannelReading &first = group[0];
    const QString name = fontMetrics().elidedText(QFileInfo(toQt(first.recording)).fileName(), Qt::ElideMiddle, 360);
    QLabel *const title =
        new QLabel(group.size() == 1 ? name : tr("%1 and %2 more").arg(name, QString::number(group.size() - 1)));
    title->setTextFormat(Qt::PlainText);
    title->setStyleSheet("font-weight: bold");
    Choice *const choice = new Choice(tr("Channels of %1").arg(name), tr("What the file's channels are"));
    choice->addItem(tr("As assumed: %1").arg(toQt(first.plan.description)), static_cast<int>(ChannelChoice::Auto));
    const QStringList titles = channelChoiceTitles();
    for (int index = 1; index < titles.size(); ++index) {
        if (first.channelCount >= leastChannelCount(static_cast<ChannelChoice>(index))) {
            choice->addItem(titles[index], index);
        }
    }
    rows->addWidget(title);
    rows->addWidget(theme::note(capitalised(first.plan.assumption) + '.'));
    rows->addWidget(choice);
    rows->addSpacing(8);
    m_choices.emplace_back(group, choice);
}

std::vector<Reanalysis> ChannelsDialog::overruled() const
{
    std::vector<Reanalysis> wanted;
    for (const auto &[group, choice] : m_choices) {
        const Recipe recipe{.part = {.channels = static_cast<ChannelChoice>(choice->currentData().toInt())}};
        for (const ChannelReading &doubt : group) {
            if (recipe.part.channels != ChannelChoice::Auto) {
                wanted.push_back({.id = doubt.id, .recording = doubt.recording, .recipe = recipe});
            }
        }
    }
    return wanted;
}

} // namespace

void askAboutChannels(QWidget *parent, DocumentFiles &files, const std::vector<ChannelReading> &doubts)
{
    ChannelsDialog *const dialog = new ChannelsDialog(parent, doubts);
    QObject::connect(dialog, &QDialog::accepted, &files, [dialog, &files] { files.analyseAgain(dialog->overruled()); });
    dialog->open();
}

} // namespace sough
