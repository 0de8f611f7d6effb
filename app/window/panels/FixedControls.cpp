#include "app/window/panels/FixedControls.h"

#include "app/window/Controls.h"
#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "widgets/Scale.h"

#include <QVBoxLayout>

namespace sough {

FixedControls::FixedControls(Document &document, Jobs &jobs) : m_document(document), m_jobs(jobs)
{
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    for (NumberField *&field : m_fields) {
        layout->addWidget(field = new NumberField(Control::blankSpec()));
        connect(field, &NumberField::gestureFinished, this, &FixedControls::remake);
    }
    hide();
    connect(&document, &Document::changed, this, &FixedControls::refresh);
    connect(&jobs, &Jobs::advanced, this, &FixedControls::showValues);
}

void FixedControls::refresh()
{
    const Source *const source = m_document.current();
    const PresetSetting setting =
        (source != nullptr ? fixedSettingOf(*source) : std::nullopt).value_or(PresetSetting());
    if (setting.preset != nullptr && (setting.preset != m_shown.preset || source->id != m_shownFor)) {
        m_shownFor = source->id;
        m_asked.reset();
        showControlsOf(*setting.preset, setting.preset->values, tr("Preset"), m_fields);
    }
    m_shown = setting;
    setVisible(setting.preset != nullptr);
    showValues();
}

void FixedControls::showValues()
{
    for (std::size_t index = 0; m_asked.expired() && index < m_fields.size(); ++index) {
        if (!m_fields[index]->isInUse()) {
            m_fields[index]->setValue(m_shown.values[index]);
        }
    }
}

void FixedControls::remake()
{
    const std::shared_ptr<PresetSetting> asked = std::make_shared<PresetSetting>(m_shown);
    std::ranges::transform(m_fields, asked->values.begin(), &NumberField::value);
    if (asked->preset == nullptr || (*asked == m_shown && m_asked.expired())) {
        return;
    }
    m_asked = asked;
    const auto hasPreset = [preset = asked->preset](const Source &source) {
        return fixedSettingOf(source).value_or(PresetSetting()).preset == preset;
    };
    const Selection ids = m_document.selection();
    m_jobs.run(tr("Making %1").arg(capitalised(asked->preset->name)), {.part = JobTarget::Part::Sound, .sources = ids},
               [=, &document = m_document](const Progress & /*progress*/) {
                   const SceneChange change =
                       forSources(ids, [=, sound = asked->preset->sound(asked->values)](Source &source) {
                           if (hasPreset(source)) {
                               source.setSound(sound);
                               source.origin = asked->preset->inputFor(asked->values);
                           }
                       });
                   return [&document, change] { document.edit(tr("Change Preset"), change); };
               });
}

} // namespace sough
