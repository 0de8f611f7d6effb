#pragma once

#include "core/scene/Scene.h"

#include <unordered_map>

namespace sough {

struct BankEdit;
class EditQueue;
class VoiceBank;

/// Keeps a renderer's voices in step with a scene that changes as it plays. Voices outlive edits: a number goes over
/// as one wait-free message, and any other change to a source hands over that one voice.
/// One control thread makes every call but deliver().
class SceneFeed {
public:
    /// The id that stands for the listener in set().
    static constexpr std::uint32_t kListenerId = 0;

    explicit SceneFeed(const ScenePtr &scene);
    ~SceneFeed();

    /// Sends what differs from the last one. The cost goes with the number of sources that the two do not share.
    void setScene(ScenePtr scene);
    /// Overrides a field, named as for Source::fieldNamed(), until a scene changes that field. The value is held to the
    /// field's range. False if there is no such source or field, the value is not finite, or the audio thread is not
    /// keeping up. It allocates only the first time for a field, or if the voice cannot take it live.
    bool set(std::uint32_t id, std::string_view field, double value);
    /// Frees what the audio thread has done with, and sends a scene that there was no room for.
    void collect();
    /// How far live changes of stretch have moved a source's playhead from where the scene alone would put it.
    double slipSeconds(std::uint32_t id) const noexcept;

    /// For the renderer. `sceneSeconds` is the time that playback has got to, if it is running.
    const std::shared_ptr<VoiceBank> &voices() const noexcept { return m_voices; }
    void deliver(std::optional<double> sceneSeconds) noexcept;

private:
    struct Entry;

    void compare(const Scene &scene, BankEdit &edit);
    void compareListener(const Listener &listener, BankEdit &edit);
    void update(Entry &entry, std::shared_ptr<const Source> source, BankEdit &edit);
    void revoice(Entry &entry, BankEdit &edit);
    void send(BankEdit edit);

    std::shared_ptr<VoiceBank> m_voices;
    std::unique_ptr<EditQueue> m_queue;
    /// What the audio thread has, once it has taken all that was sent.
    Scene m_sent;
    std::unordered_map<std::uint32_t, std::unique_ptr<Entry>> m_entries;
    /// With what set() has changed.
    Listener m_listener;
    std::size_t m_soloCount = 0;
    std::size_t m_voiceCount = 0;
    std::size_t m_roomForBatches = 0;
    ScenePtr m_waiting;
};

} // namespace sough
