#!/usr/bin/env bash
# `pip install .` gives a package that passes the whole suite, and leaves the checkout as it was.
# shellcheck source=tests/python/common.sh
source "$SOURCE_DIR/tests/python/common.sh"

copy_project project
mkdir project/build
echo "belongs to CMake" >project/build/CMakeCache.txt
list_project() { find project -type f -printf '%p %s %T@\n' -o -print | sort; }
before=$(list_project)

(cd project && install_to ../site --no-index --no-build-isolation --check-build-dependencies .)
diff <(echo "$before") <(list_project) || fail "pip changed the checkout"
test_installed site "$tests"

# A changed header is compiled again, however old its date.
echo '#error this header has changed' >>project/out/bingham.h
touch -d 2001-01-01 project/out/bingham.h
expect 1 "this header has changed" install_to again --no-index --no-build-isolation ./project
