#!/usr/bin/env bash
# The appended columns under each option, against closures known in closed form.
# shellcheck source=tests/command/cells.sh
source "$SOURCE_DIR/tests/command/cells.sh"

# Isotropy with trace 1 and with trace 3, and full alignment along z.
cat >sphere.csv <<EOF
id,m11,m12,m13,m22,m23,m33,Txx,Txy,Txz,Tyy,Tyz,Tzz
a,0.333333333333333333,0,0,0.333333333333333333,0,0.333333333333333333,1,0,0,0,0,0
b,1,0,0,1,0,1,0,0.5,0,0,0,0
c,0,0,0,0,0,1,0,0,0,0,0,1
EOF
bingham sphere.csv >q.csv
same "$(head -n 1 q.csv | cut -d, -f1,13-)" "id,Tzz,q1111,q1112,q1113,q1122,q1123,q1133,q1222,\
q1223,q1233,q1333,q2222,q2223,q2233,q2333,q3333"
same "$(cut -d, -f1-13 q.csv)" "$(cat sphere.csv)"
near q.csv 1 q1111 1/5
near q.csv 1 q2233 1/15
near q.csv 1 q1123 0
near q.csv 2 q3333 3/5 6e-15
near q.csv 3 q3333 1
bingham <sphere.csv | cmp - q.csv
bingham - <sphere.csv | cmp - q.csv

head -n 3 sphere.csv | bingham --outputs entropy,contract --outputs multiplier,q >all.csv
same "$(head -n 1 all.csv | cut -d, -f14,15,21,27)" entropy,qt11,b11,q1111
near all.csv 1 qt11 1/5
near all.csv 1 qt33 1/15
near all.csv 2 qt12 1/5 6e-15
near all.csv 2 entropy 'log(16 * atan2(1, 1))' 3e-14
near all.csv 2 b11 0 1e-13
bingham sphere.csv --outputs contract --with m >with.csv
near with.csv 1 qt22 1/9

for type in float double long-double; do
  for layout in full voigt mandel; do
    bingham --type $type --layout $layout sphere.csv >$layout.csv
  done
  same "$(awk -F, '{ print NF }' full.csv | uniq)" $((13 + 81))
  near full.csv 1 q3131 1/15 1e-6
  near voigt.csv 1 voigt44 1/15 1e-6
  near voigt.csv 3 voigt33 1 1e-6
  near mandel.csv 1 mandel44 2/15 1e-6
  near mandel.csv 1 mandel12 1/15 1e-6
done

# Only the symmetric part of T counts.
printf 'a11,a12,a22,T11,T12,T21,T22\n0.5,0,0.5,0,1,0,0\n' |
  bingham --outputs q,contract --layout mandel >circle.csv
near circle.csv 1 mandel11 3/8
near circle.csv 1 mandel33 1/4
near circle.csv 1 qt12 1/8
printf 'm33\n0\n' | bingham >uniaxial.csv
near uniaxial.csv 1 q1111 3/8

# Its own output is input like any other, and no name occurs twice.
bingham all.csv | bingham >again.csv
same "$(head -n 1 again.csv | tr , '\n' | sort | uniq -d)" ""
near again.csv 1 q1111 1/5
near again.csv 1 q1111_input 1/5

same "$(bingham --isa scalar --print-isa)" scalar
expect 0 "instruction set $(bingham --print-isa)" bingham -v sphere.csv
expect 0 '^bingham [0-9]+\.[0-9]+' bingham --version
expect 0 '^Usage: bingham' bingham --help
