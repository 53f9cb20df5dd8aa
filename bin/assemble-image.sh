#!/bin/sh
# Puts what the container image holds into <target>/app and <target>/site. The Dockerfile and the tests both run it.
set -eu
target=${1:?Name the folder to write into.}
site=$(cd "${2:-.}" && pwd)
cd "$(dirname "$0")/.."

node bin/checkout.js build
mkdir -p "$target/app" "$target/site"
LOOSELEAF_INSTALLING=1 npm pack --ignore-scripts --loglevel=error --pack-destination "$target" >/dev/null
tar -xzf "$target"/looseleaf-*.tgz -C "$target/app" --strip-components=1
rm "$target"/looseleaf-*.tgz
cp bin/healthcheck.js "$target/app/bin/"

# Pruning a copy keeps the SQLite driver that is compiled already.
cp -a node_modules package-lock.json .npmrc "$target/app/"
(cd "$target/app" && LOOSELEAF_INSTALLING=1 npm prune --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
# Next's compiler is for building only.
rm -rf "$target"/app/node_modules/@next/swc-*

if [ "$site" = "$(pwd)" ]; then
  for part in content resources users public looseleaf.config.*; do [ ! -e "$part" ] || cp -a "$part" "$target/site/"; done
  rm -rf "$target/site/public/_theme"
else
  tar -C "$site" --exclude=.git --exclude=.looseleaf --exclude='.env*' -cf - . | tar -C "$target/site" -xf -
fi
chmod -R a+rX "$target"
