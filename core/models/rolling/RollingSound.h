#pragma once

#include "core/models/Sound.h"
#include "core/models/rolling/ContactShape.h"

namespace sough {

/// One touch of a rolling object on its surface.
struct Contact {
    static constexpr double kMostGain = 1e12;
    static constexpr double kMostPitchRatio = 16;

    double seconds = 0;
    ShapePtr shape;
    /// On the shape's amplitude.
    double gain = 1;
    /// On all its frequencies, as a smaller object would have them. Its energy stays.
    double pitchRatio = 1;

    /// The integral of its square over time.
    double energy() const noexcept { return gain * gain * shape->energy / kReferenceRateHz; }
};

/// How the contacts were found, for the user who wants to try other settings.
struct ContactDetection {
    double cutoffHz = 0;
    double thresholdDb = 0;
};

struct RollingData {
    double durationSeconds = 0;
    double stereoCorrelation = 1;
    /// Never none.
    std::vector<Contact> contacts = {};
    ContactDetection detection = {};
    UsableParts usable = {};
};

/// The share of its contacts that a ball keeps at a stretch. From four times its speed on they come no thicker.
constexpr double keptContactShare(double stretch) noexcept
{
    return std::min(4 * stretch, 1.0);
}

/// A row of contacts, each with its own resonances and notches. Its layers only picture it.
class RollingSound final : public Sound {
public:
    static constexpr std::string_view kModel = "rolling";
    /// Of the recording, as its contacts' waveforms are all kept in memory.
    static constexpr double kLongestSeconds = 600;

    /// Null if it is of another kind.
    static const RollingSound *of(const Sound &sound) noexcept { return dynamic_cast<const RollingSound *>(&sound); }
    /// Puts the contacts in order of time, and within the sound.
    static SoundPtr make(RollingData data);
    static SoundPtr restore(const SoundRecord &record, double stereoCorrelation);

    std::string_view model() const noexcept override { return kModel; }
    /// Throws Error: there are no layers to change.
    SoundPtr withLayers(Layers layers) const override;
    bool hasEditableLayers() const noexcept override { return false; }
    void store(SoundRecord &record) const override;
    bool hasField(std::string_view id) const noexcept override { return id == "roughness"; }
    std::vector<SoundFact> facts() const override;

    const RollingData &data() const noexcept { return m_data; }
    const std::vector<Contact> &contacts() const noexcept { return m_data.contacts; }
    /// Those from the one time up to, but not at, the other.
    std::span<const Contact> between(double fromSeconds, double untilSeconds) const noexcept;
    /// The longest that any contact sounds after its time, and before it.
    double longestRingSeconds() const noexcept { return m_longestRingSeconds; }
    double longestLeadSeconds() const noexcept { return m_longestLeadSeconds; }

private:
    explicit RollingSound(RollingData data);

    RollingData m_data;
    double m_longestRingSeconds = 0;
    double m_longestLeadSeconds = 0;
};

} // namespace sough
