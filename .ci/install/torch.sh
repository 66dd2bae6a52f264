#!/bin/sh
# Installs the PyTorch that the shipped network is checked against, for /usr/bin/python3.
# Debian's build has no CUDA, which makes it 150 MB where the wheel and its dependencies are several GB.
set -eu
if ! /usr/bin/python3 -c 'import torch' 2>/dev/null; then
  sudo=
  [ "$(id -u)" -eq 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends python3-torch
fi
