#!/usr/bin/env bash
# run.sh BUILD_FOLDER SECONDS [PARSER...]: fuzzes each parser for that long, starting from the fixtures.
# Mend what it finds, and keep the input as tests/fuzz/inputs/NAME.PARSER, which the tests replay.
set -euo pipefail
shopt -s nullglob
tests=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder=$1 seconds=$2
shift 2
(($#)) || set -- table scene sound record wav words

for parser in "$@"; do
  corpus=$folder/corpus/$parser
  mkdir -p "$corpus"
  seeds=() options=()
  case $parser in
  table) seeds=("$tests"/fixtures/*/*.csv) ;;
  scene) seeds=("$tests"/fixtures/*/*.sough) ;;
  sound) seeds=("$tests"/fixtures/*/*.soughsound) ;;
  # Its runs are slow, so inputs that grew by degrees would never hold a whole change.
  record) options=(-len_control=0 -max_len=41) ;;
  esac
  for seed in "${seeds[@]}" "$tests"/fuzz/inputs/*."$parser"; do
    cp "$seed" "$corpus"
  done
  SOUGH_PARSER=$parser "$folder/bin/sough_fuzzer" "$corpus" -max_total_time="$seconds" -timeout=20 \
    -artifact_prefix="$folder/$parser-" -print_final_stats=1 "${options[@]}"
done
