#!/usr/bin/env bash
# paper_global.lua reaches the errors that the paper states for its three global expansions.
# shellcheck source=tests/paper/library.sh
source "$SOURCE_DIR/tests/paper/library.sh"

check_library paper_global
