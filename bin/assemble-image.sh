#!/bin/sh
# Puts what the container image holds into <target>/app and <target>/site. The Dockerfile and the tests both run it.
set -eu
mkdir -p "${1:?Name the folder to write into.}"
target=$(cd "$1" && pwd)
site=$(cd "${2:-.}" && pwd)
cd "$(dirname "$0")/.."
source=$(pwd)

node bin/checkout.js build
mkdir -p "$target/app" "$target/site"
LOOSELEAF_INSTALLING=1 npm pack --ignore-scripts --loglevel=error --pack-destination "$target" >/dev/null
tar -xzf "$target"/looseleaf-*.tgz -C "$target/app" --strip-components=1
rm "$target"/looseleaf-*.tgz
cp bin/healthcheck.js "$target/app/bin/"

# Pruning a copy needs no second download.
cp -a node_modules package-lock.json .npmrc "$target/app/"
(cd "$target/app" && LOOSELEAF_INSTALLING=1 npm prune --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
# Next's compiler is for building only.
rm -rf "$target"/app/node_modules/@next/swc-*

# A site with a folder to itself goes in whole.
[ "$site" = "$source" ] ||
  tar -C "$site" --exclude=.git --exclude=.looseleaf --exclude='.env*' -cf - . | tar -C "$target/site" -xf -
# This adds every file that the site reads and every import of its config, and stops if the copy reads differently.
(cd "$site" && LOOSELEAF_PACKAGE_DIR="$source" node "$source/dist/pack.js" image "$target")
chmod -R a+rX "$target"
