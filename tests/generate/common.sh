# Sourced by the end-to-end tests of the generator.
# shellcheck shell=bash source=tests/support/script.sh
. "$SOURCE_DIR/tests/support/script.sh"
export CFLAGS="-O1 -std=c99 -pedantic -Wall -Wextra -Werror"

# spec KEYS: writes s.lua, whose library is named s.
spec() {
  echo "return { name = 's', $1 }" >s.lua
}

# fits KEYS: generates, which checks the tolerance by emulation.
fits() {
  spec "$1"
  expect 0 "error [0-9.e+-]+ .*limit" genspec generate s.lua -o s
}

# holds KEYS: the compiled code keeps the tolerance too, on every path.
holds() {
  fits "$1"
  expect 0 "scalar .*: ok" genspec verify s --points 300
}

# refused STATUS PATTERN KEYS: nothing is written.
refused() {
  spec "$3"
  expect "$1" "$2" genspec generate s.lua -o none
  [ ! -e none ] || fail "a failed run of $3 wrote something"
}
