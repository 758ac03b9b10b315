# Sourced by the tests of the routes: a copy of the examples, and what they must print.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
cp -R "$SOURCE_DIR"/examples/{c,cmake,fortran} .
# A library with a sanitizer's or gcov's hooks links only with the flags that it was built with.
build_flags=$(sed -n 's/^CMAKE_C_FLAGS:STRING=//p' "$BUILD_DIR/CMakeCache.txt")
export LDFLAGS="${LDFLAGS:-} $build_flags"

has() { command -v "$1" >/dev/null; }

# closes PROGRAM: it is one of the examples on the sphere.
closes() { expect 0 'Q1111 = 0\.4542, refused 1, path (scalar|avx2|avx512|neon)$' "$@"; }

# build SOURCE FOLDER OPTION...
build() {
  cmake -S "$1" -B "$2" "${@:3}"
  cmake --build "$2"
}

# Installs the build and then moves it, to ./prefix.
install_and_move() {
  cmake --install "$BUILD_DIR" --prefix "$PWD/elsewhere"
  mv elsewhere prefix
}
