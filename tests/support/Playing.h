#pragma once

#include "core/render/Renderer.h"
#include "core/render/SceneFeed.h"
#include "tests/support/Scenes.h"

namespace sough::test {

/// A scene that is edited as it plays.
struct Playing {
    explicit Playing(const Scene &first)
        : scene(first), feed(std::make_shared<Scene>(first)), renderer(setupFor(first), feed)
    {
    }

    void send() { feed.setScene(std::make_shared<Scene>(scene)); }

    Audio next(double seconds)
    {
        Audio audio{.interleaved = Samples(std::llround(seconds * 48000) * scene.layout.channelCount()),
                    .channelCount = scene.layout.channelCount()};
        renderer.takeEdits();
        renderer.render(audio.interleaved);
        return audio;
    }

    Scene scene;
    SceneFeed feed;
    Renderer renderer;
};

} // namespace sough::test
