#include "core/render/kinds/chirps/ChirpKind.h"

#include "core/scene/Distance.h"
#include "core/transform/Retime.h"

namespace sough {
namespace {

enum class ChirpDraw : std::uint8_t { Phase, Chance, Place, Turn };

bool hasChirps(const PlayedSound &played) noexcept
{
    if (played.performance) {
        return played.performance->generator().drawEvents != nullptr;
    }
    return played.layersAreHeard && !played.layers->chirps.empty() && played.layers->powerGain(Layer::Chirps) > 0;
}

/// A frame of it then spans a few hundred hertz at most, over which the air and a head change little.
bool isNarrow(const Chirp &chirp) noexcept
{
    constexpr float kShortestSideSeconds = 0.004F;
    constexpr float kSteepestHzPerSecond = 20'000;
    return std::min(chirp.riseSeconds, chirp.fallSeconds) >= kShortestSideSeconds &&
           std::abs(chirp.glideHzPerSecond) <= kSteepestHzPerSecond;
}

/// How many of a voice's seconds go by in one of the scene's.
double paceAt(const Voice &voice, double sceneSeconds) noexcept
{
    return voice.clock ? 1 / voice.source->stretch.valueAt(sceneSeconds) : voice.speed;
}

/// The time of the scene at which a voice has played this long, from a time near it, by Newton's method.
double whenPlayedNear(const Voice &voice, double playedSeconds, double sceneSeconds) noexcept
{
    for (int step = 0; step < (voice.clock ? 5 : 1); ++step) {
        const double leap = (playedSeconds - voice.playedBy(sceneSeconds)) / paceAt(voice, sceneSeconds);
        sceneSeconds += std::clamp(leap, -2.0 * Chirp::kLongestSideSeconds, 2.0 * Chirp::kLongestSideSeconds);
    }
    return sceneSeconds;
}

Cues cuesAt(Playhead &playhead, double playedSeconds) noexcept
{
    return playhead.cuesFor({.fromSeconds = playedSeconds, .untilSeconds = playedSeconds + 1e-7});
}

bool isSamePass(const Cue &one, const Cue &other) noexcept
{
    return one.pass == other.pass && one.shiftSeconds == other.shiftSeconds;
}

/// The chance that an event of this pass sounds at that time.
float chanceAt(Playhead &playhead, const Cue &cue, double playedSeconds) noexcept
{
    for (const Cue &then : cuesAt(playhead, playedSeconds)) {
        if (isSamePass(then, cue)) {
            return then.chance;
        }
    }
    return 0;
}

/// The passes that a sound is read in during a span, each once.
class PassesDuring {
public:
    PassesDuring(PlayedSound &played, PlayedSpan span) noexcept
    {
        // No playhead stays in one place for less than this, unless its sound is shorter.
        constexpr double kStepSeconds = 0.03;
        const bool isPlain = played.playhead.plainCue(span) != nullptr;
        const double steps = isPlain ? 1 : std::clamp(std::ceil(span.lengthSeconds() / kStepSeconds), 1.0, 32.0);
        for (int step = 0; step <= static_cast<int>(steps); ++step) {
            add(cuesAt(played.playhead, std::lerp(span.fromSeconds, span.untilSeconds, step / steps)));
        }
    }

    void add(const Cues &cues) noexcept
    {
        for (const Cue &cue : cues) {
            const auto isSame = [&](const Cue &known) { return isSamePass(known, cue); };
            if (m_count < m_cues.size() && std::ranges::none_of(all(), isSame)) {
                m_cues[m_count++] = cue;
            }
        }
    }

