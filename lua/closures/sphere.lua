-- The closure on the sphere. docs/mathematics.md derives the invariant form.

local common = require("closures.common")
local eigen = require("closures.sphere_eigen")
local quartic = require("closures.sphere_quartic")
local tensor = require("tensor")
local trace = require("trace")

local named, constant = trace.named, trace.constant

local function invariants(x)
  local c = tensor.adjugate(x, "c")
  local e2 = named("e2", tensor.trace(c))
  -- adj C = M det M. Unlike an expansion by cofactors, this keeps its digits near alignment.
  local e3 = named("e3", (c["11"] * c["22"] - c["12"] * c["12"] + c["22"] * c["33"])
    + (c["11"] * c["33"] - c["13"] * c["13"] - c["23"] * c["23"]), "det M = tr adj C")
  return c, e2, trace.dear(e3)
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

local invariant = {}

function invariant.q(setting, state)
  local c, e2, e3 = invariants(state.x)
  local valid = is_valid(setting, e2, e3)
  return quartic.assemble(state, c, e2, e3, { evaluate(setting, e2, e3) }), valid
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

function invariant.jacobian(setting, state)
  local c, e2, e3 = invariants(state.x)
  local valid = is_valid(setting, e2, e3)
  return quartic.jacobian(state.x, c, e2, e3, { evaluate(setting, e2, e3) }), valid
end

local by_eigenvectors = {}

function by_eigenvectors.q(setting, state)
  local _, e2, e3 = invariants(state.x)
  local valid = is_valid(setting, e2, e3)
  return eigen(setting, state), valid
end

return { invariant = common.functions(3, invariant), eigen = common.functions(3, by_eigenvectors) }
