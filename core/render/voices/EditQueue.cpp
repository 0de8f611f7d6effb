#include "core/render/voices/EditQueue.h"

namespace sough {
namespace {

void apply(const NumberEdit &number, VoiceBank &voices, std::optional<double> sceneSeconds) noexcept
{
    if (number.ofListener != nullptr) {
        (voices.listener.*number.ofListener).setConstant(number.value);
    } else {
        voices.set(number.id, number.ofSource, number.value, sceneSeconds);
    }
}

void apply(BankEdit &edit, VoiceBank &voices, std::optional<double> sceneSeconds) noexcept
{
    if (edit.listener) {
        std::swap(*edit.listener, voices.listener);
    }
    if (edit.level) {
        std::swap(*edit.level, voices.level);
    }
    voices.seed = edit.seed.value_or(voices.seed);
    if (edit.room.capacity() > 0) {
        voices.moveTo(edit.room);
    }
    for (BankEdit::Removal &removal : edit.removals) {
        voices.remove(removal.id, removal.voice, removal.batch);
    }
    for (Voice &voice : edit.replacements) {
        voices.replace(voice, sceneSeconds);
    }
    for (Voice &voice : edit.additions) {
        voices.insert(voice, edit.spareBatches);
    }
    for (const NumberEdit &number : edit.numbers) {
        apply(number, voices, sceneSeconds);
    }
}

} // namespace

void EditQueue::send(const NumberEdit &number) noexcept
{
    m_messages[m_sent % kCapacity].number = number;
    ++m_sent;
}

void EditQueue::send(std::unique_ptr<BankEdit> edit) noexcept
{
    m_messages[m_sent % kCapacity].edit = std::move(edit);
    ++m_sent;
}

void EditQueue::collect() noexcept
{
    for (const std::size_t delivered = m_delivered; m_freed < delivered; ++m_freed) {
        m_messages[m_freed % kCapacity].edit.reset();
    }
}

void EditQueue::deliver(VoiceBank &voices, std::optional<double> sceneSeconds) noexcept
{
    const std::size_t sent = m_sent;
    for (std::size_t next = m_delivered; next < sent; ++next) {
        if (const Message &message = m_messages[next % kCapacity]; message.edit) {
            apply(*message.edit, voices, sceneSeconds);
        } else {
            apply(message.number, voices, sceneSeconds);
        }
    }
    m_delivered = sent;
}

} // namespace sough
