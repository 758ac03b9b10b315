#!/usr/bin/env bash
# NEON under qemu-user keeps the tolerance, and gives the same bits as AVX2.
# shellcheck source=tests/support/script.sh
. "$SOURCE_DIR/tests/support/script.sh"

if [ "$(uname -m)" = aarch64 ]; then
  exec "$BUILD_DIR/tests/library/test_library_path" neon
fi
command -v aarch64-linux-gnu-gcc >/dev/null || skip "there is no aarch64-linux-gnu-gcc"
command -v qemu-aarch64 >/dev/null || skip "there is no qemu-aarch64"

printf '%s\n' "$SOURCE_DIR"/out/*.c |
  xargs -d '\n' -n 1 -P "$(nproc)" aarch64-linux-gnu-gcc -O2 -Wall -Wextra -Werror -c
aarch64-linux-gnu-gcc -O1 -static -D_GNU_SOURCE -DSOURCE_DIR="\"$SOURCE_DIR\"" \
  -I"$SOURCE_DIR/tests" -I"$SOURCE_DIR/out" "$SOURCE_DIR/tests/library/fingerprint.c" \
  "$SOURCE_DIR"/tests/support/{library,reference}.c ./*.o -lm -o fingerprint
qemu-aarch64 ./fingerprint neon | tee neon.txt

status=0
"$BUILD_DIR/tests/library/fingerprint" avx2 >avx2.txt || status=$?
[ "$status" != 77 ] || skip "NEON ran, but this CPU lacks AVX2 to compare it with"
[ "$status" = 0 ] || fail "the AVX2 run failed"
diff avx2.txt neon.txt || fail "NEON and AVX2 differ"
