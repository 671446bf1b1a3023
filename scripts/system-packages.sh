#!/bin/sh
# Installs what pip cannot, if it is missing: system-packages.sh venv | run | test
set -eu

run="libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
case "$1" in
    venv) debian="python3-venv" brew="python" ;;
    run) debian="$run" brew="pango" ;;
    test)
        debian="$run poppler-utils git openssl chromium fonts-noto-core fonts-noto-cjk"
        debian="$debian libreoffice-calc-nogui libreoffice-writer-nogui"
        brew="pango poppler git openssl chromium libreoffice" ;;
    *) echo "usage: $0 venv | run | test" >&2; exit 2 ;;
esac

if command -v apt-get >/dev/null; then
    missing=""
    for package in $debian; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q "ok installed" ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || exit 0
    echo "Installing$missing"
    [ "$(id -u)" = 0 ] && sudo="" || sudo="sudo"
    $sudo apt-get update -qq
    # shellcheck disable=SC2086
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
elif command -v brew >/dev/null; then
    for package in $brew; do
        brew list "$package" >/dev/null 2>&1 || brew install "$package"
    done
else
    echo "If the next step fails, install your system's equivalent of: $debian" >&2
fi
