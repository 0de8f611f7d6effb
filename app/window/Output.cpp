#include "app/window/Output.h"

namespace sough {
namespace {

class DeviceOutput final : public Output {
public:
    DeviceOutput(const ScenePtr &scene, const PlayerSettings &settings) : m_player(scene, settings) {}

    Transport &transport() override { return m_player.transport(); }
    std::string name() const override { return m_player.device().name; }
    std::optional<std::string> poll() override { return m_player.poll(); }
    /// JACK would forget the connections that the user has made.
    bool mayRest() const override { return m_player.device().system != "jack"; }

private:
    Player m_player;
};

} // namespace

std::unique_ptr<Output> openDevice(const ScenePtr &scene, const PlayerSettings &settings)
{
    const std::shared_ptr<Scene> playable = std::make_shared<Scene>(*scene);
    const std::size_t channelCount = scene->layout.channelCount();
    if (channelCount > 2 && channelCount > findDevice(settings.system, settings.device).channelCount) {
        playable->layout = Layout::named("stereo");
    }
    return std::make_unique<DeviceOutput>(playable, settings);
}

} // namespace sough
