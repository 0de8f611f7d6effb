#include "core/render/kinds/bed/BedKind.h"

namespace sough {

namespace {

bool needsOneReading(const Envelope &bed, PlayedSpan span) noexcept
{
    return span.lengthSeconds() < 1.5 * bed.hopSeconds();
}

} // namespace

LevelTap *BedKind::listTaps(const Envelope &bed, PlayedSpan span, const Cues &cues, const LevelTap &pattern,
                            LevelTap *taps) noexcept
{
    const auto tap = [&](double soundSeconds, float weight) {
        *taps++ = {.rows = bed.locate(soundSeconds),
                   .weight = weight,
                   .gainDb = pattern.gainDb,
                   .airMetres = pattern.airMetres,
                   .powers = pattern.powers};
    };
    for (const Cue &cue : cues) {
        if (needsOneReading(bed, span)) {
            tap(span.middleSeconds() + cue.shiftSeconds, cue.weight);
            continue;
        }
        const double from = std::max(span.fromSeconds + cue.shiftSeconds, 0.0);
        const double until = std::min(span.untilSeconds + cue.shiftSeconds, bed.durationSeconds());
        const double wanted = std::ceil(span.lengthSeconds() / bed.hopSeconds() - 0.01);
        const int readings = static_cast<int>(std::min<double>(wanted, kMostReadings));
        for (int reading = 0; reading < readings; ++reading) {
            tap(from + (until - from) * (reading + 0.5) / readings, cue.weight / static_cast<float>(readings));
        }
    }
    return taps;
}

bool BedKind::readLayers(PlayedSound &played, PlayedSpan span, FineValues &powers) noexcept
{
    const Cues cues = played.layersAreHeard ? played.playhead.cuesFor(span) : Cues();
    BandValues bands{};
    const LevelTap pattern{.rows = {}, .weight = 0, .gainDb = 0, .airMetres = 0, .powers = bands.data()};
    addTapPowers({m_fineTaps.data(), listTaps(played.layers->bed, span, cues, pattern, m_fineTaps.data())});
    powers = splitBands(bands, played.shares->bed);
    return cues.count > 0;
}

bool BedKind::readFine(Voice &voice, std::size_t index, const Moment &moment, FineValues &powers) noexcept
{
    const PlayedSpan span = voice.spanOf(moment.hop);
    const auto read = [&](PlayedSound &played, FineValues &into) {
        const PlayedSpan own = played.own(span);
        return played.performance ? played.performance->readBed(voice.stageFor(moment.listener), own.fromSeconds,
                                                                own.untilSeconds, into)
                                  : readLayers(played, own, into);
    };
    if (voice.sounds.empty()) {
        return false;
    }
    const Timbre timbre = voice.timbreAt(moment.placements, index, moment.hop.seconds);
    bool sounds = read(voice.sounds.front(), powers);
    if (FineValues other; voice.sounds.size() > 1) {
        sounds = read(voice.sounds.back(), other) || sounds;
        powers = morphBands(powers, other, timbre.morph, voice.source->morphKind);
    }
    if (sounds) {
        if (const float gain = voice.layerGain(&Source::bedGainDb, moment.placements, index, moment.hop.seconds);
            gain != 1) {
            std::ranges::for_each(powers, [gain](float &power) { power *= gain; });
        }
        voice.carry(powers, timbre, moment.placements, index);
    }
    return sounds;
}

void BedKind::send(Voice &voice, std::size_t index, const Moment &moment, const BedImage::Part &part) noexcept
{
    if (const float rest = voice.keepsImage ? m_image.send(voice, index, moment, part) : 1; rest > 0) {
        const std::size_t first = kFineParts * part.firstBand;
        std::ranges::transform(std::span(part.powers).first(kFineParts * part.endBand).subspan(first),
                               part.lane.batch().add(index, voice.key) + first,
                               [rest](float power) { return rest * power; });
    }
}

bool BedKind::join(Voice &voice, std::uint64_t /*seed*/)
{
    const bool heard = voice.isPlain || std::ranges::any_of(voice.sounds, [](const PlayedSound &played) {
                           return played.layersAreHeard || played.performance;
                       });
    voice.cost += voice.keepsImage ? 60 : heard && !voice.isPlain ? 8 : 0;
    return heard;
}

void BedKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    const Placements &placements = moment.placements;
    const Hop &hop = moment.hop;
    NoiseBatch &standard = m_panning.standard.batch();
    LevelTap *taps = m_taps.data();
    for (std::size_t index = 0; index < voices.size(); ++index) {
        Voice &voice = voices[index];
        if (!holds(mask, index)) {
            continue;
        }
        if (!voice.isPlain || !voice.playhead) {
            if (FineValues powers; readFine(voice, index, moment, powers)) {
                send(voice, index, moment,
                     {.lane = m_panning.fine, .powers = powers, .firstBand = voice.longBands, .endBand = kBandCount});
            }
            for (const PlayedSound &played : voice.sounds) {
                if (played.performance) {
                    played.performance->reach(played.timeScale * voice.playedBy(hop.untilSeconds));
                }
            }
            continue;
        }
        Playhead &playhead = *voice.playhead;
        const PlayedSpan span = voice.spanOf(hop);
        const auto tapOf = [&](RowBlend rows) {
            return LevelTap{.rows = rows,
                            .weight = 1,
                            .gainDb = placements.gainDb[index],
                            .airMetres = placements.airMetres[index],
                            .powers = standard.add(index, voice.key)};
        };
        if (const Cue *const cue = playhead.plainCue(span); cue != nullptr && needsOneReading(*voice.bed, span)) {
            const RowBlend rows = voice.bed->locate(span.middleSeconds() + cue->shiftSeconds);
            // A crowd reads all over its sounds. The rows arrive while the rest of the batch is listed.
            __builtin_prefetch(rows.after);
            __builtin_prefetch(rows.before);
            *taps++ = tapOf(rows);
        } else if (const Cues cues = playhead.cuesFor(span); cues.count > 0) {
            taps = listTaps(*voice.bed, span, cues, tapOf({}), taps);
        }
    }
    addTapPowers({m_taps.data(), taps});
}

void BedKind::emitLong(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) {
        Voice &voice = voices[index];
        if (FineValues powers; voice.longBands > 0 && readFine(voice, index, moment, powers)) {
            send(voice, index, moment,
                 {.lane = m_panning.low, .powers = powers, .firstBand = 0, .endBand = voice.longBands});
        }
    });
}

} // namespace sough
