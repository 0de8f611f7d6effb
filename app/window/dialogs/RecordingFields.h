#pragma once

#include "app/window/Jobs.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/io/RecordingFile.h"

namespace sough {

/// The words for each ChannelChoice, in its order.
QStringList channelChoiceTitles();

/// The fields of a dialog that say what to take from a recording: its channels, its times, and what to exclude.
/// They look at the file in the background, to tell what `Automatic` makes of it. The dialog owns them.
class RecordingFields final : public QObject {
    Q_OBJECT
public:
    /// `onRuler` is what the sound now excludes, in the time of the file that `path` names at first.
    RecordingFields(FormDialog &dialog, Jobs &jobs, const QLineEdit &path, const RecordingPart &part,
                    std::vector<TimeRange> onRuler);

    RecordingPart part() const;
    /// What `Automatic` makes of the channels, and why the file cannot be taken as chosen. Either may be empty.
    QString reading() const;
    QString problem() const;

private:
    /// Of the file as it is read with no choice made.
    struct Findings {
        std::size_t channelCount = 0;
        ChannelPlan plan = {};
    };

    void follow();

    FormDialog &m_dialog;
    const QLineEdit &m_path;
    QString m_firstPath;
    std::vector<TimeRange> m_onRuler;
    Choice *m_channels;
    NumberField *m_channel;
    NumberField *m_start;
    NumberField *m_length;
    Choice *m_exclude;
    LatestJob m_job;
    std::tuple<QString, double, double> m_asked;
    Findings m_findings;
};

} // namespace sough
