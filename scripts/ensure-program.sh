#!/bin/sh
# Usage: ensure-program.sh PROGRAM PACKAGE
# Installs a Debian package if a program that the tests run is missing, and that needs no password.
set -eu

PATH=$PATH:/usr/sbin command -v "$1" >/dev/null 2>&1 && exit 0
if command -v apt-get >/dev/null 2>&1 && [ "$(id -u)" = 0 ]; then
	echo "Installing $2 with apt-get."
	apt-get update -qq && DEBIAN_FRONTEND=noninteractive exec apt-get install -y -qq --no-install-recommends "$2"
fi
echo "The tests need $1. Install it, for example with: sudo apt-get install $2" >&2
exit 1
