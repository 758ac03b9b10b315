-- The Fortran module of a library: its generic names, their specific procedures, and their shapes.
--
-- Public names end in a word of the C interface, and private ones in _one, _many, _columns or _c,
-- so that no name of a library can make the two meet.

local conversions = require("emit.conversions")
local list = require("list")
local signature = require("emit.signature")
local template = require("template")

local fortran = {}

local MAX_NAME = 63
local KINDS = { float = "c_float", double = "c_double", ["long double"] = "c_long_double" }

-- `extents` is the shape for one tensor, in Fortran's order; it is empty for a scalar.
local function argument(name, intent, ...)
  return { name = name, intent = intent, extents = { ... } }
end

local function arguments_of(description)
  local arguments = {}
  for _, intent in ipairs({ "in", "out" }) do
    for _, array in ipairs(description[intent .. "puts"]) do
      local made = argument(array.name, intent, array.width > 1 and array.width or nil)
      if array.name == "j" then
        local columns = description.inputs[1].width
        made.extents = { columns, array.width // columns }
      end
      made.split = not signature.is_plain(array)
      arguments[#arguments + 1] = made
    end
  end
  return arguments
end

local function conversions_of(domain)
  local sizes = conversions.of(domain)
  if not sizes then
    return {}
  end
  local d, v = sizes.dimension, sizes.rank2
  local q, m = argument("q", "in", sizes.rank4), argument("m", "out", v)
  return {
    { "to_full", q, argument("full", "out", d, d, d, d) },
    { "to_voigt", q, argument("voigt", "out", v, v) },
    { "to_mandel", q, argument("mandel", "out", v, v) },
    { "from_full", argument("full", "in", d, d), m },
    { "unpack", argument("m", "in", v), argument("full", "out", d, d) },
    { "from_traceless", argument("traceless", "in", v), m },
  }
end

-- The C functions of an evaluator. `task` is a name without the library's and the type's.
local function bindings_of(evaluator, name)
  local bindings, real = {}, evaluator.plan.real
  local function add(task, label, layouts, arguments, counts)
    -- Where long double is double, one generic name for both would be ambiguous.
    local ending = "_" .. task .. (real.name == "long double" and "_ld" or "")
    bindings[#bindings + 1] = {
      generic = name:sub(1, MAX_NAME - #ending) .. ending, stem = task .. "_" .. real.suffix,
      label = label, kind = KINDS[real.name], layouts = layouts, arguments = arguments,
      counts = counts, soa = layouts[1] == "columns",
    }
  end
  local domain = evaluator.domain == "function" and "" or evaluator.domain .. "_"
  for _, f in ipairs(evaluator.functions) do
    add(domain .. f.name, f.packed, { "one", "many" }, arguments_of(f), true)
    add(domain .. f.name .. "_soa", f.soa, { "columns" }, arguments_of(f), true)
  end
  for _, conversion in ipairs(conversions_of(evaluator.domain)) do
    local task = domain .. conversion[1]
    add(task, ("%s_%s_%s"):format(name, task, real.suffix), { "one", "many" },
      { table.unpack(conversion, 2) }, false)
  end
  return bindings
end

--- The extents of an argument, as Fortran expressions of the kind sz.
---@param array table one of a binding's arguments
---@param layout "one"|"many"|"columns"
---@return string[]
function fortran.shape(array, layout)
  local extents = list.map(array.extents, function(extent)
    return extent .. "_sz"
  end)
  if layout ~= "one" then
    table.insert(extents, layout == "many" and #extents + 1 or 1, "n")
  end
  return extents
end

--- An array constructor of the address of each component's column.
---@param array table one of a binding's arguments
---@return string
function fortran.addresses(array)
  local counters = { table.unpack({ "k", "l" }, 1, #array.extents) }
  local first = table.concat({ "1", table.unpack(counters) }, ", ")
  local text = ("c_loc(%s(%s))"):format(array.name, first)
  for axis, extent in ipairs(array.extents) do
    text = ("(%s, %s = 1, %d)"):format(text, counters[axis], extent)
  end
  return "[" .. text .. "]"
end

local function count_uses(text, name)
  local code = text:gsub('"[^"\n]*"', ""):gsub("![^\n]*", ""):lower()
  return select(2, code:gsub("%f[%w_]" .. name:lower() .. "%f[^%w_]", ""))
end

--- The text of NAME.f90.
---@param spec table resolved, with every evaluator planned
---@param mark string
---@return string
function fortran.render(spec, mark)
  local bindings, generics, kinds = {}, {}, {}
  for _, evaluator in ipairs(spec.evaluators) do
    for _, binding in ipairs(bindings_of(evaluator, spec.name)) do
      bindings[#bindings + 1], kinds[binding.kind] = binding, true
      generics[binding.generic] = generics[binding.generic] or {}
      table.insert(generics[binding.generic], binding)
    end
  end
  local values = {
    mark = mark, name = spec.name, module = spec.name, bindings = bindings, generics = generics,
    kinds = list.sorted_keys(kinds), list = list, fortran = fortran,
  }
  local text = template.render("fortran.f90.in", values)
  -- A module cannot share its name with anything that it uses, such as the intrinsic `size`.
  if count_uses(text, spec.name) > 2 then
    values.module = spec.name .. "_module"
    text = template.render("fortran.f90.in", values)
  end
  return text
end

return fortran
