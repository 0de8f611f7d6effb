#include "app/window/panels/ModelPanel.h"

#include "app/window/Document.h"

#include <QTabWidget>

namespace sough {

void ModelPanel::addTo(QTabWidget *tabs, const Document &document)
{
    const int index = tabs->addTab(this, m_title);
    tabs->setTabToolTip(index, m_tip);
    tabs->setTabVisible(index, false);
    connect(&document, &Document::changed, this, [this, &document, tabs, index] {
        const SoundPtr sound = document.currentSound();
        const bool shown = sound && suits(*sound);
        if (!shown && tabs->currentIndex() == index) {
            tabs->setCurrentIndex(0);
        }
        if (shown != tabs->isTabVisible(index)) {
            tabs->setTabVisible(index, shown);
            // It is where such a sound is edited, and so comes to the front in place of the sound editor.
            if (shown && tabs->currentIndex() == 0) {
                tabs->setCurrentIndex(index);
            }
        }
    });
}

} // namespace sough
