#pragma once

#include "core/render/OverlapAdd.h"
#include "core/render/Steering.h"
#include "core/render/TakeReader.h"
#include "core/render/Voice.h"

namespace sough {

struct SecondaryReadings;

/// Plays the takes of statistical textures, one reader for each secondary source. Half of each frame is a piece of the
/// waveform under a Hann window and the rest is silence, so that filtering it is true convolution.
/// All but construction suits the audio thread.
class TextureLane {
public:
    /// `setup` must outlive it.
    explicit TextureLane(const RenderSetup &setup);

    void add(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop) noexcept;
    void endFrame() noexcept;

    OverlapAdd &output() noexcept { return m_output; }

private:
    bool gather(const TextureVoice &texture, const SecondaryReadings &heard, const Hop &hop) noexcept;
    void findAmplitudes(const Voice &voice, const Placements &placements, std::size_t index) noexcept;
    void scatterPhases(RandomKey key, double depth, double turnsPerSecond, double seconds,
                       Spectrum &spectrum) const noexcept;

    const RenderSetup &m_setup;
    /// Where each bin lies among the fine bands' centres.
    std::vector<float> m_finePositions;
    /// The bins between which a scattered phase runs straight.
    std::vector<std::size_t> m_knotBins;
    TakeReader m_reader;
    Steering m_steering;
    Fft m_fft;
    FloatBuffer m_hann;
    FloatBuffer m_piece;
    FloatBuffer m_amplitudes;
    Spectrum m_spectrum;
    Spectrum m_loosened;
    std::vector<Spectrum> m_spectra;
    bool m_sounds = false;
    FloatBuffer m_window;
    OverlapAdd m_output;
};

} // namespace sough
