#!/usr/bin/env bash
# What the example programs print, and how they answer bad arguments and failed runs.
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
export LC_ALL=C OMP_NUM_THREADS=1

# near GOT WANTED BOUND
near() {
  [[ $1 =~ ^-?[0-9] ]] || fail "'$1' is not a number"
  awk -v got="$1" -v wanted="$2" -v bound="$3" \
    'BEGIN { exit !(got - wanted <= bound && wanted - got <= bound) }' ||
    fail "$1 is not within $3 of $2"
}

# last COLUMN COMMAND...: that cell of the last row.
last() {
  "${@:2}" | awk -F, -v name="$1" \
    'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i } { cell = $c } END { print cell }'
}

near "$(last u0 doi_transition)" 6.8121884880686 1e-9
near "$(last order doi_transition)" 0.42902902571632 1e-9
near "$(last order doi_homogeneous)" 0.675086582619567084 1e-12
near "$(last order doi_homogeneous --implicit --dt 100 --steps 200)" 0.675086582619567084 1e-12
near "$(last free_energy doi_homogeneous --u0 0)" -2.5310242469692908 1e-13 # -ln(4 pi)
near "$(last order doi_homogeneous --order 0 --steps 0)" 0 1e-15
near "$(last angle doi_homogeneous --angle 30 --steps 0)" 30 1e-12
near "$(last time doi_homogeneous --steps 7 --every 5)" 0.07 1e-15

# A cell without neighbours is the homogeneous model.
near "$(last order doi_field --width 3 --height 2 --elasticity 0 --steps 4000)" \
  0.675086582619567084 1e-12

# With them the grid's free energy falls, each trace stays 1, and all directors come to agree.
for steps in 0 1 2 3 10 30 100 300 1000; do
  doi_field --width 5 --height 4 --steps $steps |
    awk -F, 'NR > 1 { sum += $11; if (($3 + $6 + $8 - 1) ^ 2 > 1e-28) exit 1 }
             END { printf "%.17g\n", sum }' || fail "a trace is not 1 after $steps steps"
done >energies
awk 'NR > 1 && $1 >= before { exit 1 } { before = $1 }' energies ||
  fail "the grid's free energy rose: $(cat energies)"
doi_field --width 3 --height 4 --steps 5000 >settled.csv
for angle in $(tail -n +2 settled.csv | cut -d, -f10); do
  near "$angle" "$(last angle cat settled.csv)" 1e-6
done

for program in doi_homogeneous doi_transition doi_field; do
  expect 0 "^Usage: $program" $program --help
  expect 2 "unknown option '--colour'; --help" $program --colour
  if [ -w /dev/full ]; then
    expect 1 'cannot write the output' bash -c "$program >/dev/full"
  fi
done
for value in 0 -1 nan inf 1x ''; do
  expect 2 "--dt needs a number from 1e-12 to 1e.06, not '$value'" doi_homogeneous --dt "$value"
done
expect 2 '--de needs a number' doi_homogeneous --de
expect 2 '--order needs a number from -0.499 to 0.999' doi_homogeneous --order 1
expect 2 '--steps needs an integer' doi_homogeneous --steps 2.5
expect 2 '--width needs an integer from 1 to 8192' doi_field --width 0
expect 1 'step [0-9]+ left the valid tensors; lower --dt or add --implicit' doi_homogeneous --dt 2
expect 1 'did not converge; lower --dt' doi_homogeneous --implicit --shear 1000 --order 0.999 \
  --angle 30 --dt 1
expect 1 'a cell left the valid tensors; lower --dt' doi_field --dt 1
expect 1 'a cell left the valid tensors; lower --dt' doi_field --dt 1 --steps 1
