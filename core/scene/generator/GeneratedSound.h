#pragma once

#include "core/scene/generator/Generator.h"

namespace sough {

/// A live preset. A source plays its generator. Its layers are one length of it, and all that is done to those, or
/// saved of them, gives a layered sound.
class GeneratedSound final : public Sound {
public:
    /// `generator` and `presetName` must outlive it.
    GeneratedSound(std::string_view presetName, const Generator &generator, const ControlValues &values);

    std::string_view model() const noexcept override;
    SoundPtr withLayers(Layers layers) const override;
    bool hasEditableLayers() const noexcept override { return false; }
    void store(SoundRecord &record) const override;
    bool hasField(std::string_view id) const noexcept override;
    const GeneratedSound *live() const noexcept override { return this; }

    std::string_view presetName() const noexcept { return m_presetName; }
    const Generator &generator() const noexcept { return m_generator; }
    /// What a source's controls start from.
    const ControlValues &values() const noexcept { return m_values; }
    /// For splitBands().
    const FineValues &bedShares() const noexcept { return m_bedShares; }

private:
    std::string_view m_presetName;
    const Generator &m_generator;
    ControlValues m_values;
    FineValues m_bedShares;
};

} // namespace sough
