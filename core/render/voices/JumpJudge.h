#pragma once

#include "core/models/Layers.h"

namespace sough {

/// Judges whether playback can jump between two times of a sound unheard, by how rough the sound is by itself near
/// the first. A step that is lost among bubbles stands out of a smooth hiss, so each band has its own measure.
/// It suits the audio thread.
class JumpJudge {
public:
    /// About half of all jumps within a steady texture make a smaller step than this.
    static constexpr float kUnheardStep = 1.25F;

    /// It learns the roughness from `near`. `layers` must outlive it.
    JumpJudge(const Layers &layers, TimeRange near) noexcept;

    /// The step in the bed, where 1 is as much as it changes anyway in 40 ms.
    float step(double fromSeconds, double toSeconds) const noexcept;
    /// Whether fewer chirps sound at these times than usual, so that jumps there part few notes.
    bool liesBetweenNotes(std::span<const double> times) const noexcept;

private:
    const Layers *m_layers;
    /// The inverse of each band's roughness, in a row's steps. 0 for a band too faint to count.
    BandValues m_scales{};
    float m_bandCount = 0;
    float m_usualChirpingDb = 0;
};

/// How far the bed differs between two times: the root mean square over the bands, plus the change of their mean.
float bedDistanceDb(const Envelope &bed, double firstSeconds, double secondSeconds) noexcept;

/// The frequency of the partial or pulse train that stands farthest above the bed. 0 if none does.
double leadingToneHz(const Layers &layers, double seconds) noexcept;

} // namespace sough
