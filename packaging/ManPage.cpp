#include "packaging/Describe.h"

namespace sough {
namespace {

/// A line of roff that shows `text` as it is. The empty glyph keeps a first dot or quote from being a request.
std::string line(const std::string &text)
{
    std::string roff = "\\&";
    for (const char letter : text) {
        switch (letter) {
        case '\\':
            roff += "\\e";
            break;
        case '-':
            roff += "\\-";
            break;
        case '`':
            roff += "\\(ga";
            break;
        case '\n':
            roff += "\n.br\n\\&";
            break;
        default:
            roff += letter;
        }
    }
    return roff + '\n';
}

std::string withValue(const OptionSpec &option, const std::string &names)
{
    return names + (option.placeholder.empty() ? "" : " ") + option.placeholder + (option.repeats ? "..." : "");
}

std::string entry(const OptionSpec &option)
{
    std::string names = option.names;
    for (std::size_t comma = names.find(','); comma != std::string::npos; comma = names.find(',', comma + 1)) {
        names.insert(comma + 1, 1, ' ');
    }
    std::string help = option.help;
    if (!option.needs.empty()) {
        help += "\nNeeds " + option.needs;
    }
    if (!option.excludes.empty()) {
        help += "\nNot with " + option.excludes;
    }
    return ".TP\n.B " + line(withValue(option, names)) + line(help);
}

std::string section(const CommandSpec &command)
{
    std::string places;
    std::string required;
    std::string entries;
    for (const OptionSpec &option : command.options) {
        if (option.isPositional() || option.required) {
            (option.isPositional() ? places : required) +=
                " " + withValue(option, option.names.substr(0, option.names.find(',')));
        }
        entries += entry(option);
    }
    std::string roff =
        ".SS " + command.name + "\n.B " + line("sough " + command.name + places + required + " [OPTIONS]") + ".PP\n" +
        line(command.summary + (command.alias.empty() ? "." : ". " + command.alias + " works too.")) + entries;
    if (!command.note.empty()) {
        roff += ".PP\n" + line(command.note);
    }
    if (!command.example.empty()) {
        roff += ".PP\nExample:\n.B " + line(command.example);
    }
    return roff;
}

} // namespace

std::string manPage(const std::vector<CommandSpec> &commands)
{
    std::string roff =
        std::string(".TH SOUGH 1 \"\" \"Sough " SOUGH_VERSION "\"\n.ad l\n.SH NAME\nsough \\- ") + kProgramSummary + R"(
.SH SYNOPSIS
.B sough
.RI [ FILE ...]
.br
.B sough
.IR COMMAND " [" OPTIONS ]
.SH DESCRIPTION
With no command Sough opens its window, on any scenes, sounds or recordings that are given.
The commands need no display.
.TP
.B \-h, \-\-help
Describes the program, or the command before it.
.TP
.B \-\-version
Gives the version.
.SH COMMANDS
)";
    for (const CommandSpec &command : commands) {
        roff += section(command);
    }
    return roff + ".SH EXIT STATUS\n" + kExitStatuses + R"(.
.SH SEE ALSO
The manual is in
.IR share/doc/sough ,
under the prefix that Sough is installed in.
)";
}

} // namespace sough
