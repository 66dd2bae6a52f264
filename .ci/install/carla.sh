#!/usr/bin/env bash
# Installs each official CARLA client in its own environment, TOOLS/carla/<version>.
# The older ones have wheels only for older Pythons, and are left out where none of those is installed.
set -euo pipefail
tools=${1:?usage: carla.sh TOOLS}

find_python() {
  local minor candidate
  for minor in "$@"; do
    for candidate in "${PYENV_ROOT:-$HOME/.pyenv}/versions/$minor".*/bin/python "python$minor"; do
      if "$candidate" -c '' 2>/dev/null; then
        echo "$candidate"
        return
      fi
    done
  done
  return 1
}

install() {
  local version=$1 python
  local home=$tools/carla/$version
  shift
  if "$home/bin/python" -c 'import carla' 2>/dev/null; then
    return
  fi
  rm -rf "$home"
  if ! python=$(find_python "$@"); then
    echo "CARLA $version is left out: it needs one of Python $*" >&2
    return 1
  fi
  "$python" -m venv --without-pip "$home" &&
    "$python" -m pip install --quiet --no-deps --only-binary :all: --disable-pip-version-check \
      --target "$("$home/bin/python" -c 'import site; print(site.getsitepackages()[0])')" "carla==$version" &&
    "$home/bin/python" -c 'import carla' && return
  rm -rf "$home"
  echo "CARLA $version is left out: it did not install or load" >&2
  return 1
}

install 0.9.16 3.11 3.12 3.10
install 0.9.15 3.10 3.9 3.8 || true
install 0.9.14 3.8 || true
install 0.9.13 3.8 || true
