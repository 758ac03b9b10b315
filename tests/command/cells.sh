# Sourced by the tests of the command: the common frame, and assertions on its CSV.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"

# cell FILE ROW NAME: prints a cell of a table without quotes; the first row of data is 1.
cell() {
  awk -F, -v row="$2" -v name="$3" '
    NR == 1 { for (c = 1; c <= NF; c++) if ($c == name) column = c }
    NR == row + 1 && column { print $column }' "$1"
}

# near FILE ROW NAME EXPRESSION [BOUND]
near() {
  local got
  got=$(cell "$1" "$2" "$3")
  if ! [[ $got =~ ^-?[0-9] ]] || ! awk "BEGIN { exit (($got) - ($4))^2 > (${5:-2e-15})^2 }"; then
    fail "$3 in row $2 of $1 is '$got', not $4"
  fi
}

same() {
  [ "$1" = "$2" ] || fail "got '$1', not '$2'"
}
