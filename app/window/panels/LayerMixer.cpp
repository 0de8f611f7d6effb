#include "app/window/panels/LayerMixer.h"

#include "app/window/ViewLinks.h"
#include "widgets/NumberField.h"
#include "widgets/Theme.h"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace sough {
namespace {

/// A layer that has been emptied keeps its row while its mix could still silence the others.
bool has(const Layers &layers, Layer layer)
{
    return layers.has(layer) || layers.mixOf(layer).solo;
}

QWidget *makeRow(Document &document, Layer layer, const QString &name, const QString &tip)
{
    const auto change = [&document, layer](const QString &step, const std::function<void(LayerMix &)> &edit) {
        const SoundPtr sound = document.currentSound();
        if (!sound || !sound->hasEditableLayers()) {
            return;
        }
        Layers layers = sound->layers();
        edit(layers.mixOf(layer));
        document.preview(step, document.replacingSound(sound->withLayers(std::move(layers))));
    };
    QWidget *const row = new QWidget;
    QHBoxLayout *const layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    NumberField *const level =
        tracked(document, new NumberField({.label = name,
                                           .tip = tip,
                                           .unit = "dB",
                                           .least = -40,
                                           .most = 20,
                                           .name = LayerMixer::tr("%1 in the sound").arg(name)}));
    layout->addWidget(level);
    QObject::connect(level, &NumberField::changed, row, [change, name](double gainDb) {
        change(LayerMixer::tr("Level of %1").arg(name), [gainDb](LayerMix &mix) { mix.gainDb = gainDb; });
    });
    const auto addSwitch = [&](const QString &letter, const QString &step, bool LayerMix::*flag) {
        QToolButton *const button = new QToolButton;
        button->setText(letter);
        button->setCheckable(true);
        button->setFixedSize(22, level->sizeHint().height());
        button->setFocusPolicy(Qt::TabFocus);
        theme::describe(button, step, step);
        layout->addWidget(button);
        QObject::connect(button, &QToolButton::clicked, row, [&document, change, step, flag](bool on) {
            change(step, [flag, on](LayerMix &mix) { mix.*flag = on; });
            document.commit();
        });
        return button;
    };
    QToolButton *const mute = addSwitch(LayerMixer::tr("M"), LayerMixer::tr("Mute %1").arg(name), &LayerMix::mute);
    QToolButton *const solo = addSwitch(LayerMixer::tr("S"), LayerMixer::tr("Solo %1").arg(name), &LayerMix::solo);
    QObject::connect(&document, &Document::changed, row, [=, &document] {
        const SoundPtr sound = document.currentSound();
        row->setVisible(sound && sound->hasEditableLayers() && has(sound->layers(), layer));
        if (sound) {
            const LayerMix &mix = sound->layers().mixOf(layer);
            level->setValue(mix.gainDb);
            mute->setChecked(mix.mute);
            solo->setChecked(mix.solo);
        }
    });
    return row;
}

} // namespace

LayerMixer::LayerMixer(Document &document)
{
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    QLabel *const heading = theme::heading(tr("In the sound itself"));
    heading->setToolTip(tr("These are saved with the sound, and cannot be automated"));
    layout->addWidget(heading);
    layout->addWidget(makeRow(document, Layer::Bed, tr("Bed"), tr("The broad noise, in 32 bands")));
    layout->addWidget(makeRow(document, Layer::Crackles, tr("Crackles"), tr("Crackles and drops: the white marks")));
    layout->addWidget(
        makeRow(document, Layer::Chirps, tr("Chirps"), tr("Bubbles, drips, insects and birds: the green strokes")));
    layout->addWidget(
        makeRow(document, Layer::Partials, tr("Partials"), tr("Tones, whistles and pulse trains: the blue lines")));
    layout->addWidget(
        makeRow(document, Layer::Colour, tr("Colour"), tr("The bed's fine spectrum. Muted, its bands are flat")));
    QLabel *const none = theme::note();
    layout->addWidget(none);
    connect(&document, &Document::changed, none, [heading, none, &document] {
        const SoundPtr sound = document.currentSound();
        heading->setVisible(sound && sound->hasEditableLayers());
        none->setVisible(sound && !sound->hasEditableLayers());
        none->setText(sound && sound->live() != nullptr ? tr("Freeze it to mix its layers.")
                                                        : tr("This kind of sound has none."));
    });
}

} // namespace sough
