#include "core/render/BedReader.h"

#include "core/scene/Distance.h"

namespace sough {

BedReader::BedReader() noexcept
{
    for (std::size_t band = 0; band < kBandCount; ++band) {
        m_airDbPerMetre[band] = static_cast<float>(airAbsorptionDbPerMetre(bandCentreHz(band)));
    }
}

void BedReader::read(std::span<Voice> voices, const Placements &placements, double seconds, double hopSeconds,
                     NoiseBatch &batch) noexcept
{
    std::size_t tapCount = 0;
    for (std::size_t index = 0; index < voices.size(); ++index) {
        Voice &voice = voices[index];
        const PlayedSpan span = voice.spanAt(seconds, hopSeconds);
        const Cues cues = voice.playhead.cuesFor(span);
        if (cues.count == 0) {
            continue;
        }
        float *const powers = batch.add(index, voice.key);
        const Envelope &bed = *voice.bed;
        const auto tap = [&](double soundSeconds, float weight) {
            m_taps[tapCount++] = {.rows = bed.locate(soundSeconds),
                                  .weight = weight,
                                  .gainDb = placements.gainDb[index],
                                  .airMetres = placements.airMetres[index],
                                  .powers = powers};
        };
        for (const Cue &cue : cues) {
            if (span.lengthSeconds() < 1.5 * bed.hopSeconds()) {
                tap(span.middleSeconds() + cue.shiftSeconds, cue.weight);
                continue;
            }
            const double from = std::max(span.fromSeconds + cue.shiftSeconds, 0.0);
            const double until = std::min(span.untilSeconds + cue.shiftSeconds, bed.durationSeconds());
            const double wanted = std::ceil(span.lengthSeconds() / bed.hopSeconds());
            const int readings = static_cast<int>(std::min<double>(wanted, kMostReadings));
            for (int reading = 0; reading < readings; ++reading) {
                tap(from + (until - from) * (reading + 0.5) / readings, cue.weight / static_cast<float>(readings));
            }
        }
    }
    addTapPowers(std::span(m_taps).first(tapCount), m_airDbPerMetre.data());
}

} // namespace sough
