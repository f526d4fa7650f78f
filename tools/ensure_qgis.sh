#!/usr/bin/env bash
# Makes sure that the tests have a real QGIS: installs it on Debian, and explains elsewhere.
set -euo pipefail
packages=(qgis python3-qgis python3-shapely python3-pyproj python3-matplotlib xvfb xauth tzdata
  fonts-liberation fonts-noto-cjk)

if [ -n "${TAIFU_QGIS:-}" ]; then
  command -v "$TAIFU_QGIS" >/dev/null && command -v xvfb-run >/dev/null && exit 0
  echo "TAIFU_QGIS is $TAIFU_QGIS, but that program or xvfb-run cannot be found." >&2
  exit 1
fi

if [ ! -e /etc/debian_version ]; then
  command -v qgis >/dev/null && command -v xvfb-run >/dev/null && exit 0
  cat >&2 <<'TEXT'
QGIS is missing. Install QGIS 3.22 or later with its Python bindings, Shapely, pyproj, Matplotlib
and xvfb-run, and point at it:  TAIFU_QGIS=/path/to/qgis make test
The QGIS tests need X11 (on Windows, WSL). Everything else runs with:  make lint test-core
TEXT
  exit 1
fi

missing=()
for package in "${packages[@]}"; do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
    missing+=("$package")
done
[ ${#missing[@]} = 0 ] && exit 0

echo "QGIS or what its tests need is missing. Installing: ${missing[*]}"
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq || echo "Some package lists could not be updated; going on."
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
