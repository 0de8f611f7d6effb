#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "core/render/Preparation.h"

#include <thread>

namespace sough {
namespace {

void waitWhile(Player &player, const std::function<bool()> &busy)
{
    while (busy()) {
        if (const std::optional<std::string> failure = player.poll()) {
            throw Error(*failure);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

/// Lets the fade and the device's queue play out.
void drain(Player &player, unsigned bufferFrames)
{
    const Transport &transport = player.transport();
    const std::int64_t drained =
        transport.framesProcessed() + transport.setup().settings.rateHz / 10 + std::int64_t{4} * bufferFrames;
    waitWhile(player, [&] { return transport.framesProcessed() < drained; });
}

void playThrough(const ScenePtr &scene, const PlayCommand &command)
{
    const double from = command.startSeconds;
    const double until = command.durationSeconds > 0 ? from + command.durationSeconds : scene->lengthSeconds();
    if (until <= from) {
        throw Error("nothing is left of it to play");
    }
    Preparation preparation(*scene);
    preparation.start(consoleProgress("Preparing"));
    Player player(scene, command.player);
    Transport &transport = player.transport();
    transport.setRange(from, until, false);
    transport.seek(from);
    transport.play();
    const Progress progress = consoleProgress("Playing on " + player.device().name);
    try {
        waitWhile(player, [&] {
            if (const std::string failure = preparation.failure(); !failure.empty()) {
                throw Error(failure);
            }
            progress.report((transport.positionSeconds() - from) / (until - from));
            return transport.isPlaying();
        });
    } catch (const Cancelled &) {
        transport.pause();
        drain(player, command.player.bufferFrames);
        throw;
    }
    drain(player, command.player.bufferFrames);
}

} // namespace

void run(const PlayCommand &command)
{
    const ScenePtr scene = std::make_shared<Scene>(
        loadChoice(command.scene, {.startSeconds = command.startSeconds, .durationSeconds = command.durationSeconds}));
    try {
        playThrough(scene, command);
    } catch (const Error &error) {
        throw Error(command.scene.input, std::string("cannot play: ") + error.what());
    }
}

} // namespace sough
