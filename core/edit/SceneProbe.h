#pragma once

#include "core/edit/Sources.h"

#include <unordered_map>

namespace sough {

class VoiceBank;

/// What a source is doing at one time.
struct Reading {
    /// Where it is in its sound.
    double soundSeconds = 0;
    /// At the listener.
    double levelDb = kSilenceDb;
};
/// A source that is not sounding has none.
using Readings = std::unordered_map<SourceId, Reading>;

/// Reads meters and playheads from the envelopes, as the renderer would. The pooled engine has no samples of any one
/// source to measure, and this way the audio thread pays nothing.
class SceneProbe {
public:
    explicit SceneProbe(ScenePtr scene);
    ~SceneProbe();

    Readings read(double seconds);

private:
    std::unique_ptr<VoiceBank> m_voices;
};

} // namespace sough
