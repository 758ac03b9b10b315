# Sourced by the tests of the paper's specs.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"

# check_library NAME: generates and verifies genspec/specs/NAME.lua, and judges the figures.
check_library() {
  genspec generate "$SOURCE_DIR/genspec/specs/$1.lua" -o library
  # -O1 compiles sooner and gives the same bits.
  CFLAGS="${CFLAGS:-} -O1" genspec verify library --points 300 | tee verified.txt
  python3 "$SOURCE_DIR/tests/paper/figures.py" "library/$1.json" verified.txt \
    "$SOURCE_DIR/docs/paper.md"
}
