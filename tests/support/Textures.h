#pragma once

#include "core/models/texture/TextureSound.h"
#include "tests/support/Sounds.h"

// Recordings made to order for the statistical models, and measures that share none of those models' code.
namespace sough::test {

/// White noise times `gain`, which is about -26 dB where that is 1.
Samples noiseWithGain(double seconds, const std::function<double(double seconds)> &gain, unsigned seed = 1);
/// Some 25 claps a second, of uneven level, over a murmur.
Samples applause(double seconds);
/// A crack after a fifth of its length, and a rumble that outlasts it.
Samples thunder(double seconds);
/// A swell that breaks halfway into a hiss.
Samples breakingWave(double seconds);

/// The RMS difference in dB of three wide bands' levels in each 100 ms, over the cells within 40 dB of the loudest.
double contourErrorDb(const Samples &reference, const Samples &other);
/// The mean correlation between the compressed envelopes of four bands that lie an octave and more apart.
double coupling(const Samples &samples);
/// How much the level varies from each 10 ms to the next few, as a standard deviation in dB.
double fluctuationDb(const Samples &samples);
/// The centre of the spectrum of that fluctuation from 1 to 40 Hz, where it is strongest.
double fluctuationRateHz(const Samples &samples);
/// 3 for Gaussian noise.
double kurtosis(const Samples &samples);
/// The largest correlation at any shift of one against the other, after whitening both.
double peakCorrelation(const Samples &a, const Samples &b);

/// The first take of a texture, made afresh.
Take takeOf(const SoundPtr &sound, RandomKey key = 1);
Samples samplesOf(const Take &take);

} // namespace sough::test
