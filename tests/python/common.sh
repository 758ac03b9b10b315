# Sourced by the tests of the Python package: an environment with the tools, and a copy to build.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
tests=$SOURCE_DIR/tests/python
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_CACHE_DIR=1 PYTHONDONTWRITEBYTECODE=1
unset PYTHONPATH

python=$BUILD_DIR/venv/bin/python
if [ ! -x "$python" ]; then
  command -v python3 >/dev/null || skip "python3 is not installed"
  environment=$BUILD_DIR/tests/python/venv
  python=$environment/bin/python
  if [ ! -f "$environment/complete" ]; then
    python3 -m venv --clear "$environment" || fail "python3 -m venv failed; install python3-venv"
    "$python" -m pip install --quiet numpy pytest mypy ruff build setuptools wheel ||
      fail "pip could not fetch the tools; make $BUILD_DIR/venv with them"
    touch "$environment/complete"
  fi
fi

export REAL_CC=${CC:-cc} OBJECT_CACHE=$BUILD_DIR/tests/python/objects
# Through a link, since CC is split at spaces and the checkout's path may have some.
ln -s "$tests/caching_cc.sh" caching_cc
export CC=$PWD/caching_cc
# The package's own flags must undo this one; test_package.py checks that they do.
export CFLAGS=-ffast-math
mkdir -p "$OBJECT_CACHE"
find "$OBJECT_CACHE" -type f -mtime +7 -delete

# copy_project DIR: what a build of the package may read.
copy_project() {
  mkdir "$1"
  tar -C "$SOURCE_DIR" --exclude=__pycache__ --exclude='*.so' -cf - \
    pyproject.toml setup.py MANIFEST.in out runtime docs/python.md | tar -C "$1" -xf -
}

# install_to DIR PIP_ARGUMENT...: the environment, which other tests share, stays as it is.
install_to() {
  "$python" -m pip install --quiet --no-deps --target "$@"
}

# test_installed DIR PYTEST_ARGUMENT...
test_installed() {
  PYTHONPATH=$PWD/$1 "$python" -m pytest -q -p no:cacheprovider -W error --basetemp=pytest "${@:2}"
}
