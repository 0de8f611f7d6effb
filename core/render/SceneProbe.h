#pragma once

#include "core/render/SceneFeed.h"

namespace sough {

/// What a source is doing at one time.
struct Reading {
    /// Where it is in its sound.
    double soundSeconds = 0;
    /// At the listener.
    double levelDb = kSilenceDb;
};
/// By id. A source that is not sounding has none.
using Readings = std::unordered_map<std::uint32_t, Reading>;

/// Reads meters and playheads from the envelopes, as the renderer would. The pooled engine has no samples of any one
/// source to measure, and this way the audio thread pays nothing.
class SceneProbe {
public:
    explicit SceneProbe(const ScenePtr &scene) : m_feed(scene) {}

    void setScene(ScenePtr scene) { m_feed.setScene(std::move(scene)); }
    /// With `playing`, the playheads are where its live edits have left them.
    Readings read(double seconds, const SceneFeed *playing = nullptr);

private:
    SceneFeed m_feed;
};

} // namespace sough
