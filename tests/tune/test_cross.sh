#!/bin/bash
# Tuning for another processor, through an emulator.
# shellcheck source=tests/tune/setup.sh
source "$SOURCE_DIR/tests/tune/setup.sh"

[ "$(uname -m)" != aarch64 ] || skip "this is the other processor"
command -v aarch64-linux-gnu-gcc qemu-aarch64 >found || true
[ "$(wc -l <found)" = 2 ] || skip "it needs aarch64-linux-gnu-gcc and qemu-aarch64"

printf '0.5\n-0.25\n' >points.txt
CC=aarch64-linux-gnu-gcc CFLAGS=-O1 genspec tune runge.lua -o tuned.lua --sample points.txt \
  --runner 'qemu-aarch64 -L /usr/aarch64-linux-gnu' --budget 3600 --set block_cost=1 \
  --set kernels=shared --set shapes=1 --set unroll=1 --set chunk=256 >log 2>&1
has 'method=sorted: [0-9.e+]+ ns' log
has 'function, float, on neon' log
has 'isa = \{ "avx2", "avx512", "neon" \}' tuned.lua
left_nothing
