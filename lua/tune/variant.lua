-- A variant is a resolved evaluator whose fits may have a `result`. These functions cut one down
-- to a single fit, fit it, and freeze it, and leave their arguments as they were.

local closures = require("spec.closures")
local data = require("spec.data")
local json = require("json")
local list = require("list")
local manifest = require("manifest")
local plan = require("plan")
local tools = require("tune.tools")

local variant = {}

--- A shallow copy with some keys changed.
function variant.with(original, changes)
  local copy = {}
  for _, source in ipairs({ original, changes }) do
    for key, value in pairs(source) do
      copy[key] = value
    end
  end
  return copy
end

function variant.with_fit(evaluator, index, fit)
  return variant.with(evaluator, { fits = variant.with(evaluator.fits, { [index] = fit }) })
end

function variant.label(evaluator)
  return evaluator.domain .. ", " .. evaluator.type
end

--- The outputs that need a fit. The first of them is the one that is timed.
function variant.outputs_of(evaluator, fit)
  return list.map(evaluator.outputs, function(output)
    return (closures.fit_of_output[output] or output) == fit.name and output or nil
  end)
end

--- The evaluator with just this fit, and by default just the function that is timed.
function variant.narrow(evaluator, fit, outputs)
  outputs = outputs or { variant.outputs_of(evaluator, fit)[1] }
  return variant.with(evaluator, { fits = { variant.with(fit, {}) }, outputs = outputs })
end

--- Makes a fit, and checks these outputs of it.
---@return table|nil fit with its `result`, and `measured` for the first output
---@return table|nil problem
function variant.fit(name, evaluator, request, outputs)
  local narrow = variant.narrow(evaluator, request, outputs)
  local done, problem = tools.generate(narrow, name)
  return done and variant.with(narrow.fits[1], { measured = narrow.functions[1].measured }), problem
end

--- The manifest's record of a fit that has been made.
function variant.record(name, evaluator, fit)
  local narrow = variant.narrow(evaluator, fit)
  plan.make(name, narrow)
  return json.decode(manifest.write({ name = name, evaluators = { narrow } }, {}))
    .evaluators[1].fits[1]
end

--- Whether two records differ in no more than the last bits of their coefficients.
function variant.has_same_code(record, other)
  local function outline(of)
    return { of.method, of.basis, of.kernels, list.map(of.blocks, function(block)
      return { block.bounds, block.kernel }
    end) }
  end
  return data.equal(outline(record), outline(other))
end

local function frozen_request(fit)
  return {
    name = fit.name, functions = fit.functions, block_cost = 1, method = fit.result.method,
    truncation = fit.result.truncation,
    kernels = fit.kernels == "per-block" and "per-block" or "shared",
    blocks = list.map(fit.result.blocks, function(block)
      return { bounds = block.bounds, shape = block.shape }
    end),
  }
end

--- Makes a fit again from its own blocks and degrees, as the tuned spec will, since that can move
--- the last bits of its coefficients. It passes the same checks as in `genspec generate`.
---@param evaluator table all of whose fits have a result
---@return table|nil fit
---@return table|nil problem
function variant.freeze(name, evaluator, index)
  local fit = evaluator.fits[index]
  local frozen, problem = variant.fit(name, evaluator, frozen_request(fit),
    variant.outputs_of(evaluator, fit))
  if not frozen then
    return nil, problem
  elseif index > 1 then
    -- A later fit is checked at other points than one that stands alone.
    local whole = variant.with_fit(evaluator, index, frozen)
    plan.make(name, whole)
    local done, missed = tools.measure(whole, index)
    return done and frozen, missed
  end
  return frozen
end

--- Whether a resolved evaluator asks for just what a frozen one is.
function variant.is_described_by(frozen, resolved)
  local keys = "domain type form box isa outputs tolerance relative slack chunk unroll"
  for key in keys:gmatch("%S+") do
    if not data.equal(frozen[key], resolved[key]) then
      return false
    end
  end
  for index, fit in ipairs(frozen.fits) do
    if not data.equal(frozen_request(fit), resolved.fits[index]) then
      return false
    end
  end
  return true
end

return variant
