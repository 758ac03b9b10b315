#!/usr/bin/env bash
# What the pages show; see test_content.py.
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"

python=$BUILD_DIR/venv/bin/python
[ -x "$python" ] || python=python3
"$python" -c 'import pytest' || fail "this test needs pytest; install python3-pytest"
"$python" -B -m pytest -q -p no:cacheprovider "$SOURCE_DIR/tests/report/test_content.py"
