#!/usr/bin/env bash
# Runs a command in a Debian 13 folder that has Python 3.13, QGIS 3.44, Shapely 2 and pyproj 3.7.
# Needs root. The first run builds the folder: a few minutes and 2.5 GB.
set -euo pipefail
root=${TAIFU_DEBIAN13:-${XDG_CACHE_HOME:-$HOME/.cache}/taifu/debian13}
checkout=$(cd "$(dirname "$0")/.." && pwd)

if [ "$(id -u)" != 0 ]; then
  echo "Building and entering the Debian 13 folder needs root: run this with sudo." >&2
  exit 1
fi

if [ ! -e "$root/.ready-3.44" ]; then
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends debootstrap iproute2
  # shellcheck disable=SC2016  # apt expands these itself
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  mkdir -p "$root"
  [ -x "$root/usr/bin/apt-get" ] || debootstrap --variant=minbase trixie "$root" "$mirror"
  echo "deb $mirror trixie-backports main" >"$root/etc/apt/sources.list.d/backports.list"
  # shellcheck disable=SC2016
  unshare -m sh -ec '
    mount -t proc proc "$1/proc"; mount --rbind /dev "$1/dev"
    chroot "$1" apt-get update -qq
    DEBIAN_FRONTEND=noninteractive chroot "$1" apt-get install -y -qq --no-install-recommends \
      -t trixie-backports qgis python3-qgis
    DEBIAN_FRONTEND=noninteractive chroot "$1" apt-get install -y -qq --no-install-recommends \
      python3-shapely python3-pyproj python3-matplotlib python3-venv git \
      xvfb xauth tzdata fonts-liberation fonts-noto-cjk' sh "$root"
  touch "$root/.ready-3.44"
fi

# The checkout keeps its path inside, so arguments mean the same on both sides. The only
# network there is loopback, since QGIS looks up hosts of its own accord.
# shellcheck disable=SC2016
exec unshare -m -n sh -ec '
  root=$1 checkout=$2; shift 2
  ip link set lo up
  mount -t proc proc "$root/proc"; mount --rbind /dev "$root/dev"
  mkdir -p "$root$checkout"; mount --bind "$checkout" "$root$checkout"
  exec chroot "$root" env -C "$checkout" "$@"' sh "$root" "$checkout" "$@"
