#!/usr/bin/env bash
# Installs what is missing, builds Sough, and runs it, its tests, its checks or its benchmarks.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
program=$root/build/release/bin/sough

build_packages=(g++ cmake ninja-build ccache pkg-config qt6-base-dev qt6-svg-dev libqt6svg6 fonts-dejavu-core
  librtaudio-dev libpulse-dev libfftw3-dev libsndfile1-dev libsoxr-dev libebur128-dev libmysofa-dev libhwy-dev
  libeigen3-dev nlohmann-json3-dev libcli11-dev zlib1g-dev)
test_packages=(ffmpeg pulseaudio pulseaudio-utils jackd2 xvfb xdotool locales
  python3-numpy python3-scipy python3-soundfile)
bench_packages=(libbenchmark-dev libopenal-dev time)
deb_packages=(dpkg-dev file lintian appstream desktop-file-utils shared-mime-info man-db bash-completion)
clang_packages=(clang-22 clang-format-22 clang-tidy-22 libclang-rt-22-dev llvm-22)

usage() {
  cat <<END
Usage: ./build.sh [COMMAND]
  (none)        Build build/release/bin/sough
  run [ARGS]    Build, then run it. With no arguments it opens the demo scene
  test [ARGS]   Build, then run the tests. ARGS go to ctest
  bench [ARGS]  Build, then run the benchmarks. ARGS go to Google Benchmark
  package       Make a .deb in build/packages, and check it
  screenshot    Remake the pictures in docs/images
  lint          Check the format, run clang-tidy, and compile with warnings as errors
  format        Rewrite the code in the project's format
  sanitize      Run tests under the address, undefined-behaviour, thread and real-time sanitizers
  fuzz [SECONDS [PARSER...]]  Fuzz each parser, for ten minutes unless told otherwise
END
}

need() {
  if ! grep -qsE '^VERSION_CODENAME=bookworm' /etc/os-release; then
    echo "This is not Debian 12, so nothing is installed for you. Sough needs these packages, or their likes: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      echo "Install these packages as root, then try again: ${missing[*]}" >&2
      exit 1
    }
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER TARGET [CMAKE OPTIONS]. It talks on standard error, which leaves standard output to the program.
build() {
  local folder=$root/build/$1 target=$2
  shift 2
  if [[ ! -f $folder/build.ninja ]] || (($#)); then
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING \
      -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" "$@" >&2
  fi
  CCACHE_BASEDIR=$root cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2
}

run_tests() {
  ctest --test-dir "$root/build/$1" --output-on-failure --parallel "$(nproc)" "${@:2}"
}

# clang_build FOLDER TARGET [CMAKE OPTIONS]
clang_build() {
  build "$@" -DCMAKE_BUILD_TYPE=None -DCMAKE_C_COMPILER=clang-22 -DCMAKE_CXX_COMPILER=clang++-22 -DSOUGH_PRECOMPILE=ON
}

format() {
  (cd "$root" && find app audio core tests widgets \( -name '*.cpp' -o -name '*.h' \) -print0 | xargs -0 clang-format-22 "$@")
}

case ${1:-} in
'')
  need "${build_packages[@]}"
  build release sough
  ;;
run)
  shift
  need "${build_packages[@]}"
  build release sough
  if (($# == 0)) && [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-} ]]; then
    echo "There is no display, so the demo scene goes to a file:"
    exec "$program" render preset:shore -o "$root/build/demo.wav"
  fi
  exec "$program" "$@"
  ;;
test)
  shift
  need "${build_packages[@]}" "${test_packages[@]}"
  build release all
  run_tests release "$@"
  ;;
bench)
  shift
  need "${build_packages[@]}" "${bench_packages[@]}"
  build release sough_benchmarks -DSOUGH_BENCHMARKS=ON
  exec "$root/build/release/bin/sough_benchmarks" "$@"
  ;;
screenshot)
  need "${build_packages[@]}"
  build release sough_screenshot
  QT_QPA_PLATFORM=offscreen exec "$root/build/release/bin/sough_screenshot" "$root/docs/images"
  ;;
package)
  need "${build_packages[@]}" "${test_packages[@]}" "${deb_packages[@]}"
  build release all
  cpack --config "$root/build/release/CPackConfig.cmake" >&2
  mkdir -p "$root/build/packages"
  for package in "$root"/build/release/package/*.deb; do
    mv "$package" "$root/build/packages"
    "$root/packaging/check.sh" "$root/build/packages/${package##*/}" "$root/build/release" >&2
    echo "$root/build/packages/${package##*/}"
  done
  ;;
lint)
  need "${build_packages[@]}" "${bench_packages[@]}" "${clang_packages[@]}"
  format --dry-run --Werror
  clang_build lint all -DSOUGH_STRICT=ON -DSOUGH_BENCHMARKS=ON \
    -DCMAKE_CXX_CLANG_TIDY='clang-tidy-22;--quiet;--extra-arg=-w'
  ;;
sanitize)
  need "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}"
  # Qt is not instrumented, so the thread sanitizer cannot see its locks. Fontconfig never frees its caches,
  # and libvorbisenc loses a few kilobytes on each surround file.
  export TSAN_OPTIONS=halt_on_error=1:ignore_noninstrumented_modules=1 UBSAN_OPTIONS=print_stacktrace=1
  export LSAN_OPTIONS=suppressions=$root/tests/support/leaks.txt
  for sanitizer in address thread realtime; do
    clang_build "$sanitizer" sough_tests -DSOUGH_SANITIZE="$sanitizer"
    run_tests "$sanitizer"
  done
  ;;
fuzz)
  need "${build_packages[@]}" "${clang_packages[@]}"
  clang_build fuzzer sough_fuzzer -DSOUGH_SANITIZE=fuzzer
  exec "$root/tests/fuzz/run.sh" "$root/build/fuzzer" "${2:-600}" "${@:3}"
  ;;
format)
  need "${clang_packages[@]}"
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
