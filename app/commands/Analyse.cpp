#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "core/io/Files.h"
#include "core/io/OutputFolder.h"

#include <set>

namespace sough {
namespace {

namespace fs = std::filesystem;

void analyseOne(const std::string &recording, const fs::path &output, const AnalyseCommand &command)
{
    if (kindOf(recording) == InputKind::Scene) {
        throw Error(recording, "it is a scene, not a recording");
    }
    for (const std::string &input : command.recordings) {
        requireDistinct(output, input);
    }
    checkSoundPath(output);
    warnOfUnusedRecipe(recording, command.load.recipe);
    LoadOptions load = command.load;
    load.progress = consoleProgress("Analysing " + recording);
    load.warnings = printWarning;
    const SoundPtr sound = loadSound(recording, load);
    checkInterrupted();
    saveSound(*sound, output);
}

/// Recordings of one name, from different folders or in different formats, get numbers.
std::string freeName(const std::string &title, std::set<std::string> &taken)
{
    std::string name = title;
    for (int number = 2; !taken.insert(name).second; ++number) {
        name = title + "-" + std::to_string(number);
    }
    return name;
}

void checkUsage(const Recipe &recipe)
{
    try {
        checkRecipe(recipe);
    } catch (const Error &error) {
        throw UsageError(error.what());
    }
}

} // namespace

void run(const AnalyseCommand &command)
{
    checkUsage(command.load.recipe);
    const fs::path output = command.output;
    if (command.recordings.size() == 1 && !fs::is_directory(output) && output.has_filename()) {
        analyseOne(command.recordings[0], output, command);
        return;
    }
    if (!fs::is_directory(output) && (extensionOf(output) == ".soughsound" || extensionOf(output) == ".csv")) {
        throw UsageError("with several recordings, the output is a folder");
    }
    const OutputFolder folder(output);
    std::set<std::string> names;
    std::size_t failures = 0;
    for (const std::string &recording : command.recordings) {
        try {
            analyseOne(recording, output / (freeName(titleOf(recording), names) + ".soughsound"), command);
        } catch (const Error &error) {
            if (command.recordings.size() == 1) {
                throw;
            }
            printError(error.what());
            ++failures;
        }
    }
    if (failures > 0) {
        throw Error(std::to_string(failures) + " of " + std::to_string(command.recordings.size()) +
                    " recordings could not be analysed");
    }
}

} // namespace sough
