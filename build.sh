#!/usr/bin/env bash
# Installs what is missing, builds Sough, and runs it, its tests, its checks or its benchmarks.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
program=$root/build/release/bin/sough
source "$root/packaging/dependencies.sh"

usage() {
  cat <<END
Usage: ./build.sh [COMMAND]
  (none)        Build build/release/bin/sough
  run [ARGS]    Build, then run it. With no arguments it opens the demo scene
  test [ARGS]   Build, then run the tests. ARGS go to ctest
  bench [ARGS]  Build, then run the benchmarks. ARGS go to Google Benchmark
  package       Make a .deb in build/packages, and check it
  screenshot    Remake the pictures in docs/images
  lint          Check the format, and run clang-tidy with the compiler's warnings as errors
  format        Rewrite the code in the project's format
  sanitize      Run tests under the address, undefined-behaviour, thread and real-time sanitizers
  check         Do test, lint, package and sanitize, in less time than one after another
  bare          Try the README's commands in bare Debian systems, made with debootstrap
  fuzz [SECONDS [PARSER...]]  Fuzz each parser, for ten minutes unless told otherwise
END
}

# build FOLDER TARGET [CMAKE OPTIONS]. It talks on standard error, which leaves standard output to the program.
build() {
  local folder=$root/build/$1 target=$2
  shift 2
  if [[ ! -f $folder/build.ninja ]] || (($#)); then
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING \
      -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" "$@" >&2
  fi
  # The cache takes precompiled headers only when told to, and in its depend mode runs no preprocessor of its own.
  CCACHE_BASEDIR=$root CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1 \
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2
}

run_tests() {
  ctest --test-dir "$root/build/$1" --output-on-failure --parallel "$(nproc)" "${@:2}"
}

# clang_build FOLDER TARGET [CMAKE OPTIONS]
clang_build() {
  build "$@" -DCMAKE_BUILD_TYPE=None -DCMAKE_C_COMPILER=clang-22 -DCMAKE_CXX_COMPILER=clang++-22
}

format() {
  (cd "$root" && find app audio core packaging tests widgets \( -name '*.cpp' -o -name '*.h' \) -print0 | xargs -0 clang-format-22 "$@")
}

package() {
  cpack --config "$root/build/release/CPackConfig.cmake" >&2
  mkdir -p "$root/build/packages"
  for package in "$root"/build/release/package/*.deb; do
    mv "$package" "$root/build/packages"
    "$root/packaging/check.sh" "$root/build/packages/${package##*/}" "$root/build/release" >&2
    echo "$root/build/packages/${package##*/}"
  done
}

test_sanitized() {
  # Qt is not instrumented, so the thread sanitizer cannot see its locks. Fontconfig never frees its caches,
  # libvorbisenc loses a few kilobytes on each surround file, and RtAudio loses its requests to PulseAudio, whose
  # stacks end at pa_xmalloc.
  export TSAN_OPTIONS=halt_on_error=1:ignore_noninstrumented_modules=1 UBSAN_OPTIONS=print_stacktrace=1
  export LSAN_OPTIONS=print_suppressions=0:suppressions=$root/tests/support/leaks.txt
  for sanitizer in address thread; do
    clang_build "$sanitizer" sough_tests -DSOUGH_SANITIZE="$sanitizer"
    run_tests "$sanitizer"
  done
}

realtime_option() {
  echo "-DSOUGH_REALTIME_SANITIZER=$(clang++-22 -print-file-name="libclang_rt.rtsan-$(uname -m).a")"
}

case ${1:-} in
'')
  need build
  build release sough
  ;;
run)
  shift
  need build
  build release sough
  if (($# == 0)) && [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-} ]]; then
    echo "There is no display, so the demo scene goes to a file:"
    exec "$program" render preset:shore -o "$root/build/demo.wav"
  fi
  exec "$program" "$@"
  ;;
test)
  shift
  need build test
  build release all
  run_tests release "$@"
  ;;
bench)
  shift
  need build bench
  build release sough_benchmarks -DSOUGH_BENCHMARKS=ON
  exec "$root/build/release/bin/sough_benchmarks" "$@"
  ;;
screenshot)
  need build
  build release sough_screenshot
  QT_QPA_PLATFORM=offscreen exec "$root/build/release/bin/sough_screenshot" "$root/docs/images"
  ;;
package)
  need build test deb
  build release all
  package
  ;;
lint)
  need build bench clang
  format --dry-run --Werror
  build release all -DSOUGH_BENCHMARKS=ON
  "$root/tests/lint.py" "$root/build/release"
  ;;
sanitize)
  need build test clang
  test_sanitized
  build release realtime_tests "$(realtime_option)"
  run_tests release -R ^realtime/
  ;;
check)
  need build test bench deb clang
  format --dry-run --Werror
  build release all -DSOUGH_BENCHMARKS=ON "$(realtime_option)"
  # It takes the time that the others leave: tests that play in real time mostly wait, and each step ends on one core.
  nice -n 19 "$root/tests/lint.py" "$root/build/release" &>"$root/build/lint.log" &
  lint=$!
  trap 'kill $lint 2>/dev/null || true' EXIT
  run_tests release
  package
  test_sanitized
  trap 'cat "$root/build/lint.log"' EXIT
  wait $lint
  ;;
fuzz)
  need build clang
  clang_build fuzzer sough_fuzzer -DSOUGH_SANITIZE=fuzzer
  exec "$root/tests/fuzz/run.sh" "$root/build/fuzzer" "${2:-600}" "${@:3}"
  ;;
bare)
  need bare
  for system in bookworm trixie 'bookworm jackd1'; do
    as_root "$root/tests/bare-system.sh" $system
  done
  ;;
format)
  need clang
  format -i
  ;;
-h | --help | help)
  usage
  ;;
*)
  usage >&2
  exit 2
  ;;
esac
