#!/usr/bin/env bash
# The source archive is complete: a wheel built from it installs and works with the sources gone.
# shellcheck source=tests/python/common.sh
source "$SOURCE_DIR/tests/python/common.sh"

copy_project project
before=$(find project | sort)
# With neither --sdist nor --wheel, build makes the wheel from the unpacked archive.
"$python" -m build --no-isolation --outdir dist project >build.log 2>&1 || fail "$(cat build.log)"
diff <(echo "$before") <(find project | sort) || fail "the build left files in the checkout"
rm -r project

expect 0 '/out/bingham\.h$' tar -tf dist/bingham-*.tar.gz
expect 0 'bingham-[0-9.]+-cp311-abi3-.*\.whl' ls dist
install_to site --no-index dist/*.whl
test_installed site "$tests/test_package.py" "$tests/test_reference.py"
