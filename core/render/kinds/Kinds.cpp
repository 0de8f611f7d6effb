#include "core/render/kinds/Kinds.h"

#include "core/render/kinds/bed/BedKind.h"
#include "core/render/kinds/chirps/ChirpKind.h"
#include "core/render/kinds/contacts/ContactKind.h"
#include "core/render/kinds/crackles/CrackleKind.h"
#include "core/render/kinds/partials/PartialKind.h"
#include "core/render/kinds/texture/TextureKind.h"
#include "core/scene/Repeats.h"

namespace sough {
namespace {

constexpr std::array kKinds{
    KindEntry{.make = makeKind<BedKind>, .join = BedKind::join},
    KindEntry{.make = makeKind<CrackleKind>, .join = CrackleKind::join},
    KindEntry{.make = makeKind<ChirpKind>, .join = ChirpKind::join},
    KindEntry{.make = makeKind<PartialKind>, .join = PartialKind::join},
    KindEntry{.make = makeKind<TextureKind>,
              .join = TextureKind::join,
              .playsWhole = TextureKind::playsWhole,
              .problem = TextureKind::problem},
    KindEntry{.make = makeKind<ContactKind>, .join = ContactKind::join},
};
static_assert(kKinds.size() <= kMostKinds);

bool isPlayedWhole(const Sound &sound) noexcept
{
    return std::ranges::any_of(
        kKinds, [&](const KindEntry &kind) { return kind.playsWhole != nullptr && kind.playsWhole(sound); });
}

} // namespace

std::span<const KindEntry> kinds() noexcept
{
    return kKinds;
}

Voice makeVoice(SourcePtr source, std::uint64_t seed, std::size_t seat, std::shared_ptr<Slip> liveSlip)
{
    const bool playsSounds = !isPlayedWhole(*source->sound);
    Voice voice(std::move(source), seed, seat, std::move(liveSlip), playsSounds);
    for (std::size_t kind = 0; kind < kKinds.size(); ++kind) {
        if (kKinds[kind].join(voice, seed)) {
            voice.kinds |= static_cast<std::uint8_t>(1U << kind);
        }
    }
    return voice;
}

std::unique_ptr<VoiceBank> makeVoices(const Scene &scene, std::optional<std::uint32_t> onlyId)
{
    const bool anySolo = scene.anySolo();
    std::vector<SourcePtr> audible;
    for (std::size_t index = 0; index < scene.sources.size(); ++index) {
        if (const Source &source = scene.sources[index];
            source.isHeard(anySolo) && source.id == onlyId.value_or(source.id)) {
            audible.push_back(scene.sources.share(index));
        }
    }
    std::ranges::sort(audible, {}, &Source::id);
    std::unique_ptr<VoiceBank> voices = std::make_unique<VoiceBank>(scene);
    for (const SourcePtr &source : audible) {
        for (std::size_t seat = 0, count = overlapOf(*source); seat < count; ++seat) {
            voices->append(makeVoice(source, scene.seed, seat));
        }
    }
    return voices;
}

bool takesLive(const Source &source, Curve Source::*field, double value) noexcept
{
    if (!(source.*field).isConstant() || std::ranges::find(source.vary, field, &Stray::field) != source.vary.end()) {
        return false;
    }
    // A source's length sets the number of its voices, the time of its fade out, and the pace of a morph.
    const bool setsLength = std::ranges::any_of(source.controls(), [field](const Field<Source> &control) {
        return control.curve == field && control.setsPace;
    });
    if (((source.repeats() || source.fadeOutSeconds > 0) && (setsLength || field == &Source::stretch)) ||
        (setsLength && source.morphs())) {
        return false;
    }
    // A voice has an equaliser only while it needs one.
    const bool isTone = field == &Source::lowDb || field == &Source::midDb || field == &Source::highDb;
    if (isTone && ((source.*field).is(0) || value == 0)) {
        return false;
    }
    // A voice has the sound that it morphs to only while it does.
    if (field == &Source::morph && source.morphTo && source.morph.is(0) != (value == 0)) {
        return false;
    }
    const bool isTimbre = field == &Source::stretch || field == &Source::pitchSemitones || field == &Source::morph;
    return !isTimbre || !source.sound || !isPlayedWhole(*source.sound);
}

} // namespace sough
