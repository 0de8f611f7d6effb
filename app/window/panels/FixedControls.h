#pragma once

#include "app/window/PresetSources.h"
#include "core/edit/Sources.h"

#include <QWidget>

namespace sough {

class Document;
class Jobs;
class NumberField;

/// The controls of a preset that is simulated before it plays. Letting one go makes the sound again, for the selected
/// sources that have that preset.
class FixedControls final : public QWidget {
    Q_OBJECT
public:
    FixedControls(Document &document, Jobs &jobs);

private:
    void refresh();
    void showValues();
    void remake();

    Document &m_document;
    Jobs &m_jobs;
    std::array<NumberField *, kControlMembers.size()> m_fields{};
    SourceId m_shownFor = 0;
    PresetSetting m_shown;
    /// The fields are ahead of the source until the job that they have started ends.
    std::weak_ptr<const PresetSetting> m_asked;
};

} // namespace sough
