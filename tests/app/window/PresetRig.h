#pragma once

#include "app/window/PresetSources.h"
#include "core/scene/generator/Conduct.h"
#include "tests/app/window/Rig.h"
#include "widgets/NumberField.h"

#include <QListWidget>

namespace sough::test {

/// A minute of presets, each as after preset: in an input, 1 m ahead.
struct PresetRig : Rig {
    explicit PresetRig(const std::vector<std::string> &presets) : Rig(sceneWith(presets)) {}

    static Scene sceneWith(const std::vector<std::string> &presets)
    {
        Scene scene;
        scene.durationSeconds = 60;
        for (const std::string &preset : presets) {
            const std::string input = std::string(kPresetPrefix) + preset;
            scene.add(newSource(loadSound(input), titleOf(input), input));
        }
        return scene;
    }

    double control(const std::string &name, std::size_t index = 0) const
    {
        return (source(index).*source(index).fieldNamed("controls/" + name)->curve).valueAt(0);
    }

    /// Types into the library's search.
    void search(const QString &words)
    {
        key(Qt::Key_F, Qt::ControlModifier);
        for (const QChar letter : words) {
            QTest::keyClick(window.windowHandle(), letter.toLatin1());
        }
        settle();
    }

    /// The library's rows that are not hidden, headings too.
    QStringList listed()
    {
        const QListWidget *const list = find<QListWidget>("Library");
        QStringList names;
        for (int row = 0; row < list->count(); ++row) {
            if (!list->isRowHidden(row)) {
                names << list->item(row)->text();
            }
        }
        return names;
    }

    /// Answers a dialog that asks for a name.
    void name(const QString &text)
    {
        find<QLineEdit>("Name")->setText(text);
        accept();
    }
};

} // namespace sough::test
