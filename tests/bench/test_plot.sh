#!/usr/bin/env bash
# plot_sweep.py draws every row, keeps text as text, and names what is wrong with a bad table.
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
command -v python3 >/dev/null || skip "python3 is not installed"
plot=(python3 "$SOURCE_DIR/bench/plot_sweep.py")

cat >sweep.csv <<'TABLE'
domain,type,isa,tolerance,error,ns,blocks,table_bytes
sphere,double,avx2,1.0e-03,8.00e-04,10.00,2,100
sphere,double,avx2,1.0e-09,7.00e-10,20.00,9,900
TABLE
"${plot[@]}" sweep.csv --title '<a> & b' -o sweep.svg
python3 - <<'CHECK'
from xml.etree import ElementTree

picture = ElementTree.parse("sweep.svg")
assert picture.findtext("{*}title") == "<a> & b"
line = picture.find(".//{*}polyline").get("points").split()
(tight_x, tight_y), (loose_x, loose_y) = (map(float, point.split(",")) for point in line)
assert tight_x > loose_x and tight_y < loose_y
CHECK

echo 'sphere,double,avx2,1.0e-10,lost,20.00,9,900' >>sweep.csv
expect 2 "sweep.csv:4: error and ns must be positive" "${plot[@]}" sweep.csv
echo 'a,b' >other.csv
expect 2 "needs the columns" "${plot[@]}" other.csv
