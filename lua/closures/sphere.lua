-- The closure on the sphere. docs/mathematics.md derives the invariant form.

local common = require("closures.common")
local eigen = require("closures.sphere_eigen")
local tensor = require("tensor")
local trace = require("trace")

local named, constant = trace.named, trace.constant

local function invariants(x)
  local c = tensor.adjugate(x, "c")
  local e2 = named("e2", tensor.trace(c))
  -- adj C = M det M. Unlike an expansion by cofactors, this keeps its digits near alignment.
  local e3 = named("e3", (c["11"] * c["22"] - c["12"] * c["12"] + c["22"] * c["33"])
    + (c["11"] * c["33"] - c["13"] * c["13"] - c["23"] * c["23"]), "det M = tr adj C")
  return c, trace.dear(e2), trace.dear(e3)
end

-- M + slack I is positive semidefinite if its invariants are not negative.
local function is_valid(setting, e2, e3)
  local s = common.slack(setting)
  return named("valid",
    trace.atmost(-(2 + 3 * s) * s, e2) & trace.atmost(-(1 + s) * s * s, e3 + e2 * s))
end

local function evaluate(setting, e2, e3)
  local u = named("u", trace.clamp(e2, 0, "1/3"))
  local ratio = named("ratio", e3 / trace.max(u * u, common.limit("REAL_MIN", 2 ^ 24)), "e3 / e2^2")
  local ceiling = u * 0.25 + 0.25
  return setting.evaluate(u, named("v", trace.clamp(ratio, 0, ceiling), "as valid tensors are"))
end

-- Q = S(M, g1 M + g2 C) + g3 S(C, C) + S(I, R), with R = r1 M + r2 C + r0 I.
local function assemble(x, m, t, c, e2, e3, g1, g2, g3)
  local g2_sixth, g3_e3 = named("g2_sixth", g2 * "1/6"), named("g3_e3", g3 * e3)
  local d1 = named("d1", (1 - g1) - g2_sixth * e2 - g3_e3 * "2/3", "D = d1 M - d2 C + 2/3 d0 I")
  local d2 = named("d2", g2_sixth + g3 * e2 + g1 * "2/3")
  local d0 = named("d0", g3_e3 - g2 * e3 + g1 * e2)
  local r1, r2 = named("r1", d1 * "6/7"), named("minus_r2", d2 * "6/7")
  local r0 = named("twice_r0", d0 * "4/5" - (d1 - d2 * e2) * "6/35")
  local a = tensor.build(3, "a", function(ij, diagonal)
    return (diagonal and r1 or 0) + g2 * c[ij] + g1 * x[ij]
  end, "g1 M + g2 C + r1 I")
  local b = tensor.build(3, "b", function(ij, diagonal)
    return g3 * c[ij] - (diagonal and r2 or 0)
  end, "g3 C + r2 I")
  local scale, q = { [2] = named("half", t * 0.5), [6] = named("sixth", t * "1/6") }, {}
  for index, ijkl in ipairs(tensor.FREE) do
    local sum, divisor = tensor.symmetric_product({ { c, b }, { x, a } }, ijkl)
    q[ijkl] = named("q" .. ijkl, (index <= 3 and sum + r0 or sum) * scale[divisor],
      index == 1 and "S(M, A) + S(C, B) + r0 S(I, I)" or nil)
  end
  return tensor.complete(q, m, 3)
end

local invariant = {}

function invariant.q(setting, state)
  local c, e2, e3 = invariants(state.x)
  local valid = is_valid(setting, e2, e3)
  return assemble(state.x, state.m, state.t, c, e2, e3, evaluate(setting, e2, e3)), valid
end

function invariant.potential(setting, state)
  local x = state.x
  local c, e2, e3 = invariants(x)
  local h, h_e2, h_e3 = evaluate(setting, e2, e3)
  -- A determinant within its own rounding error may be that of a singular tensor.
  local noise = 0
  for _, order in ipairs({ { "11", "22" }, { "11", "33" }, { "22", "33" } }) do
    local i, j = table.unpack(order)
    noise = noise + trace.abs(x[i] * x[j]) * (trace.abs(c[i]) + trace.abs(c[j]))
  end
  noise = trace.max(named("noise", noise) * common.limit("REAL_EPSILON", 4), "REAL_MIN")
  local det = named("safe_det", trace.max(e3, "REAL_MIN"))
  local slope = named("slope", h_e3 + 0.5 / det, "d(entropy)/de3")
  local shift = named("shift", (slope * e2 - h_e2) * constant("1/3"))
  local b = tensor.build(3, "b", function(ij, diagonal)
    return (diagonal and shift or 0) - slope * c[ij] + h_e2 * x[ij]
  end, "the traceless part of h_e2 M - slope C")
  return b, named("entropy", h + 0.5 * common.log(setting, det)),
    trace.less(noise, e3) & trace.less(0, e2)
end

function invariant.differentiable(setting, state)
  local x = state.x
  local c, e2, e3 = invariants(x)
  local valid = is_valid(setting, e2, e3)
  local g = { evaluate(setting, e2, e3) }
  local function derivative(seeds)
    local de2, de3 = 0, 0
    for _, ij in ipairs(tensor.indices(3, 2)) do
      local step = seeds[x[ij]] * (ij:sub(1, 1) == ij:sub(2, 2) and 1 or 2)
      de2, de3 = de2 - x[ij] * step, de3 + c[ij] * step
    end
    seeds[e2], seeds[e3] = de2, de3
    for k = 1, 3 do
      seeds[g[k]] = g[k + 3] * de2 + g[k + 6] * de3
    end
    return trace.differentiate(seeds)
  end
  local q = assemble(x, x, constant(1), c, e2, e3, table.unpack(g, 1, 3))
  return tensor.pack(q, 3, 4), derivative, valid
end

local by_eigenvectors = {}

function by_eigenvectors.q(setting, state)
  local _, e2, e3 = invariants(state.x)
  local valid = is_valid(setting, e2, e3)
  return eigen(setting, state), valid
end

return { invariant = common.functions(3, invariant), eigen = common.functions(3, by_eigenvectors) }
