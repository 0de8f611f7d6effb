#pragma once

#include "core/models/Layers.h"

#include <string_view>

namespace sough {

struct SoundRecord;
class RollingSound;
class Sound;
class TextureSound;
using SoundPtr = std::shared_ptr<const Sound>;

/// An immutable, shared value. An edit makes a new sound, so undo, playback and background jobs never contend.
class Sound {
public:
    virtual ~Sound() = default;

    /// The name of its entry in models().
    virtual std::string_view model() const noexcept = 0;
    /// The whole sound in 32 bands.
    Envelope envelope() const { return m_layers.flattened(); }
    /// A sound like this one, made of other layers.
    virtual SoundPtr withLayers(Layers layers) const = 0;
    /// If not, its layers only picture it, and withLayers() throws Error.
    virtual bool hasEditableLayers() const noexcept { return true; }
    /// Adds all that its model needs to restore it, but for the stereo correlation.
    virtual void store(SoundRecord &record) const = 0;
    /// Null unless it is heard through waveforms that are fitted to statistics, and not through its layers.
    virtual const TextureSound *texture() const noexcept { return nullptr; }
    /// Null unless it is heard through its contacts, and not through its layers.
    virtual const RollingSound *rolling() const noexcept { return nullptr; }

    const Layers &layers() const noexcept { return m_layers; }
    double durationSeconds() const noexcept { return m_layers.bed.durationSeconds(); }
    /// Between the two channels of its recording, which suggests a width. 1 if there were not two.
    double stereoCorrelation() const noexcept { return m_stereoCorrelation; }

protected:
    Sound(Layers layers, double stereoCorrelation) : m_layers(std::move(layers)), m_stereoCorrelation(stereoCorrelation)
    {
    }

private:
    Layers m_layers;
    double m_stereoCorrelation;
};

} // namespace sough
