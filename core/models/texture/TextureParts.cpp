#include "core/models/texture/TextureParts.h"

#include "core/models/texture/stft/StftSound.h"

namespace sough {

SoundPtr textureWithUsable(const Sound &sound, UsableParts parts)
{
    const TextureSound &texture = dynamic_cast<const TextureSound &>(sound);
    TextureData data = texture.data();
    data.usable = std::move(parts);
    return texture.withData(std::move(data));
}

SoundPtr textureFromSpliced(const Sound &sound, const UsableParts &parts, const AnalysisSettings & /*settings*/)
{
    const TextureSound &texture = dynamic_cast<const TextureSound &>(sound);
    TextureData data = texture.data();
    data.durationSeconds = parts.durationSeconds();
    data.usable = parts;
    return texture.withData(std::move(data));
}

SoundPtr stftFromSpliced(const Sound &sound, const UsableParts &parts, const AnalysisSettings &settings)
{
    // With all lags kept, the statistics hold for the one length that they were measured over.
    if (settings.variant == StftSound::kVariants[1]) {
        return textureWithUsable(sound, sound.layers().usable.orWhole(sound.durationSeconds()));
    }
    return textureFromSpliced(sound, parts, settings);
}

} // namespace sough
