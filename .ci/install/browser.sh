#!/bin/sh
# Installs Allure's renderers 2 and 3, Playwright and Chromium, which the report tests use. $1 is the tools folder.
set -eu
tools=$1
packages="allure-commandline@2.46.2 playwright-core@1.66.0"

missing=
command -v chromium >/dev/null || missing="$missing chromium"
command -v npm >/dev/null || missing="$missing nodejs npm"
if [ -n "$missing" ]; then
  sudo=
  [ "$(id -u)" -eq 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
fi

mkdir -p "$tools"
for package in $packages; do
  npm ls --prefix "$tools" "$package" >/dev/null 2>&1 ||
    npm install --prefix "$tools" --save-exact --no-audit --no-fund "$package"
done

# In a folder of its own, as both versions name their command allure.
allure3=allure@3.18.0
npm ls --prefix "$tools/allure3" "$allure3" >/dev/null 2>&1 ||
  npm install --prefix "$tools/allure3" --save-exact --no-audit --no-fund "$allure3"
