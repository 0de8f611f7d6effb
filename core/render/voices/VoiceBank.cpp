#include "core/render/voices/VoiceBank.h"

namespace sough {

void VoiceBank::append(Voice voice)
{
    if (m_batches.empty() || m_batches.back()->size() == kBatchSize) {
        m_batches.push_back(std::make_unique<VoiceBatch>());
    }
    m_cost += voice.cost;
    ++m_size;
    m_batches.back()->insert(m_batches.back()->size(), voice);
    m_batches.back()->relist();
}

VoiceBank::Batches::iterator VoiceBank::batchFor(VoiceId id) noexcept
{
    return std::ranges::upper_bound(m_batches.begin() + 1, m_batches.end(), id, {}, &VoiceBatch::firstId) - 1;
}

void VoiceBank::set(std::uint32_t id, Curve Source::*field, double value, std::optional<double> sceneSeconds) noexcept
{
    for (VoiceId each{.source = id}; !m_batches.empty(); ++each.seat) {
        VoiceBatch &batch = **batchFor(each);
        const std::size_t index = batch.placeFor(each);
        if (index == batch.size() || batch.voices()[index].bankId() != each) {
            return;
        }
        batch.voices()[index].set(field, value, sceneSeconds);
        batch.touch(index);
    }
}

void VoiceBank::replace(Voice &voice, std::optional<double> sceneSeconds) noexcept
{
    VoiceBatch &batch = **batchFor(voice.bankId());
    Voice &earlier = batch.voices()[batch.placeFor(voice.bankId())];
    if (sceneSeconds) {
        voice.continueFrom(earlier, *sceneSeconds);
    } else {
        voice.reset();
    }
    m_cost = m_cost + voice.cost - earlier.cost;
    std::swap(voice, earlier);
    batch.relist();
}

void VoiceBank::insert(Voice &voice, Batches &spare) noexcept
{
    const auto addBatch = [&](Batches::iterator before) {
        const Batches::iterator added = m_batches.insert(before, std::move(spare.back()));
        spare.pop_back();
        return added;
    };
    Batches::iterator found = m_batches.empty() ? addBatch(m_batches.end()) : batchFor(voice.bankId());
    if (VoiceBatch &full = **found; full.size() == kBatchSize) {
        // New sources come last, and leave full batches behind them. Elsewhere a batch is cut in half.
        const std::size_t place = full.placeFor(voice.bankId());
        const std::size_t kept = place == kBatchSize && found + 1 == m_batches.end() ? kBatchSize : kBatchSize / 2;
        found = addBatch(found + 1);
        full.moveTail(kept, **found);
        full.relist();
        (*found)->relist();
        found -= place < kept ? 1 : 0;
    }
    voice.reset();
    m_cost += voice.cost;
    ++m_size;
    (*found)->insert((*found)->placeFor(voice.bankId()), voice);
    (*found)->relist();
}

void VoiceBank::remove(VoiceId id, Voice &empty, std::unique_ptr<VoiceBatch> &spent) noexcept
{
    const Batches::iterator found = batchFor(id);
    (*found)->remove((*found)->placeFor(id), empty);
    (*found)->relist();
    m_cost -= empty.cost;
    --m_size;
    if ((*found)->size() == 0) {
        spent.swap(*found);
        m_batches.erase(found);
    }
}

void VoiceBank::moveTo(Batches &room) noexcept
{
    std::ranges::move(m_batches, std::back_inserter(room));
    m_batches.swap(room);
}

void VoiceBank::reset() noexcept
{
    for (const std::unique_ptr<VoiceBatch> &batch : m_batches) {
        std::ranges::for_each(batch->voices(), &Voice::reset);
    }
}

} // namespace sough
