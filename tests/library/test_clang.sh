#!/usr/bin/env bash
# Clang compiles out/ without a warning, and its code gives the same bits as the main build's.
# shellcheck source=tests/support/script.sh
. "$SOURCE_DIR/tests/support/script.sh"

command -v clang >/dev/null || skip "there is no clang"
printf '%s\n' "$SOURCE_DIR"/out/*.c |
  xargs -d '\n' -n 1 -P "$(nproc)" clang -O2 -std=c99 -Wall -Wextra -Werror -c
clang++ -Wall -Wextra -Werror -fsyntax-only -x c++ "$SOURCE_DIR/out/bingham.h"
clang -O1 -D_GNU_SOURCE -DSOURCE_DIR="\"$SOURCE_DIR\"" -I"$SOURCE_DIR/tests" -I"$SOURCE_DIR/out" \
  "$SOURCE_DIR/tests/library/fingerprint.c" "$SOURCE_DIR"/tests/support/{library,reference}.c \
  ./*.o -lm -o fingerprint
for path in avx2 avx512 neon; do
  if "$BUILD_DIR/tests/library/fingerprint" "$path" >wanted.txt; then
    ./fingerprint "$path" | diff wanted.txt - || fail "Clang's $path gives other bits"
  else
    echo "skipped $path: this CPU lacks it"
  fi
done
