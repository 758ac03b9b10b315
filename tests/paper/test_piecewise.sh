#!/usr/bin/env bash
# paper.lua reproduces the paper's three tables, and its compiled code is as accurate as they imply.
# shellcheck source=tests/paper/library.sh
source "$SOURCE_DIR/tests/paper/library.sh"

check_library paper
