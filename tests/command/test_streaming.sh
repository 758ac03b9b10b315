#!/usr/bin/env bash
# Tables far larger than the reader's window and the batch, and the limits on a row.
# shellcheck source=tests/command/cells.sh
source "$SOURCE_DIR/tests/command/cells.sh"

# 40 MB through 32 MB of address space. The cells cross the borders of reads and of the window.
rows() {
  awk 'BEGIN {
    print "id,note,m11,m12,m22\r"
    for (k = 0; k < 200; k++) note = note "é"
    for (i = 1; i <= 100000; i++)
      printf "%d,\"%s\r\nx\",%s,0,%d\r\n", i, note, i == 77777 ? "oops" : i, i
  }'
}
limit=32768
if ! (ulimit -v $limit && bingham --version) >/dev/null 2>&1; then
  limit=unlimited # a sanitizer reserves terabytes
  echo "skipped: the cap on memory"
fi
status=0
rows | (ulimit -v $limit && bingham 2>errors.txt) |
  awk -F, 'NR > 1 && NR % 2 { i++; if ($2 == i && ($5 / i - 0.75)^2 < 1e-28 && $5 != "nan") right++ }
           END { print i, right }' >count.txt || status=$?
same "$status $(cat count.txt)" "1 100000 99999"
expect 0 "line 155554: m11 is 'oops'" cat errors.txt

awk 'BEGIN { print "id,m33"; for (i = 0; i < 9000; i++) print "𝜑" i ",0.5" }' >wide.csv
iconv -f UTF-8 -t UTF-16 wide.csv | bingham | cut -d, -f1,2 | cmp - wide.csv

repeat() { head -c "$2" /dev/zero | tr '\0' "$1"; }
{ echo id,m33 && repeat a 1000000 && echo ,0; } | bingham >long.csv
same "$(tail -n 1 long.csv | cut -d, -f1 | wc -c)" 1000001
{ printf 'id,m33\na,0\n' && repeat a 1100000 && echo ,0; } >longer.csv
expect 2 'line 3 is longer than the limit of 1 MiB' bingham longer.csv
{ repeat , 4096 && echo m33; } | sed 's/^/m33/' >columns.csv
expect 2 'limit of 4096 columns' bingham columns.csv
