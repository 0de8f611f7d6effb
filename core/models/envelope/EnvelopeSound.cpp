#include "core/models/envelope/EnvelopeSound.h"

#include "core/models/SoundRecord.h"
#include "core/models/layered/LayeredSound.h"

namespace sough {

EnvelopeSound::EnvelopeSound(Envelope envelope, double stereoCorrelation)
    : Sound(Layers{.bed = std::move(envelope)}, stereoCorrelation)
{
}

EnvelopeSound::EnvelopeSound(Layers plain, double stereoCorrelation) : Sound(std::move(plain), stereoCorrelation) {}

SoundPtr EnvelopeSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    return std::make_shared<EnvelopeSound>(record.envelope("bed"), stereoCorrelation);
}

SoundPtr EnvelopeSound::withLayers(Layers layers) const
{
    if (!layers.isPlain()) {
        return std::make_shared<LayeredSound>(std::move(layers), stereoCorrelation());
    }
    return std::make_shared<EnvelopeSound>(std::move(layers), stereoCorrelation());
}

void EnvelopeSound::store(SoundRecord &record) const
{
    record.putEnvelope("bed", layers().bed);
}

} // namespace sough
