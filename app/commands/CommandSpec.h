#pragma once

#include <functional>
#include <string>
#include <vector>

// The commands' own description. The parser, the man page and the completion are all made from it.
namespace sough {

constexpr const char *kProgramSummary = "a studio for noisy environmental sound";
constexpr const char *kExitStatuses = "0 done, 1 failed, 2 wrong usage";

struct OptionSpec {
    /// Such as "-o,--output". One without dashes is given by its place, and is required.
    std::string names;
    /// Stands for its value.
    std::string placeholder = {};
    /// Each new line starts an entry of a list.
    std::string help;
    /// Every option takes text and converts it itself, so that all have one kind of message and none minds the locale.
    /// Throws Error if the text will not do.
    std::function<void(const std::string &)> take = {};
    /// In place of `take`, for an option without a value.
    bool *flag = nullptr;
    /// The words that completion offers.
    std::vector<std::string> choices = {};
    bool required = false;
    /// `take` is called for each of several values.
    bool repeats = false;
    /// Each of those needs the option again, so that what follows one can be the input.
    bool takesOneAtATime = false;
    /// The names of earlier options that it cannot go without, and cannot go with.
    std::string needs = {};
    std::string excludes = {};

    bool isPositional() const noexcept { return !names.starts_with('-'); }
};

struct CommandSpec {
    std::string name;
    /// Another spelling, if it has one.
    std::string alias = {};
    std::string summary;
    std::vector<OptionSpec> options = {};
    std::string note = {};
    std::string example = {};
    /// Carries it out with what its options have taken.
    std::function<void()> run = {};
};

/// Each call gives commands whose options have taken nothing yet.
std::vector<CommandSpec> describeCommands();

} // namespace sough
