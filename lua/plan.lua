-- Turns an evaluator and its fitted coefficients into a plan: tables, kernels and traced functions.
-- The templates print a plan, and the emulator runs it.

local list = require("list")
local locator = require("locator")
local polynomial = require("polynomial")
local trace = require("trace")
local types = require("types")

local plan = {}

local ZERO = "0x0p+0"

-- Coefficients in the order of their use, or `interleaved` by function, so that the kernel for a
-- lone input can hold the functions in its lanes.
local function row_layout(shape, header, interleaved)
  local terms, start, union = {}, {}, polynomial.union(shape, 1, #shape)
  local size = header
  for i = #union, interleaved and 1 or #union + 1, -1 do
    start[i], size = size, size + (union[i] + 1) * #shape
  end
  local layout = { terms = terms, size = size }
  function layout.index(k, i, j)
    return start[i] + (union[i] + 1 - j) * #shape + k - 1
  end
  function layout.place(k, i, j)
    local index = interleaved and layout.index(k, i, j) or layout.size
    layout.size = math.max(layout.size, index + 1)
    terms[#terms + 1] = { index = index, k, i, j }
    return { c = index }
  end
  return layout
end

local function lone_kernels(shape, layout)
  local quartets = {}
  for first = 1, #shape, 4 do
    local steps = {}
    polynomial.horner(steps, { polynomial.union(shape, first, first + 3) }, function(_, i, j)
      return { c = layout.index(first, i, j) }
    end)
    quartets[#quartets + 1] = steps
  end
  return quartets
end

local function make_kernel(result, shape, variables, has_vectors)
  local steps, header = polynomial.localise(variables, result.scaled)
  local powers = result.basis == "power"
  local has_lone = powers and result.method == "sorted" and has_vectors
  local layout = row_layout(shape, header, has_lone)
  local unroll = powers and "horner" or variables == 1 and "clenshaw" or "series"
  polynomial[unroll](steps, shape, layout.place)
  return {
    shape = shape, steps = steps, terms = layout.terms, loops = unroll == "series",
    size = result.method == "lookup" and (layout.size + 3) // 4 * 4 or layout.size,
    lone = has_lone and lone_kernels(shape, layout) or nil,
  }
end

local function make_row(block, kernel, scaled)
  local row = { table.unpack(block.centre) }
  table.move(block.scale, 1, scaled and #block.scale or 0, #row + 1, row)
  for index = #row + 1, kernel.size do
    row[index] = ZERO
  end
  for _, term in ipairs(kernel.terms) do
    local k, i, j = table.unpack(term)
    row[term.index + 1] = (block.coefficients[k][i] or {})[j] or ZERO
  end
  return row
end

local function plan_fit(fit, variables, has_vectors)
  local result, kernels, kernel_of_shape = fit.result, {}, {}
  local all = list.map(result.blocks[1].shape, function(_, k)
    return polynomial.union(list.map(result.blocks, function(block)
      return block.shape[k]
    end), 1, #result.blocks)
  end)
  local blocks, size = {}, 0
  for index, block in ipairs(result.blocks) do
    local shape = result.method == "lookup" and all or block.shape
    local key = fit.kernels == "per-block" and index or table.concat(list.map(shape, function(rows)
      return table.concat(rows, " ")
    end), ",")
    if not kernel_of_shape[key] then
      kernels[#kernels + 1] = make_kernel(result, shape, variables, has_vectors)
      kernel_of_shape[key] = #kernels
    end
    local kernel = kernel_of_shape[key]
    local row = make_row(block, kernels[kernel], result.scaled)
    blocks[index] = { kernel = kernel, offset = size, row = row, bounds = block.bounds }
    size = size + #row
  end
  return {
    name = fit.name, method = result.method, basis = result.basis, scaled = result.scaled,
    variables = variables, functions = #all, kernels = kernels, blocks = blocks, size = size,
    -- A cell holds its block's number times this: in a lookup, where it fits, the row's offset.
    cell_factor = result.method == "lookup" and size <= 0xffff and kernels[1].size or 1,
    locator = locator.build(result.blocks),
  }
end

local function trace_function(evaluator, definition, fit)
  local traced = { nodes = trace.start(), fit = fit }
  traced.inputs = list.map(definition.inputs, function(input)
    local components = {}
    for c = 1, input[2] do
      components[c] = trace.input(("%s[%d]"):format(input[1], c - 1))
    end
    return components
  end)
  local setting = {
    real = types[evaluator.type], slack = evaluator.slack, box = evaluator.box, ln2 = evaluator.ln2,
  }
  function setting.evaluate(...)
    traced.point = { ... }
    traced.cell = locator.cell(fit.locator, evaluator.box, evaluator.widths, traced.point)
    traced.cut, traced.fitted = #traced.nodes, {}
    for k = 1, fit.functions do
      traced.fitted[k] = trace.input(("g[%d]"):format(k - 1))
    end
    return table.unpack(traced.fitted)
  end
  local result = definition.formula(setting, table.unpack(traced.inputs))
  traced.outputs, traced.refused = result.outputs, result.refused
  traced.unsettled = result.unsettled or result.refused
  traced.factor = trace.constant(result.factor or 1)
  traced.roots = { traced.refused, traced.unsettled, traced.factor }
  for _, output in ipairs(traced.outputs) do
    table.move(output, 1, #output, #traced.roots + 1, traced.roots)
  end
  return traced
end

local function describe_arrays(arrays)
  return list.map(arrays, function(array)
    return { name = array[1], width = array[2] }
  end)
end

--- Sets evaluator.plan, and evaluator.functions, which describes the public functions.
---@param name string the spec's
---@param evaluator table a resolved one, each of whose fits has a `result`
function plan.make(name, evaluator)
  local real, own = types[evaluator.type], evaluator.domain == "function"
  local fits, fit_named = {}, {}
  for index, fit in ipairs(evaluator.fits) do
    fits[index] = plan_fit(fit, #evaluator.box, #evaluator.isa > 0)
    fit_named[fit.name] = fits[index]
  end
  local closure = require("closures." .. evaluator.domain)
  local definitions = own and closure(#evaluator.box, fits[1].functions) or closure[evaluator.form]
  local wanted = { table.unpack(evaluator.outputs) }
  if list.find(wanted, "entropy") and list.find(wanted, "multiplier") then
    wanted[#wanted + 1] = "entropy_multiplier"
  end
  local prefix = own and name or name .. "_" .. evaluator.domain
  evaluator.plan = { real = real, fits = fits, stem = prefix .. "_" .. real.suffix, traces = {} }
  evaluator.functions = list.map(wanted, function(output, index)
    local definition, base = definitions[output], own and prefix or prefix .. "_" .. output
    evaluator.plan.traces[index] = trace_function(evaluator, definition, fit_named[definition.fit])
    return {
      name = output, fit = definition.fit,
      packed = base .. "_" .. real.suffix, soa = base .. "_soa_" .. real.suffix,
      inputs = describe_arrays(definition.inputs), outputs = describe_arrays(definition.outputs),
    }
  end)
end

return plan
