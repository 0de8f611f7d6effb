#include "app/window/panels/ModelPanels.h"

#include "app/window/Studio.h"
#include "app/window/panels/TexturePanel.h"

#include <QCoreApplication>
#include <QTabWidget>

namespace sough {
namespace {

struct ModelPanel {
    Q_DECLARE_TR_FUNCTIONS(ModelPanel)
public:
    std::vector<std::string_view> models;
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
        {.models = {"texture", "multires", "stft"},
         .title = tr("Statistics"),
         .tip = tr("What the texture is made to match, and how near it is"),
         .make = sough::make<TexturePanel>},
    };
}

} // namespace

void addModelPanels(Studio &studio, QTabWidget *tabs)
{
    for (const ModelPanel &panel : ModelPanel::all()) {
        const int index = tabs->addTab(panel.make(studio), panel.title);
        tabs->setTabToolTip(index, panel.tip);
        QObject::connect(&studio.document, &Document::changed, tabs, [&studio, tabs, index, models = panel.models] {
            const SoundPtr sound = studio.document.currentSound();
            const bool suits = sound && std::ranges::count(models, sound->model()) > 0;
            if (!suits && tabs->currentIndex() == index) {
                tabs->setCurrentIndex(0);
            }
            if (suits != tabs->isTabVisible(index)) {
                tabs->setTabVisible(index, suits);
            }
        });
    }
}

} // namespace sough
