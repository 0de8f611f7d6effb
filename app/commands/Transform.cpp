#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "core/io/Files.h"

namespace sough {

void run(TransformCommand command)
{
    command.load.progress = consoleProgress("Analysing");
    command.load.warnings = printWarning;
    command.load.onRead = [&](const std::filesystem::path &input) { requireDistinct(command.output, input); };
    SoundPtr sound = loadSound(command.input, command.load);
    if (!command.mix.empty()) {
        Layers layers = sound->layers();
        for (const auto &[layer, mix] : command.mix) {
            layers.mixOf(layer) = mix;
        }
        sound = naming(command.input, [&] { return sound->withLayers(std::move(layers)); });
    }
    if (!command.morphInput.empty()) {
        command.transformation.morphTo = loadSound(command.morphInput, command.load);
    }
    sound = naming(command.input, [&] { return transformed(*sound, command.transformation); });
    checkInterrupted();
    saveSound(*sound, command.output);
}

} // namespace sough
