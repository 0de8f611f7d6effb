#!/usr/bin/env bash
# bare-system.sh SUITE [PACKAGE...]: as root, makes a bare Debian with debootstrap, installs the packages there as a user
# might have, and runs the README's two commands on the last commit. Fails if either does, or if a package is removed.
# The system is kept in build/bare, so that a failure can be looked into. If CCACHE_DIR is set, it shares that cache.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
suite=${1:?Usage: bare-system.sh SUITE [PACKAGE...]}
shift
system=$root/build/bare/$(IFS=- && echo "$suite${*:+-$*}")

# With mounts of its own, which go when it ends. JACK keeps a database in /dev/shm that other versions cannot read.
inside() {
  unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"; mount -t tmpfs shm "$0/dev/shm"
    [ -z "${CCACHE_DIR:-}" ] || mount --bind "$CCACHE_DIR" "$0/root/.cache/ccache"
    exec chroot "$0" "$@"' "$system" \
    env -i HOME=/root PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive LANG=C.UTF-8 \
    ${http_proxy:+"http_proxy=$http_proxy"} "$@"
}

installed() {
  inside dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p' | sort
}

rm -rf --one-file-system "$system"
mkdir -p "$system"
debootstrap --variant=minbase "$suite" "$system" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} >&2
# No service starts when it is installed.
printf '#!/bin/sh\nexit 101\n' >"$system/usr/sbin/policy-rc.d"
chmod +x "$system/usr/sbin/policy-rc.d"
echo force-unsafe-io >"$system/etc/dpkg/dpkg.cfg.d/no-sync"
mkdir -p "$system/root/sough" "$system/root/.cache/ccache"
(($# == 0)) || inside apt-get install -y -qq --no-install-recommends "$@" >&2
git -C "$root" archive HEAD | tar -x -C "$system/root/sough"

before=$(installed)
for command in run test; do
  time inside /root/sough/build.sh $command
  after=$(installed)
  if removed=$(comm -23 <(echo "$before") <(echo "$after")) && [[ $removed ]]; then
    echo "./build.sh $command removed" $removed >&2
    exit 1
  fi
  before=$after
done
echo "Both commands passed in $system, and no package was removed."
