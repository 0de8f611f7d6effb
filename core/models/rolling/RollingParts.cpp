#include "core/models/rolling/RollingParts.h"

#include "core/models/rolling/RollingSound.h"

namespace sough {

SoundPtr rollingWithUsable(const Sound &sound, UsableParts parts)
{
    RollingData data = dynamic_cast<const RollingSound &>(sound).data();
    data.usable = std::move(parts);
    return RollingSound::make(std::move(data));
}

} // namespace sough
