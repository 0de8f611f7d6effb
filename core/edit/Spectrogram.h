#pragma once

#include "core/edit/Waveform.h"
#include "core/models/Sound.h"

namespace sough {

/// The stretch of time that a view shows, and its width in pixels.
struct SpectrogramFrame {
    double fromSeconds = 0;
    double untilSeconds = 0;
    std::size_t columnCount = 0;

    bool operator==(const SpectrogramFrame &) const = default;
};

/// Levels on the envelope's own axis and scale: each band is cut into parts, and a part reads what the whole band
/// would if it were all like that part. The cost depends on the columns, and hardly on the time that they span.
struct Spectrogram {
    static constexpr std::size_t kPartsPerBand = 5;
    static constexpr std::size_t kRowCount = kBandCount * kPartsPerBand;

    SpectrogramFrame frame;
    /// Column after column, each from the lowest row up.
    std::vector<float> levelsDb;

    /// At the reference rate.
    static Spectrogram of(const WaveformPtr &waveform, const SpectrogramFrame &frame, const Progress &progress = {});
    /// Of the samples that the renderer makes of it.
    static Spectrogram of(const SoundPtr &sound, const SpectrogramFrame &frame, const Progress &progress = {});

    /// `band` is a bandPosition().
    double levelDbAt(double seconds, double band) const noexcept;
};

} // namespace sough
