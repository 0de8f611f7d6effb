#include "widgets/scene/SceneViewState.h"

namespace sough {

void SceneViewState::setDrawsPath(bool draws)
{
    if (std::exchange(m_drawsPath, draws) != draws) {
        emit drawingChanged();
    }
}

Readings SceneViewState::placesOf(std::span<const Source *const> sources) const
{
    Readings places;
    const std::shared_ptr<Scene> unread = std::make_shared<Scene>();
    for (const Source *const source : sources) {
        if (const Readings::const_iterator reading = readings.find(source->id); reading != readings.end()) {
            places.insert(*reading);
        } else {
            Source &heard = unread->sources.push_back(*source);
            heard.mute = heard.solo = false;
        }
    }
    if (unread->sources.empty()) {
        m_probe.reset();
        return places;
    }
    unread->seed = scene->seed;
    if (!m_probe) {
        m_probe = std::make_unique<SceneProbe>(unread);
    }
    m_probe->setScene(unread);
    places.merge(m_probe->read(seconds));
    return places;
}

} // namespace sough
