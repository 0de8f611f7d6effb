#include "app/window/panels/ModelPanels.h"

#include "core/models/rolling/RollingSound.h"
#include "core/models/texture/TextureSound.h"
#include "app/window/Studio.h"
#include "app/window/rolling/ContactPanel.h"
#include "app/window/texture/TexturePanel.h"

#include <QCoreApplication>
#include <QTabWidget>

namespace sough {
namespace {

struct ModelPanel {
    Q_DECLARE_TR_FUNCTIONS(ModelPanel)
public:
    bool (*suits)(const Sound &);
    QString title;
    QString tip;
    QWidget *(*make)(Studio &);

    static std::vector<ModelPanel> all();
};

template <class Panel> QWidget *make(Studio &studio)
{
    return new Panel(studio);
}

std::vector<ModelPanel> ModelPanel::all()
{
    return {
        {.suits = [](const Sound &sound) { return TextureSound::of(sound) != nullptr; },
         .title = tr("Statistics"),
         .tip = tr("What the texture is made to match, and how near it is"),
         .make = sough::make<TexturePanel>},
        {.suits = [](const Sound &sound) { return RollingSound::of(sound) != nullptr; },
         .title = tr("Contacts"),
         .tip = tr("Add, move and delete the contacts, and see their spectra"),
         .make = sough::make<ContactPanel>},
    };
}

} // namespace

void addModelPanels(Studio &studio, QTabWidget *tabs)
{
    for (const ModelPanel &panel : ModelPanel::all()) {
        const int index = tabs->addTab(panel.make(studio), panel.title);
        tabs->setTabToolTip(index, panel.tip);
        tabs->setTabVisible(index, false);
        QObject::connect(&studio.document, &Document::changed, tabs, [&studio, tabs, index, panel] {
            const SoundPtr sound = studio.document.currentSound();
            const bool suits = sound && panel.suits(*sound);
            if (!suits && tabs->currentIndex() == index) {
                tabs->setCurrentIndex(0);
            }
            if (suits != tabs->isTabVisible(index)) {
                tabs->setTabVisible(index, suits);
                // It is where such a sound is edited, and so comes to the front in place of the sound editor.
                if (suits && tabs->currentIndex() == 0) {
                    tabs->setCurrentIndex(index);
                }
            }
        });
    }
}

} // namespace sough
