#!/usr/bin/env bash
# check.sh PACKAGE BUILD_FOLDER: validates a .deb, unpacks it in a strange place, and runs the program from there.
set -euo pipefail
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
usr="$place/any where/usr"

lintian --allow-root --fail-on error "$1"
dpkg-deb --extract "$1" "$place/any where"
desktop-file-validate "$usr"/share/applications/*.desktop
appstreamcli validate --no-net "$usr"/share/metainfo/*.xml
[[ -z $(man --warnings --local-file "$usr/share/man/man1/sough.1.gz" 2>&1 >/dev/null) ]]
cp -r "$usr/share/mime" "$place"
XDG_DATA_DIRS=$place update-mime-database "$place/mime"
grep -q 'application/x-sough-scene:\*\.sough$' "$place/mime/globs2"

cmake --install "$2" --prefix "$place/installed" >/dev/null
diff <(cd "$usr" && find . | sort) <(cd "$place/installed" && find . | sort)

completed() {
  COMP_LINE="sough $1" bash -c 'source /usr/share/bash-completion/bash_completion; source "$0/share/bash-completion/completions/sough"
    read -ra COMP_WORDS <<<"$COMP_LINE"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMP_POINT=${#COMP_LINE}
    _sough "$0/bin/sough"; echo "${COMPREPLY[*]}"' "$usr"
}
diff <(for line in ren 'render --lay' 'render --engine per' 'analyse --model env' 'play preset:shor'; do completed "$line"; done) \
  <(printf '%s\n' render --layout per-source envelope shore)

# It holds no path into the checkout, so it cannot need one.
if grep -qF "$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/" "$usr/bin/sough"; then
  echo "The program names its source folder" >&2
  exit 1
fi
(cd "$place" && "$usr/bin/sough" render preset:rain --layout binaural --duration 2 -o rain.wav)
QT_QPA_PLATFORM=offscreen SOUGH_PROGRAM="$usr/bin/sough" \
  "$2/tests/window_tests" LiveWindowTest onAFreshProfileSpacePlaysTheDemoScene
