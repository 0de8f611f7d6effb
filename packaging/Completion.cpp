#include "core/base/Text.h"
#include "packaging/Describe.h"

#include <algorithm>

namespace sough {
namespace {

std::string wordsOf(const std::vector<std::string> &words)
{
    return joined(std::vector<std::string_view>(words.begin(), words.end()), " ");
}

std::string withCommasAs(char separator, std::string names)
{
    std::ranges::replace(names, ',', separator);
    return names;
}

/// Its branch of the script's `case`.
std::string branch(const CommandSpec &command)
{
    std::string options = "--help";
    std::string inputs;
    std::string values;
    for (const OptionSpec &option : command.options) {
        if (option.isPositional()) {
            inputs = wordsOf(option.choices);
            continue;
        }
        options += " " + withCommasAs(' ', option.names);
        if (!option.choices.empty()) {
            values += "        " + withCommasAs('|', option.names) + ") choices='" + wordsOf(option.choices) + "' ;;\n";
        }
    }
    return "    " + command.name + (command.alias.empty() ? "" : "|" + command.alias) + ")\n      options='" + options +
           "'\n      inputs='" + inputs + "'\n      case $prev in\n" + values + "      esac ;;\n";
}

} // namespace

std::string bashCompletion(const std::vector<CommandSpec> &commands)
{
    std::vector<std::string> names;
    std::string branches;
    for (const CommandSpec &command : commands) {
        names.push_back(command.name);
        branches += branch(command);
    }
    return R"(# Bash completion for sough. Where it offers nothing, the shell offers files.
_sough() {
  local cur prev words cword options='--help --version' inputs= choices=
  _init_completion -n : || return
  if ((cword == 1)); then
    choices=')" +
           wordsOf(names) + R"('
  else case ${words[1]} in
)" + branches +
           R"(  esac fi
  if [[ $cur == -* ]]; then
    choices=$options
  elif [[ -z $choices && $cur == p* ]]; then
    choices=$inputs
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
  __ltrim_colon_completions "$cur"
} && complete -o default -F _sough sough
)";
}

} // namespace sough
