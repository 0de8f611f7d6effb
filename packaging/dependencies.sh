# For build.sh: what each job needs on each kind of system, and how it is installed.
# With apt, a name that starts with ? is wanted only where it exists and would push nothing out.

is_installed() {
  dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# JACK 1 and JACK 2 exclude each other, and apt would pick JACK 1's headers.
jack_package() {
  if is_installed libjack0; then echo "$1"; else echo "$2"; fi
}

# packages_for MANAGER JOB
packages_for() {
  case $1:$2 in
  apt:build)
    echo g++ cmake ninja-build ccache pkg-config qt6-base-dev qt6-svg-dev libqt6svg6 ?qt6-svg-plugins fonts-dejavu-core \
      "$(jack_package libjack-dev libjack-jackd2-dev)" librtaudio-dev libpulse-dev libfftw3-dev libsndfile1-dev \
      libsoxr-dev libebur128-dev libmysofa-dev libhwy-dev libeigen3-dev nlohmann-json3-dev libcli11-dev zlib1g-dev
    ;;
  apt:test)
    echo ffmpeg pulseaudio-utils "?$(jack_package jackd1 jackd2)" xvfb xdotool locales \
      python3-numpy python3-scipy python3-soundfile
    # It would take the desktop's sound over from PipeWire. The tests that need it skip.
    is_installed pipewire-pulse || echo ?pulseaudio
    ;;
  apt:bench) echo libbenchmark-dev libopenal-dev time ;;
  apt:deb) echo dpkg-dev file lintian appstream desktop-file-utils shared-mime-info man-db bash-completion ;;
  apt:clang) echo clang-22 clang-format-22 clang-tidy-22 libclang-rt-22-dev llvm-22 python3 ;;
  apt:bare) echo debootstrap git ;;
  dnf:build)
    echo gcc-c++ cmake ninja-build ccache pkgconf-pkg-config qt6-qtbase-devel qt6-qtsvg-devel dejavu-sans-fonts \
      rtaudio-devel pulseaudio-libs-devel jack-audio-connection-kit-devel fftw-devel libsndfile-devel soxr-devel \
      libebur128-devel libmysofa-devel highway-devel eigen3-devel json-devel cli11-devel zlib-devel
    ;;
  dnf:test) echo ffmpeg-free pulseaudio-utils xorg-x11-server-Xvfb xdotool glibc-locale-source python3-scipy ;;
  dnf:bench) echo google-benchmark-devel openal-soft-devel time ;;
  pacman:build)
    echo gcc cmake ninja ccache pkgconf qt6-base qt6-svg ttf-dejavu rtaudio libpulse jack fftw libsndfile libsoxr \
      libebur128 libmysofa highway eigen nlohmann-json cli11 zlib
    ;;
  pacman:test) echo ffmpeg xorg-server-xvfb xdotool python-scipy python-soundfile ;;
  pacman:bench) echo benchmark openal time ;;
  zypper:build)
    echo gcc-c++ cmake ninja ccache pkgconf-pkg-config qt6-base-devel qt6-svg-devel dejavu-fonts rtaudio-devel \
      libpulse-devel fftw3-devel libsndfile-devel soxr-devel libebur128-devel libmysofa-devel highway-devel \
      libjack-devel eigen3-devel nlohmann_json-devel cli11-devel zlib-devel
    ;;
  zypper:test) echo ffmpeg pulseaudio-utils xorg-x11-server-Xvfb xdotool python3-scipy ;;
  zypper:bench) echo benchmark-devel openal-soft-devel time ;;
  other:build)
    echo "g++ or clang, CMake 3.25, Ninja, pkg-config, Qt 6.4 with SVG, RtAudio, libpulse, JACK, FFTW, libsndfile," \
      "soxr, libebur128, libmysofa, Highway, Eigen, nlohmann/json, CLI11 and zlib"
    ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install=(apt-get install -y -qq --no-install-recommends --no-remove)

# Prints those that are to be installed.
apt_missing() {
  local package missing=() optional=()
  for package in "$@"; do
    if [[ -z $package ]] || is_installed "${package#\?}"; then
      continue
    elif [[ $package == \?* ]]; then
      optional+=("${package#\?}")
    else
      missing+=("$package")
    fi
  done
  for package in "${optional[@]}"; do
    # Before its first update apt knows of no package.
    if ! compgen -G '/var/lib/apt/lists/*Packages*' >/dev/null ||
      { apt-cache show "$package" 2>/dev/null | grep -x "Package: $package" &&
        "${apt_install[@]}" --simulate "${missing[@]}" "$package"; } &>/dev/null; then
      missing+=("$package")
    fi
  done
  echo "${missing[*]}"
}

install_with_apt() {
  local missing
  read -ra missing <<<"$(apt_missing "$@")"
  ((${#missing[@]})) || return 0
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    # What is only wanted does not stop a user who cannot install it.
    [[ $(apt_missing "${@##\?*}") ]] || return 0
    echo "Install these packages as root, then try again: ${missing[*]}"
    exit 1
  fi
  # One source that cannot be reached does not stop the others.
  as_root apt-get update -qq || true
  read -ra missing <<<"$(apt_missing "$@")"
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  as_root env DEBIAN_FRONTEND=noninteractive "${apt_install[@]}" "${missing[@]}" || {
    echo "apt could not install these as they are, and nothing has been removed: ${missing[*]}"
    exit 1
  }
}

# name_missing INSTALL_COMMAND QUERY PACKAGE...
name_missing() {
  local package missing=()
  for package in "${@:3}"; do
    $2 "$package" &>/dev/null || missing+=("$package")
  done
  ((${#missing[@]} == 0)) || echo "If the build fails, install what it needs with: sudo $1 ${missing[*]}"
}

# need JOB...
need() {
  local manager=other candidate job packages
  for candidate in zypper pacman dnf; do
    ! command -v $candidate >/dev/null || manager=$candidate
  done
  ! { command -v apt-get && is_installed apt; } >/dev/null || manager=apt
  read -rd '' -a packages < <(set -f && for job in "$@"; do packages_for $manager "$job"; done) || true
  case $manager in
  apt) install_with_apt "${packages[@]}" ;;
  dnf | zypper) name_missing "$manager install" 'rpm -q --whatprovides' "${packages[@]}" ;;
  pacman) name_missing 'pacman -S --needed' 'pacman -T' "${packages[@]}" ;;
  other) echo "Nothing is installed for you on this system. Sough needs ${packages[*]}." ;;
  esac >&2
}
