#!/usr/bin/env bash
# Usage: install-code-server.sh VERSION FOLDER
#
# Installs code-server, which is VS Code served to a browser. Its own install script downloads
# binaries from outside the npm registry, so this one compiles the few that the tests need and
# borrows the system's ripgrep.
set -euo pipefail
version=$1 folder=$2

ripgrep=$(command -v rg) || { echo "code-server needs ripgrep (rg) on the PATH" >&2; exit 1; }
node_prefix=$(node -p 'path.resolve(process.execPath, "../..")')
if [ -f "$node_prefix/include/node/node.h" ]; then
  export npm_config_nodedir=$node_prefix
fi
export npm_config_build_from_source=true JOBS=max

rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
echo '{"private": true}' >package.json
npm install --ignore-scripts --save-exact "code-server@$version"
npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --ignore-scripts --omit=dev
npm rebuild @vscode/spdlog native-watchdog
# node-pty compiles, and then fails in a step that only tidies up.
npm rebuild node-pty || test -f node_modules/node-pty/build/Release/pty.node
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg

cd extensions
npm install --ignore-scripts --omit=dev
