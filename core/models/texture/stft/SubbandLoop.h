#pragma once

#include "core/models/texture/stft/SubbandModel.h"

namespace sough {

struct SubbandTarget {
    std::size_t frames = 0;
    bool allLags = false;
    FineValues spectrum{};
    /// With all lags, the signals' autocorrelations are shares of each subband's power. With limited lags they follow
    /// from the spectrum, and are empty here.
    SubbandStatistics statistics;
    TextureControls controls;
};

/// Of white Gaussian noise, with limited lags.
const SubbandStatistics &subbandNoiseStatistics();

/// The loop of Liao et al., from noise. Every round also goes through a waveform, so what it measures is what is heard.
Take runSubbandLoop(SubbandTarget target, const TakeOrder &order);

} // namespace sough
