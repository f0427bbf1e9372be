#!/usr/bin/env bash
# Checks this checkout against a released commit. `make compat` runs it, after building bin/apidiff.
set -euo pipefail
cd "$(dirname "$0")/.."

release=$1
apidiff=$PWD/bin/apidiff
if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
  echo "The release $release is not in this clone. Run: git fetch --unshallow" >&2
  exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/source"
git archive "$release" | tar -x -C "$work/source"

for dir in . libs/client; do
  module=$(cd "$dir" && GOWORK=off go list -m)
  (cd "$work/source/$dir" && GOWORK=off "$apidiff" -m -w "$work/released.api" "$module" 2>"$work/log") || { cat "$work/log" >&2; exit 1; }
  broken=$(cd "$dir" && GOWORK=off "$apidiff" -m -incompatible "$work/released.api" "$module" 2>"$work/log") || { cat "$work/log" >&2; exit 1; }
  if [ -n "$broken" ]; then
    printf '%s breaks programs written against the release:\n%s\n' "$module" "$broken" >&2
    exit 1
  fi
  echo "$module keeps every exported name of the release."
done

(cd "$work/source" && go build -buildvcs=false -o "$work/rollcall" ./services/rollcall)
go test -count=1 -timeout 10m -tags long -run '^TestUpgrade' ./internal/e2e -release "$work/rollcall"
