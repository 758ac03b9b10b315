# Sourced by the shell tests: strict mode, a scratch folder as the working one, and assertions.
# shellcheck shell=bash
set -euo pipefail
export PATH="$BUILD_DIR/bin:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip() {
  echo "skipped: $*"
  exit 77
}

# expect STATUS PATTERN COMMAND...: the exit status, and an extended regex found in the output.
expect() {
  local wanted=$1 pattern=$2 status=0 output
  shift 2
  output=$("$@" 2>&1) || status=$?
  [ "$status" = "$wanted" ] || fail "$* exited with $status, not $wanted: $output"
  grep -Eq -- "$pattern" <<<"$output" || fail "$* did not print /$pattern/: $output"
}
