#!/bin/bash
# A runner that makes timings up: runner.sh MODEL PROGRAM [SIZE COUNT].
# MODEL is an arithmetic expression in the variables below, which describe the program's code.
# The target runs the instruction sets in RUNS.
# shellcheck disable=SC2034
model=$1
folder=${2%/*}
if [ $# = 2 ]; then
  echo "runs scalar ${RUNS:-avx2}"
  exit
fi
count() { cat "$folder"/*_f??.c "$folder"/*_f??_{kernels.h,avx*.c} | grep -Ec -- "$1"; }
if [ ! -f "$folder/facts" ]; then
  echo "$(count '^  /\* [0-9]+: \[') $(count '^static const sorted_fit') $(count 'define UNROLL 3')" \
    "$(count 'chunk = 1024,') $(count 'simd_avx512.h') $(count '^HELPER void entropy_prepare')" \
    >"$folder/facts"
fi
read -r blocks sorted unroll3 chunk1024 avx512 entropy <"$folder/facts"
echo >>"$folder/runs"
runs=$(wc -l <"$folder/runs")
echo "time $((model)) refused 0"
