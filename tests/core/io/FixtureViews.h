#pragma once

#include "tests/support/Scenes.h"

#include <QJsonArray>
#include <QJsonObject>

// What is measured of a fixture. A name here is permanent, and so is what it measures: tests/fixtures holds the
// answers.
namespace sough::test {

/// For each channel and each span, the level of each band.
inline QJsonArray outline(const Audio &audio, double spanSeconds = 1,
                          const std::vector<double> &edgesHz = {100, 1000, 4000, 16000})
{
    QJsonArray levels;
    for (std::size_t channel = 0; channel < audio.channelCount; ++channel) {
        for (int span = 0; (span + 1) * spanSeconds <= audio.seconds(); ++span) {
            for (const double levelDb :
                 bandLevelsDb(audio.between(span * spanSeconds, (span + 1) * spanSeconds).channel(channel), edgesHz)) {
                levels.append(std::round(10 * std::max(levelDb, -90.0)) / 10);
            }
        }
    }
    return levels;
}

/// Each layer alone, since a weak one is lost in the mix. Sixths of an octave show the colour, and eight seconds keep
/// their scatter under 0.3 dB.
inline void outlineLayers(const QString &name, const Sound &sound, QJsonObject &outlines)
{
    constexpr double kSeconds = 8;
    std::vector<double> edgesHz;
    for (int sixth = 0; sixth <= 30; ++sixth) {
        edgesHz.push_back(500 * std::exp2(sixth / 6.0));
    }
    for (std::size_t index = 0; index < kLayerCount; ++index) {
        const auto layer = static_cast<Layer>(index);
        if (Layers layers = sound.layers(); layers.has(layer)) {
            layers.mixOf(layer).solo = true;
            const Audio alone = render(sceneOf({sourceAt(0, 0, sound.withLayers(layers))}, "mono"), kSeconds);
            outlines[name + ", " + std::string(kLayerNames.of(layer)).c_str()] =
                layer == Layer::Colour ? outline(alone, kSeconds, edgesHz) : outline(alone, kSeconds / 2);
        }
    }
}

/// By name: the whole, and its layers. Of a scene also each source alone, and the whole in each kind of layout.
inline QJsonObject outlinesOf(const QString &name, const Scene &scene)
{
    QJsonObject outlines{{name, outline(render(scene))}};
    const bool isScene = name.endsWith(".sough");
    for (std::size_t index = 0; index < scene.sources.size(); ++index) {
        const Source &source = scene.sources[index];
        const QString part = isScene ? QString("%1, source %2").arg(name).arg(source.id) : name;
        if (isScene) {
            Scene alone = scene;
            alone.sources[index].solo = true;
            outlines[part] = outline(render(alone));
        }
        if (source.sound->hasEditableLayers() && !source.sound->layers().isPlain()) {
            outlineLayers(part, *source.sound, outlines);
        }
    }
    for (const char *layout : {"stereo", "5.1", "binaural", "ambix1"}) {
        // Off to one side, so that the channels of a lone sound differ too.
        Scene other = scene;
        other.layout = Layout::named(layout);
        if (!isScene) {
            other.sources[0].azimuthDeg = 20;
            other.sources[0].elevationDeg = 10;
        }
        outlines[name + ", in " + layout] = outline(render(other));
    }
    return outlines;
}

} // namespace sough::test
