-- The closure on the circle, in both forms.

local common = require("closures.common")
local tensor = require("tensor")
local trace = require("trace")

local named = trace.named

local function invariants(setting, state)
  local p = named("p", (state.m["11"] - state.m["22"]) * state.reciprocal, "mu cos 2a")
  local r = named("r", state.x["12"] * 2, "mu sin 2a")
  local w = named("w", p * p + r * r, "mu^2")
  local most = 1 + 2 * common.slack(setting)
  return p, r, w, named("valid", trace.atmost(w, most * most))
end

-- Q from the moments c = <cos 4a> and s = <sin 4a>.
local function assemble(m, t, c, s)
  local eighth = named("eighth", t * 0.125)
  return tensor.complete({
    ["1122"] = named("q1122", eighth - eighth * c),
    ["1112"] = named("q1112", m["12"] * 0.5 + eighth * s),
  }, m, 2)
end

local function assemble_invariant(m, t, p, r, g)
  return assemble(m, t, named("cos4", g * (p * p - r * r)), named("sin4", g * (p * 2 * r)))
end

local invariant = {}

function invariant.q(setting, state)
  local p, r, w, valid = invariants(setting, state)
  local g = setting.evaluate(trace.clamp(w, 0, 1))
  return assemble_invariant(state.m, state.t, p, r, g), valid
end

function invariant.potential(setting, state)
  local x = state.x
  local p, r, w = invariants(setting, state)
  local h, h_w = setting.evaluate(trace.clamp(w, 0, 1))
  local diagonal = named("diagonal", x["11"] * x["22"])
  local det = named("det", diagonal - x["12"] * x["12"])
  local noise = trace.max(diagonal * common.limit("REAL_EPSILON", 4), "REAL_MIN")
  local safe = named("safe_det", trace.max(det, "REAL_MIN"))
  local slope = named("slope", 0.25 / safe - 2 * h_w, "-2 d(entropy)/dw")
  local b11 = named("b11", slope * p)
  return { ["11"] = b11, ["12"] = named("b12", slope * r), ["22"] = -b11 },
    named("entropy", h + 0.5 * common.log(setting, safe)),
    trace.less(noise, det)
end

function invariant.differentiable(setting, state)
  local x = state.x
  local p, r, w, valid = invariants(setting, state)
  local g, g_w = setting.evaluate(trace.clamp(w, 0, 1))
  local function derivative(seeds)
    seeds[p] = seeds[x["11"]] - seeds[x["22"]]
    local d = trace.differentiate(seeds)
    seeds[g] = g_w * d(w)
    return d
  end
  return tensor.pack(assemble_invariant(x, trace.constant(1), p, r, g), 2, 4), derivative, valid
end

-- Algorithm 1 of the paper. Twice the angle of the eigenvectors comes straight from p and r, so
-- nothing cancels; at isotropy any angle serves.
local eigen = {}

function eigen.q(setting, state)
  local p, r, w, valid = invariants(setting, state)
  local eta = setting.evaluate(trace.clamp(trace.sqrt(w), 0, 1))
  local harmonic = named("harmonic", (2 * eta - 1) / trace.max(w, "REAL_MIN"))
  return assemble_invariant(state.m, state.t, p, r, harmonic), valid
end

return { invariant = common.functions(2, invariant), eigen = common.functions(2, eigen) }
