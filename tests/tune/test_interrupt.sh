#!/bin/bash
# An interrupt ends the tools, keeps the best result, and leaves nothing else.
# shellcheck source=tests/tune/setup.sh
source "$SOURCE_DIR/tests/tune/setup.sh"

# It hangs once the log has the pattern of STALL_AT.
cat >stalling.sh <<'END'
if grep -Eq -- "$STALL_AT" log; then
  echo $$ >stalled.new && mv stalled.new stalled
  exec sleep 600
fi
exec bash "$SOURCE_DIR/tests/tune/runner.sh" '100 - 20 * sorted' "$@"
END

# interrupt SIGNAL PATTERN ARGUMENT...
interrupt() {
  local signal=$1 pattern=$2 status=0
  shift 2
  rm -f stalled
  echo started >log
  STALL_AT=$pattern CC=true genspec tune --runner 'bash stalling.sh' "$@" >>log 2>&1 &
  local tuner=$!
  until [ -e stalled ]; do
    kill -0 "$tuner" || fail "it ended by itself: $(cat log)"
    sleep 0.05
  done
  kill "-$signal" "$tuner"
  wait "$tuner" || status=$?
  [ "$status" = 1 ] || fail "the status is $status"
  ! grep -qs sleep "/proc/$(<stalled)/cmdline" || fail "the runner lives on"
  left_nothing
}

interrupt TERM ', adopted' runge.lua -o kept.lua --budget 3600
has 'interrupted; wrote the best result so far to kept.lua' log
has 'method = "sorted"' kept.lua

cp runge.lua before.lua
interrupt INT started runge.lua -o runge.lua
has 'wrote nothing' log
cmp runge.lua before.lua

interrupt INT '1.0e-04' --sweep runge.lua --csv rows.csv
[ "$(wc -l <rows.csv)" = 3 ] || fail "the rows so far are $(cat rows.csv)"
