# Sourced by the tests of tuning.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
mkdir temporary
export TMPDIR=$PWD/temporary

# tune_by MODEL ARGUMENT...: tunes with the timings of runner.sh, which needs nothing compiled.
tune_by() {
  local model=$1
  shift
  CC=true genspec tune --budget 3600 --runner "bash '$SOURCE_DIR/tests/tune/runner.sh' '$model'" "$@"
}

has() { grep -Eq -- "$1" "$2" || fail "$2 lacks /$1/: $(cat "$2")"; }
lacks() { ! grep -Eq -- "$1" "$2" || fail "$2 has /$1/: $(cat "$2")"; }
left_nothing() { [ -z "$(find . -path './temporary/*' -o -name '*.part')" ] || fail "files are left"; }

# A function that is fitted in a moment.
cat >runge.lua <<'END'
return {
  name = "runge", domain = { -1, 1 }, type = "float", tolerance = 1e-5,
  f = function(x) return 1 / (1 + 25 * x * x) end,
}
END
