#!/bin/sh
# Installs the official nuScenes devkit, in a venv of its own because it needs numpy 1. $1 is the tools folder.
set -eu
venv=$1/nuscenes

[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check nuscenes-devkit==1.2.0
