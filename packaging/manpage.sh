#!/usr/bin/env bash
# manpage.sh PROGRAM: prints the man page, made from the program's own help.
set -euo pipefail

# Turns each "  --flag VALUE    Meaning", with the lines that carry it on, into a tagged paragraph.
roff() {
  sed -E -e 's/\\/\\e/g; s/-/\\-/g' -e '/^(Positionals:|Options:|)$/d' \
    -e 's/^(Usage|Example): (.*)/.PP\n\1: \\fB\2\\fR/' \
    -e 's/^ {4,}([a-z]+: )/.br\n\1/; s/^ {4,}/\\\&/' \
    -e 's/^  ([^ ]+( [^ ]+)*) {2,}/.TP\n.B \1\n\\\&/; s/^  /.TP\n.B /'
}

cat <<END
.TH SOUGH 1 "" "$("$1" --version)"
.ad l
.SH NAME
sough \- a studio for noisy environmental sound
.SH SYNOPSIS
.B sough
.RI [ FILE ...]
.br
.B sough
.IR COMMAND " [" OPTIONS ]
.SH DESCRIPTION
With no command Sough opens its window, on any scenes, sounds or recordings that are given.
The commands need no display.
.SH COMMANDS
END
for command in $("$1" --help | sed -nE '/^Subcommands:/,/^$/s/^  ([a-z]+).*/\1/p'); do
  echo ".SS $command"
  "$1" "$command" --help | roff
done
cat <<END
.SH EXIT STATUS
0 done, 1 failed, 2 wrong usage.
.SH SEE ALSO
The manual is in
.IR share/doc/sough ,
under the prefix that Sough is installed in.
END
