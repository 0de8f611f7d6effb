# Bash completion for sough. It asks the program for its commands, options and presets, so it never goes stale.
_sough() {
  local cur prev words cword help choices=
  _init_completion -n : || return
  if ((cword == 1)); then
    choices=$("$1" --help | sed -nE '/^Subcommands:/,/^$/s/^  ([a-z]+).*/\1/p')
  elif [[ ${words[1]} != *[./:]* ]] && help=$("$1" "${words[1]}" --help 2>/dev/null) && [[ $cur == -* ]]; then
    choices=$(grep -oE '^  -[^ ]+' <<<"$help" | tr , ' ')
  elif [[ $prev == --layout ]]; then
    choices="mono stereo binaural quad 5.0 5.1 7.1 7.1.4 ring: $(echo ambix{1..7})"
  elif [[ $prev == --model ]]; then
    choices=$(sed -nE 's/^ {10,}([a-z]+): .*/\1/p' <<<"$help")
  elif [[ $prev == --* ]]; then
    choices=$(awk -v flag="$prev" '$1 == flag && $2 ~ /^[a-z0-9|-]+$/ && gsub(/\|/, " ", $2) { print $2 }' <<<"$help")
  fi
  if [[ -z $choices && $cur == p* ]]; then
    choices=$("$1" presets | grep -oE 'preset:[a-z]+')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
  __ltrim_colon_completions "$cur"
} && complete -o default -F _sough sough
