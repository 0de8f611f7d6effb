#include "app/commands/CommandLine.h"

#include "app/commands/CommandSpec.h"
#include "app/commands/Console.h"
#include "app/commands/UsageError.h"
#include "core/base/Signals.h"
#include "core/base/Text.h"

// These are slow to compile, so no other file includes them.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <array>
#include <iostream>

namespace sough {
namespace {

CLI::Option *addValued(CLI::App &app, const OptionSpec &spec)
{
    const std::function<void(const std::string &)> take = [&spec](const std::string &text) {
        try {
            spec.take(text);
        } catch (const Error &error) {
            throw UsageError(spec.names.substr(0, spec.names.find(',')) + ": " + error.what());
        }
    };
    if (!spec.repeats) {
        return app.add_option_function<std::string>(spec.names, take, spec.help);
    }
    return app
        .add_option_function<std::vector<std::string>>(
            spec.names, [take](const std::vector<std::string> &texts) { std::ranges::for_each(texts, take); },
            spec.help)
        ->allow_extra_args(!spec.takesOneAtATime);
}

/// `command` must outlive the program.
void addCommand(CLI::App &program, const CommandSpec &command)
{
    CLI::App &app = *program.add_subcommand(command.name, command.summary);
    if (!command.alias.empty()) {
        app.alias(command.alias);
    }
    for (const OptionSpec &spec : command.options) {
        CLI::Option *const option = spec.flag != nullptr ? app.add_flag(spec.names, *spec.flag, spec.help)
                                                         : addValued(app, spec)->type_name(spec.placeholder);
        option->required(spec.required || spec.isPositional());
        if (!spec.needs.empty()) {
            option->needs(app.get_option(spec.needs));
        }
        if (!spec.excludes.empty()) {
            option->excludes(app.get_option(spec.excludes));
        }
    }
    if (!command.example.empty()) {
        app.footer(command.note + (command.note.empty() ? "" : "\n") + "Example: " + command.example);
    }
    app.callback(command.run);
}

bool hasDisplay()
{
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char *name) {
        const char *const value = std::getenv(name);
        return value != nullptr && *value != '\0';
    });
}

/// A bare word that names no file is more likely a mistyped command.
void checkWindowInputs(const std::vector<std::string> &inputs, const std::vector<CommandSpec> &commands)
{
    std::vector<std::string_view> names;
    std::ranges::transform(commands, std::back_inserter(names), &CommandSpec::name);
    for (const std::string &input : inputs) {
        std::error_code error;
        if (input.starts_with('-') ||
            (input.find_first_of("./:") == std::string::npos && !std::filesystem::exists(input, error))) {
            throw UsageError(inQuotes(input) + " is neither a command nor a file" + suggestion(input, names));
        }
    }
    if (!hasDisplay()) {
        throw Error("there is no display to open the window on; `sough --help` lists the commands that need none");
    }
}

/// Names the first word that meant nothing.
std::string unexpected(const CLI::App &program)
{
    std::vector<std::string> names;
    for (const CLI::App *const command : program.get_subcommands()) {
        for (const CLI::Option *const option : command->get_options()) {
            names.push_back(option->get_name());
        }
    }
    const std::vector<std::string> words = program.remaining(true);
    const std::string word = words.empty() ? "" : words.front();
    return inQuotes(word) + " was not expected" +
           suggestion(word, std::vector<std::string_view>(names.begin(), names.end()));
}

int parseAndRun(std::vector<std::string> arguments, WindowOpener openWindow)
{
    const std::vector<CommandSpec> commands = describeCommands();
    const auto isFirst = [&](const CommandSpec &command) {
        return arguments[0] == command.name || (!command.alias.empty() && arguments[0] == command.alias);
    };
    if (arguments.empty() || (!arguments[0].starts_with('-') && std::ranges::none_of(commands, isFirst))) {
        checkWindowInputs(arguments, commands);
        return openWindow(arguments);
    }
    CLI::App program(std::string("Sough: ") + kProgramSummary +
                         ".\nWith no command it opens the window, on any files given.",
                     "sough");
    program.set_version_flag("--version", "Sough " SOUGH_VERSION);
    program.footer(std::string("`sough COMMAND --help` tells more. Exit status: ") + kExitStatuses + ".");
    program.require_subcommand(1);
    for (const CommandSpec &command : commands) {
        addCommand(program, command);
    }
    catchSignals();
    try {
        std::ranges::reverse(arguments);
        program.parse(arguments);
    } catch (const CLI::Success &request) {
        return program.exit(request);
    } catch (const CLI::ExtrasError &) {
        throw UsageError(unexpected(program));
    } catch (const CLI::ParseError &error) {
        throw UsageError(error.what());
    }
    clearProgress();
    if (!std::cout.flush()) {
        throw Error("standard output: cannot write to it");
    }
    return 0;
}

} // namespace

int runCommandLine(std::vector<std::string> arguments, WindowOpener openWindow)
{
    try {
        return parseAndRun(std::move(arguments), openWindow);
    } catch (const UsageError &error) {
        printError(std::string(error.what()) + " (see --help)");
        return 2;
    } catch (const Cancelled &) {
        printError("interrupted");
        passOnSignal();
    } catch (const std::bad_alloc &) {
        printError("out of memory");
    } catch (const std::exception &error) {
        printError(error.what());
    }
    return 1;
}

} // namespace sough
