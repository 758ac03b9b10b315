-- All the files of a library, as text. emit/names.lua must foretell their names.

local batch = require("emit.batch")
local constants = require("emit.constants")
local conversions = require("emit.conversions")
local formula = require("emit.formula")
local fortran = require("emit.fortran")
local host = require("host")
local json = require("json")
local list = require("list")
local manifest = require("manifest")
local names = require("emit.names")
local template = require("template")

local files = {}

local function copy_runtime(texts, spec, header, banner)
  local text = host.text("runtime/kernel/" .. header .. ".h")
    :gsub('#include "', '#include "' .. spec.name .. "_")
  texts[("%s_%s.h"):format(spec.name, header)] = banner .. "\n" .. text
end

-- For each path that an evaluator has vectors on, the instruction set whose code serves it.
local function serving(isa)
  return list.map({
    { path = "avx2", family = "ON_X86", "avx2" },
    { path = "avx512", family = "ON_X86", "avx512", "avx2" },
    { path = "neon", family = "ON_ARM", "neon" },
  }, function(path)
    path.isa = list.map(path, function(name)
      return list.find(isa, name) and name or nil
    end)[1]
    return path.isa and path
  end)
end

local function add_evaluator(texts, evaluator, shared)
  local plan, branches = evaluator.plan, {}
  local values = setmetatable({
    evaluator = evaluator, plan = plan, stem = plan.stem, real = plan.real,
    paths = serving(evaluator.isa), branches = branches,
    formulas = list.map(evaluator.functions, function(description, index)
      local printed = formula.print(plan.traces[index], description, plan.real, branches,
        batch.prefetches(evaluator, description))
      description.operations = printed.operations
      return printed
    end),
  }, { __index = shared })
  values.batches = batch.arrange(evaluator, values.formulas)
  texts[plan.stem .. ".c"] = template.render("evaluator.c.in", values)
  texts[plan.stem .. "_kernels.h"] = template.render("kernels.h.in", values)
  for _, isa in ipairs({ "scalar", table.unpack(evaluator.isa) }) do
    values.isa = isa
    texts[("%s_%s.c"):format(plan.stem, isa)] = template.render("path.c.in", values)
  end
end

--- A list of { name, text }, with the manifest last.
---@param spec table resolved, with every evaluator planned and measured
---@return table[]
function files.render(spec)
  local texts, built = {}, {}
  local mark = ("%s %s. Do not edit; change the spec."):format(manifest.MARK, host.version)
  local shared = {
    spec = spec, name = spec.name, mark = mark, banner = ("/* %s */"):format(mark), built = built,
    list = list, json = json, constants = constants, conversions = conversions,
    kernel = require("emit.kernel"), signature = require("emit.signature"),
  }
  for _, evaluator in ipairs(spec.evaluators) do
    add_evaluator(texts, evaluator, shared)
    for _, isa in ipairs(evaluator.isa) do
      built[isa] = true
    end
  end
  for _, header in ipairs(names.runtime(spec)) do
    copy_runtime(texts, spec, header, shared.banner)
  end
  texts[spec.name .. ".h"] = template.render("header.h.in", shared)
  texts[spec.name .. "_isa.c"] = template.render("isa.c.in", shared)
  texts[spec.name .. ".f90"] = fortran.render(spec, mark)

  local sorted = list.sorted_keys(texts)
  local result = list.map(sorted, function(name)
    return { name = name, text = texts[name] }
  end)
  result[#result + 1] = { name = spec.name .. ".json", text = manifest.write(spec, sorted) }
  return result
end

return files
