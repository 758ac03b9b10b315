#!/usr/bin/env bash
# A user's own function, from the spec to a program that calls it.
# shellcheck source=tests/generate/common.sh
. "$SOURCE_DIR/tests/generate/common.sh"

genspec generate "$SOURCE_DIR/tests/generate/ratio.lua" -o ratio
genspec generate "$SOURCE_DIR/genspec/specs/von_mises_fisher.lua" -o fisher
genspec generate "$SOURCE_DIR/genspec/specs/von_mises.lua" -o mises
cc -O1 -Wall -Wextra -Werror -Iratio -Ifisher -Imises "$SOURCE_DIR/tests/generate/call_functions.c" \
  ratio/*.c fisher/*.c mises/*.c -lm -o call_functions
./call_functions

line="domain = { { -1, 1 } }, isa = { 'avx2', 'neon' }"
square="domain = { { -1, 1 }, { -1, 1 } }, isa = { 'avx2', 'neon' }"
holds "{ $line, f = function() return 0 end },
  { $square, type = 'float', f = function() return 0.1, 0, -2 end },
  { $square, type = 'long double', method = 'sorted', f = function() return 1 end }"
holds "{ $line, f = function(x) return 1 / (1 + 25 * x * x) end },
  { domain = { { 1000, 1e9 } }, isa = 'avx2', type = 'float', relative = true, f = mp.log }"
holds "{ $line, tolerance = 1e-12, f = function(x) return mp.exp(-1e12 * (x - 1) ^ 2) end },
  { $square, type = 'float', method = 'sorted', f = function(x) return x end }"
fits "$line, f = function() return 42 end"
fits "domain = { { 0, mp.pi } }, f = mp.sin"
fits "$line, f = function(x) return x ^ 3 - x / 2 end"
fits "$square, tolerance = 1e-14, f = function(x, y) return mp.cos(3 * x) / (2 + y * y) end"
fits "$square, tolerance = 1e-12, f = function(x, y) return mp.exp(-1e4 * ((x - 1) ^ 2 + y * y)) end"
fits "$line, tolerance = 1e-12, f = function(x) return mp.exp(-1e7 * (x - 0.3) ^ 2) end"
fits "domain = { { 0, 1 } }, f = function(x) return mp.sin(x) / x end"
fits "domain = { { 0, '50.1' } }, relative = true, f = function(x) return mp.exp(-x) end"