    std::span<const Cue> all() const noexcept { return std::span(m_cues).first(m_count); }

private:
    std::array<Cue, 16> m_cues;
    std::size_t m_count = 0;
};

} // namespace

ChirpKind::ChirpKind(const RenderSetup &setup, Panning &panning)
    : m_setup(setup),
      m_panning(panning),
      m_airDbPerMetre(airAbsorptionByBand<FineValues>()),
      m_cosines(2 * setup.hopFrames),
      m_sines(m_cosines.size())
{
}

bool ChirpKind::join(Voice &voice, std::uint64_t /*seed*/)
{
    const bool heard = std::ranges::any_of(voice.sounds, hasChirps);
    voice.cost += heard ? 40 : 0;
    return heard;
}

void ChirpKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) {
        m_hasPath = false;
        for (std::size_t side = 0; side < voices[index].sounds.size(); ++side) {
            if (hasChirps(voices[index].sounds[side])) {
                const Setting setting{.voice = voices[index], .index = index, .side = side, .moment = moment};
                voices[index].sounds[side].performance ? addGenerated(setting) : addLayer(setting);
            }
        }
    });
}

void ChirpKind::addGenerated(const Setting &setting) noexcept
{
    // Past this pace the chirps are shortened, so that the stretch of time in which to look for them is bounded.
    constexpr double kMostPace = 4;
    const Voice &voice = setting.voice;
    const PlayedSound &played = voice.sounds[setting.side];
    Performance &performance = *played.performance;
    const Stage stage = voice.stageFor(setting.moment.listener);
    const Hop &hop = setting.moment.hop;
    PlayedSpan span = played.own({.fromSeconds = voice.playedBy(hop.seconds - m_setup.hopSeconds()),
                                  .untilSeconds = voice.playedBy(hop.seconds + m_setup.hopSeconds())});
    if (performance.presence(stage, span.fromSeconds, span.untilSeconds) == 0) {
        return;
    }
    // A chirp keeps its length, so at a quick pace it outlasts its end in the generator's time.
    const double longestSeconds =
        std::min(performance.generator().reachSeconds + Cell::kSeconds, 2.0 * Chirp::kLongestSideSeconds);
    const double margin =
        (std::clamp(paceAt(voice, hop.seconds) * played.timeScale, 1.0, kMostPace) - 1) * longestSeconds;

    (performance.isReversed() ? span.untilSeconds : span.fromSeconds) += performance.isReversed() ? margin : -margin;
    performance.forEach<Ring>(
        stage, span.fromSeconds, span.untilSeconds, [&](const GeneratedEvent &event, Ring ring, double onset) {
            const double onsetSeconds = whenPlayedNear(voice, onset / played.timeScale, hop.seconds);
            const double shortening = std::min(kMostPace / (paceAt(voice, onsetSeconds) * played.timeScale), 1.0);
            ring.riseSeconds = std::max<double>(ring.riseSeconds * shortening, Chirp::kShortestSideSeconds);
            ring.fallSeconds = std::max<double>(ring.fallSeconds * shortening, Chirp::kShortestSideSeconds);
            if (const Chirp chirp = chirpOf(ring, onsetSeconds, performance.isReversed()); reachesFrame(chirp, hop)) {
                addChirp(setting, chirp, {.key = event.key, .chance = 1, .place = event.place});
            }
        });
}

bool ChirpKind::reachesFrame(Chirp chirp, const Hop &hop) const noexcept
{
    chirp.seconds -= hop.seconds;
    return chirp.startSeconds() < m_setup.hopSeconds() && chirp.endSeconds() > -m_setup.hopSeconds();
}

void ChirpKind::addLayer(const Setting &setting) noexcept
{
    const Voice &voice = setting.voice;
    PlayedSound &played = setting.voice.sounds[setting.side];
    const Hop &hop = setting.moment.hop;
    // Not even the side of a chirp sounds before its source starts, or after that ends.
    const Cues present = played.playhead.cuesFor(played.own(voice.spanOf(hop)));
    if (present.count == 0) {
        return;
    }
    const Chirps &chirps = played.layers->chirps;
    const PlayedSpan peaks =
        played.own({.fromSeconds = voice.playedBy(hop.seconds - m_setup.hopSeconds() - chirps.longestFallSeconds()),
                    .untilSeconds = voice.playedBy(hop.seconds + m_setup.hopSeconds() + chirps.longestRiseSeconds())});
    PassesDuring passes(played, peaks);
    passes.add(present);
    for (const Cue &cue : passes.all()) {
        for (const Chirp &chirp :
             chirps.between(peaks.fromSeconds + cue.shiftSeconds, peaks.untilSeconds + cue.shiftSeconds)) {
            const double playedSeconds = chirp.seconds - cue.shiftSeconds;
            Chirp timed = chirp;
            timed.seconds = whenPlayedNear(voice, playedSeconds / played.timeScale, hop.seconds);
            if (reachesFrame(timed, hop)) {
                const RandomKey key =
                    childKey(childKey(childKey(played.key, Layer::Chirps), cue.pass), &chirp - chirps.all().data());
                addChirp(setting, timed,
                         {.key = key,
                          .chance = chanceAt(played.playhead, cue, playedSeconds),
                          .place = uniform(key, ChirpDraw::Place)});
            }
        }
    }
}

