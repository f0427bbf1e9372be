#!/bin/sh
# Installs Chromium, which one test drives, if there is none and that needs no password.
set -eu

for name in chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
	command -v "$name" >/dev/null 2>&1 && exit 0
done
if command -v apt-get >/dev/null 2>&1 && [ "$(id -u)" = 0 ]; then
	echo "Installing Chromium with apt-get."
	apt-get update -qq && DEBIAN_FRONTEND=noninteractive exec apt-get install -y -qq --no-install-recommends chromium
fi
echo "The tests need Chromium or Google Chrome. Install one, for example with: sudo apt-get install chromium" >&2
exit 1
