#!/usr/bin/env bash
# Any number of threads gives the same bits. The argument is 1 if the build has OpenMP.
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
[ "$1" = 1 ] || skip "CMake found no OpenMP"
export OMP_WAIT_POLICY=passive OMP_DYNAMIC=false

grid=(--width 37 --height 11 --steps 100)
OMP_NUM_THREADS=1 doi_field "${grid[@]}" >wanted.csv
[ "$(wc -l <wanted.csv)" -eq $((37 * 11 + 1)) ] || fail "cells are missing"
for threads in 2 3 4 16; do
  # OpenMP's own report shows that the last thread really ran.
  OMP_NUM_THREADS=$threads OMP_DISPLAY_AFFINITY=true OMP_AFFINITY_FORMAT='thread %n' \
    doi_field "${grid[@]}" >both.txt 2>&1
  grep -qx "thread $((threads - 1))" both.txt || fail "fewer than $threads threads ran"
  grep -v '^thread' both.txt | cmp - wanted.csv || fail "$threads threads differ from one"
done
OMP_NUM_THREADS=4 expect 1 'a cell left the valid tensors' doi_field --dt 1