void ChirpKind::addChirp(const Setting &setting, const Chirp &chirp, const Lot &lot) noexcept
{
    const Voice &voice = setting.voice;
    const PlayedSound &played = voice.sounds[setting.side];
    const Placements &placements = setting.moment.placements;
    const double peakSeconds = chirp.seconds;
    Chirp heard = chirp;
    heard.seconds -= setting.moment.hop.seconds;
    const Timbre timbre = voice.timbreAt(placements, setting.index, peakSeconds);
    const double share = setting.side == 0 ? 1 - timbre.morph : timbre.morph;
    if (uniform(lot.key, ChirpDraw::Chance) >= share * lot.chance) {
        return;
    }
    heard.transpose(timbre.pitchRatio * morphChirpRatios(voice.sounds.front().layers->chirps,
                                                         voice.sounds.back().layers->chirps, timbre.morph,
                                                         voice.source->morphKind)[setting.side]);
    if (heard.hz < kLowestHz || heard.hz >= kHighestHz) {
        return;
    }
    const double power = powerFromDb(chirp.levelDb) * played.layers->powerGain(Layer::Chirps) *
                         voice.layerGain(&Source::chirpsGainDb, placements, setting.index, peakSeconds) *
                         crackleGainFor(1 / (paceAt(voice, peakSeconds) * played.timeScale));
    send(setting, heard, static_cast<float>(std::sqrt(2 * std::min(power, 1e24))),
         aimOfEvent(placements, setting.index, lot.place, chirp.bearing, played.layers->image, timbre.image), lot.key);
}

void ChirpKind::send(const Setting &setting, const Chirp &heard, float amplitude, const Aim &aim,
                     RandomKey key) noexcept
{
    const float gainDb = setting.moment.placements.gainDb[setting.index];
    const float airMetres = setting.moment.placements.airMetres[setting.index];
    drawGlide(heard.glideAt(m_setup.settings.rateHz), -static_cast<std::int64_t>(m_setup.hopFrames), m_cosines.size(),
              m_cosines.data(), m_sines.data());
    const std::complex<float> phase = std::polar(1.0F, static_cast<float>(2 * kPi * uniform(key, ChirpDraw::Phase)));
    if (isNarrow(heard) && !setting.voice.equaliser) {
        const double hz = std::clamp<double>(heard.hzAt(0), kLowestHz, kHighestHz - 1);
        const std::size_t fine = static_cast<std::size_t>(std::max(bandPosition(hz), 0.0) * kFineParts);
        amplitude *= static_cast<float>(amplitudeFromDb(std::min(gainDb - airMetres * m_airDbPerMetre[fine], 150.0F)));
        m_panning.addNarrow(m_cosines, m_sines, hz, amplitude * phase, aim, childKey(key, ChirpDraw::Turn));
        return;
    }
    if (!std::exchange(m_hasPath, true)) {
        m_panning.pieces.setPath(setting.voice.equaliserGains(), gainDb, airMetres);
    }
    std::ranges::transform(m_cosines, m_sines, m_cosines.begin(),
                           [phase](float cosine, float sine) { return phase.real() * cosine - phase.imag() * sine; });
    m_panning.addBurst(m_panning.pieces.transform(m_cosines), amplitude, aim, childKey(key, ChirpDraw::Turn));
}

} // namespace sough
