#!/usr/bin/env bash
# Each way to cut, unroll and run a closure gives code that compiles cleanly and is right.
# shellcheck source=tests/generate/common.sh
. "$SOURCE_DIR/tests/generate/common.sh"

holds "outputs = 'q', isa = { 'avx512', 'neon' },
  { domain = 'sphere', tolerance = 1e-4, kernels = 'per-block', unroll = 3, chunk = 16 },
  { domain = 'circle', form = 'eigen', partition = { 0, 1 } },
  { domain = 'uniaxial', type = 'float', method = 'sorted', unroll = 4 }"
grep -q '"sharing": "per-block"' s/s.json || fail "the kernels are shared"
grep -q '"basis": "chebyshev"' s/s.json || fail "one block of high degree is not a series"

holds "outputs = 'contract', isa = { 'avx2', 'neon' }, unroll = 1,
  { domain = 'sphere', type = 'float', form = 'eigen' },
  { domain = 'sphere', tolerance = 1e-6, degree = 5 },
  { domain = 'circle', type = 'float', partition = { 0, '1/3', '0.8', 1 }, slack = 0 }"

holds "domain = 'circle', type = 'long double', outputs = { 'multiplier', 'entropy', 'jacobian' }"
fits "domain = 'sphere', form = 'eigen', outputs = 'q'"
fits "domain = 'circle', type = 'float', tolerance = 3.5e-7"
fits "domain = 'sphere', type = 'float', tolerance = 3.5e-7"

# Cheaper blocks never cost terms, as they would if the search ran out of nodes.
terms_at() {
  echo "return { name = 's', domain = 'sphere', type = 'float', outputs = 'q', isa = {} }" >cost.lua
  genspec generate cost.lua -o cost --set block_cost="$1" | grep -oP 'typical input \K[0-9]+'
}
[ "$(terms_at 0.3)" -le "$(terms_at 1)" ] || fail "a lower block_cost gives more terms"
