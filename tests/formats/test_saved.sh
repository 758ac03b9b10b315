#!/usr/bin/env bash
# The spec and the manifest saved under each format version still open. Never edit those fixtures.
# shellcheck source=tests/support/script.sh
. "$SOURCE_DIR/tests/support/script.sh"

for saved in "$SOURCE_DIR"/tests/formats/fixtures/*/; do
  rm -rf old new
  cp -r "$saved" old
  genspec report old
  grep -q uniaxial old/saved.html || fail "the report of $saved lacks an evaluator"
  expect 0 "function, double" genspec generate old/saved.lua -o new
  # The saved manifest must also serve to check the functions that it names.
  cp old/saved.json new/
  CFLAGS=-O0 expect 0 "function, double .*: ok" genspec verify new --points 50
done
