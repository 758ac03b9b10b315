#!/usr/bin/env bash
# What generate does to the folder that it writes to.
# shellcheck source=tests/generate/common.sh
. "$SOURCE_DIR/tests/generate/common.sh"

fits "domain = 'circle', type = { 'float', 'double' }"
echo "int mine;" >s/mine.c
cp -r s before

spec "domain = 'circle', partition = { 0, 1 }, degree = 3, tolerance = 1e-12"
expect 1 "misses" genspec generate s.lua -o s
diff -r before s || fail "a failed fit changed the folder"

spec "domain = 'sphere'"
for signal in INT KILL; do
  timeout -s "$signal" 0.5 genspec generate s.lua -o s --threads 1 && fail "it was not interrupted"
  diff -r before s || fail "SIG$signal changed the folder"
done

spec "domain = 'uniaxial'"
(
  ulimit -f 8
  expect 1 "cannot write" genspec generate s.lua -o s
)
diff -r before s || fail "a failed write changed the folder"

echo "int mine;" >s/s_uniaxial_f64.c
expect 1 "s_uniaxial_f64.c is there already" genspec generate s.lua -o s
diff -r -x s_uniaxial_f64.c before s || fail "a refusal changed the folder"
rm s/s_uniaxial_f64.c

# Its own outdated files go, unless the user has replaced them.
echo "int also_mine;" >s/s_circle_f32.c
genspec generate s.lua -o s >/dev/null
[ ! -e s/s_circle_f64.c ] || fail "an outdated file was left"
[ "$(cat s/mine.c s/s_circle_f32.c | grep -c mine)" = 2 ] || fail "a file of the user's was lost"

expect 1 "cannot make the folder" genspec generate s.lua -o s/mine.c/below

fits "domain = 'uniaxial', tolerance = 1e-3"
ls s >loose.txt
fits "domain = 'uniaxial', method = 'sorted'"
ls s >tight.txt
diff loose.txt tight.txt || fail "the file names depend on the fit"
