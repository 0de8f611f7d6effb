#pragma once

#include "core/render/voices/VoiceBank.h"

namespace sough {

/// A new value for a field of one source or, with `ofListener`, of the listener.
struct NumberEdit {
    std::uint32_t id = 0;
    Curve Source::*ofSource = nullptr;
    Curve Listener::*ofListener = nullptr;
    double value = 0;
};

/// Changes that are heard together, with all the memory that they need. What they replace comes back in it.
struct BankEdit {
    struct Removal {
        VoiceId id;
        Voice voice = {};
        std::unique_ptr<VoiceBatch> batch = nullptr;
    };

    std::vector<NumberEdit> numbers;
    std::vector<Removal> removals;
    std::vector<Voice> replacements;
    std::vector<Voice> additions;
    VoiceBank::Batches spareBatches;
    /// If it has any capacity, it becomes the bank's list.
    VoiceBank::Batches room;
    std::optional<Listener> listener;
    std::optional<SceneLevel> level;
    std::optional<std::uint64_t> seed;
};

/// Carries edits in order from one control thread to the audio thread. Neither side ever waits for the other.
class EditQueue {
public:
    /// Control thread.
    bool isFull() const noexcept { return m_sent - m_freed == kCapacity; }
    /// It must not be full.
    void send(const NumberEdit &number) noexcept;
    void send(std::unique_ptr<BankEdit> edit) noexcept;
    /// Frees what has been delivered, which makes room.
    void collect() noexcept;

    /// Audio thread. `sceneSeconds` is as for Voice::set().
    void deliver(VoiceBank &voices, std::optional<double> sceneSeconds) noexcept;

private:
    /// Each callback empties it.
    static constexpr std::size_t kCapacity = 1024;

    struct Message {
        NumberEdit number;
        std::unique_ptr<BankEdit> edit;
    };

    std::array<Message, kCapacity> m_messages;
    std::size_t m_freed = 0;
    std::atomic<std::size_t> m_sent = 0;
    std::atomic<std::size_t> m_delivered = 0;
};

} // namespace sough
