#include "core/scene/generator/GeneratedSound.h"

#include "core/models/layered/LayeredSound.h"
#include "core/scene/Repeats.h"
#include "core/scene/generator/Painting.h"

namespace sough {
namespace {

/// What it plays as a lone sound, with the first seed.
Layers pictureOf(const Generator &generator, const ControlValues &values)
{
    Source lone;
    lone.id = 1;
    const FineValues shares = colouredShares(colourFrom(generator.bedColourDb));
    Performance performance(generator, values, shares, nullptr, {.entrySeconds = -HUGE_VAL},
                            keyOfRepeat(lone, Scene().seed, 0));
    return paint(performance, {.listener = Listener()}, 0, generator.lengthSeconds(values), !generator.isOneShot);
}

} // namespace

GeneratedSound::GeneratedSound(std::string_view presetName, const Generator &generator, const ControlValues &values)
    : Sound(pictureOf(generator, values), generator.stereoCorrelation),
      m_presetName(presetName),
      m_generator(generator),
      m_values(values),
      m_bedShares(colouredShares(colourFrom(generator.bedColourDb)))
{
}

std::string_view GeneratedSound::model() const noexcept
{
    return LayeredSound::kModel;
}

SoundPtr GeneratedSound::withLayers(Layers layers) const
{
    return std::make_shared<LayeredSound>(std::move(layers), stereoCorrelation());
}

bool GeneratedSound::hasField(std::string_view id) const noexcept
{
    const std::optional<Layer> layer = layerOfGainField(id);
    return layer == Layer::Partials ? !m_generator.toneWidthsHz.empty() : layer && layers().has(*layer);
}

void GeneratedSound::store(SoundRecord &record) const
{
    withLayers(layers())->store(record);
}

} // namespace sough
