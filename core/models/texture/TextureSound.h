#pragma once

#include "core/models/Sound.h"
#include "core/models/texture/Take.h"

namespace sough {

/// What a designer can set without a new analysis.
struct TextureControls {
    /// From -1 to 1. Each step up halves how far the statistics lie from those of plain noise.
    double density = 0;
    /// A bit for each of classes() that is not imposed.
    std::uint32_t classesOff = 0;

    bool isOn(std::size_t index) const noexcept { return (classesOff >> index & 1U) == 0; }
    /// The factor on the statistics' distance from plain noise.
    double contrast() const noexcept { return std::exp2(-density); }

    bool operator==(const TextureControls &) const = default;
};

struct TextureData {
    double durationSeconds = 0;
    double stereoCorrelation = 1;
    /// The mean square in each fine band. The tables are all relative to it, so a gain or an equaliser changes no more.
    FineValues spectrum{};
    Tables tables = {};
    TextureControls controls = {};
    UsableParts usable = {};
};

struct StatisticClass {
    /// Permanent: reports hold it.
    std::string_view name;
    std::string_view summary;
    /// One that sets the level cannot be switched off.
    bool optional = true;
};

/// A change of time and pitch.
struct TextureChange {
    double durationSeconds = 0;
    double stretch = 1;
    bool reverse = false;
    bool warps = false;
    /// From a time in the result to the time in the sound, with all of the above.
    std::function<double(double)> secondsBefore;
    double pitchRatio = 1;
};

/// A sound that is statistics. It is heard through takes: waveforms fitted to them, which take seconds to make.
/// Its layers only picture it.
class TextureSound : public Sound {
public:
    /// Null if it is of another kind.
    static const TextureSound *of(const Sound &sound) noexcept { return dynamic_cast<const TextureSound *>(&sound); }

    std::string morphObjection(const Sound &other) const final;
    std::vector<SoundFact> facts() const final;
    bool hasEditableLayers() const noexcept final { return false; }
    SoundPtr withLayers(Layers layers) const final;
    void store(SoundRecord &record) const final;

    const TextureData &data() const noexcept { return m_data; }
    SoundPtr withControls(TextureControls controls) const;
    /// For TextureControls::classesOff. Throws Error unless it has a class of that name that can be switched off.
    std::uint32_t bitOfClass(std::string_view name) const;
    /// Whether one of classes() is imposed.
    bool imposes(std::size_t index) const noexcept { return !classes()[index].optional || m_data.controls.isOn(index); }

    /// A sound of the same model.
    virtual SoundPtr withData(TextureData data) const = 0;
    virtual std::span<const StatisticClass> classes() const noexcept = 0;
    /// Its tables after a change. Throws Error if the change means nothing for the model.
    virtual Tables changedTables(const TextureChange &change) const = 0;

    /// Of a sound that follows a time line, after that has been stretched. Throws Error if it cannot be so long.
    TakePlan plan(double stretch = 1) const { return planFor(stretch * durationSeconds()); }
    virtual Take realise(const TakeOrder &order) const = 0;

protected:
    TextureSound(TextureData data, Envelope picture);
    /// With a steady picture.
    explicit TextureSound(const TextureData &data);

    virtual TakePlan planFor(double seconds) const = 0;

    /// All but the tables.
    static TextureData restoreData(const SoundRecord &record, double stereoCorrelation);
    /// Throws Error unless the record has a table of the name and shape of each of `shapes`.
    static Tables restoreTables(const SoundRecord &record, Tables shapes);
    /// Takes of the sound's own length, within 2 to 5 s.
    double steadyTakeSeconds() const noexcept;
    static TakePlan steadyPlan(std::size_t takeFrames) noexcept;
    /// Throws Error if the change is a warp.
    void requireEvenTime(const TextureChange &change) const;

private:
    TextureData m_data;
};

} // namespace sough
