#!/usr/bin/env bash
# out/ is what its spec gives, and stays small.
# shellcheck source=tests/support/script.sh
. "$SOURCE_DIR/tests/support/script.sh"

genspec generate "$SOURCE_DIR/genspec/specs/bingham.lua" -o fresh
diff -rq -x '*.html' fresh "$SOURCE_DIR/out" ||
  fail "out/ is stale; run: genspec generate genspec/specs/bingham.lua -o out"
[ "$(cat fresh/* | wc -c)" -lt 5000000 ] || fail "out/ has grown past 5 MB"
