#pragma once

#include "core/base/Attachments.h"
#include "core/models/Layers.h"

#include <string_view>
#include <variant>

namespace sough {

struct SoundRecord;
class GeneratedSound;
class Sound;
using SoundPtr = std::shared_ptr<const Sound>;

/// Something that a model reports of its sounds. The name is permanent: scripts read it.
struct SoundFact {
    std::string_view name;
    std::variant<double, std::vector<double>, std::vector<std::string_view>> value;
};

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
    /// If not, its layers only picture it, and withLayers() throws Error unless it is live().
    virtual bool hasEditableLayers() const noexcept { return true; }
    /// Adds all that its model needs to restore it, but for the stereo correlation.
    virtual void store(SoundRecord &record) const = 0;
    /// Whether it gives a meaning to one of the source fields that only some sounds have, such as "roughness".
    virtual bool hasField(std::string_view id) const noexcept
    {
        const std::optional<Layer> layer = layerOfGainField(id);
        return layer ? hasEditableLayers() && !m_layers.isPlain() && m_layers.has(*layer)
                     : id == "image" && !m_layers.image.empty();
    }
    /// Why a source cannot morph between it and `other`, for its own part. Empty if it has no objection.
    virtual std::string morphObjection(const Sound & /*other*/) const { return {}; }
    /// Itself, if it is a live preset.
    virtual const GeneratedSound *live() const noexcept { return nullptr; }
    /// Beyond what every sound has.
    virtual std::vector<SoundFact> facts() const { return {}; }

    const Layers &layers() const noexcept { return m_layers; }
    double durationSeconds() const noexcept { return m_layers.bed.durationSeconds(); }
    /// Between the two channels of its recording, which suggests a width. 1 if there were not two.
    double stereoCorrelation() const noexcept { return m_stereoCorrelation; }
    /// Caches of what is derived from it. None may own the sound.
    Attachments &attachments() const noexcept { return m_attachments; }

protected:
    Sound(Layers layers, double stereoCorrelation) : m_layers(std::move(layers)), m_stereoCorrelation(stereoCorrelation)
    {
    }

private:
    Layers m_layers;
    double m_stereoCorrelation;
    mutable Attachments m_attachments;
};

/// Why a source cannot morph between the two. Empty if it can.
inline std::string morphProblem(const Sound &sound, const Sound &other)
{
    const std::string objection = sound.morphObjection(other);
    return objection.empty() ? other.morphObjection(sound) : objection;
}

} // namespace sough
