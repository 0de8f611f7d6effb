#include "core/render/SceneFeed.h"

#include "core/render/kinds/Kinds.h"
#include "core/render/voices/EditQueue.h"
#include "core/scene/Fields.h"
#include "core/scene/Repeats.h"

#include <unordered_set>

namespace sough {

namespace {

void removeSeats(std::uint32_t id, std::size_t first, std::size_t end, BankEdit &edit)
{
    for (std::size_t seat = first; seat < end; ++seat) {
        edit.removals.push_back({.id = {.source = id, .seat = static_cast<std::uint8_t>(seat)}});
    }
}

} // namespace

struct SceneFeed::Entry {
    /// As the scene has it, and as its voice was made: with what set() had changed by then.
    SourcePtr source;
    SourcePtr voiced;
    std::shared_ptr<Slip> slip = std::make_shared<Slip>(0);
    std::size_t voiceCount = 0;
    std::vector<NumberEdit> overrides;

    void dropOverride(Curve Source::*field)
    {
        std::erase_if(overrides, [field](const NumberEdit &number) { return number.ofSource == field; });
    }
};

SceneFeed::SceneFeed(const ScenePtr &scene)
    : m_voices(std::make_shared<VoiceBank>(Scene())), m_queue(std::make_unique<EditQueue>())
{
    setScene(scene);
    deliver(std::nullopt);
    collect();
}

SceneFeed::~SceneFeed() = default;

void SceneFeed::setScene(ScenePtr scene)
{
    m_waiting = std::move(scene);
    collect();
}

void SceneFeed::collect()
{
    m_queue->collect();
    if (m_waiting && !m_queue->isFull()) {
        BankEdit edit;
        compare(*std::exchange(m_waiting, nullptr), edit);
        send(std::move(edit));
    }
}

void SceneFeed::compare(const Scene &scene, BankEdit &edit)
{
    compareListener(scene.listener, edit);
    const Scene before = std::exchange(m_sent, scene);
    // A fade out goes by the scene's length, which any edit can change.
    if (scene.master != before.master || scene.durationSeconds != before.durationSeconds ||
        (scene.master.fadeOutSeconds > 0 && scene.durationSeconds == 0)) {
        edit.level = SceneLevel::of(scene);
    }
    const bool wasSolo = m_soloCount > 0;
    std::vector<SourcePtr> arrivals;
    std::unordered_set<std::uint32_t> departures;
    scene.sources.forEachUnshared(before.sources, [&](std::size_t index) {
        if (index < before.sources.size()) {
            departures.insert(before.sources[index].id);
            m_soloCount -= before.sources[index].solo ? 1 : 0;
        }
        if (index < scene.sources.size()) {
            m_soloCount += arrivals.emplace_back(scene.sources.share(index))->solo ? 1 : 0;
        }
    });
    for (const SourcePtr &source : arrivals) {
        departures.erase(source->id);
    }
    for (const std::uint32_t id : departures) {
        removeSeats(id, 0, m_entries.extract(id).mapped()->voiceCount, edit);
    }

    const bool reseeded = scene.seed != before.seed;
    if (reseeded) {
        edit.seed = scene.seed;
    }
    if (reseeded || wasSolo != (m_soloCount > 0)) {
        arrivals.clear();
        for (std::size_t index = 0; index < scene.sources.size(); ++index) {
            arrivals.push_back(scene.sources.share(index));
        }
    }
    for (SourcePtr &source : arrivals) {
        std::unique_ptr<Entry> &entry = m_entries[source->id];
        if (!entry) {
            entry = std::make_unique<Entry>();
            entry->source = source;
        }
        update(*entry, std::move(source), edit);
    }
}

void SceneFeed::compareListener(const Listener &listener, BankEdit &edit)
{
    for (const Field<Listener> &field : kListenerFields) {
        const Curve &curve = listener.*field.curve;
        if (curve == m_sent.listener.*field.curve) {
            continue;
        }
        m_listener.*field.curve = curve;
        if (curve.isConstant()) {
            edit.numbers.push_back({.ofListener = field.curve, .value = curve.valueAt(0)});
        } else {
            edit.listener.emplace();
        }
    }
    if (edit.listener) {
        edit.listener = m_listener;
    }
}

void SceneFeed::update(Entry &entry, SourcePtr source, BankEdit &edit)
{
    const SourcePtr before = std::exchange(entry.source, std::move(source));
    const std::size_t earlierNumbers = edit.numbers.size();
    const bool hasVoice = entry.voiceCount > 0;
    bool keepsVoice = !edit.seed && hasVoice == entry.source->isHeard(m_soloCount > 0);
    if (before != entry.source) {
        // The new source with its old numbers. If that is the old source, the numbers are all that has changed.
        Source rest = *entry.source;
        const auto compareField = [&](Curve Source::*member) {
            if (const Curve &curve = (*entry.source).*member; curve != (*before).*member) {
                entry.dropOverride(member);
                keepsVoice =
                    keepsVoice && hasVoice && curve.isConstant() && takesLive(*entry.voiced, member, curve.valueAt(0));
                edit.numbers.push_back({.id = rest.id, .ofSource = member, .value = curve.valueAt(0)});
                rest.*member = (*before).*member;
            }
        };
        std::ranges::for_each(kSourceFields, compareField, &Field<Source>::curve);
        std::ranges::for_each(kControlMembers, compareField);
        if (rest.sound != before->sound) {
            std::ranges::for_each(kControlMembers, [&](Curve Source::*member) { entry.dropOverride(member); });
        }
        keepsVoice = keepsVoice && rest == *before;
    }
    if (!keepsVoice) {
        edit.numbers.resize(earlierNumbers);
        revoice(entry, edit);
    }
}

void SceneFeed::revoice(Entry &entry, BankEdit &edit)
{
    entry.voiced = entry.source->isHeard(m_soloCount > 0) ? entry.source : nullptr;
    if (entry.voiced && !entry.overrides.empty()) {
        const std::shared_ptr<Source> changed = std::make_shared<Source>(*entry.source);
        for (const NumberEdit &number : entry.overrides) {
            (*changed).*number.ofSource = number.value;
        }
        entry.voiced = changed;
    }
    const std::size_t earlierCount = std::exchange(entry.voiceCount, entry.voiced ? overlapOf(*entry.voiced) : 0);
    removeSeats(entry.source->id, entry.voiceCount, earlierCount, edit);
    for (std::size_t seat = 0; seat < entry.voiceCount; ++seat) {
        (seat < earlierCount ? edit.replacements : edit.additions)
            .push_back(makeVoice(entry.voiced, m_sent.seed, seat, entry.slip));
    }
}

void SceneFeed::send(BankEdit edit)
{
    const bool onlyNumbers = edit.removals.empty() && edit.replacements.empty() && edit.additions.empty() &&
                             !edit.listener && !edit.level && !edit.seed;
    if (onlyNumbers && edit.numbers.size() <= 1) {
        for (const NumberEdit &number : edit.numbers) {
            m_queue->send(number);
        }
        return;
    }
    const auto idOf = [](const Voice &voice) { return voice.bankId(); };
    if (!std::ranges::is_sorted(edit.additions, {}, idOf)) {
        std::ranges::sort(edit.additions, {}, idOf);
    }
    m_voiceCount = m_voiceCount + edit.additions.size() - edit.removals.size();
    // A voice splits at most one batch, and every new batch but the last stays at least half full.
    edit.spareBatches.resize(std::min(edit.additions.size(), 2 * m_voiceCount / kBatchSize + 1));
    std::ranges::generate(edit.spareBatches, [] { return std::make_unique<VoiceBatch>(); });
    // No batch is empty, so there are never more of them than voices.
    if (m_voiceCount > m_roomForBatches) {
        m_roomForBatches = 2 * m_voiceCount;
        edit.room.reserve(m_roomForBatches);
    }
    m_queue->send(std::make_unique<BankEdit>(std::move(edit)));
}

bool SceneFeed::set(std::uint32_t id, std::string_view field, double value)
{
    collect();
    if (!std::isfinite(value) || m_queue->isFull()) {
        return false;
    }
    if (id == kListenerId) {
        const auto *const row = std::ranges::find(kListenerFields, field, &Field<Listener>::id);
        if (row == kListenerFields.end()) {
            return false;
        }
        value = std::clamp(value, row->minimum, row->maximum);
        (m_listener.*row->curve).setConstant(value);
        m_queue->send(NumberEdit{.ofListener = row->curve, .value = value});
        return true;
    }
    const Field<Source> *const row = m_entries.contains(id) ? m_entries.at(id)->source->fieldNamed(field) : nullptr;
    if (row == nullptr) {
        return false;
    }
    Entry &entry = *m_entries.at(id);
    const NumberEdit number{.id = id, .ofSource = row->curve, .value = std::clamp(value, row->minimum, row->maximum)};
    entry.dropOverride(row->curve);
    entry.overrides.push_back(number);
    if (entry.voiceCount > 0 && takesLive(*entry.voiced, row->curve, number.value)) {
        m_queue->send(number);
    } else {
        BankEdit edit;
        revoice(entry, edit);
        send(std::move(edit));
    }
    return true;
}

double SceneFeed::slipSeconds(std::uint32_t id) const noexcept
{
    const auto found = m_entries.find(id);
    return found == m_entries.end() ? 0 : found->second->slip->load(std::memory_order_relaxed);
}

void SceneFeed::deliver(std::optional<double> sceneSeconds) noexcept
{
    m_queue->deliver(*m_voices, sceneSeconds);
}

} // namespace sough
